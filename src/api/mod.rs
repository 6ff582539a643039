//! The library's door, which the browser's and the command's go through too.

pub mod depths;
mod layer_files;
mod migration;
mod plan;
mod reach;
mod solution;
mod study;
#[cfg(test)]
pub mod tests;
mod unanswered;
mod workspace;

pub use plan::Plan;
pub use reach::Reach;
pub use solution::Solution;
pub use study::Study;
pub use unanswered::Unanswered;
pub use workspace::{Workspace, as_one_file};
