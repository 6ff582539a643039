//! Bottleneck paths from one origin (Pollack 1960): Dijkstra's algorithm, where a path costs as much
//! as its worst arc.

use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow};

use super::{ArcId, Network, NodeId};
use crate::job;

/// The worst arc on the best path to some node, and the end that the path enters it by.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bottleneck {
    pub arc: ArcId,
    pub tail: NodeId,
}

/// The bottleneck of each node that can be reached. The origin has none.
///
/// `sort_key` orders the arcs from the best to the worst, and gives `None` for one to leave out.
pub async fn bottlenecks(
    network: &Network,
    origin: NodeId,
    is_directed: bool,
    sort_key: impl Fn(ArcId) -> Option<u64>,
) -> Vec<Option<Bottleneck>> {
    let mut leaving = vec![Vec::new(); network.node_count];
    let usable = network.arc_ids().filter_map(|id| Some((id, sort_key(id)?)));
    job::for_each(usable, |(id, key)| {
        leaving[network.arc(id).from.index()].push((id, key));
        if !is_directed {
            leaving[network.arc(id).to.index()].push((id, key));
        }
    })
    .await;

    let mut found = vec![None; network.node_count];
    let mut is_settled = vec![false; network.node_count];
    let mut open = BinaryHeap::from([Reverse((0, None, origin))]);
    job::repeat(|| {
        let Some(Reverse((worst, so_far, node))) = open.pop() else {
            return ControlFlow::Break(());
        };
        if std::mem::replace(&mut is_settled[node.index()], true) {
            return ControlFlow::Continue(());
        }
        found[node.index()] = so_far;
        for &(arc, key) in leaving[node.index()].iter().filter(|_| network.leads_on(origin, node)) {
            let next = network.arc(arc).other_end(node);
            let is_worse = so_far.is_none() || key > worst;
            let bottleneck = if is_worse { Some(Bottleneck { arc, tail: node }) } else { so_far };
            if !is_settled[next.index()] {
                open.push(Reverse((key.max(worst), bottleneck, next)));
            }
        }
        ControlFlow::Continue(())
    })
    .await;
    found
}
