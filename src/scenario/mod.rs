//! Every setting that decides a result, and what changing one resets.

pub mod examples;
mod moved_places;
mod patch;
mod settings;
mod source;

pub use patch::Patch;
pub use settings::{Mode, Scenario, Viewpoint};
pub use source::Source;
