//! The water of a reach, at any level of its sweep.

use super::scene::{Scene, flatten};
use crate::{
    geo::Pixel,
    network::{Arc, InputNetwork, NodeId},
    raster::{Chart, Rgba},
    study::{Flooded, MapFlood, NetworkFlood},
};

/// The picture's longer side, at most.
const SIDE: u32 = 1600;
/// From shallow water to deep. A chart is blue itself, so there the flood is purple.
const BLUES: [[u8; 4]; 2] = [[86, 170, 236, 190], [12, 70, 168, 225]];
const PURPLES: [[u8; 4]; 2] = [[196, 140, 226, 190], [104, 28, 150, 225]];
/// Water is at its darkest when it is as deep as this share of the map's range.
const DARKEST: f64 = 0.25;

/// A network's arcs come in the order in which the water enters them.
pub fn scene(flooded: &Flooded) -> Scene {
    match flooded {
        Flooded::Map(_) => Scene::default(),
        Flooded::Network(flood) => network_scene(&flood.input, |arc| height_to_enter(flood, arc)),
    }
}

/// A network's nodes, and its arcs sorted by `key`.
pub fn network_scene(input: &InputNetwork, key: impl Fn(&Arc) -> f64) -> Scene {
    let positions = input.positions();
    let shape = |arc: &Arc| flatten([arc.from, arc.to].map(|end| positions[end.index()]));
    let mut arcs: Vec<_> = input.network.arcs.iter().map(|arc| (key(arc), arc)).collect();
    arcs.sort_by(|a, b| a.0.total_cmp(&b.0));
    Scene {
        capacities: arcs.iter().map(|(_, arc)| arc.capacity.nominal()).collect(),
        arcs: arcs.into_iter().map(|(_, arc)| shape(arc)).collect(),
        nodes: positions.iter().map(|point| [point.x as f32, point.y as f32]).collect(),
        ..Scene::default()
    }
}

/// How many of the scene's arcs a level enters.
pub fn wet_arcs(flood: &NetworkFlood, level: f64) -> usize {
    let is_wet = |arc: &&Arc| height_to_enter(flood, arc) <= flood.good.flip(level);
    flood.input.network.arcs.iter().filter(is_wet).count()
}

fn height_to_enter(flood: &NetworkFlood, arc: &Arc) -> f64 {
    let leaving = |node: NodeId| match flood.level_at(node) {
        _ if node == flood.origin => f64::NEG_INFINITY,
        Some(level) if flood.input.network.leads_on(flood.origin, node) => flood.good.flip(level),
        _ => f64::INFINITY,
    };
    let backward = if flood.is_directed { f64::INFINITY } else { leaving(arc.to) };
    leaving(arc.from).min(backward).max(flood.good.flip(arc.capacity.nominal()))
}

/// The water over a map, darker where it is deeper.
pub fn picture(flood: &MapFlood, level: f64) -> Rgba {
    let raster = &flood.map.raster;
    let [min, max] = flood.map.metadata.range;
    let surface = flood.water_height(level);
    let height_of = |value: f32| flood.good.flip(value.into());
    let [shallow, deep] = if Chart::of(&flood.map.metadata).is_some() { PURPLES } else { BLUES };
    let colour = |pixel: Pixel| {
        if flood.level_at(pixel).is_none_or(|needed| height_of(needed) > surface) {
            return [0; 4];
        }
        let depth = surface - height_of(raster.at(pixel));
        let share = (depth / (DARKEST * (max - min))).min(1.0).sqrt();
        let mixed = |a: u8, b: u8| f64::from(a) + share * (f64::from(b) - f64::from(a));
        std::array::from_fn(|channel| mixed(shallow[channel], deep[channel]) as u8)
    };
    painted(flood, colour)
}

/// A picture of the map. `colour` is asked only for pixels within its distinct bounds.
pub fn painted(flood: &MapFlood, colour: impl Fn(Pixel) -> [u8; 4]) -> Rgba {
    let (raster, wrap) = (&flood.map.raster, flood.geobox().wrap());
    let stride = raster.width.max(raster.height).div_ceil(SIDE) as usize;
    let [columns, rows] = [raster.width, raster.height].map(|side| (0..side).step_by(stride));
    let (width, height) = (columns.len() as u32, rows.len() as u32);
    let pixels = rows.flat_map(|y| columns.clone().map(move |x| wrap.fold([x, y])));
    Rgba { width, height, pixels: pixels.map(colour).collect() }
}
