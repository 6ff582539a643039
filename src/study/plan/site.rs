//! What a plan on a map knows of that map, with or without its pixels.

use crate::{
    geo::{GeoBox, Pixel, Position},
    plan::{ErrorSummary, MapRoute},
    raster::{Good, Metadata},
};

#[derive(Clone)]
pub struct MapSite {
    pub metadata: Metadata,
    pub good: Good,
    /// The stops as they were given, and the pixels under them.
    pub points: Vec<Position>,
    pub stops: Vec<Pixel>,
    /// The lowest pass.
    pub pass: Pixel,
    pub pass_height: f64,
    pub pass_is_a_stop: bool,
    /// If the route keeps low all the way, its passes and their heights.
    pub passes: Option<Vec<(Pixel, f64)>>,
    pub error: ErrorSummary,
    /// The width of its lanes, which may be 0.
    pub width: f64,
}

impl MapSite {
    pub fn geobox(&self) -> &GeoBox {
        &self.metadata.geobox
    }

    /// A pixel's centre, in the map's coordinates.
    pub fn place(&self, pixel: Pixel) -> [f64; 2] {
        self.geobox().coordinates(Position::centre_of(pixel)).into()
    }

    /// A route's line. On a map that wraps it is unrolled: it goes on beyond the edge.
    pub fn line_of(&self, route: &MapRoute) -> Vec<Position> {
        route.geometry.unrolled(self.geobox().wrap())
    }
}
