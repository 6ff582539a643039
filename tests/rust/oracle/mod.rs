//! Right answers by plain methods. Nothing here uses the crate.
//!
//! Low values are good in all the searches on a map. To check high ones, negate the grid.

pub mod bisection;
pub mod capacity;
pub mod dijkstra;
pub mod flood;
pub mod grid;
pub mod lane;
pub mod network;
pub mod normal;
pub mod profile;
pub mod routes;
pub mod simulation;
pub mod supercover;
