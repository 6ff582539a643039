//! Picking the one route that an objective likes best.

use super::{
    objective::Objective,
    route::{Front, Route},
    solver::{Model, Solver},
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
    pub fn choose(&self, front: &Front, objective: &Objective) -> Result<Choice> {
        let mut best = Best { objective, route: None };
        if objective.is_best_on_front(self.problem.widest()) {
            front.routes().iter().for_each(|route| best.consider(route));
            match (self.settings.model, objective) {
                (Model::Nominal, _) => {}
                (Model::Design, &Objective::Epsilon(least)) => {
                    best.route = self.highest_level_with(least)?.or(best.route);
                }
                (Model::Design, _) => self.search_between_samples(front, &mut best)?,
            }
        } else {
            self.sweep(&self.problem.levels, |route| best.consider(&route))?;
            best.route = best.route.map(|route| self.shortest_like(route)).transpose()?;
        }
        let route =
            best.route.ok_or_else(|| bad_input!("The solver found no route at any level."))?;
        ensure!(!objective.score(&route).is_nan(), "The objective has no value at any level.");
        Ok(Choice::of(route, objective))
    }
}

/// Steps 11 to 13 of Algorithm 1: the best route so far.
pub(super) struct Best<'a> {
    objective: &'a Objective,
    route: Option<Route>,
}

impl Best<'_> {
    pub fn would_take(&self, route: &Route) -> bool {
        self.route.as_ref().is_none_or(|best| self.objective.prefers(route, best))
    }

    pub fn consider(&mut self, route: &Route) {
        if self.would_take(route) {
            self.route = Some(route.clone());
        }
    }
}
