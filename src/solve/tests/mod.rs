//! The solver against answers that were found without it.

mod brute_force;
mod cases;
mod fast;
mod reference;
mod simulation;

use std::rc::Rc;

use super::*;
use crate::{
    fuzzy::Fuzzy,
    job::finish,
    network::{Arc, Names, Network, NodeId},
};

const METHODS: [Method; 3] = [Method::Fast, Method::Sweep, Method::Milp];

fn network(
    node_count: usize,
    arcs: impl IntoIterator<Item = (u32, u32, Fuzzy, f64)>,
) -> Rc<Network> {
    let arc =
        |(from, to, capacity, length)| Arc { from: NodeId(from), to: NodeId(to), capacity, length };
    let arcs = arcs.into_iter().map(arc).collect();
    Rc::new(Network::new(Names::Numbered(""), node_count, arcs))
}

fn pose(network: &Rc<Network>, stops: &[u32], directed: bool) -> Result<Problem, Disconnected> {
    let travel = if directed { Travel::AsDrawn } else { Travel::BothWays };
    let leg =
        |pair: &[u32]| Leg { from: NodeId(pair[0]), to: NodeId(pair[1]), travel: travel.clone() };
    Problem::new(network.clone(), stops.windows(2).map(leg).collect())
}

fn solver(problem: &Problem, model: Model, method: Method) -> Solver<'_> {
    Solver::new(problem, SolverSettings { model, method, budget: 1000 })
}

fn points<'a>(routes: impl IntoIterator<Item = &'a Route>) -> Vec<[f64; 2]> {
    routes.into_iter().map(|route| [route.capacity, route.reliability]).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], context: &str) {
    let close = found.len() == expected.len()
        && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-9);
    assert!(close, "{context}: found {found:?}, expected {expected:?}");
}
