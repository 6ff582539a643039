//! Plans: one route, one level and one chance, and the trade-off between level and length.
//!
//! On a map this is the paper's quadtree and fuzzy path, refined where the route goes. Read in this
//! order: `on_map.rs` sets the price of risk, `leg.rs` refines the grid until a search of its cells
//! (`search.rs`) is right on the pixels, and `chance.rs` finds the level that the line is sure of.
//!
//! Two words have a narrow meaning in this module. A *height* is a level of which less is better,
//! whatever the data: where high values are good, it is minus the value. A *loss* is −ln of a chance
//! to keep to a level, so that the losses of independent pixels add up along a line.

mod band;
mod budget;
mod chance;
mod corridor;
mod cost_model;
mod disc;
mod error_field;
mod error_model;
mod error_tiles;
mod indexed_heap;
mod leg;
mod normal;
mod on_map;
mod on_network;
mod passes;
mod planner;
mod refinement;
mod route;
mod ruler;
mod search;
mod smoothing;
mod stencil;
mod terrain;
mod trade_off;
mod valleys;

pub use budget::Budget;
pub use corridor::detours;
pub use disc::Disc;
pub use error_model::{ErrorModel, ErrorSettings, ErrorSource, ErrorSummary, SOURCES};
pub use normal::{SUPPORT, loss};
pub use on_map::MapPlanner;
pub use on_network::{NetworkPlanner, limiting_arc, sure_capacity};
pub use passes::{MAX_PASSES, passes_along};
pub use planner::Planner;
pub use route::{MapRoute, NetworkRoute, Polyline, Route};
pub use terrain::{Relief, Terrain};
pub use trade_off::TradeOff;
pub use valleys::along_valleys;
