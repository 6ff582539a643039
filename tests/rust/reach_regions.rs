//! Floods from and to regions, basins and peaks.

use narrows::{Export, Reach};
use serde_json::{Value, json};

use crate::{
    generate::{random::Random, terrain::Hills},
    oracle::{
        flood::{beside, levels},
        grid::{Grid, Pixel},
    },
    support::{failures::for_seeds, request::Request},
};

/// Hills with holes, a third of which lie below 0.
fn coast(seed: u32) -> Grid {
    let mut random = Random::new(seed);
    let hills = Hills::new(&mut random, 9.0);
    let mut heights: Vec<_> = Grid::new(24, 17, |pixel| hills.at(pixel)).values;
    heights.sort_by(f64::total_cmp);
    let shore = heights[heights.len() / 3];
    Grid::new(24, 17, |pixel| {
        let is_hole = pixel == Pixel::new(0, 5) || random.chance(0.06);
        if is_hole { f64::NAN } else { (hills.at(pixel) - shore).round() }
    })
}

fn reach(grid: &Grid, settings: Value) -> Reach {
    Request::new(grid.ascii()).with(settings).reach().expect("the reach succeeds")
}

fn is_on_edge(grid: &Grid, pixel: Pixel) -> bool {
    beside(grid, pixel).count() < 4
}

/// A square in pixels, which holds the centres of the columns and rows 4 to 8.
fn square() -> (Value, impl Fn(Pixel) -> bool) {
    let holds = |pixel: Pixel| (4..=8).contains(&pixel.column) && (4..=8).contains(&pixel.row);
    (json!([[[[4.2, 4.2], [8.9, 4.2], [8.9, 8.9], [4.2, 8.9]]]]), holds)
}

fn assert_levels(grid: &Grid, found: &Reach, expected: &Grid) {
    for pixel in grid.pixels() {
        let level = found.at(&format!("px:{pixel}")).level.unwrap_or(f64::INFINITY);
        assert_eq!(level, expected.at(pixel), "at {pixel}");
    }
}

#[test]
fn a_flood_from_a_region_equals_a_plain_one_on_every_pixel() {
    for_seeds(20, |seed| {
        let grid = &coast(seed);
        let from = |place: &str| reach(grid, json!({ "from": place }));
        assert_levels(grid, &from("any:edge"), &levels(grid, |pixel| is_on_edge(grid, pixel)));

        let is_by_hole = |pixel| beside(grid, pixel).any(|next| grid.at(next).is_nan());
        assert_levels(grid, &from("any:nodata"), &levels(grid, is_by_hole));

        let (area, holds) = square();
        assert_levels(grid, &reach(grid, json!({ "from_area": area })), &levels(grid, holds));

        let filled = grid.map(|_, value| if value.is_nan() { 0.0 } else { value });
        let from_edge = levels(&filled, |pixel| is_on_edge(grid, pixel));
        let is_sea = |pixel| from_edge.at(pixel) <= 0.0;
        let land = grid.map(|pixel, value| if is_sea(pixel) { f64::NAN } else { value });
        let expected = levels(&land, |pixel| beside(grid, pixel).any(is_sea));
        assert_levels(grid, &from("any:sea"), &expected);
    });
}

#[test]
fn a_region_is_reached_with_the_first_of_its_pixels() {
    for_seeds(20, |seed| {
        let grid = &coast(seed);
        let inland = |pixel: &Pixel| pixel.column == 15 && pixel.row > 5;
        let origin = grid.pixels().filter(inland).find(|&pixel| !grid.at(pixel).is_nan());
        let origin = origin.expect("not all is holes");
        let expected = levels(grid, |pixel| pixel == origin);
        let first = |belongs: &dyn Fn(Pixel) -> bool| {
            let levels = grid.pixels().filter(|&it| belongs(it)).map(|it| expected.at(it));
            levels.reduce(f64::min).filter(|level| level.is_finite())
        };
        let (area, holds) = square();
        let destinations = ["any:edge", "any:lower", "any:higher"];
        let settings = json!({ "from": format!("px:{origin}"), "destinations": destinations, "to_areas": area });
        let mut rows = reach(grid, settings).report().destinations.clone();
        rows.sort_by_key(|row| row.index);
        let found: Vec<_> = rows.iter().map(|row| row.arrival.level).collect();
        let wanted = [
            first(&|pixel| is_on_edge(grid, pixel)),
            first(&|pixel| grid.at(pixel) < grid.at(origin)),
            first(&|pixel| grid.at(pixel) > grid.at(origin)),
            first(&holds),
        ];
        assert_eq!(found, wanted);
    });
}

#[test]
fn a_dammed_valley_has_its_table_up_to_the_spill_point() {
    // A valley that falls to the east, with one notch at 26 m in its northern side.
    let grid = Grid::new(30, 15, |Pixel { column, row }| match (column, row) {
        (12, ..=1) => 26.0 - f64::from(1 - row),
        (12, 2..=4) => 25.0,
        _ => f64::from(30 - column + 5 * (row - 7).abs()),
    });
    let from_floor = json!({ "from": "px:18,7", "destinations": ["any:edge"] });
    let open = reach(&grid, from_floor.clone());
    assert!(open.report().basin.as_ref().is_some_and(|basin| basin.table.is_empty()));
    assert!(open.report().notices[0].contains("draw a dam"));

    let dam = json!({ "barriers": [{ "line": [[20.5, -1.0], [20.5, 16.0]] }] });
    let request = Request::new(grid.ascii()).with(from_floor).with(dam);
    let dammed = request.reach().expect("the reach succeeds");
    let basin = dammed.report().basin.clone().expect("there is a basin");
    let spill = grid.centred_at(basin.at);
    assert_eq!((basin.level, basin.is_cut_short), (grid.at(spill), false));

    let behind = grid.map(|pixel, value| if pixel.column >= 20 { f64::NAN } else { value });
    let needed = levels(&behind, |pixel| pixel == Pixel::new(19, 7));
    let on_edge = grid.pixels().filter(|&pixel| is_on_edge(&grid, pixel));
    assert_eq!(Some(basin.level), on_edge.map(|pixel| needed.at(pixel)).reduce(f64::min));
    assert_eq!(
        (basin.table[0].level, basin.table[basin.table.len() - 1].level),
        (11.0, basin.level)
    );
    for row in &basin.table {
        let is_wet =
            |&pixel: &Pixel| needed.at(pixel) <= row.level && needed.at(pixel) < basin.level;
        let depths: Vec<_> =
            grid.pixels().filter(is_wet).map(|it| row.level - grid.at(it)).collect();
        let [area, volume] = [row.area, row.volume].map(Option::unwrap_or_default);
        assert_eq!(area, 900.0 * depths.len() as f64, "at {}", row.level);
        assert!((volume - 900.0 * depths.iter().sum::<f64>()).abs() < 1.0, "at {}", row.level);
    }
    let csv = dammed.export(Export::BasinCsv).expect("a basin has a table");
    assert!(csv.starts_with(b"level,area,volume\n11,900,0\n"));
}

#[test]
fn a_peak_has_its_key_col_unless_the_edge_leaves_that_open() {
    let ridge = [0, 10, 20, 30, 50, 80, 60, 40, 35, 30, 45, 60, 70, 90, 100, 20, 0].map(f64::from);
    let peak = |at_edge: f64| {
        let grid = Grid::new(17, 9, |Pixel { column, row }| match (column, row) {
            (_, 4) => ridge[column as usize],
            (5, ..4) => at_edge,
            _ => 0.0,
        });
        let settings = json!({ "from": "px:3,5", "summit": true, "good": "high", "destinations": ["any:higher"] });
        let peak = reach(&grid, settings).report().peak.clone().expect("there is a peak");
        let pixels = |points: &[[f64; 2]]| points.iter().map(|&it| grid.centred_at(it)).collect();
        let col = peak.key_col.expect("there is higher ground");
        let ends: Vec<_> = pixels(&[peak.at, col.at, peak.line[peak.line.len() - 1]]);
        assert!(ends == [Pixel::new(5, 4), Pixel::new(9, 4), Pixel::new(13, 4)]);
        (peak.prominence, peak.least_prominence)
    };
    assert_eq!(peak(0.0), (Some(50.0), None));
    assert_eq!(peak(65.0), (Some(50.0), Some(15.0)));
}

#[test]
fn a_region_that_cannot_be_used_is_refused_by_its_cause() {
    let request = Request::new(Grid::new(6, 6, |_| 5.0).ascii());
    for (settings, cause) in [
        (json!({ "from": "any:nodata" }), "No open ground lies beside no-data"),
        (json!({ "from": "any:sea" }), "The map has no sea"),
        (json!({ "from": "any:lake" }), "is no region"),
        (json!({ "from": "any:higher" }), "only be a destination"),
        (json!({ "from_area": [[[[9, 9], [12, 9], [12, 12]]]] }), "off the map"),
        (json!({ "from_area": [[[[1.0, 1.0], [1.2, 1.0], [1.2, 1.2]]]] }), "no pixel's centre"),
        (json!({ "from": "any:edge", "draws": 10_001 }), "the limit is 10000"),
    ] {
        let error = request.with(settings).reach().err().expect("it is refused").to_string();
        assert!(error.contains(cause), "{error}");
    }
}
