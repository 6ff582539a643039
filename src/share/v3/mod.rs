//! What version 3 adds to version 2: more settings, work that has no answer, and plans that hold
//! their line.
//!
//! Once released, nothing here may ever change.

mod line;
pub mod recording;
mod settings;

pub use line::Line;
pub use settings::Settings;
