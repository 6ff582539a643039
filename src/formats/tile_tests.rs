//! Tiles that differ, overlap or repeat each other, and crops of what is too large to read.

use super::{
    Reading, footprint,
    mutations::mutated,
    pack::{Named, pack},
    tests::{file, grid, has_notice, open, open_with, shown},
};
use crate::{random::Random, raster::Raster};

fn cropped(crop: [u32; 4]) -> Reading {
    Reading { crop: Some(crop), ..Reading::default() }
}

fn refusal(files: Vec<Named>, reading: &Reading) -> String {
    open_with(files, reading).err().unwrap_or_default()
}

/// Two rows whose pixels are numbered from `first`, along each row.
fn numbered(
    name: &str,
    columns: usize,
    [west, south]: [f64; 2],
    [dx, dy]: [f64; 2],
    first: usize,
) -> Named {
    let values: Vec<_> = (first..first + 2 * columns).map(|value| value.to_string()).collect();
    let place = format!("xllcorner {west}\nyllcorner {south}\ndx {dx}\ndy {dy}");
    file(name, format!("ncols {columns}\nnrows 2\n{place}\n{}", values.join(" ")))
}

/// The values of a row, without no-data at its ends and without repeats.
fn distinct(raster: &Raster, row: usize) -> Vec<usize> {
    let row = raster.rows(raster.bounds()).nth(row).unwrap();
    let mut values: Vec<_> =
        row.iter().skip_while(|it| it.is_nan()).take_while(|it| !it.is_nan()).collect();
    values.dedup();
    values.into_iter().map(|&value| value as usize).collect()
}

/// Copernicus centres its first pixels on whole degrees, and AW3D30 starts them there.
#[test]
fn every_latitude_band_of_copernicus_and_aw3d30_joins_with_the_next() {
    let copernicus = [(0, 2), (50, 3), (60, 4), (70, 6), (80, 10), (85, 20)];
    let aw3d30 = [(0, 2), (60, 4), (70, 6), (80, 12)];
    for (bands, rows, inset) in
        [(&copernicus[..], 3600, 0.5), (&copernicus, 1200, 0.5), (&aw3d30, 3600, 0.0)]
    {
        for pair in bands.windows(2) {
            let [fine, coarse] = [pair[0].1, pair[1].1].map(|halves| 2 * rows / halves);
            let dy = 1.0 / rows as f64;
            let tile = |name, columns: usize, degree: usize, is_north: bool| {
                let dx = 1.0 / columns as f64;
                let seam = f64::from(pair[1].0) + inset * dy;
                let corner = [
                    (11 + degree) as f64 - inset * dx,
                    if is_north { seam } else { seam - 2.0 * dy },
                ];
                numbered(name, columns, corner, [dx, dy], degree * columns)
            };
            let map = open(vec![
                tile("a", coarse, 0, true),
                tile("b", coarse, 1, true),
                tile("c", fine, 0, false),
                tile("d", fine, 1, false),
            ]);
            let case = format!("{rows} rows a degree, at {}°", pair[1].0);
            assert_eq!(map.raster.height, 4, "{case}");
            assert_eq!(distinct(&map.raster, 0), (0..2 * coarse).collect::<Vec<_>>(), "{case}");
            assert_eq!(distinct(&map.raster, 2), (0..2 * fine).collect::<Vec<_>>(), "{case}");
            let [width, _] = map.metadata.geobox.pixel_size();
            assert!((width * fine as f64 - 1.0).abs() < 1e-9, "{case}");
            assert!(has_notice(&map, "times as wide") && !has_notice(&map, "overlap"), "{case}");
        }
    }
}

/// A crest of any values is a chain of pixels, and a way through it would be a new pair of neighbours.
#[test]
fn resampling_keeps_every_pixel_and_makes_no_new_neighbours() {
    for seed in 0..100 {
        let mut random = Random::new(seed, 0);
        let mut eighths = |most: u64| random.below(most) as f64 / 8.0;
        // Each tile's west, south, and the width and the height of its pixels.
        let tiles =
            [0, 1].map(|_| [500.0 + eighths(16), 0.0, 1.0 + eighths(24), 1.0 + eighths(24)]);
        let tiles = [tiles[0], [tiles[1][0], 2.0 * tiles[0][3], tiles[1][2], tiles[1][3]]];
        let files = [0, 1].map(|index| {
            let [west, south, dx, dy] = tiles[index];
            numbered(&index.to_string(), 6, [west, south], [dx, dy], 12 * index)
        });
        let raster = open(files.to_vec()).raster.clone();
        assert!((0..24_u8).all(|value| raster.values.contains(&value.into())), "seed {seed}");

        let spans = |value: f32| {
            let value = value as usize;
            let [west, south, dx, dy] = tiles[value / 12];
            let [x, y] = [west + (value % 6) as f64 * dx, south + (1 - value % 12 / 6) as f64 * dy];
            [[x, x + dx], [y, y + dy]]
        };
        for [x, y] in raster.pixels().filter(|&pixel| raster.has_data(pixel)) {
            for next in [[x + 1, y], [x, y + 1]] {
                if raster.bounds().contains(next) && raster.has_data(next) {
                    let [a, b] = [[x, y], next].map(|pixel| spans(raster.at(pixel)));
                    let [across, down] =
                        [0, 1].map(|i| a[i][1].min(b[i][1]) - a[i][0].max(b[i][0]));
                    assert!(across.min(down) >= 0.0 && across.max(down) > 0.0, "seed {seed}");
                }
            }
        }

        let window = crate::geo::Rect { x: 2, y: 1, width: 3, height: 3 };
        let part = open_with(files.to_vec(), &cropped([2, 1, 3, 3])).unwrap();
        let expected = raster.cropped(window).values;
        assert_eq!(format!("{:?}", part.raster.values), format!("{expected:?}"), "seed {seed}");
    }
}

#[test]
fn the_finer_tile_counts_whatever_its_name() {
    let coarse = grid("b.asc", [2, 1], [500.0, 0.0], "cellsize 2\n10 100");
    let map = open(vec![grid("a.asc", [2, 1], [500.0, 0.0], "9 11"), coarse]);
    assert_eq!(map.raster.values, [10.0, 10.0, 100.0, 100.0, 9.0, 11.0, 100.0, 100.0]);
    assert!(has_notice(&map, "b.asc are up to 2 times as large"));
}

#[test]
fn surveys_of_one_ground_join_unless_they_differ_by_much() {
    let pair = |values: &str| {
        vec![grid("a.asc", [2, 1], [0.0; 2], "0 100"), grid("b.asc", [2, 1], [0.0; 2], values)]
    };
    let map = open(pair("0.5 101.5"));
    assert_eq!(map.raster.values, [0.5, 101.5]);
    assert!(has_notice(&map, "by 1 m on average and by up to 1.5 m"));
    assert!(refusal(pair("0.5 101.6"), &Reading::default()).contains("the same ground"));
}

#[test]
fn a_map_that_comes_twice_takes_the_system_that_one_copy_names() {
    let copy = |name| grid(name, [2, 1], [5e5, 5e6], "1 2");
    let map = open(vec![copy("a.asc"), copy("b.asc"), file("b.prj", "EPSG:32632")]);
    assert_eq!(map.metadata.geobox.epsg(), Some(32632));
    assert!(has_notice(&map, "a.asc and b.asc hold the same map"));
}

#[test]
fn a_raw_grid_over_the_limit_gives_its_crop_and_its_footprint() {
    let mut bytes = vec![0; 12_001 * 12_000];
    bytes[12_001 + 5..][..2].copy_from_slice(&[7, 8]);
    let header = file("a.hdr", "nrows 12000\nncols 12001\nnbits 8");
    // Its first row is the southernmost.
    let files = vec![file("a.bil", bytes), header, file("a.blw", "1\n0\n0\n1\n0.5\n0.5")];
    let (name, bytes) = pack(files).unwrap();
    let bytes = bytes.into();
    let read = |reading: &Reading| super::read(&name, &bytes, reading);
    let Ok(super::Data::Map(map)) = read(&cropped([5, 11_998, 2, 2])) else { panic!("no map") };
    assert_eq!(shown(&map), "[7.0, 8.0, 0.0, 0.0] [5.0, 0.0, 7.0, 2.0]");
    let error = read(&cropped([0, 0, 12_001, 12_000])).err().unwrap();
    assert!(error.to_string().contains("12001 × 12000 pixels, and the limit is 144 million"));
    let whole = footprint(&name, &bytes, &Reading::default()).unwrap();
    assert_eq!(whole.bounds, Some([0.0, 0.0, 12_001.0, 12_000.0]));
}

#[test]
fn tiles_that_span_too_much_give_a_crop_unless_it_misses_them() {
    let files =
        || vec![grid("a.asc", [2, 1], [0.0; 2], "1 2"), grid("b.asc", [2, 1], [2e8, 0.0], "3 4")];
    let map = open_with(files(), &cropped([199_999_999, 0, 2, 1])).unwrap();
    assert_eq!(shown(&map), "[NaN, 3.0] [199999999.0, 0.0, 200000001.0, 1.0]");
    assert!(refusal(files(), &cropped([9, 0, 2, 1])).contains("gap between the tiles"));
    assert!(
        refusal(files(), &cropped([0, 0, 144_000_001, 1])).contains("The crop is 144000001 × 1")
    );
}

#[test]
fn a_grid_under_unknown_headings_is_a_map_and_links_stay_links() {
    let table = |headings: &str, first: f64| {
        let place = |index: u32| first + f64::from(index);
        let rows = (0..100).map(|i| format!("\n{},{},{i}", place(i % 10), place(20 + i / 10)));
        open_with(
            vec![file("a.csv", headings.to_string() + &rows.collect::<String>())],
            &Reading::default(),
        )
    };
    for first in [0.5, 350_000.0] {
        assert!(has_notice(&table("p,q,r", first).unwrap(), "“p” was read as a map's x"));
        assert!(table("from,to,capacity", first).is_err());
    }
    assert!(table("p,q,r", 101.0).is_err());
}

#[test]
fn a_floating_point_srtm_tile_has_voids_and_counts_from_the_ellipsoid() {
    let mut bytes = 12.25_f32.to_be_bytes().repeat(1201 * 1201);
    bytes[..4].copy_from_slice(&(-32_768.0_f32).to_be_bytes());
    let map = open(vec![file("s09w070.hgts", bytes.clone())]);
    assert_eq!((map.nodata, map.metadata.range), (1, [12.25; 2]));
    assert!(has_notice(&map, "ellipsoid") && shown(&map).contains("[-70.0004"));
    bytes.pop();
    assert!(refusal(vec![file("s09w070.hgts", bytes)], &Reading::default()).contains("cut short"));
}

/// Such a tile is too large for the fuzzer's seeds. Nearly any bytes are floats, and some are infinite.
#[test]
fn a_damaged_floating_point_srtm_tile_is_refused_or_has_finite_heights() {
    let whole = 12.25_f32.to_be_bytes().repeat(1201 * 1201);
    let (head, tail) = whole.split_at(64);
    let mut opened = 0;
    for seed in 0..24 {
        let bytes = [&mutated(&mut Random::new(seed, 0), head), tail].concat();
        match open_with(vec![file("s09w070.hgts", bytes)], &Reading::default()) {
            Ok(map) => {
                assert!(map.metadata.range.iter().all(|height| height.is_finite()), "{seed}");
                opened += 1;
            }
            Err(refusal) => assert!(refusal.contains("cut short"), "{seed}: {refusal}"),
        }
    }
    assert!((1..24).contains(&opened), "{opened}");
}
