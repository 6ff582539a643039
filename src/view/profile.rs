//! The chosen route along its length: heights, fuzzy band and risk.

use serde::Serialize;

use super::scene::drawn;
use crate::{
    geo::{
        GeoBox, Planar, Position,
        line::{plain_length, subdivided},
    },
    network::ArcChance,
    raster::Good,
    solve::Route,
    study::{Instance, MapGraph},
};

/// A profile has about this many stations, and one more for each corner of the line.
const STATIONS: f64 = 240.0;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Station {
    pub position: Position,
    /// How far along the route it is, on the ground.
    pub distance: f64,
    /// The worst value since the last station, so that no summit falls between two.
    pub value: f64,
    /// The ends of its cell's triangle, or in a plan of its pixel's likely values.
    pub band: [f64; 2],
}

/// A part of the route that carries risk.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stretch {
    pub line: Vec<Position>,
    pub risk: f64,
}

/// A part of the route that lies beyond its level, and so is dug.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Dug {
    pub line: Vec<Position>,
    /// The distances along the route at which it starts and ends.
    pub span: [f64; 2],
    pub is_tunnel: bool,
}

/// Stations along an unrolled line. `measure` gives the value and the band of the way from one to
/// the next.
pub fn stations(
    geobox: &GeoBox,
    line: &[Position],
    measure: impl Fn(Position, Position) -> Option<(f64, [f64; 2])>,
) -> Vec<Station> {
    let wrap = geobox.wrap();
    let mut distance = 0.0;
    let mut last = line[0];
    let station = |position: Position| {
        let from = std::mem::replace(&mut last, position);
        distance += geobox.distance(from, position);
        let (value, band) = measure(from, position)?;
        Some(Station { position: wrap.onto_map(position), distance, value, band })
    };
    subdivided(line, plain_length(line) / STATIONS).filter_map(station).collect()
}

/// The profile of a line that follows a route of the paper's method. A network has none.
pub fn profile(instance: &Instance, route: &Route, line: &[Position]) -> Vec<Station> {
    let Some(map) = instance.map() else { return Vec::new() };
    let geobox = &map.metadata().geobox;
    let path = instance.path(route);
    stations(geobox, line, |from, to| {
        let pixel = geobox.pixel_under(map.cells.wrap.onto_map(from.toward(to, 0.5)))?;
        let node = path.iter().find(|node| map.cells.rects[node.index()].contains(pixel))?;
        let [low, core, high] = map.scale.levels(map.cells.capacities[node.index()]);
        let worst = map.surface().and_then(|surface| {
            let pixels = map.cells.wrap.pixels_under(from, to, surface.raster.bounds());
            let values = pixels.map(|pixel| f64::from(surface.raster.at(pixel)));
            values.reduce(if surface.good == Good::Low { f64::max } else { f64::min })
        });
        Some((worst.filter(|value| !value.is_nan()).unwrap_or(core), [low, high]))
    })
}

pub fn risky_stretches(instance: &Instance, route: &Route, chance: ArcChance) -> Vec<Stretch> {
    let line = instance.line(route);
    let points_an_arc = (line.len() - 1) / route.arcs.len();
    let stretches = route.arcs.iter().enumerate().map(|(index, &arc)| Stretch {
        line: drawn(instance.wrap(), &line[index * points_an_arc..][..=points_an_arc]),
        risk: 1.0 - chance(instance.network(), arc, route.capacity),
    });
    stretches.filter(|stretch| stretch.risk > 0.0).collect()
}

/// A shortest line over the lowest pass of the whole map.
pub async fn pass_line(map: &MapGraph) -> Option<Vec<Position>> {
    let surface = map.surface()?;
    let line = surface.line(&surface.anywhere(&map.stops), map.pass().await?).await?;
    Some(drawn(map.cells.wrap, &line))
}
