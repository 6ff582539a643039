//! The method of `fast.rs` for the paper's own case: the nominal model on one acyclic leg.
//!
//! Here the route at a level does not depend on what else is left of the graph. So the bounds may
//! be a little loose, and are much cheaper for it.

use std::borrow::Cow;

use super::{
    acyclic::cheapest_attaining,
    graph::{Graph, Link, indices_where},
    level::{Level, costs, loss},
    outline::Outline,
    rough::{CLOSED, Unit},
    route::{Front, Route},
    solver::Solver,
    weight::{Cost, Loss},
};

/// With more candidates than this, a second layer costs more than it saves.
const FEW_CANDIDATES: usize = 4;
/// Passes over more links than this are made again, as keeping them at each depth of the recursion
/// costs much memory and saves little time.
const MOST_KEPT: usize = 1 << 20;

/// A link by which a route may yet attain a level and join the front.
#[derive(Clone, Copy)]
struct Candidate {
    level: f64,
    /// The link's loss at that level.
    own: Loss,
    /// Its tail and head in the outline at hand.
    ends: [u32; 2],
    /// Its index in the whole graph.
    link: u32,
}

impl Solver<'_> {
    /// Adds the routes that beat the front at `levels`, which are the lowest of the problem's.
    pub(super) async fn descend_acyclic(&self, graph: &Graph, levels: &[f64], front: &mut Front) {
        let network = &self.problem.network;
        let Some(&highest) = levels.last() else { return };
        let capacity = |link: usize| graph.capacity(network, link);
        let candidate = |link: u32| {
            let level = capacity(link as usize).nominal();
            let own = loss(capacity(link as usize), level);
            let Link { tail, head, .. } = graph.links[link as usize];
            Candidate { level, own, ends: [tail, head], link }
        };
        let in_range = indices_where(graph.links.len(), |link| capacity(link).nominal() <= highest);
        let mut candidates: Vec<_> = in_range.into_iter().map(candidate).collect();
        candidates.sort_unstable_by_key(|candidate| candidate.level.to_bits());
        self.pursue(Cow::Owned(Outline::of(network, graph)), candidates, front).await;
    }

    /// Adds the routes by way of `candidates`, whose levels rise. `outline` has all that those use.
    async fn pursue(
        &self,
        mut outline: Cow<'_, Outline<'_>>,
        mut candidates: Vec<Candidate>,
        front: &mut Front,
    ) {
        let mut earlier = None;
        // The lower half goes round the loop, so that the larger outlines are freed.
        while let Some(highest) = candidates.last() {
            self.report_level(highest.level).await;
            let limit = front.loss_to_beat();
            let passes =
                earlier.take().unwrap_or_else(|| Passes::new(&outline, candidates[0].level, limit));
            candidates.retain(|candidate| passes.allows(candidate, limit));
            let kept = match candidates.len() {
                0 => break,
                1..=FEW_CANDIDATES => passes.by_way_of(&outline, &candidates, limit),
                _ => passes.under(&outline, limit),
            };
            let Some(middle) = middle(&candidates) else {
                drop(passes);
                self.attain(outline.part(&kept).0, &candidates, front);
                break;
            };
            // A copy pays once half of the links drop out. Until then the passes serve again.
            if kept.len() < outline.links.len() / 2 {
                drop(passes);
                let (part, number) = outline.part(&kept);
                for candidate in &mut candidates {
                    candidate.ends = candidate.ends.map(|node| number[node as usize]);
                }
                outline = Cow::Owned(part);
            } else {
                earlier = Some(passes).filter(|passes| passes.losses.len() <= MOST_KEPT);
            }
            drop(kept);
            let upper = candidates.split_off(middle);
            candidates.shrink_to_fit();
            Box::pin(self.pursue(Cow::Borrowed(&outline), upper, front)).await;
        }
    }

    /// Solves model (4) at the one level that `candidates` have.
    fn attain(&self, outline: Outline, candidates: &[Candidate], front: &mut Front) {
        let u = candidates[0].level;
        let mut attains = vec![false; outline.links.len()];
        for link in candidates.iter().filter_map(|candidate| outline.index_of(candidate.link)) {
            attains[link] = true;
        }
        let losses = outline.losses(u);
        let graph = &outline.into_graph();
        let level = Level { graph, costs: costs(graph, losses), attains };
        if let Some(path) = cheapest_attaining(&level, Cost::new(front.loss_to_beat(), 0)) {
            let arcs = path.links.iter().map(|&link| graph.links[link as usize].arc).collect();
            front.offer(Route::new(&self.problem.network, u, arcs, path.cost.loss()));
        }
    }
}

/// Where to halve candidates between two levels, unless they all have the same.
fn middle(candidates: &[Candidate]) -> Option<usize> {
    let level = candidates[candidates.len() / 2].level;
    let lower = candidates.partition_point(|candidate| {
        candidate.level < level || candidate.level == candidates[0].level
    });
    (lower < candidates.len()).then_some(lower)
}

/// One forward and one backward pass, at the lowest level of a range.
struct Passes {
    unit: Unit,
    losses: Vec<u32>,
    /// The least loss before each node, and after it.
    around: Vec<[u32; 2]>,
}

impl Passes {
    /// They serve `limit` and any lower one.
    fn new(outline: &Outline, u: f64, limit: Loss) -> Self {
        let unit = Unit::for_limit(limit);
        let losses = outline.rough_losses(u, unit);
        let mut around = vec![[CLOSED; 2]; outline.node_count];
        around[0][0] = 0;
        around[outline.node_count - 1][1] = 0;
        outline.relax(&losses, &mut around);
        Self { unit, losses, around }
    }

    /// The least loss before a link, and after it.
    #[inline]
    fn around(&self, [tail, head]: [u32; 2]) -> [u32; 2] {
        [self.around[tail as usize][0], self.around[head as usize][1]]
    }

    /// Whether a route by way of this candidate could get under `limit`.
    fn allows(&self, candidate: &Candidate, limit: Loss) -> bool {
        let [before, after] = self.around(candidate.ends);
        before + self.unit.floor(candidate.own) + after < self.unit.ceil(limit)
    }

    /// The links of the routes that could get under `limit`.
    fn under(&self, outline: &Outline, limit: Loss) -> Vec<u32> {
        let limit = self.unit.ceil(limit);
        let ends = &outline.ends[..self.losses.len()];
        indices_where(ends.len(), |link| {
            let [before, after] = self.around(ends[link]);
            before + self.losses[link] + after < limit
        })
    }

    /// The same for routes that take in one of `candidates`: the paper's second layer, from both ends.
    fn by_way_of(&self, outline: &Outline, candidates: &[Candidate], limit: Loss) -> Vec<u32> {
        // The least loss before each node, and after it, with a candidate on that side.
        let mut layer = vec![[CLOSED; 2]; self.around.len()];
        for candidate in candidates {
            let [before, after] = self.around(candidate.ends);
            let own = self.unit.floor(candidate.own);
            let [tail, head] = candidate.ends.map(|node| node as usize);
            layer[head][0] = layer[head][0].min(before + own);
            layer[tail][1] = layer[tail][1].min(own + after);
        }
        outline.relax(&self.losses, &mut layer);
        let limit = self.unit.ceil(limit);
        let ends = &outline.ends[..self.losses.len()];
        let mut kept = indices_where(ends.len(), |link| {
            let [tail, head] = ends[link];
            let [before, after] = self.around([tail, head]);
            let since = layer[tail as usize][0];
            let until = layer[head as usize][1];
            (since + after).min(before + until) + self.losses[link] < limit
        });
        for link in candidates.iter().filter_map(|candidate| outline.index_of(candidate.link)) {
            if let Err(place) = kept.binary_search(&(link as u32)) {
                kept.insert(place, link as u32);
            }
        }
        kept
    }
}
