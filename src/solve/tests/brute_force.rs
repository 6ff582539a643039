//! Every method against a list of all simple paths, on seeded random networks.

use super::*;
use crate::{network::ArcId, random::Random};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Acyclic,
    Undirected,
    Cyclic,
}

type Score = fn(f64, f64) -> f64;

pub const SHAPES: [Shape; 3] = [Shape::Acyclic, Shape::Undirected, Shape::Cyclic];

/// Capacities are small whole numbers, so tied levels, crisp arcs and arcs that cannot survive
/// their own level are all common. So are parallel arcs, self-loops and dead ends.
pub fn random_network(random: &mut Random, shape: Shape, nodes: u32, arcs: u32) -> Rc<Network> {
    let top = [4, 12, 100][random.below(3) as usize];
    let arcs = (0..arcs).map(|_| {
        let mut ends = [0; 2].map(|_| random.below(nodes.into()) as u32);
        if shape == Shape::Acyclic {
            ends.sort_unstable();
        }
        let mut corners = [0; 3].map(|_| random.below(top) as f64);
        corners.sort_by(f64::total_cmp);
        let capacity = Fuzzy::triangle(corners[0], corners[1], corners[2]).unwrap();
        (ends[0], ends[1], capacity, 1.0 + random.below(4) as f64)
    });
    network(nodes as usize, arcs.collect::<Vec<_>>())
}

fn simple_paths(
    network: &Network,
    directed: bool,
    seen: &mut Vec<NodeId>,
    to: NodeId,
) -> Vec<Vec<ArcId>> {
    let here = seen[seen.len() - 1];
    if here == to {
        return vec![Vec::new()];
    }
    let mut paths = Vec::new();
    for id in network.arc_ids() {
        let arc = network.arc(id);
        let next = network.arc(id).other_end(here);
        if (arc.from == here || (!directed && arc.to == here)) && !seen.contains(&next) {
            seen.push(next);
            paths.extend(
                simple_paths(network, directed, seen, to)
                    .into_iter()
                    .map(|rest| [&[id], &rest[..]].concat()),
            );
            seen.pop();
        }
    }
    paths
}

/// Every way to string together one simple path for each leg.
fn journeys(network: &Network, directed: bool, stops: &[u32]) -> Vec<Vec<ArcId>> {
    stops.windows(2).fold(vec![Vec::new()], |so_far, pair| {
        let paths = simple_paths(network, directed, &mut vec![NodeId(pair[0])], NodeId(pair[1]));
        so_far
            .iter()
            .flat_map(|start| paths.iter().map(move |path| [&start[..], path].concat()))
            .collect()
    })
}

/// The best reliability at level `u`, and the lengths of the journeys that have it.
fn best_at(
    network: &Network,
    journeys: &[Vec<ArcId>],
    model: Model,
    u: f64,
) -> Option<(f64, Vec<f64>)> {
    let scored: Vec<(f64, f64)> = (journeys.iter())
        .filter_map(|journey| {
            let arcs = || journey.iter().map(|&id| network.arc(id));
            let narrowest = arcs().map(|arc| arc.capacity.nominal()).fold(f64::INFINITY, f64::min);
            (narrowest == u || (model == Model::Design && narrowest > u)).then(|| {
                (
                    arcs().map(|arc| arc.capacity.survival(u)).product(),
                    arcs().map(|arc| arc.length).sum(),
                )
            })
        })
        .collect();
    let best = scored.iter().map(|score| score.0).reduce(f64::max)?;
    Some((
        best,
        scored
            .iter()
            .filter(|score| score.0 >= best * (1.0 - 1e-12))
            .map(|score| score.1)
            .collect(),
    ))
}

fn check(seed: u32, shape: Shape, legs: usize, methods: &[Method]) -> bool {
    let random = &mut Random::new(seed, shape as u64);
    let nodes = 3 + random.below(if legs == 1 { 6 } else { 4 }) as u32;
    let arcs =
        nodes + random.below(u64::from(if legs == 1 { 2 * nodes } else { nodes + 2 })) as u32;
    let network = random_network(random, shape, nodes, arcs);
    let stops = &[vec![0, nodes - 1], vec![0, nodes / 2, nodes - 1], vec![0, 1, 2, 0]][legs - 1];
    let directed = shape != Shape::Undirected;
    let journeys = journeys(&network, directed, stops);
    let Ok(problem) = pose(&network, stops, directed) else {
        assert!(journeys.is_empty(), "seed {seed}, {shape:?}");
        return false;
    };
    for (model, &method) in [Model::Nominal, Model::Design]
        .into_iter()
        .flat_map(|model| methods.iter().map(move |m| (model, m)))
    {
        let context = &format!("seed {seed}, {shape:?}, {legs} legs, {model:?}, {method:?}");
        let solver = solver(&problem, model, method);
        let levels: Vec<_> = problem
            .levels
            .iter()
            .rev()
            .filter_map(|&u| Some([u, best_at(&network, &journeys, model, u)?.0]))
            .collect();
        assert!(
            best_at(&network, &journeys, Model::Design, problem.widest().next_up()).is_none(),
            "{context}"
        );

        for u in problem.levels.iter().flat_map(|&u| [u, u + 0.25]) {
            let route = solver.at_level(u).unwrap();
            let expected = best_at(&network, &journeys, model, u);
            assert_eq!(route.is_some(), expected.is_some(), "{context}, level {u}");
            let Some((route, (reliability, lengths))) = route.zip(expected) else { continue };
            assert!(journeys.contains(&route.arcs.to_vec()), "{context}, level {u}: not simple");
            assert_close(&[route.reliability], &[reliability], context);
            // Equal products of different factors may round apart, so only sure ties are held.
            if reliability == 0.0 || reliability == 1.0 {
                assert!(
                    lengths.iter().all(|&length| route.length(&network) <= length),
                    "{context}, level {u}"
                );
            }
        }

        let mut expected = levels.clone();
        expected.dedup_by(|lower, kept| lower[1] <= kept[1] * (1.0 + 1e-12));
        let front = finish(solver.front()).unwrap();
        assert_close(points(front.routes()).as_flattened(), expected.as_flattened(), context);

        let objectives: [(&str, Score); 4] = [
            ("product", |z1, z2| z1 * z2),
            ("weighted:0.05", |z1, z2| 0.05 * z1 + 0.95 * z2),
            ("power", libm::pow),
            ("formula:z1 - 9 * abs(z2 - 0.5)", |z1, z2| z1 - 9.0 * (z2 - 0.5).abs()),
        ];
        for (spec, f) in objectives {
            let objective: Objective = spec.parse().unwrap();
            let best = levels.iter().map(|&[z1, z2]| f(z1, z2)).fold(f64::NEG_INFINITY, f64::max);
            let found = objective.score(&finish(solver.choose(&front, &objective)).unwrap().route);
            assert_close(&[found], &[best], &format!("{context}, {spec}"));
        }

        if model == Model::Design {
            let least = [0.3, 0.95, 1.0][seed as usize % 3];
            let route = finish(solver.highest_level_with(least)).unwrap().unwrap();
            let reliability_at =
                |u| best_at(&network, &journeys, model, u).map_or(0.0, |best| best.0);
            assert!(
                route.meets(least) && reliability_at(route.capacity) >= least - 1e-12,
                "{context}"
            );
            assert!(reliability_at(route.capacity + 1e-5) < least, "{context}");
        }
        assert!(solver.is_exact(), "{context}");
    }
    true
}

fn check_seeds(legs: usize, seeds: u32) {
    // The integer solver is slow, so it takes one seed in eight.
    let methods = |seed: u32| &METHODS[..METHODS.len() - usize::from(!seed.is_multiple_of(8))];
    let solved =
        (0..seeds).flat_map(|seed| SHAPES.map(|shape| check(seed, shape, legs, methods(seed))));
    assert!(solved.filter(|&solved| solved).count() > seeds as usize / 2);
}

#[test]
fn every_method_matches_brute_force() {
    check_seeds(1, 800);
}

#[test]
fn waypoints_match_brute_force() {
    check_seeds(2, 400);
    check_seeds(3, 400);
}
