//! The cheapest line between two pixels, under any [cost model](super::cost_model).
//!
//! `kernel.rs` is the one search of the pixels. `guide.rs` searches blocks of them, which is far
//! quicker and tells the kernel where to look. `leg.rs` puts the two together.

mod band;
mod grid;
mod guide;
mod kernel;
mod leg;

pub use band::Band;
pub use grid::shape;
pub use kernel::Kernel;
pub use leg::{Scope, cheapest, over_pass};
