//! The bulk geometry of a solution.

use crate::{
    geo::{GeoBox, Position, Rect, Wrap},
    network::ArcId,
    plan::Polyline,
    study::Instance,
};

/// Cells and arcs come in the order in which the sweep drops them.
#[derive(Default)]
pub struct Scene {
    /// Left, top, right and bottom of each cell.
    pub cells: Vec<[f32; 4]>,
    /// Tail and head of each arc, or of each part of one that crosses the seam.
    pub arcs: Vec<[f32; 4]>,
    /// On a network, the nominal value of each of those arcs as its file has it.
    pub capacities: Vec<f64>,
    pub nodes: Vec<[f32; 2]>,
    /// In the paper's method, the sweep's levels in the user's units.
    pub levels: Vec<f64>,
}

pub fn scene(instance: &Instance) -> Scene {
    sorted_by(instance, |arc| instance.network().arc(arc).capacity.nominal())
}

/// The scene of a sweep that drops each arc at the capacity that `key` gives.
pub fn sorted_by(instance: &Instance, key: impl Fn(ArcId) -> f64) -> Scene {
    let nodes = instance.nodes();
    let cells = instance.map().into_iter().flat_map(|map| {
        let cores = map.cells.capacities.iter().map(|[_, core, _]| *core);
        cores.zip(map.cells.rects.iter().copied().map(edges))
    });
    let arcs = in_sweep_order(instance.network().arc_ids().map(|arc| (key(arc), arc)).collect());
    let links = arcs.iter().take_while(|_| instance.map().is_none());
    Scene {
        cells: in_sweep_order(cells.collect()),
        arcs: arcs.iter().flat_map(|&arc| segments(instance, arc)).collect(),
        capacities: links.map(|&arc| instance.stated(arc).nominal()).collect(),
        nodes: nodes.positions().iter().map(|point| [point.x as f32, point.y as f32]).collect(),
        levels: instance.problem.levels.iter().map(|&u| instance.scale.level(u)).collect(),
    }
}

/// An unrolled line as the page gets it. At the seam it jumps a whole turn, and the pen lifts.
pub fn drawn(wrap: Wrap, line: &[Position]) -> Vec<Position> {
    wrap.pieces(line).concat()
}

/// Where an arc is drawn: from its tail to its head, in two parts if it crosses the seam.
pub fn parts(instance: &Instance, arc: ArcId) -> impl Iterator<Item = [Position; 2]> + use<> {
    let nodes = instance.ends(arc);
    let ends = match instance.map() {
        Some(map) => map.cells.side_by_side(nodes).map(|(_, position)| position),
        None => nodes.map(|node| instance.nodes().positions()[node.index()]),
    };
    cut(instance.wrap(), ends)
}

pub fn segments(instance: &Instance, arc: ArcId) -> impl Iterator<Item = [f32; 4]> + use<> {
    parts(instance, arc).map(flatten)
}

fn cut(wrap: Wrap, ends: [Position; 2]) -> impl Iterator<Item = [Position; 2]> {
    // There may be millions of arcs, and nearly all need no list of pieces.
    let is_whole = ends.iter().all(|&end| wrap.onto_map(end) == end);
    let pieces = if is_whole { Vec::new() } else { wrap.pieces(&ends) };
    is_whole.then_some(ends).into_iter().chain(pieces.into_iter().map(|piece| [piece[0], piece[1]]))
}

pub fn flatten([from, to]: [Position; 2]) -> [f32; 4] {
    [from.x, from.y, to.x, to.y].map(|x| x as f32)
}

pub fn edges(rect: Rect) -> [f32; 4] {
    [rect.x, rect.y, rect.right(), rect.bottom()].map(|x| x as f32)
}

/// A plan's grid, and the graph of its open cells.
pub fn of_line(line: &Polyline, geobox: &GeoBox) -> Scene {
    let Some(grid) = line.cells(geobox) else { return Scene::default() };
    let wrap = geobox.wrap();
    let mut arcs = Vec::new();
    grid.for_each_neighbours_around(wrap, |a, b| {
        let cells = [grid.cells[a], grid.cells[b]];
        if cells.iter().all(|cell| cell.triangle.is_some()) {
            let ends = wrap.side_by_side(cells.map(|cell| (cell.rect, cell.rect.centre())));
            arcs.extend(cut(wrap, ends.map(|(_, centre)| centre)).map(flatten));
        }
    });
    Scene {
        cells: grid.cells.iter().map(|cell| edges(cell.rect)).collect(),
        arcs,
        ..Scene::default()
    }
}

fn in_sweep_order<T>(mut shapes: Vec<(f64, T)>) -> Vec<T> {
    shapes.sort_unstable_by_key(|(capacity, _)| capacity.to_bits());
    shapes.into_iter().map(|(_, shape)| shape).collect()
}
