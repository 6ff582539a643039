//! Routes on the pixels themselves, which the grid only estimates.

mod drag_cache;
mod flood;
mod pass;
mod shortest;
mod surface;
#[cfg(test)]
mod tests;
mod wavefront;
mod window;

pub use drag_cache::{DragCache, RoughRoute};
pub use flood::Flood;
pub use surface::{SearchArea, Surface};
