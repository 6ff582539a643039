//! Reach: from one origin, the level at which each pixel or node is first reached.
//!
//! `flooded.rs` floods the data as it is given. `draws.rs` does so again for each of many maps that
//! its error allows, which gives the chance that water gets somewhere by any way at all.

mod basin;
mod draws;
mod ensemble;
mod flooded;
mod network_draws;
mod notices;
mod on_map;
mod on_network;
mod origin;
mod outcome;
mod peak;
mod regions;
mod report;
mod tally;

pub use draws::{DrawStage, Pace};
pub use flooded::{Flooded, Floods};
pub use on_map::MapFlood;
pub use on_network::NetworkFlood;
pub use outcome::ReachOutcome;
pub use report::{
    Arrival, Basin, Destination, Draws, Extent, Peak, Percentiles, ReachLink, ReachReport,
};
pub use tally::Tally;
