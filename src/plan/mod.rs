//! Plans: one route, one level and one chance, and the trade-off between level and length.
//!
//! On a map this is the paper's quadtree and fuzzy path, refined where the route goes. Start at
//! `on_map.rs`. Inside this module levels are heights, of which less is better, whatever the data.

mod band;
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
mod ruler;
mod search;
mod smoothing;
mod terrain;
mod trade_off;
mod valleys;

pub use corridor::detours;
pub use disc::Disc;
pub use error_model::{ErrorModel, ErrorSettings, ErrorSource, ErrorSummary, SOURCES};
pub use normal::{SUPPORT, loss};
pub use on_map::MapPlanner;
pub use on_network::{NetworkPlanner, limiting_arc, sure_capacity};
pub use passes::{MAX_PASSES, passes_along};
pub use planner::{Planner, Route, Way};
pub use terrain::{Relief, Terrain};
pub use trade_off::TradeOff;
pub use valleys::ValleyPlanner;
