//! What version 3 adds to version 2: more settings, and work that has no answer.
//!
//! Once released, nothing here may ever change.

mod settings;

pub use settings::Settings;
