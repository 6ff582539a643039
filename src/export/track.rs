//! A route in the world's coordinates, for GIS programs.

use super::degrees::{Placed, in_degrees};
use crate::{
    geo::{Crs, GeoBox, LonLat, Pixel, Position, line::subdivided, metres_in},
    network::{ArcId, InputNetwork, NodeId},
    raster::Metadata,
};

/// A line that is straight on a projected map bends in degrees, so it gets a point this often.
const PIXELS_A_PIECE: f64 = 16.0;

/// What a file's coordinates are.
#[derive(Clone, Copy, PartialEq)]
pub enum System {
    LonLat,
    /// RFC 7946 has no other system. GDAL and QGIS still read the EPSG code of its forerunner.
    Other(Option<u32>),
}

impl System {
    pub fn of(geobox: &GeoBox) -> Self {
        if geobox.converts_to_lon_lat() { Self::LonLat } else { Self::Other(geobox.epsg()) }
    }
}

pub struct Track {
    pub system: System,
    /// Each as a file has it, with its height in metres where that is known.
    pub points: Vec<([f64; 2], Option<f64>)>,
}

impl Track {
    pub fn on_map(
        metadata: &Metadata,
        line: &[Position],
        value_at: impl Fn(Pixel) -> Option<f64>,
    ) -> Self {
        let geobox = &metadata.geobox;
        let system = System::of(geobox);
        let is_projected = system == System::LonLat && !geobox.crs().is_in_degrees();
        let line =
            if is_projected { subdivided(line, PIXELS_A_PIECE).collect() } else { line.to_vec() };
        let wrap = geobox.wrap();
        let height = |point| {
            let pixel = geobox.pixel_under(wrap.onto_map(point))?;
            Some(value_at(pixel)? * metres_in(&metadata.unit)?)
        };
        let points = in_world(geobox, system, &line).into_iter();
        Self {
            system,
            points: points.map(|placed| (placed.coordinates, height(placed.point))).collect(),
        }
    }

    /// A route through the nodes of `path` along `arcs`. `None` unless every node has coordinates.
    pub fn on_network(input: &InputNetwork, path: &[NodeId], arcs: &[ArcId]) -> Option<Self> {
        let coordinates = &input.coordinates;
        let point = |node: &NodeId| *coordinates.points.get(node.index())?;
        let mut line = vec![point(path.first()?)?];
        for (&arc, head) in arcs.iter().zip(&path[1..]) {
            let start = line.len();
            line.extend(coordinates.bends.get(arc.index()).into_iter().flatten());
            if input.network.arc(arc).to != *head {
                line[start..].reverse();
            }
            line.push(point(head)?);
        }
        let converted = || {
            let crs = Crs::of_epsg(coordinates.epsg?).filter(Crs::is_projected)?;
            let in_degrees = |&point| crs.lon_lat(point).map(|it: LonLat| [it.lon, it.lat]);
            line.iter().map(in_degrees).collect::<Option<Vec<_>>>()
        };
        let own = || line.iter().map(|&point| point.into()).collect();
        let (system, points) = match converted() {
            Some(points) => (System::LonLat, points),
            None if coordinates.are_lon_lat => (System::LonLat, own()),
            None => (System::Other(coordinates.epsg), own()),
        };
        Some(Self { system, points: points.into_iter().map(|point| (point, None)).collect() })
    }
}

/// An unrolled line's points, each with its coordinates in `system`. GIS programs put a picture
/// with no coordinates below the x axis.
pub fn in_world(geobox: &GeoBox, system: System, line: &[Position]) -> Vec<Placed> {
    let own = |&point: &Position| match geobox.georef {
        Some(_) => Placed { point, coordinates: geobox.coordinates(point).into() },
        None => Placed { point, coordinates: [point.x, -point.y] },
    };
    match system {
        System::LonLat => in_degrees(geobox, line),
        System::Other(_) => line.iter().map(own).collect(),
    }
}
