//! Routes at a level where no arc is closed for lying beyond its nominal value, as plans have it.
//! Here an arc's survival includes its availability.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    graph::{Direction, Graph},
    level::Level,
    problem::Problem,
    route::Route,
    shortest::distances,
    weight::{Cost, Loss, Weight},
};
use crate::{job, network::ArcId};

/// The most partial routes that one search keeps. The problem is NP-hard in the worst case.
const MAX_LABELS: usize = 4_000_000;
const LABELS_PER_PAUSE: usize = 1024;

/// A search that ran out of labels.
pub struct TooManyLabels;

/// A partial route.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Label {
    length: u64,
    loss: Loss,
    leg: u32,
    node: u32,
    /// The label before it, and the arc from there.
    came_by: Option<(u32, ArcId)>,
}

impl Problem {
    /// The route with the greatest product of survivals at `u`, unless that is 0: a shortest path.
    pub fn likeliest(&self, u: f64) -> Option<Route> {
        let mut arcs = Vec::new();
        let mut loss = Loss::ZERO;
        for graph in &self.graphs {
            let level = Level::new(&self.network, graph, u, self.unclosed_losses(graph, u));
            let path = level.cheapest(Cost::INFINITE)?;
            arcs.extend(path.links.iter().map(|&link| graph.links[link as usize].arc));
            loss = loss.then(path.cost.loss());
        }
        Some(Route::new(&self.network, u, arcs.into(), loss))
    }

    /// The shortest route whose product of survivals at `u` is at least `least`.
    ///
    /// Partial routes grow in order of length, and one goes on only if it is likelier than every
    /// shorter one to its node.
    pub async fn shortest_with(&self, u: f64, least: f64) -> Result<Option<Route>, TooManyLabels> {
        let budget = Loss::of(least * (1.0 - 1e-9)).least(if least < 1.0 {
            Loss::INFINITE
        } else {
            Loss::ZERO
        });
        let losses: Vec<_> =
            self.graphs.iter().map(|graph| self.unclosed_losses(graph, u)).collect();
        let remaining = self.remaining_losses(&losses);
        let mut to_beat: Vec<_> =
            self.graphs.iter().map(|graph| vec![Loss::INFINITE; graph.node_count]).collect();
        let start = Label {
            length: 0,
            loss: Loss::ZERO,
            leg: 0,
            node: self.graphs[0].source,
            came_by: None,
        };
        let mut open = BinaryHeap::from([Reverse(start)]);
        let mut kept = Vec::new();
        while let Some(Reverse(label)) = open.pop() {
            let leg = label.leg as usize;
            let graph = &self.graphs[leg];
            if label.loss >= to_beat[leg][label.node as usize] {
                continue;
            }
            to_beat[leg][label.node as usize] = label.loss;
            if label.node == graph.target {
                match self.graphs.get(leg + 1) {
                    Some(next) => {
                        open.push(Reverse(Label {
                            leg: label.leg + 1,
                            node: next.source,
                            ..label
                        }));
                    }
                    None => {
                        return Ok(Some(Route::new(
                            &self.network,
                            u,
                            arcs_to(label, &kept).into(),
                            label.loss,
                        )));
                    }
                }
                continue;
            }
            if kept.len() == MAX_LABELS {
                return Err(TooManyLabels);
            }
            for neighbour in graph.adjacency(Direction::Forward).from(label.node) {
                let link = graph.links[neighbour.link as usize];
                let node = link.other_end(label.node);
                let loss = label.loss.then(losses[leg][neighbour.link as usize]);
                if loss < to_beat[leg][node as usize]
                    && loss.then(remaining[leg][node as usize]) <= budget
                {
                    let length = label.length + u64::from(link.length);
                    let came_by = Some((kept.len() as u32, link.arc));
                    open.push(Reverse(Label { length, loss, node, came_by, ..label }));
                }
            }
            kept.push(label);
            if kept.len().is_multiple_of(LABELS_PER_PAUSE) {
                job::pause().await;
            }
        }
        Ok(None)
    }

    fn unclosed_losses(&self, graph: &Graph, u: f64) -> Vec<Loss> {
        graph.links.iter().map(|link| Loss::of(self.network.chance(link.arc, u))).collect()
    }

    /// For each node of each leg, the least loss from there to the journey's end.
    fn remaining_losses(&self, losses: &[Vec<Loss>]) -> Vec<Vec<Loss>> {
        let mut later = Loss::ZERO;
        let legs = self.graphs.iter().zip(losses).rev().map(|(graph, losses)| {
            let own = distances(graph, losses, Direction::Backward, Loss::INFINITE);
            let total: Vec<_> = own.into_iter().map(|loss| loss.then(later)).collect();
            later = total[graph.source as usize];
            total
        });
        let mut remaining: Vec<_> = legs.collect();
        remaining.reverse();
        remaining
    }
}

fn arcs_to(last: Label, kept: &[Label]) -> Vec<ArcId> {
    let back = std::iter::successors(last.came_by, |&(label, _)| kept[label as usize].came_by);
    let mut arcs: Vec<_> = back.map(|(_, arc)| arc).collect();
    arcs.reverse();
    arcs
}
