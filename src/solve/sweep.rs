//! Algorithm 1.

use super::{
    route::{Front, Route},
    settings::{Method, Ties},
    solver::Solver,
};
use crate::{error::Result, job};

impl Solver<'_> {
    /// Algorithm 1: solves model (4) at each level in rising order, and hands over each route.
    ///
    /// Steps 3 to 5 made the [`Problem`](super::Problem), whose levels end where steps 15 to 17
    /// would break. Steps 11 to 13, which keep the best route so far, are the visitor's.
    pub async fn sweep(&self, levels: &[f64], mut visit: impl FnMut(Route)) -> Result<()> {
        let solver = Self { ties: Ties::Any, ..self.clone() };
        for (k, &u) in levels.iter().enumerate() {
            job::report(k as f64 / levels.len() as f64).await;
            // Steps 8 to 10. The arcs that step 14 removes are those below `u`.
            if let Some(route) = solver.at_level(u)? {
                visit(route);
            }
        }
        Ok(())
    }

    pub(super) async fn front_by_sweep(&self, levels: &[f64]) -> Result<Front> {
        let mut undominated: Vec<Route> = Vec::new();
        self.sweep(levels, |route| {
            while undominated.pop_if(|lower| lower.loss >= route.loss).is_some() {}
            undominated.push(route);
        })
        .await?;
        undominated.into_iter().rev().map(|route| self.shortest_like(route)).collect()
    }

    /// The shortest route that is as good as one from a sweep.
    pub(super) fn shortest_like(&self, route: Route) -> Result<Route> {
        match self.settings.method {
            Method::Milp => Ok(self.at_level(route.capacity)?.unwrap_or(route)),
            _ => Ok(route),
        }
    }
}
