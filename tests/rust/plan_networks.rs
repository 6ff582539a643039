//! Plans on networks, against a list of all simple paths.

use std::{collections::HashSet, fs, sync::LazyLock};

use narrows::{LimitingLink, PlannedRoute};
use serde::Deserialize;
use serde_json::json;

use crate::{
    generate::{network::random_network, random::Random},
    oracle::{
        bisection::bisect,
        capacity::Capacity,
        network::{Link, Network, Path},
    },
    support::{failures::for_seeds, in_repo, request::Request},
};

/// The first seeds stand for the reference networks, and this many more for random ones.
const RANDOM_NETWORKS: u32 = 110;

/// Numbers that differ by no more than this are the same.
const CLOSE: f64 = 1e-6;

/// A plan may be this many times as long as the shortest sure route.
const SLACK: f64 = 1.02;

static REFERENCES: LazyLock<Vec<Reference>> = LazyLock::new(|| {
    let file = fs::read(in_repo("tests/data/networks.json")).expect("the file exists");
    serde_json::from_slice(&file).expect("it lists networks")
});

/// A network whose reliabilities are known.
#[derive(Deserialize)]
struct Reference {
    /// The tail, the head and the capacity of each link.
    arcs: Vec<[String; 3]>,
    directed: bool,
    from: String,
    to: String,
    expected: Expected,
}

#[derive(Deserialize)]
struct Expected {
    /// Levels, each with the reliability of a route at it.
    levels: Vec<(f64, f64)>,
}

impl Reference {
    fn network(&self) -> Network {
        let link =
            |[tail, head, capacity]: [String; 3]| Link { tail, head, capacity, length: None };
        Network {
            links: self.arcs.iter().cloned().map(link).collect(),
            directed: self.directed,
            from: self.from.clone(),
            via: Vec::new(),
            to: self.to.clone(),
        }
    }
}

/// A network and a wanted chance, with every route through its stops.
struct Trial {
    request: Request,
    sure: f64,
    paths: Vec<Path>,
}

impl Trial {
    fn new(seed: u32) -> Self {
        let mut random = Random::new(seed);
        let network = match REFERENCES.get(seed as usize) {
            Some(reference) => reference.network(),
            None => random_network(&mut random),
        };
        let sure = random.pick(&[0.05, 0.5, 0.8, 0.95, 0.95, 0.999, 1.0]);
        let request = Request::new(network.csv()).with(json!({
            "from": network.from,
            "via": network.via,
            "to": network.to,
            "undirected": !network.directed,
            "sure": sure,
        }));
        Self { request, sure, paths: network.paths() }
    }

    /// The routes that carry `level` with the wanted chance.
    fn sure_paths(&self, level: f64) -> impl Iterator<Item = &Path> {
        self.paths.iter().filter(move |path| {
            if self.sure < 1.0 {
                path.chance(level) >= self.sure
            } else {
                // A survival leaves 1 so slowly that the product alone cannot tell where.
                path.arcs.iter().all(|arc| arc.capacity.least() >= level)
            }
        })
    }

    /// The most that any route carries with the wanted chance.
    fn best_level(&self) -> f64 {
        bisect(|level| self.sure_paths(level).next().is_some(), 0.0, 1024.0, 45)
    }

    /// The greatest chance with which any route carries `level`.
    fn best_chance(&self, level: f64) -> f64 {
        self.paths.iter().map(|path| path.chance(level)).fold(0.0, f64::max)
    }

    /// The length of the shortest sure route, or infinity.
    fn shortest(&self, level: f64) -> f64 {
        self.sure_paths(level).map(Path::length).fold(f64::INFINITY, f64::min)
    }

    /// The path that a route takes. It must be one of ours, and have the chance that it claims.
    fn path_of(&self, route: &PlannedRoute) -> &Path {
        let nodes = route.path.as_ref().expect("a route on a network has a path");
        // Parallel links give several paths through the same nodes.
        let candidates = self.paths.iter().filter(|path| path.nodes() == *nodes);
        let path = candidates
            .min_by(|one, other| other.chance(route.level).total_cmp(&one.chance(route.level)))
            .unwrap_or_else(|| panic!("{nodes:?} is no route"));
        assert_close(route.chance, path.chance(route.level), "the chance");
        path
    }

    /// The route has the wanted chance, and no route that is sure of `level` is much shorter.
    fn assert_sure_and_short(&self, route: &PlannedRoute, length: f64, level: f64) {
        assert!(route.chance >= self.sure, "{} is under {} at {level}", route.chance, self.sure);
        let least = self.shortest(level);
        assert!(length <= SLACK * least, "{length} long at {level}, where {least} will do");
    }
}

fn for_networks(mut check: impl FnMut(&Trial)) {
    for_seeds(REFERENCES.len() as u32 + RANDOM_NETWORKS, |seed| check(&Trial::new(seed)));
}

fn assert_close(found: f64, expected: f64, what: &str) {
    let is_close = (found - expected).abs() <= CLOSE * expected.max(1.0);
    assert!(is_close, "{what} is {found}, not {expected}");
}

#[test]
fn the_survivals_of_these_checks_give_the_reference_reliabilities() {
    for (seed, reference) in REFERENCES.iter().enumerate() {
        let paths = reference.network().paths();
        for &(level, reliability) in &reference.expected.levels {
            let is_found = paths.iter().any(|path| (path.chance(level) - reliability).abs() < 1e-8);
            assert!(is_found, "network {seed} at {level}");
        }
    }
}

#[test]
fn the_level_is_the_most_that_any_route_carries_with_the_wanted_chance() {
    for_networks(|trial| {
        let route = trial.request.route();
        let best = trial.best_level();
        assert_close(route.level, best, "the level");
        assert_close(route.length, trial.path_of(&route).length(), "the length");
        trial.assert_sure_and_short(&route, route.length, best);
    });
}

#[test]
fn the_limiting_link_is_the_likeliest_to_fail() {
    for_networks(|trial| {
        let route = trial.request.route();
        let level = route.level;
        let path = trial.path_of(&route);
        let nodes = path.nodes();
        let LimitingLink { from, to, capacity, survival, .. } = route.limiting_link.unwrap();
        let arc = path.arcs.iter().find(|arc| arc.tail == from && arc.head == to);
        let limit = &arc.unwrap_or_else(|| panic!("{from} to {to} is not on {nodes:?}")).capacity;
        assert_close(survival, limit.survival(level), "its survival");
        let of_text = Capacity::parse(&capacity).survival(level);
        assert_close(survival, of_text, &format!("the survival of {capacity}"));

        let is_weakest = |at: f64| {
            path.arcs.iter().all(|other| limit.survival(at) <= other.capacity.survival(at) + 1e-12)
        };
        // A crisp link at the level is certain, and yet it is the one that allows no more.
        let is_limit = if trial.sure == 1.0 {
            (limit.least() - level).abs() <= CLOSE
        } else {
            is_weakest(level + 1e-3) || (survival < 1.0 && is_weakest(level))
        };
        assert!(is_limit, "{from} to {to}, {capacity}, does not limit {nodes:?} at {level}");
    });
}

#[test]
fn an_amount_gets_the_shortest_sure_route_or_else_the_likeliest_or_is_refused() {
    let mut outcomes = HashSet::new();
    for_networks(|trial| {
        let best = trial.best_level();
        for level in [0.3, 0.7, 0.97, 1.1, 1.5, 3.0].map(|share| share * best + 0.0123) {
            let request = trial.request.with(json!({ "level": level }));
            let best_chance = trial.best_chance(level);
            if best_chance == 0.0 {
                outcomes.insert("refused");
                let message = request.assert_no_route();
                assert!(message.contains(|c: char| c.is_ascii_digit()), "no figure: {message}");
                continue;
            }
            let route = request.route();
            let length = trial.path_of(&route).length();
            assert_eq!(route.level, level);
            if level <= best {
                outcomes.insert("sure");
                trial.assert_sure_and_short(&route, length, level);
            } else {
                outcomes.insert("likeliest");
                let share = route.chance / best_chance;
                assert_close(share, 1.0, &format!("the share of the best chance at {level}"));
            }
        }
    });
    assert_eq!(outcomes.len(), 3, "only {outcomes:?} came up");
}

#[test]
fn the_trade_off_has_the_shortest_sure_route_at_every_level_and_a_length_picks_from_it() {
    for_networks(|trial| {
        let within = |length: f64| trial.request.with(json!({ "max_length": length.to_string() }));
        let points = trial.request.trade_off();
        assert_close(points[0].level, trial.best_level(), "the first level");
        for [point, next] in points.array_windows() {
            let is_ordered = next.level < point.level && next.length < point.length;
            assert!(is_ordered, "disorder at {}", point.level);
        }
        for (index, point) in points.iter().enumerate() {
            let (level, length) = (point.level, point.length);
            let is_possible = length >= trial.shortest(level - CLOSE);
            assert!(is_possible, "no sure route is {length} long at {level}");
            // A point stands for all levels down to the next one's.
            let lowest = points.get(index + 1).map_or(0.0, |next| next.level + 1e-3);
            let least = trial.shortest(lowest);
            assert!(length <= SLACK * least, "{length} from {level} on, where {least} will do");

            let route = within(length).route();
            assert!(trial.path_of(&route).length() <= length, "the route is longer than {length}");
            assert_close(route.level, level, &format!("the level within {length}"));
        }
        within(0.9 * trial.shortest(0.0)).assert_no_route();
    });
}
