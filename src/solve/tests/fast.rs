//! `fast` against `sweep`, on seeded networks that are too large for brute force.

use super::{
    brute_force::{SHAPES, random_network},
    *,
};
use crate::{job::finish, random::Random};

/// The nominal front, after checking that both methods give the same in both models.
fn agreed(problem: &Problem, context: &str) -> Front {
    [Model::Design, Model::Nominal].map(|model| {
        let solvers = [Method::Fast, Method::Sweep].map(|method| solver(problem, model, method));
        let [fast, sweep] = solvers.each_ref().map(|solver| finish(solver.front()).unwrap());
        let summary = |front: &Front| -> Vec<_> {
            front
                .routes()
                .iter()
                .map(|route| (route.capacity, route.loss, route.length(&problem.network)))
                .collect()
        };
        if solvers[1].is_exact() {
            assert_eq!(summary(&fast), summary(&sweep), "{context}, {model:?}");
        }
        fast
    })[1]
        .clone()
}

#[test]
fn fast_matches_sweep_with_ties_and_zero_reliabilities() {
    let mut solved = 0;
    let mut hopeless = 0;
    for (seed, shape) in (0..2000).flat_map(|seed| SHAPES.map(|shape| (seed, shape))) {
        let random = &mut Random::new(seed, 9 + shape as u64);
        let nodes = 6 + random.below(30) as u32;
        let arcs = nodes * (2 + random.below(4) as u32);
        let network = random_network(random, shape, nodes, arcs);
        let stops = if seed % 4 == 0 { vec![0, nodes / 2, nodes - 1] } else { vec![0, nodes - 1] };
        if let Ok(problem) = pose(&network, &stops, shape != SHAPES[1]) {
            solved += 1;
            hopeless += u32::from(
                agreed(&problem, &format!("seed {seed}, {shape:?}")).routes()[0].reliability == 0.0,
            );
        }
    }
    assert!(solved > 4000 && hopeless > 500, "{solved} solved, {hopeless} with no reliability");
}

#[test]
fn fast_matches_sweep_on_the_papers_grids() {
    for seed in 0..60 {
        let input = crate::network::generate::grid(12, 9, seed).unwrap();
        agreed(&pose(&input.network, &[0, 107], seed % 2 == 0).unwrap(), &format!("seed {seed}"));
    }
}

#[test]
fn fast_matches_sweep_where_reliabilities_underflow() {
    const LENGTH: u32 = 700;
    for seed in 0..6 {
        let random = &mut Random::new(seed, 0);
        let arcs = (0..2 * LENGTH).map(|k| {
            let core = if k % 2 == 0 { 1008.0 } else { 1000.0 + random.below(12) as f64 };
            let capacity = Fuzzy::triangle(
                random.below(50) as f64,
                core,
                core + 1.0 + random.below(40) as f64,
            );
            (k / 2, k / 2 + 1, capacity.unwrap(), 1.0)
        });
        let network = network(LENGTH as usize + 1, arcs.collect::<Vec<_>>());
        let front =
            agreed(&pose(&network, &[0, LENGTH], seed % 2 == 0).unwrap(), &format!("seed {seed}"));
        assert!(
            front.routes().len() > 3 && front.routes().iter().all(|route| route.reliability == 0.0),
            "seed {seed}"
        );
    }
}
