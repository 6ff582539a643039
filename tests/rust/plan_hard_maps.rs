//! Maps that are hard to refine still have a plan and a trade-off, with and without an error.

use serde_json::json;

use crate::{
    generate::{random::Random, terrain::spiral},
    oracle::{
        grid::{Grid, Pixel},
        routes::lowest_pass,
        supercover::touched,
    },
    support::{
        failures::for_cases,
        request::{Request, line_on},
    },
};

const SIDE: i32 = 61;

/// A corner and the middle.
const STOPS: [Pixel; 2] = [Pixel::new(0, 0), Pixel::new(30, 30)];

fn assert_plans(grid: &Grid) {
    let request = Request::new(grid.ascii()).through(&STOPS);
    let cases = [(0, false), (0, true), (5, false)].map(|(error, diagonal)| {
        (format!("error {error}, diagonal {diagonal}"), (error, diagonal))
    });
    for_cases(cases, |(error, diagonal)| {
        let settings = json!({ "error": error, "diagonal": diagonal, "trade_off": true });
        let report = request.with(settings).report();
        let route = &report.route;
        assert_eq!(Some(report.pass.level), lowest_pass(grid, &STOPS, diagonal));
        assert_eq!(route.worst, grid.highest(touched(grid, &line_on(grid, route), diagonal)));
        if error > 0 {
            assert!(route.level > route.worst, "{} leaves no room for the error", route.level);
        } else {
            assert_eq!(route.level, report.pass.level);
        }
        let points = report.trade_off.expect("the trade-off was asked for");
        let shortest = points[points.len() - 1].length;
        assert!(shortest <= 1.02 * grid.length(&STOPS), "the trade-off ends at {shortest}");
    });
}

#[test]
fn flat_ground_has_a_plan_and_a_trade_off() {
    assert_plans(&Grid::new(SIDE, SIDE, |_| 100.0));
}

#[test]
fn a_checkerboard_has_a_plan_and_a_trade_off() {
    let height_at = |Pixel { column, row }| if (column + row) % 2 == 0 { 100.0 } else { 900.0 };
    assert_plans(&Grid::new(SIDE, SIDE, height_at));
}

#[test]
fn a_spiral_maze_has_a_plan_and_a_trade_off() {
    assert_plans(&spiral(SIDE));
}

#[test]
fn pure_noise_has_a_plan_and_a_trade_off() {
    let mut random = Random::new(1);
    assert_plans(&Grid::new(SIDE, SIDE, |_| random.integer(0, 999).into()));
}
