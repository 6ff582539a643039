//! Plans with a width, and ships, against a plain maximum filter and closed forms.

use serde_json::json;

use crate::{
    generate::{crossing::Crossing, random::Random, terrain::Hills},
    oracle::{
        dijkstra::Step,
        grid::{Grid, Pixel},
        lane::{covered, maximum_filtered},
        routes::{lowest_pass, shortest_under},
        simulation::{Correlation, ErrorModel, share_held},
        supercover::touched,
    },
    support::{
        failures::for_seeds,
        request::{Request, line_on},
    },
};

#[test]
fn with_no_error_the_level_is_that_of_a_flood_on_the_maximum_filtered_map() {
    let [mut open, mut closed] = [0; 2];
    for_seeds(200, |seed| {
        let crossing = Crossing::new(seed, [20, 50]);
        let mut random = Random::new(seed + 1000);
        let width = random.pick(&[45.0, 60.0, 90.0, 100.0, 180.0, 250.0]);
        let lanes = maximum_filtered(&crossing.ground, width);
        let fitting: Vec<_> = lanes.pixels().filter(|&pixel| !lanes.at(pixel).is_nan()).collect();
        let stops = match fitting[..] {
            [first, .., last] => [first, last],
            _ => [crossing.stops[0], crossing.stops[1]],
        };
        let request = Request::new(crossing.map.ascii()).with(crossing.settings());
        let request = request.through(&stops).with(json!({ "width": width }));
        let fits = stops.iter().all(|&stop| !lanes.at(stop).is_nan());
        let Some(pass) = lowest_pass(&lanes, &stops, crossing.diagonal).filter(|_| fits) else {
            request.assert_no_route();
            closed += 1;
            return;
        };
        let route = request.route();
        assert_eq!(crossing.sign * route.level, pass, "a lane of {width}");
        let centres = touched(&lanes, &line_on(&lanes, &route), crossing.diagonal);
        assert_eq!(crossing.ground.highest(covered(&lanes, &centres, width)), pass);
        let least =
            shortest_under(&lanes, &stops, &Step::within(&lanes, 3, crossing.diagonal), pass);
        assert!(route.length <= 1.02 * least, "{} long, where {least} will do", route.length);
        assert!(route.narrowest.expect("a lane has a narrowest place").width >= width);
        open += 1;
    });
    assert!(open > 80 && closed > 20, "{open} have a lane, and {closed} have none");
}

#[test]
fn a_95_percent_level_holds_for_the_whole_lane_in_93_to_97_percent_of_draws() {
    for_seeds(8, |seed| {
        let mut random = Random::new(seed);
        let hills = Hills::new(&mut random, 40.0);
        let flatness = random.pick(&[1.0, 10.0]);
        let grid = Grid::new(60, 40, |pixel| hills.at(pixel) / flatness);
        let model = ErrorModel { error: 4.0, relief: random.pick(&[0.0, 0.5]) };
        let width = random.pick(&[70.0, 130.0, 250.0]);
        let settings = json!({ "error": model.error, "relief": model.relief, "width": width });
        let ends = [Pixel::new(5, 20), Pixel::new(54, 20)];
        let route = Request::new(grid.ascii()).through(&ends).with(settings).route();
        let pixels = covered(&grid, &touched(&grid, &line_on(&grid, &route), false), width);
        let held = share_held(&grid, &pixels, route.level, model, Correlation::in_pixels(2.0));
        assert!((0.93..=0.97).contains(&held), "a lane of {width} holds in {held}");
    });
}

/// Depths in 30 m pixels. A channel runs east, 15 m deep and 11 pixels wide, between banks of 2 m.
/// Over ten columns it shoals to 9 m, except for a gut along its middle that is 3 pixels wide.
fn channel() -> Request {
    let grid = Grid::new(60, 21, |Pixel { column, row }| match (row - 10).abs() {
        2..=5 if (25..35).contains(&column) => 9.0,
        0..=5 => 15.0,
        _ => 2.0,
    });
    let request = Request::new(grid.ascii()).through(&[Pixel::new(8, 10), Pixel::new(51, 10)]);
    request.with(json!({ "good": "high", "error": 0, "draught": 11, "clearance": 1 }))
}

#[test]
fn a_ship_that_fits_gets_the_shortest_lane_and_its_narrowest_place() {
    let report = channel().with(json!({ "width": 70 })).report();
    let (ship, route) = (report.ship.unwrap(), report.route);
    assert_eq!((ship.is_open, ship.needs, ship.controlling_depth), (true, 12.0, 15.0));
    assert_eq!((route.level, route.length, route.width), (12.0, 43.0 * 30.0, Some(70.0)));
    let narrowest = route.narrowest.unwrap();
    assert!((80.0..=90.0).contains(&narrowest.width), "{narrowest:?}");
    assert!((500_750.0..=501_050.0).contains(&narrowest.at[0]), "{narrowest:?}");
}

#[test]
fn a_ship_that_is_blocked_is_told_where_and_what_to_dredge() {
    let wide = channel().with(json!({ "width": 210, "side_slope": 0 }));
    let report = wide.report();
    let ship = report.ship.unwrap();
    assert_eq!((ship.is_open, ship.controlling_depth, report.route.level), (false, 9.0, 9.0));
    assert!((500_750.0..=501_050.0).contains(&ship.blocked_at.unwrap()[0]), "{ship:?}");
    // Each shoulder is 3 m too shallow, and lies 45 m whole in the lane. Its slopes toward the gut and
    // at its ends come to the level half way from one pixel's centre to the next.
    let exact = 2.0 * 3.0 * (45.0 + 7.5) * (270.0 + 15.0);
    let volume = ship.dredging.unwrap().volume;
    assert!((volume / exact - 1.0).abs() < 0.03, "{volume}, not {exact}");
    assert!(report.notices.iter().any(|text| text.contains("Dredging")), "{:?}", report.notices);

    let dredged = wide.with(json!({ "cut": 21 })).report();
    assert_eq!(dredged.route.beyond.unwrap().volume, volume);
    assert_eq!(dredged.ship.unwrap().dredging, dredged.route.beyond);
    assert_eq!(dredged.route.beyond.unwrap().deepest, 3.0);
}

#[test]
fn a_ship_with_no_width_is_given_no_volume_to_dredge() {
    let report = channel().with(json!({ "draught": 15 })).report();
    assert_eq!(report.ship.map(|ship| (ship.is_open, ship.dredging)), Some((false, None)));
    assert!(report.notices.iter().any(|text| text.contains("Give the lane's width")));
}

#[test]
fn your_own_line_and_the_alternatives_have_the_width_too() {
    let line = json!({ "draught": null, "clearance": 0, "line": [[8.5, 11.5], [51.5, 11.5]] });
    let own = channel().with(line);
    assert_eq!(own.route().level, 15.0);
    let report = own.with(json!({ "width": 70 })).report();
    assert_eq!((report.route.level, report.beside.unwrap().level), (9.0, 15.0));
    let near_edge = own.with(json!({ "width": 70, "line": [[8.5, 0.5], [51.5, 0.5]] }));
    assert!(near_edge.refusal().contains("The lane along your line"));

    // Two gaps in a wall: one pixel at 1, and five at 3. Beyond them the wall is at 9.
    let grid = Grid::new(41, 41, |Pixel { column, row }| match (column, row) {
        (20, 8) => 1.0,
        (20, 18..=22) => 3.0,
        (20, 31..=35) => 5.0,
        (20, _) => 9.0,
        _ => 0.0,
    });
    let gaps = Request::new(grid.ascii()).through(&[Pixel::new(3, 20), Pixel::new(37, 20)]);
    let report =
        gaps.with(json!({ "error": 0, "width": 100, "alternatives": 1, "apart": 150 })).report();
    assert_eq!((report.route.level, report.alternatives.unwrap()[0].level), (3.0, 5.0));
}

#[test]
fn a_width_that_fits_nowhere_says_which_would() {
    let grid =
        Grid::new(
            41,
            41,
            |Pixel { column, row }| {
                if column == 20 && !(18..=22).contains(&row) { f64::NAN } else { 0.0 }
            },
        );
    let gap = Request::new(grid.ascii()).through(&[Pixel::new(8, 20), Pixel::new(32, 20)]);
    for width in [180.0, 400.0, 1e9] {
        let message = gap.with(json!({ "width": width })).assert_no_route();
        assert!(message.contains("fits nowhere") && message.contains("room for 170"), "{message}");
    }
    assert_eq!(gap.with(json!({ "width": 170, "error": 0 })).route().level, 0.0);

    let from_edge = gap.through(&[Pixel::new(0, 20), Pixel::new(32, 20)]);
    assert!(from_edge.with(json!({ "width": 100 })).assert_no_route().contains("Move that stop"));
}

#[test]
fn a_draught_that_cannot_be_used_is_refused_by_name() {
    assert!(channel().with(json!({ "draught": -3 })).refusal().contains("The draught is -3"));
    assert!(channel().with(json!({ "clearance": -1 })).refusal().contains("The clearance is -1"));
    assert!(channel().with(json!({ "draught": null })).refusal().contains("needs a draught"));
    assert!(channel().with(json!({ "max_length": 5000 })).refusal().contains("not both"));
}
