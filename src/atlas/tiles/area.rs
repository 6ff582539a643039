//! Which tiles cover two places.

use std::{
    f64::consts::{PI, TAU},
    fmt,
};

use super::degrees::write_degrees;
use crate::{
    error::{Result, bad_input, ensure},
    geo::{Crs, GeoBox, Georef, LonLat, MapPoint, Pixel, Position, norm},
};

/// A tile's side, in pixels.
pub const SIDE: u32 = 256;
const FINEST_ZOOM: u32 = 15;
/// Any area fits in four tiles. The most make a map of 17 million pixels.
const TILE_LIMITS: [u32; 2] = [4, 256];
/// The side of Web Mercator's square, in its own metres.
const WORLD: f64 = TAU * 6_378_137.0;
/// The room on each side of the places, as a share of the distance between them.
const MARGIN: f64 = 0.4;
const LEAST_MARGIN_METRES: f64 = 3000.0;
/// What widening adds on each side, as a share of the map's longer side.
const WIDENING: f64 = 0.25;

/// A rectangle in shares of the world's square, from its top left. It may run past 180°.
#[derive(Clone, Copy)]
pub struct Area {
    least: [f64; 2],
    most: [f64; 2],
}

impl Area {
    /// The places and a margin, joined the shorter way round the world.
    pub fn around(places: [LonLat; 2]) -> Result<Self> {
        let [[x0, y0], [x1, y1]] = [project(places[0])?, project(places[1])?];
        let x1 = x1 - (x1 - x0).round();
        let parallel = WORLD * libm::cos(places[0].lat.to_radians());
        let margin = (MARGIN * norm([x1 - x0, y1 - y0])).max(LEAST_MARGIN_METRES / parallel);
        Ok(Self { least: [x0.min(x1), y0.min(y1)], most: [x0.max(x1), y0.max(y1)] }.grown(margin))
    }

    /// A map of tiles, and more on every side.
    pub fn wider_than(geobox: &GeoBox) -> Result<Self> {
        let georef = geobox.georef.as_ref().filter(|georef| georef.crs == Crs::WebMercator);
        let georef = georef.ok_or_else(|| bad_input!("Only a map of tiles can be widened."))?;
        let [west, south, east, north] = georef.bounds.map(|edge| edge / WORLD);
        let area = Self { least: [0.5 + west, 0.5 - north], most: [0.5 + east, 0.5 - south] };
        Ok(area.grown(WIDENING * (east - west).max(north - south)))
    }

    fn grown(self, margin: f64) -> Self {
        Self { least: self.least.map(|at| at - margin), most: self.most.map(|at| at + margin) }
    }

    /// Its tiles at the finest zoom that needs no more than `limit`.
    pub fn block(self, limit: u32) -> Result<Block> {
        let [fewest, most] = TILE_LIMITS;
        ensure!(
            (fewest..=most).contains(&limit),
            "The limit is {limit} tiles. Expected {fewest} to {most}."
        );
        let mut blocks = (1..=FINEST_ZOOM).rev().map(|zoom| self.block_at(zoom));
        Ok(blocks.find(|block| block.count() <= limit).unwrap_or_else(|| self.block_at(0)))
    }

    fn block_at(self, zoom: u32) -> Block {
        let across = f64::from(1 << zoom);
        let [left, top] = self.least.map(|at| (at * across).floor());
        let [right, bottom] = self.most.map(|at| (at * across).ceil());
        let (top, bottom) = (top.max(0.0), bottom.min(across));
        let columns = (right - left).min(across);
        let left = if columns == across { 0.0 } else { left.rem_euclid(across) };
        let first = Tile { zoom, x: left as u32, y: top as u32 };
        Block { first, columns: columns as u32, rows: (bottom - top) as u32 }
    }
}

/// A place in shares of the world's square.
fn project(place: LonLat) -> Result<[f64; 2]> {
    let north = libm::asinh(libm::tan(place.lat.to_radians()));
    ensure!(
        north.abs() < PI,
        "{} is too near the pole. Tiles end at 85.05° north and south.",
        write_degrees(place)
    );
    Ok([(0.5 + place.lon / 360.0).rem_euclid(1.0), 0.5 - north / TAU])
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tile {
    pub zoom: u32,
    pub x: u32,
    pub y: u32,
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}", self.zoom, self.x, self.y)
    }
}

/// A rectangle of tiles. They are numbered row by row.
#[derive(Clone, Copy)]
pub struct Block {
    pub first: Tile,
    pub columns: u32,
    pub rows: u32,
}

impl Block {
    pub fn count(self) -> u32 {
        self.columns * self.rows
    }

    pub fn tile(self, index: u32) -> Tile {
        let Tile { zoom, x, y } = self.first;
        Tile { zoom, x: (x + index % self.columns) % (1 << zoom), y: y + index / self.columns }
    }

    pub fn geobox(self) -> GeoBox {
        let Tile { zoom, x, y } = self.first;
        let edge = |tiles: u32| WORLD * (f64::from(tiles) / f64::from(1 << zoom) - 0.5);
        let bounds = [edge(x), -edge(y + self.rows), edge(x + self.columns), -edge(y)];
        let georef = Some(Georef::new(bounds, Some(3857)));
        GeoBox { width: self.columns * SIDE, height: self.rows * SIDE, georef }
    }

    /// Where a point of a smaller map of tiles lies. Their coordinates may be a turn apart.
    pub fn position_of(self, point: Position, smaller: &GeoBox) -> Position {
        let geobox = self.geobox();
        let [own, other] = [&geobox, smaller].map(|map| map.coordinates(map.centre()).x);
        let MapPoint { x, y } = smaller.coordinates(point);
        geobox.point_at(MapPoint { x: x + ((own - other) / WORLD).round() * WORLD, y })
    }

    /// The pixels of two places, which must differ.
    pub fn ends(self, places: [LonLat; 2]) -> Result<[Pixel; 2]> {
        let pixels = f64::from(SIDE << self.first.zoom);
        let pixel = |place| {
            let [x, y] = project(place)?.map(|share| share * pixels);
            let x = (x - f64::from(self.first.x * SIDE)).rem_euclid(pixels);
            let position = [x, y - f64::from(self.first.y * SIDE)].into();
            let pixel = self.geobox().pixel_under(position);
            pixel.ok_or_else(|| bad_input!("{} is outside the area.", write_degrees(place)))
        };
        let ends = [pixel(places[0])?, pixel(places[1])?];
        ensure!(ends[0] != ends[1], "A and B are the same place. Choose two that lie apart.");
        Ok(ends)
    }
}
