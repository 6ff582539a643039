//! Picking the one route that an objective likes best.

use super::{
    incumbent::Incumbent,
    objective::Objective,
    route::{Front, Route},
    settings::Model,
    solver::Solver,
};
use crate::error::{Result, bad_input, ensure};

#[derive(Clone, Debug)]
pub struct Choice {
    pub route: Route,
    /// The reliability that was asked for, if no route has it. `route` is then the most reliable.
    pub unmet: Option<f64>,
}

impl Choice {
    pub fn of(route: Route, objective: &Objective) -> Self {
        let unmet = match *objective {
            Objective::Epsilon(least) if !route.meets(least) => Some(least),
            _ => None,
        };
        Self { route, unmet }
    }
}

impl Solver<'_> {
    /// The best route for `objective`, given this solver's front.
    pub async fn choose(&self, front: &Front, objective: &Objective) -> Result<Choice> {
        let mut incumbent = Incumbent::new(objective);
        if objective.is_best_on_front(self.problem.widest()) {
            front.routes().iter().for_each(|route| incumbent.consider(route));
            match (self.settings.model, objective) {
                (Model::Nominal, _) => {}
                (Model::Design, &Objective::Epsilon(least)) => {
                    incumbent.route = self.highest_level_with(least).await?.or(incumbent.route);
                }
                (Model::Design, _) => self.search_between_samples(front, &mut incumbent).await?,
            }
        } else {
            self.sweep(&self.problem.levels, |route| incumbent.consider(&route)).await?;
            incumbent.route = incumbent.route.map(|route| self.shortest_like(route)).transpose()?;
        }
        let route =
            incumbent.route.ok_or_else(|| bad_input!("The solver found no route at any level."))?;
        ensure!(!objective.score(&route).is_nan(), "The objective has no value at any level.");
        Ok(Choice::of(route, objective))
    }
}
