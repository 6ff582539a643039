//! A solved scenario.

use std::rc::Rc;

use super::{
    posed::Posed,
    report::{Best, Counts, Point, Report},
};
use crate::{
    error::{Error, Result, bad_input, ensure},
    scenario::Scenario,
    solve::{Choice, Front, Model, Objective, Solver},
};

/// All of a result that does not depend on the objective.
pub struct Solved {
    pub front: Front,
    pub exact: bool,
    counts: Counts,
}

impl Solved {
    pub fn new(posed: &Posed, solver: &Solver, scenario: &Scenario) -> Result<Self> {
        let front = match scenario.level {
            Some(level) => only_level(posed, solver, level, scenario.model)?,
            None => solver.front()?,
        };
        let ([levels, feasible_levels], network) = (posed.problem.level_counts(), posed.network());
        let counts =
            Counts { nodes: network.node_count, arcs: network.arcs.len(), levels, feasible_levels };
        Ok(Self { front, exact: solver.is_exact(), counts })
    }

    pub fn choose(
        &self,
        posed: &Posed,
        solver: &Solver,
        objective: &Objective,
        scenario: &Scenario,
    ) -> Result<Choice> {
        let Some(level) = scenario.level.or(scenario.pick) else {
            return solver.choose(&self.front, objective);
        };
        let capacity = posed.scale().capacity(level);
        let route = self.front.routes().iter().find(|route| route.capacity == capacity);
        let route = route.ok_or_else(|| bad_input!("The front has no point at level {level}."))?;
        Ok(Choice::of(route.clone(), objective))
    }
}

/// The front of one level.
fn only_level(posed: &Posed, solver: &Solver, level: f64, model: Model) -> Result<Front> {
    let (capacity, problem) = (posed.scale().capacity(level), &posed.problem);
    ensure!(
        capacity >= 0.0 && capacity.is_finite(),
        "The level {level} is beyond the end of the scale, {}.",
        posed.describe(0.0)
    );
    if let Some(route) = solver.at_level(capacity)? {
        return Ok(Front::from_iter([route]));
    }
    let level = posed.describe(capacity);
    Err(if model == Model::Design || capacity > problem.widest() {
        let best = posed.describe(problem.widest());
        Error::no_route(format!(
            "No route keeps to level {level}. The best that any does is {best}."
        ))
    } else {
        Error::no_route(format!(
            "No route has its worst point exactly at level {level}. The design model takes any \
             level (--model design)."
        ))
        .with_remedy("Use the design model", serde_json::json!({ "model": "design" }))
    })
}

/// A solved scenario. It stays valid whatever its study does next.
pub struct Solution {
    pub(super) scenario: Scenario,
    pub(super) posed: Rc<Posed>,
    pub(super) solved: Rc<Solved>,
    pub(super) objective: Objective,
    pub(super) choice: Choice,
    report: Report,
}

impl Solution {
    pub(super) fn new(
        scenario: Scenario,
        posed: Rc<Posed>,
        solved: Rc<Solved>,
        objective: Objective,
        choice: Choice,
        exact: bool,
    ) -> Self {
        let (network, scale, route) = (posed.network(), posed.scale(), &choice.route);
        let best = Best {
            point: Point::of(route, scale),
            score: objective.score(route),
            path: posed.nodes(route).into_iter().map(|node| network.name(node).into()).collect(),
            length: route.length(network),
            length_unit: posed
                .terrain
                .as_ref()
                .map_or("arcs", |terrain| terrain.outline().sheet.length_unit())
                .into(),
        };
        let mut notices = Vec::new();
        if let Some(least) = choice.unmet {
            notices.push(format!(
                "No route has a reliability of {least}. This is the most reliable one."
            ));
        }
        let front = solved.front.routes().iter().map(|route| Point::of(route, scale)).collect();
        let report = Report { best, front, exact, counts: solved.counts, notices };
        Self { scenario, posed, solved, objective, choice, report }
    }

    /// The numbers.
    #[must_use]
    pub fn report(&self) -> &Report {
        &self.report
    }
}
