//! Files that come together.

use std::{io::Write, rc::Rc};

use super::{
    Data, Reading,
    pack::{Named, pack},
    read,
};
use crate::{random::Random, raster::Map, scenario::Source};

pub fn file(name: &str, contents: impl Into<Vec<u8>>) -> Named {
    (name.into(), contents.into())
}

/// An ASCII grid with pixels of size 1, unless `values` starts with another header line.
pub fn grid(name: &str, [columns, rows]: [usize; 2], [west, south]: [f64; 2], rest: &str) -> Named {
    let size = if rest.contains("cellsize") { "" } else { "cellsize 1\n" };
    let header = format!("ncols {columns}\nnrows {rows}\nxllcorner {west}\nyllcorner {south}");
    file(name, format!("{header}\n{size}{rest}"))
}

fn zipped(name: &str, files: Vec<Named>) -> Named {
    file(name, pack(files).unwrap().1)
}

fn gzipped((name, bytes): Named) -> Named {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(&bytes).unwrap();
    (name + ".gz", gzip.finish().unwrap())
}

pub fn open_with(files: Vec<Named>, reading: &Reading) -> Result<Rc<Map>, String> {
    let data = pack(files).and_then(|(name, bytes)| read(&name, &bytes.into(), reading));
    match data.map_err(|error| error.to_string())? {
        Data::Map(map) => Ok(map),
        Data::Network(_) => Err("read as a network".into()),
    }
}

pub fn open(files: Vec<Named>) -> Rc<Map> {
    open_with(files, &Reading::default()).unwrap()
}

pub fn shown(map: &Map) -> String {
    format!("{:?} {:?}", map.raster.values, map.metadata.geobox.georef.as_ref().unwrap().bounds)
}

pub fn has_notice(map: &Map, text: &str) -> bool {
    map.provenance.notices.iter().any(|notice| notice.text.contains(text))
}

/// Links name files by this hash, so it must be the same in every release and on every platform.
#[test]
fn packed_files_have_a_fixed_hash() {
    let (name, bytes) = pack(vec![file("höhe.prj", "EPSG:4326"), file("höhe.asc", "1")]).unwrap();
    assert_eq!(
        Source::of_file(&name, &bytes),
        Source::File { name: "höhe.asc".into(), hash: "e53b29f9fbb9efb4".into() }
    );
}

#[test]
fn a_file_stays_as_it_is_beside_mere_statistics() {
    let map = file("a.tif", "II*");
    let statistics = file("a.tif.aux.xml", "<PAMDataset><Metadata/></PAMDataset>");
    assert_eq!(pack(vec![statistics, map.clone(), map.clone()]).unwrap(), map);
}

#[test]
fn a_map_cut_into_tiles_joins_again_in_any_order() {
    const SIDE: usize = 12;
    let value = |x: usize, y: usize| (y * SIDE + x).to_string();
    for seed in 0..40 {
        let mut random = Random::new(seed, 0);
        let mut below = |bound: usize| random.below(bound as u64) as usize;
        let (cuts, shared) = ([2 + below(8), 2 + below(8)], below(2));
        let halves = |cut: usize| [0..cut + shared, cut..SIDE];
        let (missing, mut tiles) = (below(5), Vec::new());
        let mut expected = vec![f32::NAN; SIDE * SIDE];
        for quarter in (0..4).filter(|&quarter| quarter != missing) {
            let (columns, rows) = (&halves(cuts[0])[quarter % 2], &halves(cuts[1])[quarter / 2]);
            let pixels = rows.clone().flat_map(|y| columns.clone().map(move |x| (x, y)));
            pixels.clone().for_each(|(x, y)| expected[y * SIDE + x] = (y * SIDE + x) as f32);
            let values: Vec<_> = pixels.map(|(x, y)| value(x, y)).collect();
            let corner = [columns.start as f64, (SIDE - rows.end) as f64];
            let name = format!("{}_{quarter}.asc", below(100));
            let tile = grid(&name, [columns.len(), rows.len()], corner, &values.join(" "));
            let tile = if below(2) == 0 { tile } else { gzipped(tile) };
            tiles.insert(below(tiles.len() + 1), tile);
        }
        let reversed = tiles.iter().rev().cloned().collect();
        assert_eq!(pack(reversed), pack(tiles.clone()), "seed {seed}");
        let map = open(tiles);
        assert_eq!(shown(&map), format!("{expected:?} [0.0, 0.0, 12.0, 12.0]"), "seed {seed}");
        assert!(!has_notice(&map, "overlap"), "seed {seed}");
    }
}

#[test]
fn tiles_join_across_180_and_across_0() {
    for ([first, second], west) in [
        ([179.0, -180.0], 179.0),
        ([359.0, 0.0], -1.0),
        ([-1.0, 0.0], -1.0),
        ([200.0, 201.0], 200.0),
    ] {
        let tile = |name, west, values| grid(name, [2, 1], [west, 40.0], values);
        let map = open(vec![
            tile("b", first, "cellsize 0.5\n1 2"),
            tile("a", second, "cellsize 0.5\n3 4"),
        ]);
        assert_eq!(
            shown(&map),
            format!("[1.0, 2.0, 3.0, 4.0] {:?}", [west, 40.0, west + 2.0, 40.5])
        );
    }
}

#[test]
fn each_tile_has_its_own_no_data_and_scale_and_the_crop_is_of_the_whole() {
    let scale =
        r#"<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>"#;
    let files = vec![
        grid("a.asc", [3, 1], [0.0, 0.0], "nodata 8\n1 8 3"),
        grid("b.asc", [2, 1], [3.0, 0.0], "4 8"),
        file("B.ASC.AUX.XML", scale),
        grid("c.asc", [1, 1], [5.0, 0.0], "-9999"),
    ];
    let reading = Reading { crop: Some([1, 0, 5, 1]), ..Reading::default() };
    let map = open_with(files, &reading).unwrap();
    assert_eq!(shown(&map), "[NaN, 3.0, 8.0, 16.0, NaN] [1.0, 0.0, 6.0, 1.0]");
}

#[test]
fn where_tiles_disagree_the_later_name_counts() {
    let map = open(vec![
        grid("b.asc", [3, 1], [2.0, 0.0], "9 4 5"),
        grid("a.asc", [3, 1], [0.0, 0.0], "1 2 3"),
    ]);
    assert_eq!(map.raster.values, [1.0, 2.0, 9.0, 4.0, 5.0]);
    assert!(has_notice(&map, "as a.asc and b.asc do"));
}

#[test]
fn zipped_tiles_keep_their_own_sidecars_and_lose_their_other_layers() {
    let tile = |name: &str, west: f64, offset: u32| {
        let band = format!(r#"<PAMRasterBand band="1"><Offset>{offset}</Offset></PAMRasterBand>"#);
        zipped(
            name,
            vec![
                grid("dem.asc", [1, 1], [west, 0.0], "1"),
                file("dem.asc.aux.xml", format!("<PAMDataset>{band}</PAMDataset>")),
                grid("dem_num.asc", [1, 1], [west, 0.0], "7"),
                file("__MACOSX/._dem.asc", [0, 5, 22, 7]),
                file("metadata.txt", "Made in 2013"),
                zipped("terms.docx", vec![file("[Content_Types].xml", "<a/>"), file("a.tif", "")]),
            ],
        )
    };
    let map = open(vec![zipped("all.zip", vec![tile("e.zip", 1.0, 20), tile("w.zip", 0.0, 10)])]);
    assert_eq!(map.raster.values, [11.0, 21.0]);
    assert!(has_notice(&map, "dem_num.asc"));
}

#[test]
fn points_in_a_text_file_come_before_its_preview() {
    let points = file("dem.txt", "x y z\n0 0 1\n1 0 2\n0 1 3\n1 1 4\n");
    let map = open(vec![points, file("dem.jpg", [0xFF, 0xD8, 0xFF])]);
    assert_eq!(map.raster.values, [3.0, 4.0, 1.0, 2.0]);
}

#[test]
fn a_raw_grid_may_have_padding_and_no_stated_byte_order() {
    let header = "nrows 2\nncols 2\nnbits 16\nskipbytes 1\ntotalrowbytes 5\nnodata -1";
    for bytes in [[9, 0, 1, 0, 2, 9, 255, 255, 1, 0], [9, 1, 0, 2, 0, 9, 255, 255, 0, 1]] {
        let world = file("a.blw", "2\n0\n0\n2\n1\n1");
        let map =
            open(vec![file("a.bil", bytes), file("a.hdr", header), world, file("a.prj", "\n")]);
        assert_eq!(shown(&map), "[NaN, 256.0, 1.0, 2.0] [0.0, 0.0, 4.0, 4.0]");
        assert!(has_notice(&map, "no byte order"));
    }
}

#[test]
fn refusals_name_the_files() {
    let a = || grid("a.asc", [2, 1], [0.0, 0.0], "1 2");
    let b = |west, rest| grid("b.asc", [2, 1], [west, 0.0], rest);
    let raw = |header: &str| vec![file("a.bil", [1; 8]), file("a.hdr", header)];
    let world = |text| [raw("nrows 2\nncols 2"), vec![file("a.blw", text)]].concat();
    let feet = r#"<PAMDataset><PAMRasterBand band="1"><UnitType>foot</UnitType></PAMRasterBand></PAMDataset>"#;
    let links = |name| file(name, "from,to,capacity\nA,B,1");
    for (files, fault) in [
        (vec![a(), b(1e9 - 1.0, "3 4")], "1000000001 × 1 pixels. Open only tiles that lie"),
        (vec![a(), b(2e8, "3 4")], "a.asc and b.asc the tiles span 200000002 × 1"),
        (vec![a(), b(0.0, "3 4")], "a.asc and b.asc have different values"),
        (vec![a(), b(2.0, "3")], "b.asc: The header promises"),
        (vec![a(), b(2.0, "3 4"), file("b.prj", "EPSG:32632")], "EPSG:32632. Add the missing .prj"),
        (vec![a(), b(2.0, "3 4"), file("b.asc.aux.xml", feet)], "b.asc has heights in ft"),
        ([vec![b(2.0, "3 4")], raw("nrows 2\nncols 2")].concat(), "a.bil has no coordinates"),
        (vec![a(), grid("a.asc", [1, 1], [0.0; 2], "1")], "Two different files are called a.asc"),
        (vec![links("a.csv"), links("b.csv")], "a.csv and b.csv are not tiles"),
        (world("1\n0.1\n0.1\n-1\n0\n0"), "a.blw: The map is rotated"),
        (world("1\n0\n0\n-1"), "a.blw: A world file has six numbers"),
        (raw("nrows 3\nncols 2\nnbits 16"), "promises 12 bytes"),
        (raw("nrows 2"), "a.hdr: The header has no ncols"),
        (vec![file("a.flt", [1; 8])], "together with its header, a.hdr"),
        (vec![file("a.tfw", "1\n0\n0\n-1\n5\n5")], "such as a.tif"),
        (vec![file("a.hdr", "nrows 2\nncols 2\ncellsize 1")], "such as a.bil"),
        (vec![file("a.prj", "GEOGCS[\"WGS 84\"]"), file("b.prj", "")], "such as a.asc"),
        (vec![file("a.prj", "A[\"B\",C[\"D\",6378137.0,298.25]]")], "such as a.asc"),
        (vec![file("a.png.aux.xml", feet)], "such as a.png"),
        (vec![(0..6).fold(a(), |file, _| gzipped(file))], "packed more than 5 times"),
    ] {
        let message = open_with(files, &Reading::default()).err().unwrap_or_default();
        assert!(message.contains(fault), "{fault}: {message}");
    }
}
