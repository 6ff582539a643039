//! The exact front without solving every level.
//!
//! Raising the level only closes arcs and adds to their losses. So the shortest paths at the lowest
//! level of a range bound every route at every level of it. Ranges are halved, upper half first,
//! and each level and arc whose bound cannot beat the front so far is dropped on the way down.

use std::borrow::Cow;

use super::{
    bounds::Bounds,
    graph::{Graph, Kind},
    route::Front,
    settings::Model,
    solver::Solver,
};
use crate::{error::Result, job};

impl Solver<'_> {
    pub(super) async fn front_by_bounds(&self, levels: &[f64]) -> Result<Front> {
        let Some((&top, below)) = levels.split_last() else { return Ok(Front::default()) };
        // The widest path joins the front even if its loss is infinite, which no bound would allow.
        let mut front = Front::from_iter(self.at_level(top)?);
        match (&self.problem.graphs[..], self.settings.model) {
            ([only], Model::Nominal) if only.kind == Kind::Acyclic => {
                self.descend_acyclic(only, below, &mut front).await;
            }
            (graphs, _) => self.descend(Cow::Borrowed(graphs), below.to_vec(), &mut front).await?,
        }
        Ok(front)
    }

    /// Tells that the levels above `highest` are done.
    pub(super) async fn report_level(&self, highest: f64) {
        let all = &self.problem.levels;
        job::report(1.0 - all.partition_point(|&u| u <= highest) as f64 / all.len() as f64).await;
    }

    /// Adds the routes at `levels` that beat the front. `graphs` have all the arcs that those use.
    async fn descend(
        &self,
        mut graphs: Cow<'_, [Graph]>,
        mut levels: Vec<f64>,
        front: &mut Front,
    ) -> Result<()> {
        let network = &self.problem.network;
        // The lower half goes round the loop, so that the larger graphs are freed.
        while let [_, .., highest] = levels[..] {
            self.report_level(highest).await;
            let [lower, upper] = Bounds::of_halves(
                network,
                &graphs,
                &levels,
                self.settings.model,
                front.loss_to_beat(),
            );
            levels = upper.levels_under(front.loss_to_beat());
            if !levels.is_empty() {
                let part = upper.graphs_under(network, &graphs, front.loss_to_beat());
                let part = part.map_or(Cow::Borrowed(&*graphs), Cow::Owned);
                Box::pin(self.descend(part, levels, front)).await?;
            }
            levels = lower.levels_under(front.loss_to_beat());
            if !levels.is_empty()
                && let Some(part) = lower.graphs_under(network, &graphs, front.loss_to_beat())
            {
                graphs = Cow::Owned(part);
            }
        }
        if let [only] = levels[..]
            && let Some(route) = self.beating(&graphs, only, front.loss_to_beat())?
        {
            front.offer(route);
        }
        Ok(())
    }
}
