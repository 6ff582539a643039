//! A map's draws, against a simulation that shares no code with them.

use serde_json::json;

use crate::{
    generate::{random::Random, terrain::Hills},
    oracle::{
        flood::levels,
        grid::{Grid, Pixel},
        simulation::{Correlation, ErrorModel, true_maps},
    },
    support::{failures::for_seeds, request::Request},
};

const DRAWS: usize = 1500;

#[test]
fn percentiles_and_chances_agree_with_an_independent_simulation() {
    for_seeds(4, |seed| {
        let mut random = Random::new(seed);
        let hills = Hills::new(&mut random, 8.0);
        let grid = Grid::new(14, 10, |pixel| hills.at(pixel) / 20.0);
        let model = ErrorModel { error: 4.0, relief: random.pick(&[0.0, 0.5]) };
        let correlation = Correlation::in_pixels([0.0, 1.0, 2.0, 6.0][seed as usize % 4]);
        let [from, to] = [Pixel::new(1, 4), Pixel::new(12, 6)];
        let true_levels: Vec<_> = true_maps(&grid, model, correlation)
            .take(DRAWS)
            .map(|map| levels(&map, |pixel| pixel == from).at(to))
            .collect();
        let share_under = |level: f64| {
            true_levels.iter().filter(|&&needed| needed <= level).count() as f64 / DRAWS as f64
        };

        let request = Request::new(grid.ascii()).through(&[from, to]).with(json!({
            "draws": DRAWS, "error": model.error, "relief": model.relief,
            "correlation": correlation.text(),
        }));
        let reach = request.reach().expect("the reach succeeds");
        let report = reach.report();
        let arrival = &report.destinations[0].arrival;
        let found = arrival.levels.expect("it has draws");
        let chance = arrival.chance.expect("it has draws");
        for (level, share) in
            [(found.p5, 0.05), (found.p50, 0.5), (found.p95, 0.95), (report.flood.level, chance)]
        {
            // Three and a half standard errors of the difference between two such shares.
            let tolerance = 3.5 * (2.0 * share * (1.0 - share) / DRAWS as f64).sqrt();
            let simulated = share_under(level);
            assert!((simulated - share).abs() <= tolerance, "{level}: {simulated}, not {share}");
        }
    });
}

#[test]
fn water_tries_every_way_so_its_chance_is_far_above_that_of_one_line() {
    // A long dyke of 10 m, which any one line crosses at a single pixel.
    let grid = Grid::new(9, 80, |pixel| if pixel.column == 4 { 10.0 } else { 0.0 });
    let request = Request::new(grid.ascii()).through(&[Pixel::new(0, 40), Pixel::new(8, 40)]);
    let request = request.with(json!({ "error": 1, "relief": 0, "correlation": 0, "level": 8 }));
    let reach = request.with(json!({ "draws": 2000 })).reach().expect("the reach succeeds");
    let by_any_way = reach.report().destinations[0].arrival.chance.expect("it has draws");
    // Each of the 80 pixels is 2 deviations too high.
    let by_one_line = 0.022_75;
    assert!((request.route().chance - by_one_line).abs() < 0.005);
    assert!((by_any_way - (1.0 - libm::pow(1.0 - by_one_line, 80.0))).abs() < 0.03, "{by_any_way}");
}
