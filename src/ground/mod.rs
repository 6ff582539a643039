//! Floods and lines on a map's stored values, with no regard to their error.
//!
//! `priority_flood.rs` finds passes, for plans, reaches and the paper's method alike. `shortest.rs`
//! draws the paper's route on the pixels, and `drag_cache.rs` keeps floods while a pin moves.

mod drag_cache;
mod priority_flood;
mod shortest;
mod surface;
#[cfg(test)]
mod tests;
mod window;

pub use drag_cache::DragCache;
pub use priority_flood::Flood;
pub use surface::{SearchArea, Surface, flood_in_place};
