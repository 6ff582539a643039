//! Plans with no error, against a plain flood and a plain shortest path.
//!
//! Levels here are those of a crossing's `ground`, on which low is good. A plan's own levels are
//! those times the crossing's `sign`.

use narrows::PlannedRoute;
use regex_lite::Regex;
use serde_json::json;

use crate::{
    generate::crossing::Crossing,
    oracle::{
        dijkstra::Step,
        routes::{lowest_pass, shortest_under},
        supercover::touched,
    },
    support::{
        failures::for_seeds,
        request::{Request, line_on},
        summary,
    },
};

/// A plan may be this many times as long as the shortest line.
const SLACK: f64 = 1.02;

/// Reports round their lengths.
const ROUNDING: f64 = 1e-4;

#[derive(Clone, Copy)]
struct Size {
    /// The fewest and the most pixels along a side of the map.
    sides: [i32; 2],
    /// The longest step of the oracle's shortest line. 4 gives a pixel 48 neighbours.
    reach: i32,
}

impl Size {
    /// Whether the oracle's steps span the map, so that no line is shorter than its own.
    fn is_exact(self) -> bool {
        self.reach >= self.sides[1]
    }
}

const SMALL: Size = Size { sides: [5, 24], reach: 24 };
const MEDIUM: Size = Size { sides: [40, 80], reach: 4 };
const LARGE: Size = Size { sides: [150, 300], reach: 4 };

/// A crossing that has a route, with what the oracles know of it.
struct Trial {
    crossing: Crossing,
    request: Request,
    /// The lowest pass.
    pass: f64,
    size: Size,
    steps: Vec<Step>,
    /// For each length that was checked, the share by which it exceeds the oracle's.
    excesses: Vec<f64>,
}

impl Trial {
    fn shortest(&self, level: f64) -> f64 {
        shortest_under(&self.crossing.ground, &self.crossing.stops, &self.steps, level)
    }

    fn assert_short(&mut self, length: f64, level: f64) {
        let least = self.shortest(level);
        self.excesses.push(length / least - 1.0);
        let context = format!("{length} long under {level}, where the shortest is {least}");
        assert!(length <= least * (SLACK + ROUNDING), "{context}");
        assert!(!self.size.is_exact() || length >= least * (1.0 - ROUNDING), "{context}");
    }

    /// The line joins the stops in order, keeps to its level, and is as long as the report says.
    fn assert_honest(&self, route: &PlannedRoute) {
        let Crossing { ground, sign, stops, diagonal, .. } = &self.crossing;
        let line = line_on(ground, route);
        assert_eq!((line.first(), line.last()), (stops.first(), stops.last()));
        let mut corners = line.iter();
        for stop in stops {
            assert!(corners.any(|corner| corner == stop), "the line misses the stop at {stop}");
        }
        let worst = ground.highest(touched(ground, &line, *diagonal));
        assert!(worst <= sign * route.level, "it touches {} at {}", sign * worst, route.level);
        assert_eq!(route.worst, sign * worst, "its worst value");
        assert_eq!(route.chance, 1.0);
        let length = ground.length(&line);
        assert!((route.length / length - 1.0).abs() <= ROUNDING, "{length}, not {}", route.length);
    }
}

/// Runs a check on each crossing that has a route. The plans of the others must be refused.
fn for_crossings(count: u32, size: Size, check: fn(&mut Trial)) {
    let mut excesses = Vec::new();
    for_seeds(count, |seed| {
        let crossing = Crossing::new(seed, size.sides);
        let Crossing { map, ground, stops, diagonal, .. } = &crossing;
        let request = Request::new(map.ascii()).through(stops).with(crossing.settings());
        let Some(pass) = lowest_pass(ground, stops, *diagonal) else {
            request.assert_no_route();
            return;
        };
        let steps = Step::within(ground, size.reach, *diagonal);
        let mut trial = Trial { crossing, request, pass, size, steps, excesses: Vec::new() };
        check(&mut trial);
        excesses.extend(trial.excesses);
    });
    println!("excess length: {}", summary(&excesses));
    assert!(excesses.len() > count as usize / 2, "most crossings have a route");
}

/// The level is the lowest pass, and the line is the shortest under it.
fn check_route(trial: &mut Trial) {
    let Crossing { ground, sign, stops, .. } = &trial.crossing;
    let report = trial.request.report();
    assert_eq!(report.route.level, sign * trial.pass, "the level");
    assert_eq!(report.pass.level, report.route.level, "the pass");
    let place = ground.centred_at(report.pass.at.expect("a pass on a map has a place"));
    assert_eq!(ground.at(place), trial.pass, "the value where the pass is said to be");
    assert_eq!(report.pass.is_a_stop, stops.iter().any(|&stop| ground.at(stop) == trial.pass));
    trial.assert_honest(&report.route);
    trial.assert_short(report.route.length, trial.pass);
}

/// The trade-off starts at the plan, and has the shortest line at every level.
fn check_trade_off(trial: &mut Trial) {
    let sign = trial.crossing.sign;
    let report = trial.request.with(json!({ "trade_off": true })).report();
    assert_eq!(report.route, trial.request.route(), "asking for it changes the route");
    let points = report.trade_off.expect("the trade-off was asked for");
    assert_eq!(sign * points[0].level, trial.pass, "the first level");
    assert_eq!(points[0].length, report.route.length, "the first length");
    for [point, next] in points.array_windows() {
        let is_ordered = sign * next.level > sign * point.level && next.length < point.length;
        assert!(is_ordered, "disorder at {}", next.level);
    }
    for (index, point) in points.iter().enumerate() {
        let level = sign * point.level;
        trial.assert_short(point.length, level);
        // The shortest length only falls, so a point is at its worst just under the next level.
        let next = points.get(index + 1).map_or(f64::INFINITY, |next| sign * next.level);
        let last = trial.crossing.ground.highest_below(next);
        if last != level {
            trial.assert_short(point.length, last);
        }
    }
}

#[test]
fn on_small_maps_the_line_is_the_shortest_under_the_lowest_pass() {
    for_crossings(300, SMALL, check_route);
}

#[test]
fn on_medium_maps_the_line_is_the_shortest_under_the_lowest_pass() {
    for_crossings(40, MEDIUM, check_route);
}

#[test]
fn on_large_maps_the_line_is_the_shortest_under_the_lowest_pass() {
    for_crossings(8, LARGE, check_route);
}

#[test]
fn on_small_maps_the_trade_off_has_the_shortest_line_at_every_level() {
    for_crossings(60, SMALL, check_trade_off);
}

#[test]
fn on_medium_maps_the_trade_off_has_the_shortest_line_at_every_level() {
    for_crossings(6, MEDIUM, check_trade_off);
}

#[test]
fn on_large_maps_the_trade_off_has_the_shortest_line_at_every_level() {
    for_crossings(1, LARGE, check_trade_off);
}

#[test]
fn a_level_gives_the_shortest_line_under_it_or_says_what_can_be_met() {
    for_crossings(40, SMALL, |trial| {
        let pass = trial.pass;
        let sign = trial.crossing.sign;
        let top = trial.crossing.ground.highest_below(f64::INFINITY);
        for level in [pass, pass + (top - pass) / 4.0, top + 50.0] {
            let route = trial.request.with(json!({ "level": sign * level })).route();
            assert_eq!(route.level, sign * level);
            trial.assert_honest(&route);
            trial.assert_short(route.length, level);
        }
        let too_low = sign * (pass - 0.125);
        let message = trial.request.with(json!({ "level": too_low })).assert_no_route();
        let gives_pass = figures_in(&message).iter().any(|each| (each - pass.abs()).abs() <= 0.5);
        assert!(gives_pass, "“{message}” does not give {}", sign * pass);
    });
}

/// The numbers in a message, without their signs.
fn figures_in(message: &str) -> Vec<f64> {
    let figure = Regex::new(r"\d+(\.\d+)?").expect("the pattern is valid");
    let ungrouped = message.replace(',', "");
    figure.find_iter(&ungrouped).map(|found| found.as_str().parse().expect("a number")).collect()
}

#[test]
fn a_length_gives_the_best_level_within_it_or_is_refused() {
    for_crossings(40, SMALL, |trial| {
        let sign = trial.crossing.sign;
        let points = trial.request.trade_off();
        let mut chosen = vec![points[0], points[points.len() / 2], points[points.len() - 1]];
        chosen.dedup();
        for point in chosen {
            let limit = point.length * (1.0 + ROUNDING);
            let route = trial.request.with(json!({ "max_length": limit.to_string() })).route();
            let level = sign * route.level;
            trial.assert_honest(&route);
            trial.assert_short(route.length, level);
            assert!(route.length <= limit, "{} is longer than {limit}", route.length);
            assert!(level <= sign * point.level, "{}, but {point:?} is on offer", route.level);
            if level != trial.pass {
                let better = trial.crossing.ground.highest_below(level);
                assert!(trial.shortest(better) * SLACK > point.length, "{better} would do");
            }
        }
        let too_short = 0.99 * trial.shortest(f64::INFINITY);
        trial.request.with(json!({ "max_length": too_short.to_string() })).assert_no_route();
    });
}
