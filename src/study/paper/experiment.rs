//! The paper's experiments: Algorithm 1 with an integer solver against shortest paths.

use serde::Serialize;

use crate::{
    error::{ErrorKind, Result, bad_input, ensure},
    job::{self, Job},
    scenario::{Scenario, Source},
    solve::{Method, Objective, Solver, SolverSettings},
    study::{graph::GraphStages, inputs::Inputs},
};

/// One row of Table 3 or 4. Each figure is a mean over the networks.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Trial {
    pub arcs: f64,
    pub levels: f64,
    pub feasible_levels: f64,
    /// The best z₁ ^ z₂.
    pub optimum: f64,
    pub sweep_seconds: f64,
    /// Absent if the integer solver went over its time on some network.
    pub milp_seconds: Option<f64>,
}

/// The networks of Table 3, then those of Table 4.
pub fn papers_tables() -> [Vec<Source>; 2] {
    let grids = (1..=5)
        .flat_map(|g1| (1..=g1).map(move |g2| Source::Grid { columns: 10 * g1, rows: 10 * g2 }));
    let densities = |nodes| {
        [0.2, 0.4, 0.6, 0.8, 1.0].map(|probability| Source::Binomial { nodes, probability })
    };
    [grids.collect(), [40, 60, 80].into_iter().flat_map(densities).collect()]
}

/// Solves the first `networks` seeds that have a route. The integer solver gets `cap` seconds for
/// each, and is not tried again after it goes over. `now` is a clock in seconds.
pub fn trial(source: &Source, networks: u32, cap: f64, now: &dyn Fn() -> f64) -> Result<Trial> {
    ensure!(
        (1..=1000).contains(&networks),
        "{networks} networks a row were asked for. Expected 1 to 1000."
    );
    let (mut sum, mut solved) = (Trial { milp_seconds: Some(0.0), ..Trial::default() }, 0);
    let share = 1.0 / f64::from(networks);
    for seed in 1..=100 * networks {
        let scenario = Scenario { source: Some(source.clone()), seed, ..Scenario::default() };
        let instance =
            match job::finish(GraphStages::default().instance(&Inputs::default(), &scenario)) {
                Err(error) if error.kind() == ErrorKind::NoRoute => continue,
                instance => instance?,
            };
        let problem = &instance.problem;
        let timed = |method, cap: f64| {
            let start = now();
            let solver =
                Solver::new(problem, SolverSettings { method, ..scenario.solver_settings() });
            let mut best = f64::NEG_INFINITY;
            let score = |route| best = best.max(Objective::Power.score(&route));
            let ended =
                Job::new(solver.sweep(&problem.levels, score)).advance(|_| now() - start > cap);
            ended.transpose().map(|in_time| in_time.map(|()| (best, now() - start)))
        };
        let (optimum, seconds) = timed(Method::Sweep, f64::INFINITY)?.unwrap_or_default();
        if let Some(so_far) = sum.milp_seconds {
            let milp = timed(Method::Milp, cap)?;
            let agrees = milp.is_none_or(|(other, _)| (other - optimum).abs() <= 1e-6 * optimum);
            ensure!(agrees, "The two methods disagree on {source:?} with seed {seed}.");
            sum.milp_seconds = milp.map(|(_, seconds)| so_far + share * seconds);
        }
        let [levels, feasible_levels] = problem.level_counts();
        sum.arcs += share * problem.network.arcs.len() as f64;
        sum.levels += share * levels as f64;
        sum.feasible_levels += share * feasible_levels as f64;
        sum.optimum += share * optimum;
        sum.sweep_seconds += share * seconds;
        solved += 1;
        if solved == networks {
            return Ok(sum);
        }
    }
    Err(bad_input!("Hardly any of these networks has a route. Raise the arc probability."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generators_give_the_papers_list_lengths() {
        // The paper prints 177.8 and 57.7 for the grid, and 285.8 and 228.4 for the other.
        let clock = std::cell::Cell::new(0.0);
        let now = || clock.replace(clock.get() + 1.0);
        let grid = trial(&Source::Grid { columns: 10, rows: 10 }, 100, 0.0, &now).unwrap();
        assert!(
            (grid.levels - 177.8).abs() < 1.0 && (grid.feasible_levels - 57.7).abs() < 6.0,
            "{grid:?}"
        );
        assert_eq!(grid.milp_seconds, None);
        let binomial =
            trial(&Source::Binomial { nodes: 40, probability: 0.4 }, 30, 0.0, &now).unwrap();
        assert!(
            (binomial.levels - 285.8).abs() < 12.0
                && (binomial.feasible_levels - 228.4).abs() < 20.0,
            "{binomial:?}"
        );
        assert!(
            trial(&Source::Grid { columns: 4, rows: 4 }, 3, 1e9, &now)
                .unwrap()
                .milp_seconds
                .is_some()
        );
    }
}
