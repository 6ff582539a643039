//! Water and relief on a made-up coast, which runs along 10° east with the sea to its west.

use super::{
    relief::Relief,
    sheet::Sheet,
    shores::{Cover, Shores},
    water::cover,
};
use crate::{
    geo::{Georef, LonLat},
    raster::{Map, Provenance, Raster, Theme},
};

fn ring([west, south, east, north]: [f64; 4]) -> Vec<LonLat> {
    let corners = [[west, south], [east, south], [east, north], [west, north], [west, south]];
    corners.map(|[lon, lat]| LonLat { lon, lat }).into()
}

fn shores() -> Shores {
    Shores::within(&[ring([10.0, -5.0, 20.0, 5.0])], &[ring([10.6, -1.0, 10.8, 1.0])])
}

/// From 9.5° to 11° east, in pixels of 0.01°.
fn sheet(value_at: impl Fn(u32) -> f32) -> Sheet {
    let raster =
        Raster { width: 150, height: 20, values: (0..3000).map(|k| value_at(k % 150)).collect() };
    let georef = Georef::new([9.5, 0.0, 11.0, 0.2], Some(4326));
    let map = Map::new(raster.clone(), Some(georef), Provenance::default()).unwrap();
    Sheet { metadata: map.metadata, raster }
}

fn columns_of(sheet: &Sheet, wanted: Cover) -> Vec<usize> {
    let covers = cover(sheet, &shores());
    (0..150).filter(|&column| covers[1500 + column] == wanted).collect()
}

#[test]
fn a_region_may_cross_180_degrees_or_hold_the_south_pole() {
    let antarctica = [-180.0, -60.0, 60.0, 180.0].map(|lon| LonLat { lon, lat: -70.0 });
    let shores = Shores::within(&[ring([170.0, 60.0, -170.0, 70.0]), antarctica.into()], &[]);
    let is_land = |[lon, lat]: [f64; 2]| shores.cover(LonLat { lon, lat }) == Cover::Land;
    assert!([[175.0, 65.0], [-175.0, 65.0], [185.0, 65.0], [0.0, -89.0]].into_iter().all(is_land));
    assert!(![[0.0, 65.0], [175.0, 75.0], [0.0, -60.0]].into_iter().any(is_land));
}

#[test]
fn the_sea_ends_where_the_map_says_and_a_polder_behind_its_dike_is_land() {
    let sheet = sheet(|x| match x {
        0..=50 => x as f32 - 51.0,
        51 => 6.0,
        _ => -4.0 + x as f32 / 1000.0,
    });
    assert_eq!(columns_of(&sheet, Cover::Sea), (0..=50).collect::<Vec<_>>());
}

#[test]
fn a_lake_is_the_flat_ground_near_its_outline_and_never_a_hillside() {
    let with_lake = sheet(|x| if (115..135).contains(&x) { 300.0 } else { 400.0 + x as f32 });
    assert_eq!(columns_of(&with_lake, Cover::Lake), (115..135).collect::<Vec<_>>());
    assert!(columns_of(&sheet(|x| 400.0 + x as f32), Cover::Lake).is_empty());
}

#[test]
fn the_sea_floor_is_blue_and_has_a_scale_of_its_own() {
    let sheet = sheet(|x| 10.0 * (x as f32 - 49.5));
    let detail =
        Relief::new(&sheet, Some(&shores())).detail([0.0, 0.0, 150.0, 20.0], 1.0, Theme::Light);
    assert_eq!(detail.sea_floor.unwrap().range, [-495.0, -5.0]);
    assert_eq!(detail.land.unwrap().range, [0.0, 995.0]);
    let is_blue = |&[r, g, b, _]: &[u8; 4]| b > g && g > r;
    assert_eq!(detail.picture.pixels.iter().filter(|pixel| is_blue(pixel)).count(), 50 * 20);
}
