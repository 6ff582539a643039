//! Cases whose answers can be worked out by hand.

use super::*;

fn arcs(list: &[(u32, u32, &str)]) -> Rc<Network> {
    network(9, list.iter().map(|&(from, to, text)| (from, to, text.parse().unwrap(), 1.0)))
}

fn chosen(problem: &Problem, model: Model, objective: &str) -> Choice {
    let solver = solver(problem, model, Method::default());
    finish(solver.choose(&finish(solver.front()).unwrap(), &objective.parse().unwrap())).unwrap()
}

#[test]
fn a_cycle_apart_from_the_path_does_not_attain_the_level() {
    let network =
        arcs(&[(0, 1, "9"), (1, 2, "9"), (1, 3, "9"), (3, 4, "5"), (4, 3, "9"), (4, 1, "9")]);
    for (directed, method) in [true, false].into_iter().flat_map(|d| METHODS.map(|m| (d, m))) {
        let problem = pose(&network, &[0, 2], directed).unwrap();
        assert_eq!(solver(&problem, Model::Nominal, method).at_level(5.0), Ok(None));
    }
}

#[test]
fn a_spent_budget_is_reported() {
    let network = arcs(&[
        (0, 1, "9"),
        (1, 2, "9"),
        (1, 3, "5"),
        (3, 1, "9"),
        (3, 4, "9"),
        (4, 5, "9"),
        (5, 2, "9"),
    ]);
    let problem = pose(&network, &[0, 2], true).unwrap();
    for (budget, hops, exact) in [(1, None, false), (2, Some(5), false), (9, Some(5), true)] {
        let solver = Solver::new(
            &problem,
            SolverSettings { model: Model::Nominal, method: Method::Sweep, budget },
        );
        let found = solver.at_level(5.0).unwrap().map(|route| route.arcs.len());
        assert_eq!((found, solver.is_exact()), (hops, exact), "budget {budget}");
    }
}

#[test]
fn an_epsilon_that_cannot_be_met_gives_the_most_reliable_route() {
    let problem =
        pose(&arcs(&[(0, 1, "tri(0 8 10)"), (0, 1, "tri(0 4 10)")]), &[0, 1], true).unwrap();
    let choice = chosen(&problem, Model::Nominal, "epsilon:0.9");
    assert_eq!((choice.unmet, choice.route.capacity), (Some(0.9), 4.0));
    assert_eq!(chosen(&problem, Model::Nominal, "epsilon:0.2").route.capacity, 8.0);
    assert_eq!(chosen(&problem, Model::Nominal, "lexicographic").route.capacity, 8.0);
    // 1 − u² / 80 = 0.9
    assert_close(
        &[chosen(&problem, Model::Design, "epsilon:0.9").route.capacity],
        &[8f64.sqrt()],
        "design",
    );
}

#[test]
fn power_below_one_prefers_a_route_off_the_front() {
    let problem = pose(&arcs(&[(0, 1, "0.5"), (0, 1, "tri(0 0.4 0.41)")]), &[0, 1], true).unwrap();
    assert_eq!(chosen(&problem, Model::Nominal, "power").route.capacity, 0.4);
}

#[test]
fn routes_that_underflow_are_still_told_apart() {
    let chain =
        (0..3000).map(|node| (node, node + 1, Fuzzy::triangle(0.0, 10.0, 20.0).unwrap(), 1.0));
    let shortcut = (0, 1, Fuzzy::triangle(0.0, 9.0, 20.0).unwrap(), 1.0);
    let problem = pose(&network(3001, chain.chain([shortcut])), &[0, 3000], true).unwrap();
    let route = chosen(&problem, Model::Nominal, "product").route;
    assert_eq!((route.capacity, route.reliability), (9.0, 0.0));
    assert_close(&[route.log_reliability], &[2999.0 * libm::log(0.595) + libm::log(0.55)], "ln z2");
}

#[test]
fn the_shortest_of_equally_risky_routes_wins() {
    let network = arcs(&[
        (0, 1, "tri(1 5 9)"),
        (1, 2, "9"),
        (2, 3, "9"),
        (3, 4, "9"),
        (1, 5, "9"),
        (5, 4, "9"),
    ]);
    for (directed, method) in [true, false].into_iter().flat_map(|d| METHODS.map(|m| (d, m))) {
        let problem = pose(&network, &[0, 4], directed).unwrap();
        assert_eq!(
            finish(solver(&problem, Model::Nominal, method).front()).unwrap().routes()[0]
                .arcs
                .len(),
            3
        );
    }
}

#[test]
fn a_sampled_design_front_still_gives_the_best_level() {
    let input = crate::network::generate::grid(25, 25, 3).unwrap();
    let problem = pose(&input.network, &[0, 624], true).unwrap();
    assert!(problem.levels.len() > 300);
    for spec in ["product", "power", "weighted:0.00002"] {
        let objective: Objective = spec.parse().unwrap();
        let mut best = 0.0;
        let design = solver(&problem, Model::Design, Method::Sweep);
        finish(design.sweep(&problem.levels, |route| best = objective.score(&route).max(best)))
            .unwrap();
        assert_eq!(objective.score(&chosen(&problem, Model::Design, spec).route), best, "{spec}");
    }
}

#[test]
fn the_cut_parts_the_endpoints() {
    let network = arcs(&[(0, 1, "9"), (1, 2, "4"), (0, 2, "3"), (2, 3, "9"), (1, 4, "2")]);
    for directed in [true, false] {
        let mut cut: Vec<_> =
            pose(&network, &[0, 3], directed).unwrap().cut().iter().map(|arc| arc.0).collect();
        cut.sort_unstable();
        assert_eq!(cut, [1, 2]);
    }
}
