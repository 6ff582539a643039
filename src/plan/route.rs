//! A planned route: its geometry, and the figures that it was rated with.

use std::rc::Rc;

use super::figures::Figures;
use crate::{
    geo::{GeoBox, Pixel, Position, Wrap},
    quadtree::{Grid, shape::Shape},
    solve,
};

pub type MapRoute = Route<Polyline>;
pub type NetworkRoute = Route<solve::Route>;

/// A route with the level that it is sure of. Both `level` and `worst` are heights.
#[derive(Clone, Debug, PartialEq)]
pub struct Route<Geometry> {
    pub geometry: Geometry,
    pub level: f64,
    pub chance: f64,
    /// Its worst stored value.
    pub worst: f64,
    pub length: f64,
    /// Its length, with the price of its climbing and digging.
    pub effort: f64,
    /// Levels nearer to its own than this are not worth telling apart.
    pub resolution: f64,
}

/// A line through the centres of some pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    pub corners: Rc<[Pixel]>,
    /// The shape of the quadtree that the line was found on, which the page draws.
    pub grid: Rc<Shape>,
    /// For the user's own line, its points as they were drawn, unrolled. Its corners are then all the
    /// pixels that it touches.
    pub drawn: Option<Rc<[Position]>>,
    /// Whether the search ran out of budget, so that a better line may exist.
    pub is_rough: bool,
    /// The figures that a link brought, where the map is not at hand to give them.
    pub recorded: Option<Figures>,
}

impl Polyline {
    pub fn through(corners: Vec<Pixel>) -> Self {
        Self {
            corners: corners.into(),
            grid: Rc::default(),
            drawn: None,
            is_rough: false,
            recorded: None,
        }
    }

    /// On a map that wraps, the line goes on beyond the edge.
    pub fn unrolled(&self, wrap: Wrap) -> Vec<Position> {
        self.drawn.as_deref().map_or_else(|| wrap.line_through(&self.corners), <[_]>::to_vec)
    }

    /// The cells of its quadtree, laid on the map.
    pub fn cells(&self, geobox: &GeoBox) -> Option<Grid> {
        self.grid.grid(geobox.distinct_bounds())
    }
}

/// Whether these pixels sort first in the opposite order. Searches and ratings take whichever order
/// does, so that A to B and B to A give the same.
pub fn are_reversed(pixels: &[Pixel]) -> bool {
    pixels.iter().rev().lt(pixels)
}
