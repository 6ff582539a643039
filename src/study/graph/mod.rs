//! From data and stops to the solver's problem. A map is first cut into the paper's cells.

mod gridded;
mod instance;
mod map_graph;
mod nodes;
mod stages;

pub use gridded::{GriddedMap, Gridding};
pub use instance::{Domain, Instance};
pub use map_graph::MapGraph;
pub use nodes::Nodes;
pub use stages::{GraphStages, Input};
