//! A result as the page needs it: geometry to draw, frames to play and answers to hovering.
//!
//! Positions are in the drawing's own units: pixels for a map.

pub mod chances;
mod common;
pub mod corridor;
pub mod error_layer;
pub mod frame;
mod paper;
mod plan;
mod plan_probe;
pub mod plan_sweep;
pub mod probe;
pub mod profile;
mod reach;
pub mod scene;
pub mod shown;
#[cfg(test)]
mod tests;
mod unanswered;
pub mod water;
