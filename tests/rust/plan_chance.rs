//! The chance of a plan, against a simulation and a search of our own.

use narrows::PlannedRoute;
use serde_json::{Value, json};

use crate::{
    generate::{journey::Journey, random::Random},
    oracle::{
        bisection::bisect,
        grid::{Grid, Pixel},
        normal::normal_below,
        routes::{has_chain_within, priced_line},
        simulation::{Correlation, ErrorModel, share_held},
        supercover::touched,
    },
    support::{
        failures::{for_cases, for_seeds},
        request::{Request, line_on},
        summary,
    },
};

/// The error of the heights in the example of the Alps.
const ALPS_ERROR: ErrorModel = ErrorModel { error: 18.0, relief: 0.5 };

/// An error that is larger than the relief of the plain.
const PLAIN_ERROR: ErrorModel = ErrorModel { error: 5.0, relief: 0.5 };

fn request_for(journey: &Journey, model: ErrorModel, correlation: Correlation) -> Request {
    Request::new(journey.file.clone()).through(&journey.ends).with(json!({
        "error": model.error,
        "relief": model.relief,
        "correlation": correlation.text(),
    }))
}

/// Plans with the default chance of 95 %, and asserts that the simulation comes close to that.
fn assert_holds(journey: &Journey, model: ErrorModel, correlation: Correlation) -> PlannedRoute {
    let grid = &journey.grid;
    let route = request_for(journey, model, correlation).route();
    let pixels = touched(grid, &line_on(grid, &route), false);
    let held = share_held(grid, &pixels, route.level, model, correlation);
    let context = format!("correlation {}: {} holds in {held}", correlation.text(), route.level);
    println!("{context}");
    assert!((0.93..=0.97).contains(&held), "{context}");
    route
}

fn assert_holds_at_any_correlation(journey: &Journey, model: ErrorModel) {
    for length in [0.0, 0.5, 2.0, 10.0, 50.0, 1000.0] {
        let chance = assert_holds(journey, model, Correlation::in_pixels(length)).chance;
        assert!((0.95..=0.97).contains(&chance), "correlation {length}px: {chance} is said");
    }
}

#[test]
fn a_95_percent_level_holds_in_93_to_97_percent_of_draws_in_the_alps() {
    assert_holds_at_any_correlation(&Journey::alps(), ALPS_ERROR);
}

#[test]
fn a_95_percent_level_holds_in_93_to_97_percent_of_draws_on_a_plain() {
    assert_holds_at_any_correlation(&Journey::plain(), PLAIN_ERROR);
}

#[test]
fn a_correlation_in_kilometres_is_measured_on_the_ground() {
    // The sides of a pixel of 30″ at the Reschen Pass, in kilometres.
    let pixel_size = [0.636, 0.926];
    let alps = Journey::alps();
    let model = ErrorModel { error: 60.0, relief: 0.0 };
    for length in [1.0, 5.0, 30.0] {
        assert_holds(&alps, model, Correlation { length, unit: "km", pixel_size });
    }
}

#[test]
fn the_chance_is_true_for_any_wanted_chance_direction_waypoint_level_and_length() {
    for_seeds(16, |seed| {
        let mut random = Random::new(seed);
        let journey = Journey::hilly(seed);
        let error = random.pick(&[1.0, 10.0]);
        let model = ErrorModel { error, relief: random.pick(&[0.0, 0.5, 2.0]) };
        let sure = random.pick(&[0.5, 0.8, 0.95, 0.99]);
        let (good, sign) = random.pick(&[("low", 1.0), ("high", -1.0)]);
        let diagonal = random.chance(0.3);
        let mut stops = journey.ends.to_vec();
        // Going there and back touches pixels twice, and each has only one error.
        if random.chance(0.3) {
            stops.push(Pixel::new(0, (stops[0].row + 1) % journey.grid.height));
        }
        let correlation = Correlation::in_pixels(random.pick(&[0.0, 2.0, 8.0]));

        let request = request_for(&journey, model, correlation)
            .through(&stops)
            .with(json!({ "sure": sure, "good": good, "diagonal": diagonal }));
        let ground = journey.grid.map(|_, value| sign * value);
        let checked_route = |settings: Value| {
            let route = request.with(settings.clone()).route();
            let pixels = touched(&ground, &line_on(&ground, &route), diagonal);
            let held = share_held(&ground, &pixels, sign * route.level, model, correlation);
            // As wide as 93 to 97 % is at 95 %, in standard errors.
            let tolerance = 0.002 + 0.08 * (held * (1.0 - held)).sqrt();
            let said = route.chance;
            assert!((said - held).abs() <= tolerance, "{settings}: {said} is said, {held} holds");
            route
        };

        let best = checked_route(json!({}));
        let looser = checked_route(json!({ "level": best.level + sign * 2.0 * error }));
        checked_route(json!({ "level": best.level - sign * error / 2.0 }));
        let within = checked_route(json!({ "max_length": (looser.length * 1.03).to_string() }));
        for route in [&best, &looser, &within] {
            assert!(route.chance >= sure, "{} is under {sure}", route.chance);
        }
        assert!(looser.length <= best.length * 1.02, "a looser level is longer");
    });
}

/// Seeded hills, and an error for them.
fn hills_with_error(seed: u32) -> (Journey, ErrorModel) {
    let mut random = Random::new(seed);
    let model = ErrorModel { error: random.pick(&[1.0, 10.0]), relief: random.pick(&[0.0, 0.5]) };
    (Journey::hilly(seed), model)
}

/// How far a plan's level is above the best of any route, when errors are independent. The unit is
/// the standard deviation at the plan's riskiest pixel.
fn level_given_up(journey: &Journey, model: ErrorModel, sure: f64) -> f64 {
    let grid = &journey.grid;
    let request = request_for(journey, model, Correlation::in_pixels(0.0));
    let route = request.with(json!({ "sure": sure })).route();
    let deviations = grid.map(|pixel, _| model.deviation(grid, pixel));
    let margin = |level: f64, pixel| (level - grid.at(pixel)) / deviations.at(pixel);

    // Independent chances multiply, so their negative logarithms add up along a route.
    let is_sure = |level| {
        let risk_at = |pixel| -libm::log(normal_below(margin(level, pixel)));
        has_chain_within(grid, journey.ends, risk_at, -libm::log(sure))
    };
    let margins = grid.map(|pixel, _| margin(route.level, pixel));
    let riskiest = margins.lowest_of(touched(grid, &line_on(grid, &route), false).into_iter());
    let deviation = deviations.at(riskiest);
    let best = bisect(is_sure, route.level + deviation, route.level - 3.0 * deviation, 12);
    (route.level - best) / deviation
}

#[test]
fn with_independent_errors_the_level_is_within_a_tenth_of_an_error_of_the_best() {
    let mut shares = Vec::new();
    for_seeds(30, |seed| {
        let share = match seed {
            0 => level_given_up(&Journey::alps(), ALPS_ERROR, 0.95),
            1 => level_given_up(&Journey::alps(), ErrorModel { error: 1.0, relief: 1.0 }, 0.95),
            2 => level_given_up(&Journey::alps(), ALPS_ERROR, 0.9999),
            3 => level_given_up(&Journey::alps(), ALPS_ERROR, 0.5),
            4 => level_given_up(&Journey::plain(), PLAIN_ERROR, 0.95),
            _ => {
                let (journey, model) = hills_with_error(seed);
                level_given_up(&journey, model, 0.95)
            }
        };
        shares.push(share);
        assert!(share <= 0.101, "it gives up {share} of an error");
        assert!(share >= -0.03, "it is {} of an error better than any route can be", -share);
    });
    println!("errors given up: {}", summary(&shares));
}

/// The length of a line that is 95 % sure of the level with independent errors, if we find one.
fn sure_length(journey: &Journey, model: ErrorModel, level: f64) -> Option<f64> {
    let grid = &journey.grid;
    let risks = grid.map(|pixel, value| {
        let survival = normal_below((level - value) / model.deviation(grid, pixel));
        -libm::log(survival.clamp(1e-9, 1.0))
    });
    // A little over 95 %, so that rounding in a plan does not decide.
    let limit = -libm::log(0.952);
    let mut lengths = Vec::new();
    let is_sure = |log_price| {
        let line = priced_line(&risks, journey.ends, libm::exp(log_price));
        let risk: f64 = touched(grid, &line, false).into_iter().map(|pixel| risks.at(pixel)).sum();
        if risk <= limit {
            lengths.push(grid.length(&line));
        }
        risk <= limit
    };
    // The lower the price of risk, the shorter the line, until it is no longer sure.
    bisect(is_sure, 16.0, 0.0, 7);
    lengths.into_iter().reduce(f64::min)
}

#[test]
fn with_independent_errors_no_sure_line_that_we_find_is_over_2_percent_shorter() {
    let mut excesses = Vec::new();
    for_seeds(12, |seed| {
        let (journey, model) = hills_with_error(seed);
        let request = request_for(&journey, model, Correlation::in_pixels(0.0));
        let points = request.trade_off();
        let first = points[0].level;
        let last = points[points.len() - 1].level;
        for level in [0.0, 0.1, 0.4].map(|share| first + share * (last - first)) {
            let Some(found) = sure_length(&journey, model, level) else { continue };
            let route = request.with(json!({ "level": level })).route();
            let point = points.iter().rfind(|point| point.level <= level).unwrap();
            for (what, length) in [("route", route.length), ("trade-off", point.length)] {
                excesses.push(length / found - 1.0);
                assert!(length <= 1.02 * found, "the {what} is {length} at {level}, not {found}");
            }
        }
    });
    println!("excess length: {}", summary(&excesses));
    assert!(excesses.len() > 36, "most levels have a sure line");
}

#[test]
fn an_error_below_the_last_digit_of_the_values_still_gives_a_sure_level() {
    let cases = [(1.0, 1e-20), (-1.0, 1e-14), (1e27, 5.0)]
        .map(|(scale, error)| (format!("scale {scale:e}, error {error:e}"), (scale, error)));
    for_cases(cases, |(scale, error)| {
        let wall = Grid::new(11, 9, |Pixel { column, row }| {
            scale * f64::from(if column == 5 { 700 + 10 * row } else { 100 })
        });
        let good = if scale > 0.0 { "low" } else { "high" };
        let report = Request::new(wall.ascii())
            .through(&[Pixel::new(0, 8), Pixel::new(10, 8)])
            .with(json!({ "error": error, "relief": 0, "good": good, "trade_off": true }))
            .report();
        let PlannedRoute { level, chance, .. } = report.route;
        assert!(chance >= 0.95, "the chance is {chance}");
        assert!((level / report.pass.level - 1.0).abs() < 1e-12, "the level is {level}");
        assert!(report.trade_off.unwrap().len() > 1);
        assert!(report.notices.is_empty(), "{:?}", report.notices);
    });
}
