//! Plans on maps whose error differs from pixel to pixel.

use serde_json::json;

use crate::{
    generate::{random::Random, terrain::Hills},
    oracle::{
        grid::{Grid, Pixel},
        lane::covered,
        simulation::{Correlation, share_held_with},
        supercover::touched,
    },
    support::{
        failures::for_seeds,
        request::{Request, line_on},
    },
};

#[test]
fn a_95_percent_level_holds_in_93_to_97_percent_of_draws_with_an_uneven_error() {
    const IN_GAPS: f64 = 3.0;
    for_seeds(12, |seed| {
        let mut random = Random::new(seed);
        let [hills, patches] = [40.0, 15.0].map(|spacing| Hills::new(&mut random, spacing));
        let flatness = random.pick(&[2.0, 20.0]);
        let grid = Grid::new(60, 40, |pixel| hills.at(pixel) / flatness);
        // From about 0.5 to 15, with gaps.
        let deviations = Grid::new(60, 40, |pixel| {
            let deviation = libm::exp((patches.at(pixel) - 850.0) / 150.0);
            if random.chance(0.1) { f64::NAN } else { deviation }
        });
        let width = random.pick(&[0.0, 0.0, 130.0]);
        let request = Request::new(grid.ascii()).with_error_layer(&deviations);
        let request = request.through(&[Pixel::new(3, 20), Pixel::new(56, 20)]);
        let report = request.with(json!({ "error": IN_GAPS, "width": width })).report();
        assert_eq!(report.error.unwrap().layer.as_deref(), Some("deviations.asc"));

        let route = report.route;
        let pixels = covered(&grid, &touched(&grid, &line_on(&grid, &route), false), width);
        let deviation =
            |pixel| Some(deviations.at(pixel)).filter(|it| !it.is_nan()).unwrap_or(IN_GAPS);
        let correlation = Correlation::in_pixels(2.0);
        let held = share_held_with(&grid, &pixels, route.level, deviation, correlation);
        assert!((0.93..=0.97).contains(&held), "a width of {width} holds in {held}");
    });
}

#[test]
fn a_well_surveyed_pass_beats_a_lower_one_that_is_not() {
    let grid = Grid::new(21, 21, |Pixel { column, row }| match (column, row) {
        (10, 4) => 10.0,
        (10, 16) => 12.0,
        (10, _) => 50.0,
        _ => 0.0,
    });
    let deviations = grid.map(|pixel, _| if pixel == Pixel::new(10, 4) { 5.0 } else { 0.1 });
    let request = Request::new(grid.ascii()).with_error_layer(&deviations);
    let report = request.through(&[Pixel::new(0, 10), Pixel::new(20, 10)]).report();
    assert_eq!((report.pass.level, report.route.worst), (10.0, 12.0));
    // 1.645 deviations over the pass, and up to a tenth of one more.
    assert!((12.164..=12.18).contains(&report.route.level), "{}", report.route.level);
}
