use super::read;
use crate::{
    formats::mutations::mutated,
    geo::{GeoBox, Georef},
    random::Random,
};

const FILES: [&[u8]; 7] = [
    include_bytes!("../../../tests/data/faults/field/wall.gpkg"),
    include_bytes!("../../../tests/data/faults/field/atom.kml"),
    include_bytes!("../../../tests/data/faults/wall.shp"),
    include_bytes!("../../../tests/data/faults/wall.kml"),
    include_bytes!("../../../tests/data/faults/wall_ed50.geojson"),
    br#"{"type":"MultiPolygon","coordinates":[[[[10.3,46.9],[10.4,46.9],[10.4,47],[10.3,46.9]]]]}"#,
    br#"<gpx><wpt lat="1" lon="2"/><rte><rtept lat="47" lon="10.3"/><rtept lat="46.9" lon="10.4"/></rte></gpx>"#,
];

#[test]
fn no_damaged_barrier_file_panics() {
    let places = [([6e5, 5.18e6, 6.1e5, 5.21e6], 32632), ([10.0, 46.0, 11.0, 48.0], 4230)];
    for (bounds, epsg) in places {
        let geobox =
            GeoBox { width: 80, height: 60, georef: Some(Georef::new(bounds, Some(epsg))) };
        for (index, original) in (0..).zip(FILES) {
            assert!(read(original.to_vec().into(), &geobox).is_ok(), "file {index}");
            let is_refused = |&seed: &u32| {
                read(mutated(&mut Random::new(seed, index), original).into(), &geobox).is_err()
            };
            assert!((0..500).filter(is_refused).count() > 0, "file {index}");
        }
    }
}

#[test]
fn no_damaged_description_of_a_system_panics() {
    for (index, (text, epsg)) in (0..).zip([
        ("urn:ogc:def:crs:EPSG::2056", 2056),
        ("+proj=utm +zone=19 +south +datum=WGS84 +units=m", 32719),
        ("Projection UTM\nZone 13\nDatum NAD27\nZunits NO\nUnits METERS\nXshift 0.0\n", 26713),
        (
            r#"PROJCS["Grid",GEOGCS["GCS",DATUM["D_OSGB_1936",SPHEROID["Airy",6377563.396,299.3249646]],
            PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
            PARAMETER["False_Easting",400000],PARAMETER["False_Northing",-100000],
            PARAMETER["Central_Meridian",-2],PARAMETER["Scale_Factor",0.9996012717],
            PARAMETER["Latitude_Of_Origin",49],UNIT["Meter",1]],VERTCS["Newlyn",UNIT["Meter",1]]"#,
            27700,
        ),
    ]) {
        let bounds = [4e5, 1e6, 5e5, 1.1e6];
        assert_eq!(Georef::described(bounds, text).epsg, Some(epsg));
        for seed in 0..300 {
            let damaged = mutated(&mut Random::new(seed, index), text.as_bytes());
            let georef = Georef::described(bounds, &String::from_utf8_lossy(&damaged));
            let geobox = GeoBox { width: 9, height: 9, georef: Some(georef) };
            assert!(geobox.pixel_length() >= 0.0, "text {index}, seed {seed}");
        }
    }
}

/// A cut or an insertion moves every page, so here bytes are only changed.
#[test]
fn no_changed_byte_of_a_geopackage_panics() {
    let georef = Some(Georef::new([10.0, 46.0, 11.0, 48.0], Some(4326)));
    let geobox = GeoBox { width: 80, height: 60, georef };
    let is_refused = |&seed: &u32| {
        let (mut bytes, mut random) = (FILES[0].to_vec(), Random::new(seed, 0));
        for _ in 0..40 {
            bytes[random.below(FILES[0].len() as u64) as usize] = random.below(256) as u8;
        }
        read(bytes.into(), &geobox).is_err()
    };
    assert!((100..1400).contains(&(0..1500).filter(is_refused).count()));
}
