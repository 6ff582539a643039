//! What version 2 adds to version 1: the settings of plans, and plans that travel without their map.
//!
//! Once released, nothing here may ever change.

mod outline;
pub mod recording;
mod settings;

pub use outline::Outline;
pub use settings::{Amount, Settings};
