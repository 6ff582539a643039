use super::{MAX_BYTES, read};
use crate::{
    formats::mutations::mutated,
    geo::{GeoBox, Georef},
    random::Random,
};

fn map(bounds: [f64; 4], epsg: u32) -> GeoBox {
    GeoBox { width: 80, height: 60, georef: Some(Georef::new(bounds, Some(epsg))) }
}

const WELLS: [&str; 13] = [
    "```\nname,lon,lat\nWell 7,１０．７７,４６.６２\nTotal,43.1,186.5\n```",
    "Site,Lat,Lon\nWell 7,46.62,10.77",
    "Wells, 2024\n\nname,lon,lat\n,deg,deg\nWell 7,10.77,46.62\n# checked\nSource: the survey",
    "sep=;\nNr;Borehole;Breite;Länge\n1;Well 7;46,620;10,770",
    "STATION_NAME\tdecimalLongitude\tLat_DD\tdepth\nWell 7\t10.77\t46.62\t30",
    "\"Latitude (°N)\"|\"Longitude (°E)\"|What\n46.62|10.77|\"Well\n7\"",
    "lon,lat,name\nlon,lat,name\n10°46.2',46°37.2',Well 7",
    r#"{"features":[{"geometry":{"type":"Point","coordinates":[10.77,46.62]},"properties":{"n":3,"Borehole":"Well 7"}}]}"#,
    r#"{"type":"Feature","crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"geometry":{"type":"MultiPoint","coordinates":[[10.77,46.62]]},"properties":{"Name":"Well 7"}}"#,
    "<kml><Folder><name>Wells</name><atom:link/><Placemark><name><![CDATA[Well 7]]></name><MultiGeometry><Point><coordinates> 10.77, 46.62,0</coordinates></Point></MultiGeometry></Placemark></Folder></kml>",
    r#"<kml><Placemark><ExtendedData><SchemaData><SimpleData name="Site">Well 7</SimpleData></SchemaData></ExtendedData><Point><coordinates>10.77,46.62</coordinates></Point></Placemark></kml>"#,
    r#"<gpx><wpt lat="46.62" lon="10.77"><ele>9</ele><name>Well 7</name></wpt><trk><trkseg/></trk></gpx>"#,
    "name,x,y\nWell 7,10.77°E,46.62°N",
];

#[test]
fn a_point_keeps_its_name_and_its_place_however_it_is_written() {
    let tyrol = map([10.0, 46.0, 11.0, 47.0], 4326);
    let expected = tyrol.locate("10.77,46.62").unwrap();
    for text in WELLS {
        let places = read(text.as_bytes(), Some(&tyrol)).unwrap();
        let [only] = &places[..] else { panic!("{text} gives {places:?}") };
        let found = tyrol.locate(only.strip_prefix("Well 7=").expect(text)).unwrap();
        assert!((found.x - expected.x).abs() + (found.y - expected.y).abs() < 1e-6, "{text}");
    }
}

#[test]
fn grouped_numbers_are_read_in_the_way_that_lies_on_the_map() {
    let utm = map([6e5, 5.2e6, 6.1e5, 5.21e6], 32632);
    for row in ["605,000;5,205,000", "605.000;5.205.000", "605 000,0;5 205 000,0"] {
        let places = read(format!("POINT_X;POINT_Y\n{row}").as_bytes(), Some(&utm));
        assert_eq!(places.unwrap(), ["605000,5205000"], "{row}");
    }
}

#[test]
fn a_place_with_no_coordinates_is_not_dropped() {
    let places =
        read(b"name,lon,lat,note\nA,,,lost\nTotal,,,2", Some(&map([0.0, 0.0, 1.0, 1.0], 4326)));
    assert_eq!(places.unwrap(), ["A=, "]);
}

#[test]
fn nodes_come_from_a_list_or_from_their_column() {
    for text in [
        "Station\nOld Mill",
        "name\nStation\nOld Mill",
        "```csv\nnode,demand\nStation,1\nOld Mill,2\nTotal,3\n```",
        "Sinks, 2024\nkind,Node\na,Station\nb,Old Mill",
    ] {
        assert_eq!(read(text.as_bytes(), None).unwrap(), ["Station", "Old Mill"], "{text}");
    }
}

#[test]
fn a_file_just_over_the_limit_is_refused() {
    let error = read(&vec![b'\n'; MAX_BYTES as usize + 1], None).unwrap_err();
    assert!(error.to_string().contains("32 MB"), "{error}");
}

#[test]
fn no_damaged_file_of_points_panics() {
    let tyrol = map([10.0, 46.0, 11.0, 47.0], 4326);
    for (index, text) in (0..).zip(WELLS) {
        let is_refused = |&seed: &u32| {
            let bytes = mutated(&mut Random::new(seed, index), text.as_bytes());
            read(&bytes, None).is_err() | read(&bytes, Some(&tyrol)).is_err()
        };
        assert!((0..150).filter(is_refused).count() > 0, "{text}");
    }
}
