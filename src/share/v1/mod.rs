//! Version 1 of links and project files, as `docs/saved-work.md` describes it.
//!
//! Nothing here may ever change. It has types and defaults of its own, so that today's are free to.

pub mod cells;
mod map;
mod scenario;

pub use map::Outline;
pub use scenario::Scenario;

/// A link's stream may refer back to this text, which keeps short links short.
pub const DICTIONARY: &str = include_str!("dictionary.txt");
