//! Surveys, error layers and masks, pixel by pixel. `tests/data/surveys/make.py` has the values.

use std::rc::Rc;

use serde_json::{Value, json};

use super::{Data, pack::pack, read};
use crate::{error::Result, raster::Map};

const NAN: f32 = f32::NAN;
const DEPTHS: [f32; 12] = [9.0, 10.0, 11.0, 12.0, 5.0, 6.0, NAN, 8.0, 1.0, 2.0, 3.0, 4.0];

pub fn survey(name: &str) -> (String, Vec<u8>) {
    let path = format!("{}/tests/data/surveys/{name}", env!("CARGO_MANIFEST_DIR"));
    (name.into(), std::fs::read(path).unwrap())
}

/// Two rows of pixels that are 10 wide.
fn grid(name: &str, west: u32, values: &str) -> (String, Vec<u8>) {
    let columns = values.split(' ').count() / 2;
    let header = format!("ncols {columns}\nnrows 2\nxllcorner {west}\nyllcorner 500\ncellsize 10");
    (name.into(), format!("{header}\nNODATA_value -9\n{values}\n").into())
}

fn open(files: &[(String, Vec<u8>)], reading: Value) -> Result<Rc<Map>> {
    let (name, bytes) = pack(files.to_vec())?;
    match read(&name, &bytes.into(), &serde_json::from_value(reading).unwrap())? {
        Data::Map(map) => Ok(map),
        Data::Network(_) => panic!("{name} is a network"),
    }
}

#[track_caller]
fn assert_near(found: &[f32], expected: &[f32]) {
    let is_near = |(a, b): (&f32, &f32)| (a - b).abs() < 1e-4 || (a.is_nan() && b.is_nan());
    let are_near = found.len() == expected.len() && found.iter().zip(expected).all(is_near);
    assert!(are_near, "{found:?} for {expected:?}");
}

fn sd(map: &Map) -> &[f32] {
    &map.error_layer.as_ref().unwrap().sd.values
}

fn has_notice(map: &Map, words: &str) -> bool {
    map.provenance.notices.iter().any(|notice| notice.text.contains(words))
}

#[test]
fn s102_gives_depths_and_a_bound() {
    let map = open(&[survey("west.h5")], json!({})).unwrap();
    assert_near(&map.raster.values, &DEPTHS);
    assert_near(sd(&map), &DEPTHS.map(|depth| depth / 4.0 / 1.96));
    assert!(map.metadata.vertical.is_depth);
    assert_eq!(map.metadata.vertical.datum.as_deref(), Some("lowest astronomical tide"));
    assert_eq!(map.metadata.geobox.epsg(), Some(32617));

    let reading = json!({ "crop": [1, 0, 2, 2], "error_confidence": 0.682_689_5 });
    let map = open(&[survey("west.h5")], reading).unwrap();
    assert_near(&map.raster.values, &[10.0, 11.0, 6.0, NAN]);
    assert_near(sd(&map), &[2.5, 2.75, 1.5, NAN]);
    let bounds = map.metadata.geobox.georef.as_ref().unwrap().bounds;
    assert_eq!(bounds, [575_010.0, 2_845_010.0, 575_030.0, 2_845_030.0]);

    let map = open(&[survey("west.h5")], json!({ "error_layer": "none" })).unwrap();
    assert!(map.error_layer.is_none());
}

#[test]
fn tiles_join_with_their_errors() {
    let map = open(&[survey("west.h5"), survey("east.h5")], json!({ "crop": [3, 1, 2, 2] }));
    let map = map.unwrap();
    assert_near(&map.raster.values, &[8.0, 5.0, 4.0, 1.0]);
    assert_near(sd(&map), &[2.0 / 1.96, 0.5, 1.0 / 1.96, 0.5]);
}

#[test]
fn a_bag_gives_elevations_and_names_its_kind() {
    let map = open(&[survey("plain.bag")], json!({})).unwrap();
    assert_near(&map.raster.values, &DEPTHS.map(|depth| -depth));
    assert_near(sd(&map), &DEPTHS.map(|depth| depth / 4.0));
    assert!(map.error_layer.as_ref().unwrap().reading.contains("as the BAG's metadata says"));
    assert!(!map.metadata.vertical.is_depth);
    assert_eq!(map.metadata.vertical.datum.as_deref(), Some("MLLW"));

    let refusal = open(&[survey("refined.bag")], json!({})).unwrap_err().to_string();
    assert!(refusal.contains("variable-resolution BAG"), "{refusal}");
}

#[test]
fn a_second_file_is_used_if_it_is_chosen_or_plainly_named() {
    let with = |name| [grid("dem.asc", 900, "1 2 3 4"), grid(name, 900, "5 -9 7 8")];
    for (name, reading) in [
        ("other.asc", json!({ "error_layer": "other.asc" })),
        ("dem_HEM.asc", json!({ "error_layer": "hem" })),
        ("dem_uncertainty.asc", json!({})),
    ] {
        let map = open(&with(name), reading).unwrap();
        assert_near(&map.raster.values, &[1.0, 2.0, 3.0, 4.0]);
        assert_near(sd(&map), &[5.0, NAN, 7.0, 8.0]);
    }
    let map = open(&with("dem_HEM.asc"), json!({})).unwrap();
    assert!(map.error_layer.is_none() && has_notice(&map, "dem_HEM.asc may hold"));
}

#[test]
fn the_files_of_a_layer_join_as_tiles() {
    let files = [
        grid("a_DEM.asc", 900, "1 2"),
        grid("a_HEM.asc", 900, "5 6"),
        grid("b_DEM.asc", 910, "3 4"),
        grid("b_HEM.asc", 910, "7 8"),
    ];
    assert_near(sd(&open(&files, json!({ "error_layer": "HEM" })).unwrap()), &[5.0, 7.0, 6.0, 8.0]);
}

#[test]
fn an_unusable_layer_is_refused_if_chosen_and_else_left_out() {
    let name = "uncertainty.asc";
    for (layer, cause) in [
        (grid(name, 900, "1 1 1 1 1 1"), "It is 3 × 2 pixels, and the map is 2 × 2"),
        (grid(name, 905, "1 1 1 1"), "It lies elsewhere"),
        (grid(name, 900, "1 1 -2 1"), "It has -2 at column 0, row 1"),
        (grid(name, 900, "-9 -9 -9 -9"), "It has no value"),
    ] {
        let files = [grid("dem.asc", 900, "1 2 3 4"), layer];
        let refusal = open(&files, json!({ "error_layer": name })).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
        let map = open(&files, json!({})).unwrap();
        assert!(map.error_layer.is_none() && has_notice(&map, cause), "{cause}");
    }
    for (reading, cause) in [
        (json!({ "error_layer": "sigma" }), "Choose from “uncertainty”"),
        (json!({ "mask": "3" }), "no such layer"),
        (json!({ "error_confidence": 1 }), "confidence is 1"),
        (json!({ "mask": "2" }), "closes the whole map"),
    ] {
        let refusal = open(&[survey("west.h5")], reading).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_mask_closes_the_pixels_with_its_values() {
    let files = [grid("dem.asc", 900, "1 2 3 4"), grid("ice.asc", 900, "0 2 4 -9")];
    for (values, expected, count) in [
        (json!([]), [1.0, NAN, NAN, 4.0], "closes 2 pixels"),
        (json!([4]), [1.0, 2.0, NAN, 4.0], "closes 1 pixel,"),
        (json!([0, -9]), [NAN, 2.0, 3.0, NAN], "closes 2 pixels"),
    ] {
        let map = open(&files, json!({ "mask": "ice.asc", "mask_values": values })).unwrap();
        assert_near(&map.raster.values, &expected);
        assert!(has_notice(&map, count), "{count}");
    }
}
