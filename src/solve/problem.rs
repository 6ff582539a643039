//! A network with the journey to make through it, and the levels to try.

use std::rc::Rc;

use super::{
    graph::{Direction, Graph, Kind, Leg, Link},
    shortest::distances,
    weight::{Narrowness, Weight},
};
use crate::network::{ArcId, Network, Paths, widest_first};

pub struct Problem {
    pub network: Rc<Network>,
    pub legs: Vec<Leg>,
    pub(super) graphs: Vec<Graph>,
    /// Step 5 of Algorithm 1: the distinct nominal values of the usable arcs, rising. The list
    /// ends where step 15 would break, at the capacity of the widest path. Never empty.
    pub levels: Vec<f64>,
}

/// The index of a leg that has no route.
#[derive(Debug, PartialEq, Eq)]
pub struct Disconnected(pub usize);

impl Problem {
    /// There must be at least one leg, and none may end where it starts.
    pub fn new(network: Rc<Network>, legs: Vec<Leg>) -> Result<Self, Disconnected> {
        let graphs: Vec<_> = legs.iter().map(|leg| Graph::of_leg(&network, leg)).collect();
        let nominal = |link: &Link| network.arc(link.arc).capacity.nominal();
        let mut widest = f64::INFINITY;
        for (index, graph) in graphs.iter().enumerate() {
            let weights: Vec<_> =
                graph.links.iter().map(|link| Narrowness::of(nominal(link))).collect();
            let reached = distances(graph, &weights, Direction::Forward, Narrowness::INFINITE);
            match reached[graph.target as usize] {
                Narrowness::INFINITE => return Err(Disconnected(index)),
                narrowness => widest = widest.min(narrowness.capacity()),
            }
        }
        let usable = graphs.iter().flat_map(|graph| &graph.links).map(nominal);
        let levels = distinct(usable.filter(|&u| u <= widest));
        Ok(Self { network, legs, graphs, levels })
    }

    /// The capacity of the classical widest path: problem (1).
    pub fn widest(&self) -> f64 {
        self.levels[self.levels.len() - 1]
    }

    /// What [`Self::widest`] would be if every arc could be travelled both ways.
    pub async fn widest_both_ways(&self) -> Option<f64> {
        let nominal = |arc| self.network.arc(arc).capacity.nominal();
        let sort_key = |arc| (nominal(arc) >= self.widest()).then(|| widest_first(nominal(arc)));
        let origin = self.legs[0].from;
        let found = Paths::new(&self.network, false).await.bottlenecks(origin, sort_key).await;
        let stops = self.legs.iter().map(|leg| leg.to).filter(|&stop| stop != origin);
        stops.map(|stop| found[stop.index()]).try_fold(f64::INFINITY, |widest, bottleneck| {
            Some(widest.min(nominal(bottleneck?.arc)))
        })
    }

    /// How many distinct nominal values the network has, and how many of them the widest path
    /// reaches: the paper's "Length of List" and "Num. of iter.".
    pub fn level_counts(&self) -> [usize; 2] {
        let all = distinct(self.network.arcs.iter().map(|arc| arc.capacity.nominal()));
        [all.len(), all.partition_point(|&u| u <= self.widest())]
    }

    /// The narrows: arcs that part origin from destination, none wider than the widest path.
    pub fn cut(&self) -> Vec<ArcId> {
        let is_wider = |link: &Link| self.network.arc(link.arc).capacity.nominal() > self.widest();
        let cut_of = |graph: &Graph| {
            let near = graph.reach(Direction::Forward, is_wider);
            if near[graph.target as usize] {
                return None;
            }
            // Leave out the shores of islands: keep only links that lead on to the destination.
            let is_near = |node: u32| near[node as usize];
            let far =
                graph.reach(Direction::Backward, |link| !is_near(link.tail) && !is_near(link.head));
            let parts = |from: u32, to: u32| is_near(from) && far[to as usize];
            let crosses = |link: &&Link| {
                parts(link.tail, link.head)
                    || (graph.kind == Kind::Undirected && parts(link.head, link.tail))
            };
            Some(graph.links.iter().filter(crosses).map(|link| link.arc).collect())
        };
        self.graphs.iter().find_map(cut_of).unwrap_or_default()
    }
}

/// The distinct values among capacities, rising.
fn distinct(capacities: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut bits: Vec<u64> = capacities.map(f64::to_bits).collect();
    bits.sort_unstable();
    bits.dedup();
    bits.into_iter().map(f64::from_bits).collect()
}
