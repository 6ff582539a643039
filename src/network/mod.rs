//! The graph: nodes, and arcs with fuzzy capacities.

mod draws;
pub mod generate;
mod input;
mod layout;
mod paths;
mod regions;

use std::borrow::Cow;

pub use draws::Draw;
pub use input::{InputNetwork, plain_name};
pub use layout::{Coordinates, Degrees};
pub use paths::{Bottleneck, Paths, widest_first};
pub use regions::Regions;

use crate::fuzzy::Fuzzy;

/// The most arcs in a network. The paper's grid at 1000 × 1000 has two million.
pub const MAX_ARCS: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ArcId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl ArcId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arc {
    pub from: NodeId,
    pub to: NodeId,
    pub capacity: Fuzzy,
    /// Breaks ties between equally reliable routes. It is 1 where the data has no distances.
    pub length: f64,
}

impl Arc {
    /// The end that is not `node`.
    pub fn other_end(&self, node: NodeId) -> NodeId {
        if self.from == node { self.to } else { self.from }
    }
}

/// What the nodes are called.
#[derive(Clone, Debug)]
pub enum Names {
    /// A prefix and a number that counts from 1.
    Numbered(&'static str),
    Given(Vec<String>),
}

/// A graph. Parallel arcs, self-loops and isolated nodes are all allowed.
///
/// Which way its arcs may be travelled is up to each [`Leg`](crate::solve::Leg) of a journey.
#[derive(Clone, Debug)]
pub struct Network {
    pub names: Names,
    pub node_count: usize,
    pub arcs: Vec<Arc>,
    /// The first this many nodes may start or end a leg, but no route passes through them.
    pub zones: u32,
    /// For each arc, the chance that it works at all. If all always do, this is empty.
    pub availabilities: Vec<f64>,
}

/// How likely an arc is to carry a level: [`Network::survival`] in the paper's method, and
/// [`Network::chance`] in a plan.
pub type ArcChance = fn(&Network, ArcId, f64) -> f64;

impl Network {
    /// One with no zones, whose arcs always work.
    pub fn new(names: Names, node_count: usize, arcs: Vec<Arc>) -> Self {
        Self { names, node_count, arcs, zones: 0, availabilities: Vec::new() }
    }

    #[inline]
    pub fn arc(&self, id: ArcId) -> &Arc {
        &self.arcs[id.index()]
    }

    pub fn availability(&self, id: ArcId) -> f64 {
        self.availabilities.get(id.index()).copied().unwrap_or(1.0)
    }

    /// The chance that an arc carries `u` while it works.
    pub fn survival(&self, id: ArcId, u: f64) -> f64 {
        self.arc(id).capacity.survival(u)
    }

    /// The chance that an arc works and carries `u`.
    pub fn chance(&self, id: ArcId, u: f64) -> f64 {
        self.availability(id) * self.survival(id, u)
    }

    pub fn arc_ids(&self) -> impl Iterator<Item = ArcId> + use<> {
        (0..self.arcs.len() as u32).map(ArcId)
    }

    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.node_count as u32).map(NodeId)
    }

    /// Whether a path from `origin` may go on from a node. It can reach a zone, but not pass through.
    pub fn leads_on(&self, origin: NodeId, node: NodeId) -> bool {
        node == origin || node.0 >= self.zones
    }

    pub fn has_only_triangles(&self) -> bool {
        self.arcs.iter().all(|arc| arc.capacity.corners().is_some())
    }

    /// For each node, those that an arc leads to.
    pub fn neighbours(&self, directed: bool) -> Vec<Vec<u32>> {
        let mut neighbours = vec![Vec::new(); self.node_count];
        for arc in &self.arcs {
            neighbours[arc.from.index()].push(arc.to.0);
            if !directed {
                neighbours[arc.to.index()].push(arc.from.0);
            }
        }
        neighbours
    }

    pub fn name(&self, node: NodeId) -> Cow<'_, str> {
        match &self.names {
            Names::Numbered(prefix) => format!("{prefix}{}", node.0 + 1).into(),
            Names::Given(names) => names[node.index()].as_str().into(),
        }
    }
}

/// The fewest arcs from `start` to each node that it reaches.
pub fn hops_from(neighbours: &[Vec<u32>], start: usize) -> Vec<Option<u32>> {
    let mut hops = vec![None; neighbours.len()];
    hops[start] = Some(0);
    let mut queue = std::collections::VecDeque::from([(start, 0)]);
    while let Some((node, so_far)) = queue.pop_front() {
        for &next in &neighbours[node] {
            if hops[next as usize].is_none() {
                hops[next as usize] = Some(so_far + 1);
                queue.push_back((next as usize, so_far + 1));
            }
        }
    }
    hops
}
