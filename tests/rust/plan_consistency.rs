//! What must hold between one plan and another, and on ground that is all risk.

use serde_json::json;

use crate::{
    generate::{journey::Journey, random::Random, terrain::Hills},
    oracle::{
        dijkstra::Step,
        grid::{Grid, Pixel},
        normal::normal_below,
        routes::{lowest_pass, shortest_under},
        supercover::touched,
    },
    support::{
        failures::for_seeds,
        request::{Request, line_on},
    },
};

#[test]
fn the_way_back_is_the_same_line() {
    for_seeds(12, |seed| {
        let Journey { file, ends: [a, b], .. } = Journey::hilly(seed);
        let settings = json!({ "error": seed % 3, "climb": seed % 2 * 20, "valleys": seed == 4 });
        let request = Request::new(file).with(settings);
        let [there, back] = [[a, b], [b, a]].map(|ends| request.through(&ends).route());
        assert_eq!((there.level, there.chance), (back.level, back.chance));
        assert!(there.line.unwrap().iter().eq(back.line.unwrap().iter().rev()));
    });
}

#[test]
fn an_alternative_with_a_better_level_is_explained() {
    let request = Request::new(Journey::alps().file).with(json!({ "alternatives": 2 }));
    let report = request.through(&[Pixel::new(476, 115), Pixel::new(209, 105)]).report();
    let is_bettered =
        report.alternatives.unwrap().iter().any(|other| other.level < report.route.level);
    assert_eq!(is_bettered, report.notices.iter().any(|it| it.contains("slightly better level")));
}

/// Rice's formula: how often a smooth Gaussian process rises through a level along a line.
#[test]
fn a_thin_tail_is_not_understated_for_any_seed() {
    const PIXELS: i32 = 4000;
    const CORRELATION: f64 = 8.0;
    let strip = Grid::new(PIXELS, 1, |_| 0.0);
    let request =
        Request::new(strip.ascii()).through(&[Pixel::new(0, 0), Pixel::new(PIXELS - 1, 0)]);
    for_seeds(4, |seed| {
        let settings = json!({ "error": 1, "correlation": "8px", "sure": 0.999, "seed": seed });
        let route = request.with(settings).route();
        let rate = f64::sqrt(2.0) / CORRELATION / std::f64::consts::TAU;
        let risk = 1.0 - normal_below(route.level)
            + f64::from(PIXELS) * rate * libm::exp(-route.level * route.level / 2.0);
        // Pixels miss a few of the crossings that lie between their centres.
        let ratio = risk / (1.0 - route.chance);
        assert!(
            route.chance >= 0.999 && (0.98..1.08).contains(&ratio),
            "{ratio} times what is said"
        );
    });
}

/// Maps that are too large to be searched whole with the widest stencil: flat, noisy and walled.
#[test]
fn on_large_hard_maps_the_line_is_within_2_percent_of_the_shortest() {
    const SIDE: i32 = 660;
    for_seeds(4, |seed| {
        let mut random = Random::new(seed);
        let hills = Hills::new(&mut random, 60.0);
        let grid = Grid::new(SIDE, SIDE, |pixel| match seed {
            0 => (hills.at(pixel) / 60.0).round(),
            1 => hills.at(pixel) + 15.0 * random.normal(),
            2 => f64::from(pixel.column % 50 == 25 && (pixel.row + 7 * pixel.column) % 330 > 3),
            _ => hills.at(pixel),
        });
        let ends = [Pixel::new(4, 30), Pixel::new(SIDE - 3, SIDE - 90)];
        let request = Request::new(grid.ascii()).through(&ends);
        let route = request.with(json!({ "error": 0 })).route();
        assert_eq!(Some(route.level), lowest_pass(&grid, &ends, false));
        assert!(grid.highest(touched(&grid, &line_on(&grid, &route), false)) <= route.level);
        let least = shortest_under(&grid, &ends, &Step::within(&grid, 3, false), route.level);
        assert!(route.length <= 1.02 * least, "{} against {least}", route.length);
        let unsure = request.with(json!({ "error": 2 })).report();
        assert!(unsure.route.chance >= 0.95 && unsure.notices.is_empty(), "{:?}", unsure.notices);
    });
}
