//! All of a result that does not depend on the objective.

use super::report::Counts;
use crate::{
    error::{Error, Result, ensure},
    scenario::Scenario,
    solve::{Front, Model, Solver},
    study::graph::Instance,
};

pub struct SolvedFront {
    pub front: Front,
    pub exact: bool,
    pub counts: Counts,
    /// The widest capacity in any direction, if the paper's orientation of a map cuts that off.
    pub wider_in_any_direction: Option<f64>,
}

impl SolvedFront {
    pub async fn new(
        instance: &Instance,
        solver: &Solver<'_>,
        scenario: &Scenario,
    ) -> Result<Self> {
        let front = match scenario.level {
            Some(level) => only_level(instance, solver, level, scenario.model)?,
            None => solver.front().await?,
        };
        let problem = &instance.problem;
        let [levels, feasible_levels] = problem.level_counts();
        let counts = Counts {
            nodes: problem.network.node_count,
            arcs: problem.network.arcs.len(),
            levels,
            feasible_levels,
            without_capacity: instance.nodes().without_capacity(),
        };
        let is_oriented = instance.map().is_some() && instance.is_directed();
        let both_ways = if is_oriented { problem.widest_both_ways().await } else { None };
        let wider_in_any_direction = both_ways.filter(|&widest| widest > problem.widest());
        Ok(Self { front, exact: solver.is_exact(), counts, wider_in_any_direction })
    }
}

/// The front of one level.
fn only_level(instance: &Instance, solver: &Solver, level: f64, model: Model) -> Result<Front> {
    let capacity = instance.scale.capacity(level);
    ensure!(
        capacity >= 0.0 && capacity.is_finite(),
        "The level {level} is beyond the end of the scale, {}.",
        instance.describe(0.0)
    );
    if let Some(route) = solver.at_level(capacity)? {
        return Ok(Front::from_iter([route]));
    }
    let level = instance.describe(capacity);
    let widest = instance.problem.widest();
    Err(if model == Model::Design || capacity > widest {
        let best = instance.describe(widest);
        Error::no_route(format!(
            "No route keeps to level {level}. The best that any does is {best}."
        ))
    } else {
        Error::no_route(format!(
            "No route has its worst point exactly at level {level}. The design model takes any \
             level."
        ))
        .about(&["model design"])
        .with_remedy("Use the design model", serde_json::json!({ "model": "design" }))
    })
}
