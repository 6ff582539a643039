//! The best paths from one origin, by Dijkstra's algorithm. Where a path costs as much as its worst
//! arc, they are bottleneck paths (Pollack 1960).

use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow};

use super::{ArcId, Network, NodeId};
use crate::job;

/// The worst arc on the best path to some node, and the end that the path enters it by.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bottleneck {
    pub arc: ArcId,
    pub tail: NodeId,
}

/// A network that is ready for any number of searches.
pub struct Paths<'a> {
    network: &'a Network,
    /// For each node, the arcs that lead away from it.
    leaving: Vec<Vec<ArcId>>,
}

impl<'a> Paths<'a> {
    pub async fn new(network: &'a Network, is_directed: bool) -> Self {
        let mut leaving = vec![Vec::new(); network.node_count];
        job::for_each(network.arc_ids(), |id| {
            leaving[network.arc(id).from.index()].push(id);
            if !is_directed {
                leaving[network.arc(id).to.index()].push(id);
            }
        })
        .await;
        Self { network, leaving }
    }

    /// The bottleneck of each node that can be reached. The origin has none.
    ///
    /// `sort_key` orders the arcs from the best to the worst, and gives `None` for one to leave out.
    pub async fn bottlenecks(
        &self,
        origin: NodeId,
        sort_key: impl Fn(ArcId) -> Option<u64>,
    ) -> Vec<Option<Bottleneck>> {
        let extend = |(worst, so_far): (u64, Option<Bottleneck>), arc, tail| {
            let key = sort_key(arc)?;
            let is_worse = so_far.is_none() || key > worst;
            Some(if is_worse { (key, Some(Bottleneck { arc, tail })) } else { (worst, so_far) })
        };
        let found = self.least_costs(origin, (0, None), extend).await;
        found.into_iter().map(|cost| cost?.1).collect()
    }

    /// For each node, the greatest product of the arcs' chances along one path to it.
    pub async fn likeliest(&self, origin: NodeId, chance: impl Fn(ArcId) -> f64) -> Vec<f64> {
        // Chances are not negative, so their bits are in their order.
        let cost = |chance: f64| Reverse(chance.to_bits());
        let extend = |Reverse(bits), arc, _| Some(cost(f64::from_bits(bits) * chance(arc)));
        let found = self.least_costs(origin, cost(1.0), extend).await;
        found.into_iter().map(|cost| cost.map_or(0.0, |it| f64::from_bits(it.0))).collect()
    }

    /// `extend` gives the cost of a path with one more arc, which it enters by the given node. That must
    /// be no less than the cost before.
    async fn least_costs<Cost: Ord + Copy>(
        &self,
        origin: NodeId,
        start: Cost,
        extend: impl Fn(Cost, ArcId, NodeId) -> Option<Cost>,
    ) -> Vec<Option<Cost>> {
        let network = self.network;
        let mut least = vec![None; network.node_count];
        least[origin.index()] = Some(start);
        let mut open = BinaryHeap::from([Reverse((start, origin))]);
        job::repeat(|| {
            let Some(Reverse((cost, node))) = open.pop() else { return ControlFlow::Break(()) };
            if least[node.index()] != Some(cost) || !network.leads_on(origin, node) {
                return ControlFlow::Continue(());
            }
            for &arc in &self.leaving[node.index()] {
                let next = network.arc(arc).other_end(node);
                let known = &mut least[next.index()];
                if let Some(cost) = extend(cost, arc, node)
                    && known.is_none_or(|known| cost < known)
                {
                    *known = Some(cost);
                    open.push(Reverse((cost, next)));
                }
            }
            ControlFlow::Continue(())
        })
        .await;
        least
    }
}

/// A sort key for capacities. They are not negative, so their bits are in their order.
pub fn widest_first(capacity: f64) -> u64 {
    !(capacity + 0.0).to_bits()
}
