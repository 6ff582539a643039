//! A solution as the page needs it: geometry to draw, frames to play and answers to hovering.
//!
//! Positions are in the drawing's own units: pixels for a map.

mod calibration;
mod frame;
mod probe;
mod profile;
mod scene;
mod view;

pub use frame::Sweep;
