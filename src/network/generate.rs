//! The random networks of the paper's section 3.2. Both are acyclic, and run from node 1 to node n.

use super::{Arc, Coordinates, InputNetwork, MAX_ARCS, Names, Network, NodeId};
use crate::{
    error::{Result, ensure},
    fuzzy::Fuzzy,
    geo::MapPoint,
    random::Random,
};

/// The most nodes in a binomial network, whose every pair is drawn.
const MAX_BINOMIAL_NODES: u32 = 3000;

/// A grid whose arcs lead right and down, with capacities from 1 to (columns · rows)².
pub fn grid(columns: u32, rows: u32, seed: u32) -> Result<InputNetwork> {
    let nodes = u64::from(columns) * u64::from(rows);
    let most = MAX_ARCS as u64 / 2;
    ensure!(
        (2..=most).contains(&nodes),
        "A {columns} × {rows} grid has {nodes} nodes. Expected 2 to {most}."
    );
    let (mut random, mut arcs) = (Random::new(seed, 0), Vec::with_capacity(2 * nodes as usize));
    let mut points = Vec::with_capacity(nodes as usize);
    for node in 0..nodes as u32 {
        let (x, y) = (node % columns, node / columns);
        points.push(Some(MapPoint { x: x.into(), y: -f64::from(y) }));
        for (to, exists) in [(node + 1, x + 1 < columns), (node + columns, y + 1 < rows)] {
            if exists {
                arcs.push(arc(node, to, nodes * nodes, &mut random)?);
            }
        }
    }
    Ok(assemble(arcs, points))
}

/// An Erdős–Rényi graph whose arcs lead to the higher number, with capacities from 1 to nodes².
pub fn binomial(nodes: u32, probability: f64, seed: u32) -> Result<InputNetwork> {
    ensure!(
        (2..=MAX_BINOMIAL_NODES).contains(&nodes),
        "The network has {nodes} nodes. Expected 2 to {MAX_BINOMIAL_NODES}."
    );
    ensure!(
        (0.0..=1.0).contains(&probability),
        "The arc probability is {probability}. Expected 0 to 1."
    );
    let (mut random, mut arcs) = (Random::new(seed, 0), Vec::new());
    for from in 0..nodes {
        for to in from + 1..nodes {
            if random.fraction() < probability {
                arcs.push(arc(from, to, u64::from(nodes * nodes), &mut random)?);
            }
        }
    }
    // Around a circle, above and below by turns, so that every arc leads to the right.
    let point = |node: u32| {
        let (sine, cosine) =
            libm::sincos(std::f64::consts::PI * f64::from(node) / f64::from(nodes - 1));
        Some(MapPoint { x: -cosine, y: if node.is_multiple_of(2) { sine } else { -sine } })
    };
    Ok(assemble(arcs, (0..nodes).map(point).collect()))
}

/// An arc whose triangle is three whole numbers from 1 to `top`, sorted.
fn arc(from: u32, to: u32, top: u64, random: &mut Random) -> Result<Arc> {
    let [a, b, c] = [0; 3].map(|_| 1 + random.below(top));
    // Sorted without a branch, since the order cannot be foreseen.
    let low = a.min(b).min(c);
    let high = a.max(b).max(c);
    let [low, core, high] = [low, a + b + c - low - high, high].map(|corner| corner as f64);
    Ok(Arc {
        from: NodeId(from),
        to: NodeId(to),
        capacity: Fuzzy::triangle(low, core, high)?,
        length: 1.0,
    })
}

fn assemble(arcs: Vec<Arc>, points: Vec<Option<MapPoint>>) -> InputNetwork {
    let last = NodeId(points.len() as u32 - 1);
    let network = Network::new(Names::Numbered(""), points.len(), arcs);
    let mut input =
        InputNetwork::new(network, true, Coordinates { points, ..Coordinates::default() });
    input.ends = Some([NodeId(0), last]);
    input
}
