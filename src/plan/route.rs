//! A planned route: its geometry, and the figures that it was rated with.

use std::rc::Rc;

use crate::{
    geo::{GeoBox, Pixel},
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
    /// Levels nearer to its own than this are not worth telling apart.
    pub resolution: f64,
}

/// A line through the centres of some pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    pub corners: Rc<[Pixel]>,
    /// The shape of the quadtree that the line was found on, which the page draws.
    pub grid: Rc<Shape>,
}

impl Polyline {
    /// The cells of its quadtree, laid on the map.
    pub fn cells(&self, geobox: &GeoBox) -> Option<Grid> {
        self.grid.grid(geobox.distinct_bounds())
    }
}
