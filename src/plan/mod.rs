//! Plans: one route, one level and one chance, and the trade-off between level and length.
//!
//! Read in this order: `on_map.rs` sets the price of risk, `search` finds the cheapest line under a
//! `cost_model.rs`, and `rating.rs` finds the level that a line is sure of. `profile.rs` gives its
//! other figures, and `lane.rs` gives it a width. `first` is the planner of old saved work.
//!
//! Two words have a narrow meaning in this module. A *height* is a level of which less is better,
//! whatever the data: where high values are good, it is minus the value. A *loss* is −ln of a chance
//! to keep to a level, so that the losses of independent pixels add up along a line.

mod blocks;
mod budget;
mod chance;
mod clearance;
mod corridor;
mod cost_model;
mod dilation;
mod disc;
mod drawn;
mod effort;
mod error_field;
mod error_model;
mod figures;
mod first;
mod footprint;
mod goals;
mod lane;
mod narrowest;
mod normal;
mod on_map;
mod on_network;
mod passes;
mod planner;
mod profile;
mod rating;
mod route;
mod ruler;
mod search;
mod smoothing;
mod stencil;
mod tail;
mod terrain;
mod trade_off;
mod valleys;
mod whole_field;

pub use budget::Budget;
pub use clearance::clearances;
pub use corridor::detours;
pub use disc::Disc;
pub use drawn::{is_sound, traced};
pub use effort::{Digging, Effort, Section};
pub use error_model::{ErrorModel, ErrorSettings, ErrorSource, ErrorSummary, LayerUse, SOURCES};
pub use figures::{Beyond, Figures, Narrowest};
pub use first::FirstPlanner;
pub use footprint::Footprint;
pub use lane::widened;
pub use narrowest::narrowest;
pub use normal::{SUPPORT, loss};
pub use on_map::{MapPlanner, least_effort};
pub use on_network::{NetworkPlanner, limiting_arc, sure_capacity};
pub use passes::{MAX_PASSES, passes_along};
pub use planner::Planner;
pub use profile::{Profile, ProfilePoint};
pub use rating::Rater;
pub use route::{MapRoute, NetworkRoute, Polyline, Route, are_reversed};
pub use terrain::{Relief, Terrain};
pub use trade_off::TradeOff;
pub use whole_field::WholeField;
