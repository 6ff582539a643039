//! The first planner. It serves only links and project files of version 2, which hold a hash of
//! their route and so must find that very route again. Its results may never change.
//!
//! `planner.rs` sets the price of risk, and `leg.rs` refines a quadtree until a search of its cells
//! (`search.rs`) is right on the pixels.

mod band;
mod cost_model;
mod indexed_heap;
mod leg;
mod limits;
mod planner;
mod refinement;
mod search;

pub use planner::FirstPlanner;
