//! From cells to a graph, and the paper's orientation of it.

use std::rc::Rc;

use super::grid::{Cell, Grid};
use crate::{
    error::Result,
    fuzzy::Fuzzy,
    geo::{GeoBox, Pixel, Position, Rect, Wrap, line, norm},
    network::{Arc, Names, Network, NodeId},
    raster::Scale,
    solve::Travel,
};

/// A node for each cell that has data, and an edge for each side that two of them share.
pub struct CellGraph {
    pub network: Rc<Network>,
    /// Each node's cell.
    pub rects: Vec<Rect>,
    pub positions: Vec<Position>,
    /// Each node's own triangle of capacities.
    pub capacities: Vec<[f64; 3]>,
    pub wrap: Wrap,
}

impl CellGraph {
    /// Nodes sit at cell centres, or on the stops. `error` widens every triangle on both sides.
    pub fn new(
        grid: &Grid,
        geobox: &GeoBox,
        scale: Scale,
        error: f64,
        stops: &[Pixel],
    ) -> Result<Self> {
        let (mut rects, mut capacities, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        let node_of = |&Cell { rect, triangle }: &Cell| {
            let [low, core, high] = grid.values(triangle?);
            let [a, b, c] =
                [low - error, core, high + error].map(|value| scale.capacity(value).max(0.0));
            capacities.push([a.min(c), b, a.max(c)]);
            let stop = stops.iter().find(|&&stop| rect.contains(stop));
            positions.push(stop.map_or(rect.centre(), |&stop| Position::centre_of(stop)));
            rects.push(rect);
            Some(NodeId(rects.len() as u32 - 1))
        };
        let nodes: Vec<_> = grid.cells.iter().map(node_of).collect();

        let wrap = geobox.wrap();
        let geobox = geobox.for_ranking();
        let mut pairs = Vec::with_capacity(nodes.len() * 5 / 2);
        grid.for_each_neighbours_around(wrap, |a, b| pairs.extend(nodes[a].zip(nodes[b])));
        let mut arcs = Vec::with_capacity(pairs.len());
        for (from, to) in pairs {
            // Equation (7), one component at a time.
            let [low, core, high] =
                [0, 1, 2].map(|k| capacities[from.index()][k].min(capacities[to.index()][k]));
            let cells = [from, to].map(|node| (rects[node.index()], positions[node.index()]));
            let [(_, tail), (_, head)] = wrap.side_by_side(cells);
            let length = geobox.distance(tail, head);
            arcs.push(Arc { from, to, capacity: Fuzzy::triangle(low, core, high)?, length });
        }
        let network = Network::new(Names::Numbered("c"), rects.len(), arcs);
        Ok(Self { network: Rc::new(network), rects, capacities, positions, wrap })
    }

    pub fn node_at(&self, pixel: Pixel) -> Option<NodeId> {
        self.rects.iter().position(|rect| rect.contains(pixel)).map(|index| NodeId(index as u32))
    }

    /// The cells and the positions of two neighbours, unrolled so that they touch.
    pub fn side_by_side(&self, nodes: [NodeId; 2]) -> [(Rect, Position); 2] {
        let cell = |node: NodeId| (self.rects[node.index()], self.positions[node.index()]);
        self.wrap.side_by_side(nodes.map(cell))
    }

    /// An unrolled line through the nodes. It crosses each shared side, so it never leaves their
    /// cells.
    pub fn line_through(&self, nodes: &[NodeId]) -> Vec<Position> {
        let position = |node: NodeId| self.positions[node.index()];
        let mut line: Vec<_> = nodes.first().copied().map(position).into_iter().collect();
        for pair in nodes.windows(2) {
            let [(near, from), (far, to)] = self.side_by_side([pair[0], pair[1]]);
            let [start, end] = near.shared_side(far).map(<[f64; 2]>::from);
            let [from, to] = [from, to].map(<[f64; 2]>::from);
            let (across, along) = if start[0] == end[0] { (0, 1) } else { (1, 0) };
            let share = (start[across] - from[across]) / (to[across] - from[across]);
            let straight = from[along] + share * (to[along] - from[along]);
            let mut crossing = start;
            crossing[along] = straight.clamp(start[along] + 0.5, end[along] - 0.5);
            line::append(&mut line, &[from, crossing, to].map(Position::from));
        }
        line
    }

    /// The orientation of section 4.1: arcs lead the way that dₛ / (dₛ + dₜ) rises.
    pub fn toward_destination(&self, geobox: &GeoBox, from: NodeId, to: NodeId) -> Travel {
        let [east, north] = geobox.for_ranking().central_pixel_lengths();
        let apart = |a: Position, b: Position| {
            norm([(self.wrap.near(b, a).x - a.x) * east, (b.y - a.y) * north])
        };
        let [origin, destination] = [from, to].map(|node| self.positions[node.index()]);
        let progress = |&point: &Position| {
            let (behind, ahead) = (apart(origin, point), apart(point, destination));
            behind / (behind + ahead)
        };
        Travel::Rising(self.positions.iter().map(progress).collect())
    }
}
