//! Climbing, digging, areas and the user's own line, against a plain Dijkstra and closed forms.

use std::f64::consts::PI;

use narrows::{Beyond, PlannedRoute};
use serde_json::{Value, json};

use crate::{
    generate::{journey::Journey, random::Random, terrain::Hills},
    oracle::{
        dijkstra::{Step, cheapest},
        grid::{Grid, Pixel},
        profile::Prices,
        routes::lowest_pass,
        supercover::touched,
    },
    support::{
        failures::for_seeds,
        request::{Request, line_on},
        summary,
    },
};

/// Seeded hills, and stops near two opposite corners. Every fourth map is too large to be searched
/// whole with the widest stencil.
fn hills(seed: u32) -> (Grid, [Pixel; 2]) {
    let mut random = Random::new(seed);
    let side = if seed.is_multiple_of(4) { 220 } else { random.integer(30, 70) };
    let hills = Hills::new(&mut random, f64::from(side) / 5.0);
    let grid = Grid::new(side, side, |pixel| 0.3 * hills.at(pixel));
    let near = Pixel::new(random.integer(0, 9), random.integer(0, 9));
    (grid, [near, Pixel::new(side - 1 - random.integer(0, 9), side - 1 - random.integer(0, 20))])
}

/// Asserts that a route's effort is what it says, and gives its excess over a Dijkstra's in eight
/// directions that touches no pixel above `ceiling`.
fn excess(
    grid: &Grid,
    ends: [Pixel; 2],
    route: &PlannedRoute,
    prices: Prices,
    ceiling: f64,
) -> f64 {
    let line = line_on(grid, route);
    let own: f64 = line.array_windows().map(|&[from, to]| prices.effort(grid, from, to)).sum();
    let said = route.effort.expect("a route on a map has an effort");
    // The oracle takes each quarter of a pixel as all dug or not at all.
    assert!((said / own - 1.0).abs() < 0.015, "{said} is said, and it is {own}");
    let extend = |cost, pixel: Pixel, step: &Step| {
        let is_open = step.highest_from(grid, pixel)? <= ceiling;
        is_open.then(|| cost + prices.effort(grid, pixel, pixel + step.offset))
    };
    let least = cheapest(grid, ends, &Step::within(grid, 1, false), 0.0, extend);
    own / least.expect("there is a way").cost - 1.0
}

#[test]
fn with_a_price_on_climbing_the_effort_is_within_2_percent_of_a_dijkstra() {
    let mut excesses = Vec::new();
    for_seeds(16, |seed| {
        let (grid, ends) = hills(seed);
        let climb = Random::new(seed).pick(&[3.0, 30.0, 200.0]);
        let request = Request::new(grid.ascii()).through(&ends);
        let route = request.with(json!({ "error": 0, "climb": climb })).route();
        assert_eq!(Some(route.level), lowest_pass(&grid, &ends, false));
        let prices = Prices { climb, level: f64::INFINITY, tunnel: 0.0, cut: 1.0 };
        let over = excess(&grid, ends, &route, prices, route.level);
        excesses.push(over);
        assert!(over <= 0.02, "{over} over");
    });
    println!("excess effort: {}", summary(&excesses));
}

#[test]
fn with_cuts_and_tunnels_the_effort_is_within_3_percent_of_a_dijkstra() {
    let mut excesses = Vec::new();
    for_seeds(16, |seed| {
        let mut random = Random::new(seed);
        let (grid, ends) = hills(seed);
        let level = lowest_pass(&grid, &ends, false).expect("hills have a pass")
            - random.between(10.0, 80.0);
        let (tunnel, cut) =
            random.pick(&[(Some(10.0), None), (None, Some(300.0)), (Some(4.0), Some(100.0))]);
        let climb = random.pick(&[0.0, 10.0]);
        let settings =
            json!({ "level": level, "tunnel": tunnel, "cut": cut, "width": 10, "climb": climb });
        let route = Request::new(grid.ascii()).through(&ends).with(settings).route();
        let prices = Prices {
            climb,
            level,
            tunnel: tunnel.unwrap_or(f64::INFINITY),
            cut: cut.unwrap_or(0.0),
        };
        let over = excess(&grid, ends, &route, prices, f64::INFINITY);
        excesses.push(over);
        assert!(over <= 0.03, "{over} over");
    });
    println!("excess effort: {}", summary(&excesses));
}

/// The user's own line along the middle row of a map of 201 × 201 pixels of 30 m.
fn across(height_at: impl Fn(f64, f64) -> f64, settings: Value) -> (PlannedRoute, Beyond) {
    let metres = |at: i32| 30.0 * f64::from(at - 100);
    let grid = Grid::new(201, 201, |pixel| height_at(metres(pixel.column), metres(pixel.row)));
    let line = json!({ "line": [[0.5, 100.5], [200.5, 100.5]], "error": 0 });
    let route = Request::new(grid.ascii()).with(line).with(settings).route();
    let beyond = route.beyond.expect("a level was given");
    (route, beyond)
}

fn assert_close(found: f64, wanted: f64) {
    assert!((found / wanted - 1.0).abs() < 0.005, "{found}, not {wanted}");
}

#[test]
fn a_prism_has_its_closed_forms() {
    // A ridge 400 m high, whose sides rise 1 in 5. Above 100 m it is 3,000 m wide and 300 m deep.
    let ridge = |x: f64, _| (400.0 - x.abs() / 5.0).max(0.0);
    let (route, beyond) = across(ridge, json!({ "level": 100, "width": 20, "side_slope": 2 }));
    assert_eq!((route.length, route.worst, route.chance), (6000.0, 400.0, 0.0));
    assert_close(route.ascent.unwrap(), 400.0);
    assert_close(route.descent.unwrap(), 400.0);
    assert_close(route.steepest.unwrap(), 0.2);
    assert_close(beyond.length, 3000.0);
    assert_close(beyond.deepest, 300.0);
    assert_close(beyond.volume, 3000.0 * (20.0 * 300.0 / 2.0 + 2.0 * 300.0 * 300.0 / 3.0));

    // What is built climbs only to its level.
    let (route, beyond) = across(ridge, json!({ "level": 100, "tunnel": 10, "climb": 30 }));
    assert_close(route.ascent.unwrap(), 100.0);
    assert_close(beyond.tunnel_length, 3000.0);
    assert_close(route.effort.unwrap(), 6000.0 + 30.0 * 100.0 + 10.0 * 3000.0);
}

#[test]
fn a_cone_has_its_closed_forms() {
    let cone = |x: f64, y: f64| 600.0 - libm::hypot(x, y) / 5.0;
    let (_, narrow) = across(cone, json!({ "level": 200, "width": 1, "side_slope": 0 }));
    assert_close(narrow.length, 4000.0);
    assert_close(narrow.volume, 4000.0 * 400.0 / 2.0);

    // A bed that is wider than a pixel lies under the mean of the ground across it.
    let line = [[10.5, 100.5], [190.5, 100.5]];
    let (_, wide) =
        across(cone, json!({ "level": 200, "width": 600, "side_slope": 0, "line": line }));
    let mean_distance =
        |x: f64| libm::hypot(x, 300.0).midpoint(x * x / 300.0 * libm::asinh(300.0 / x));
    let depth = |step: i32| (400.0 - mean_distance(f64::from(step) + 0.5) / 5.0).max(0.0);
    assert_close(wide.volume, 2.0 * 600.0 * (0..2000).map(depth).sum::<f64>());
    assert!(wide.volume < PI * 2000.0 * 2000.0 * 400.0 / 3.0, "more than the cone's whole top");
}

#[test]
fn an_error_gives_the_volume_its_range() {
    // With one error for the whole plateau, its depth is 50 m ± 1.645 × 2 m.
    let settings =
        json!({ "level": 50, "width": 10, "side_slope": 0, "error": 2, "correlation": "9999px" });
    let (_, beyond) = across(|_, _| 100.0, settings);
    assert_close(beyond.volume_range[0], 6000.0 * 10.0 * (50.0 - 3.29));
    assert_close(beyond.volume_range[1], 6000.0 * 10.0 * (50.0 + 3.29));
}

#[test]
fn the_known_answers_on_the_alps_are_met() {
    let alps = Journey::alps();
    let request = Request::new(alps.file).through(&alps.ends);
    let road = request.with(json!({ "climb": 30, "error": 0 })).route();
    assert_eq!(road.level, 1568.0);
    assert!(road.length <= 427e3 && road.ascent.unwrap() <= 6490.0, "{road:?}");
    let tunnel = request.with(json!({ "level": 800, "tunnel": 10 })).route();
    assert!(tunnel.length <= 370e3 && tunnel.beyond.unwrap().length <= 43e3, "{tunnel:?}");
}

#[test]
fn a_longest_length_limits_the_true_length() {
    let alps = Journey::alps();
    let request = Request::new(alps.file).through(&alps.ends).with(json!({ "error": 0 }));
    for settings in [json!({ "climb": 30 }), json!({ "level": 800, "tunnel": 10 })] {
        let free = request.with(settings.clone()).route();
        let held = request.with(settings).with(json!({ "max_length": free.length * 0.96 })).route();
        assert!(held.length <= free.length * 0.96);
        assert_eq!(held.level, free.level);
        assert!((1.0..1.6).contains(&(held.effort.unwrap() / free.effort.unwrap())), "{held:?}");
    }
}

#[test]
fn a_route_keeps_within_polygons_that_may_meet() {
    let flat = Grid::new(40, 40, |_| 10.0);
    let rect = |[left, top, right, bottom]: [f64; 4]| {
        json!([[[left, top], [right, top], [right, bottom], [left, bottom]]])
    };
    let within =
        [[0.0, 0.0, 8.3, 30.3], [0.0, 30.3, 40.0, 40.0], [30.3, 0.0, 40.0, 30.3]].map(rect);
    let request = Request::new(flat.ascii()).with(json!({ "within": within, "error": 0 }));
    let route = request.through(&[Pixel::new(3, 3), Pixel::new(35, 3)]).route();
    let is_inside = |pixel: &Pixel| pixel.column < 8 || pixel.column > 30 || pixel.row > 30;
    assert!(touched(&flat, &line_on(&flat, &route), false).iter().all(is_inside));
    let outside = request.through(&[Pixel::new(3, 3), Pixel::new(20, 3)]).refusal();
    assert!(outside.contains("destination") && outside.contains("outside the area"), "{outside}");
}

#[test]
fn what_cannot_be_built_gets_a_message_that_names_the_cause() {
    let holed = Grid::new(20, 20, |pixel| if pixel == Pixel::new(9, 9) { f64::NAN } else { 5.0 });
    let request = Request::new(holed.ascii()).through(&[Pixel::new(1, 1), Pixel::new(18, 1)]);
    for (settings, cause) in [
        (json!({ "climb": -1 }), "price of climbing"),
        (json!({ "level": 1, "tunnel": -1 }), "price of a tunnel"),
        (json!({ "level": 1, "cut": 0 }), "volume of cut"),
        (json!({ "level": 1, "cut": 9, "side_slope": 0 }), "no volume"),
        (json!({ "tunnel": 10 }), "needs a level"),
        (json!({ "line": [[1, 1], [25, 1]] }), "leaves the map at its point 2"),
        (json!({ "line": [[1, 9.5], [18, 9.5]] }), "crosses no-data"),
        (json!({ "line": [[1, 1], [1, 1]] }), "two different points"),
    ] {
        let message = request.with(settings).refusal();
        assert!(message.contains(cause), "{message}");
    }
}
