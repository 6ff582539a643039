//! The exact front without solving every level.
//!
//! Raising the level only closes arcs and adds to their losses. So the shortest paths at the lowest
//! level of a range bound every route at every level of it. Ranges are halved, upper half first, and
//! each level and arc whose bound cannot beat the front so far is dropped on the way down.

use std::borrow::Cow;

use super::{
    graph::{Direction, Graph, Kind},
    level::loss,
    route::Front,
    shortest::distances,
    solver::{Model, Solver},
    weight::{Loss, Weight},
};
use crate::error::Result;

impl Solver<'_> {
    pub(super) fn front_by_bounds(&self, levels: &[f64]) -> Result<Front> {
        let Some((&top, below)) = levels.split_last() else { return Ok(Front::default()) };
        // The widest path joins the front even if its loss is infinite, which no bound would allow.
        let mut front = Front::from_iter(self.at_level(top)?);
        self.descend(Cow::Borrowed(&self.problem.graphs), below.to_vec(), &mut front)?;
        Ok(front)
    }

    /// Adds the routes at `levels` that beat the front. `graphs` have all the arcs that those use.
    fn descend(
        &self,
        mut graphs: Cow<[Graph]>,
        mut levels: Vec<f64>,
        front: &mut Front,
    ) -> Result<()> {
        // The lower half goes round the loop, so that the larger graphs are freed.
        while let [lowest, .., highest] = levels[..] {
            let all = &self.problem.levels;
            (self.progress)(
                1.0 - all.partition_point(|&u| u <= highest) as f64 / all.len() as f64,
            )?;
            let bounds = self.bounds(&graphs, lowest, &levels, front.loss_to_beat());
            let (lower, upper) = bounds.hopes.split_at(bounds.hopes.len() / 2);
            if let Some((graphs, levels)) = bounds.narrowed(&graphs, upper, front.loss_to_beat()) {
                self.descend(Cow::Owned(graphs), levels, front)?;
            }
            let Some(rest) = bounds.narrowed(&graphs, lower, front.loss_to_beat()) else {
                return Ok(());
            };
            (graphs, levels) = (Cow::Owned(rest.0), rest.1);
        }
        if let [only] = levels[..]
            && let Some(route) = self.beating(&graphs, only, front.loss_to_beat())?
        {
            front.offer(route);
        }
        Ok(())
    }

    /// One forward and one backward pass over each leg, at the level `lowest`.
    fn bounds(&self, graphs: &[Graph], lowest: f64, levels: &[f64], limit: Loss) -> Bounds {
        let capacity =
            |graph: &Graph, link: usize| &self.problem.network.arc(graph.links[link].arc).capacity;
        let losses: Vec<Vec<_>> = graphs
            .iter()
            .map(|graph| {
                (0..graph.links.len()).map(|link| loss(capacity(graph, link), lowest)).collect()
            })
            .collect();
        let (mut through, cheapest): (Vec<_>, Vec<_>) =
            graphs.iter().zip(&losses).map(|(graph, losses)| walks(graph, losses, limit)).unzip();
        let total = cheapest.iter().fold(Loss::ZERO, |sum, &leg| sum.then(leg));
        if total >= limit {
            return Bounds { through, hopes: Vec::new() };
        }
        for (walks, &own) in through.iter_mut().zip(&cheapest).filter(|(_, own)| **own != total) {
            for walk in walks {
                *walk = walk.then(total - own);
            }
        }
        if self.settings.model == Model::Design {
            return Bounds {
                through,
                hopes: levels
                    .iter()
                    .map(|&level| Hope { level, bound: total, extra: Loss::ZERO })
                    .collect(),
            };
        }

        // A nominal route has an arc equal to its level, and that arc's loss there is known.
        let mut hopes = Vec::new();
        for ((graph, through), losses) in graphs.iter().zip(&through).zip(&losses) {
            for link in (0..through.len()).filter(|&link| through[link] < limit) {
                let level = capacity(graph, link).nominal();
                if level <= levels[levels.len() - 1] {
                    let own = loss(capacity(graph, link), level);
                    let extra = own - losses[link];
                    hopes.extend(
                        Some(Hope { level, bound: through[link].then(extra), extra })
                            .filter(|hope| own.is_finite() && hope.bound < limit),
                    );
                }
            }
        }
        hopes.sort_unstable_by_key(|hope| hope.level.to_bits());
        hopes.dedup_by(|next, kept| {
            let is_same = next.level == kept.level;
            if is_same {
                (kept.bound, kept.extra) = (kept.bound.min(next.bound), kept.extra.min(next.extra));
            }
            is_same
        });
        Bounds { through, hopes }
    }
}

/// The least loss of a walk through each link, and of any walk.
fn walks(graph: &Graph, losses: &[Loss], limit: Loss) -> (Vec<Loss>, Loss) {
    let [before, after] = [Direction::Forward, Direction::Backward]
        .map(|direction| distances(graph, losses, direction, limit));
    let around = |tail: u32, head: u32| before[tail as usize].then(after[head as usize]);
    let through = graph.links.iter().zip(losses).map(|(link, &own)| match graph.kind {
        Kind::Undirected => {
            own.then(around(link.tail, link.head).min(around(link.head, link.tail)))
        }
        _ => own.then(around(link.tail, link.head)),
    });
    (through.collect(), before[graph.target as usize])
}

/// A level that may yet join the front.
struct Hope {
    level: f64,
    /// No route at this level has a smaller loss.
    bound: Loss,
    /// Every route at this level loses at least this much more than it did at the lowest.
    extra: Loss,
}

/// What the passes at the lowest level of a range prove about all of it.
struct Bounds {
    /// For each leg and link, the least loss of a whole journey that uses it.
    through: Vec<Vec<Loss>>,
    hopes: Vec<Hope>,
}

impl Bounds {
    /// Those of these levels that could still beat `limit`, and the links that could help them to.
    fn narrowed(
        &self,
        graphs: &[Graph],
        hopes: &[Hope],
        limit: Loss,
    ) -> Option<(Vec<Graph>, Vec<f64>)> {
        let alive = || hopes.iter().filter(|hope| hope.bound < limit);
        let extra = alive().map(|hope| hope.extra).min()?;
        let narrow = |(graph, through): (&Graph, &Vec<Loss>)| {
            graph.subgraph(|link| through[link].then(extra) < limit)
        };
        Some((
            graphs.iter().zip(&self.through).map(narrow).collect(),
            alive().map(|hope| hope.level).collect(),
        ))
    }
}
