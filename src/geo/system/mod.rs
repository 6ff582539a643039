//! Coordinate systems beyond the built-in ones, from an EPSG code or from text.

mod datums;
mod definition;
mod keywords;
mod library;
mod named;
mod newer;
mod projection;
mod wkt;

pub use definition::Definition;
pub use named::{Named, has_heights_in_feet};
pub use projection::{Projection, Shift};
