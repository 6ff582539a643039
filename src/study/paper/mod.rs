//! The paper's method: the front of level against reliability, and the route that is chosen from it.

mod answer;
pub mod experiment;
mod front;
mod ground;
mod outcome;
mod report;
mod stages;

pub use answer::Answer;
pub use ground::OnGround;
pub use outcome::Outcome;
pub use report::{Best, Counts, Ground, Point, Report};
pub use stages::PaperStages;
