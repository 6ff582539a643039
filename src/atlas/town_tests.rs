//! Search and labels, on the real list of towns.

use super::{
    labels::{Label, LabelKind, Screen, label, overlap},
    search::is_name,
    towns::{BUILT_IN_TOWNS, Gazetteer, Town},
};
use crate::geo::{GeoBox, Georef, LonLat, Position};

const RESCHEN_PASS: LonLat = LonLat { lon: 10.508, lat: 46.845 };

fn map(bounds: [f64; 4], epsg: u32) -> GeoBox {
    GeoBox { width: 600, height: 420, georef: Some(Georef::new(bounds, Some(epsg))) }
}

fn alps() -> GeoBox {
    map([9.0, 45.0, 14.0, 48.5], 4326)
}

fn towns_on(map: Option<&GeoBox>) -> Gazetteer {
    let mut gazetteer = Gazetteer::read(BUILT_IN_TOWNS).unwrap();
    gazetteer.lay_on(map);
    gazetteer
}

fn measure(text: &str, _: LabelKind) -> [f64; 2] {
    [7.0 * text.chars().count() as f64, 12.0]
}

#[test]
fn a_name_is_found_however_it_is_written() {
    let towns = towns_on(None);
    for (typed, label) in [
        ("  ZURICH ", "Zürich, CH"),
        ("lodz", "Łódź, PL"),
        ("Saint Louis, MO", "St. Louis, MO, US"),
        ("garmisch partenkirchen", "Garmisch-Partenkirchen, DE"),
        ("München", "Munich, DE"),
        ("Verona", "Verona, IT"),
        ("verona, italy", "Verona, IT"),
        ("Verona, US", "Verona, NJ, US"),
        ("Verona, WI, US", "Verona, WI, US"),
        ("Washington, D.C.", "Washington, DC, US"),
    ] {
        assert_eq!(towns.find(typed).map(Town::label).as_deref(), Some(label), "{typed}");
    }
    for typed in ["", ",", "?", "Veron", "Verona, FR"] {
        assert!(towns.find(typed).is_none(), "{typed}");
    }
}

#[test]
fn every_town_has_a_name_that_can_be_typed() {
    for town in towns_on(None).towns() {
        assert!(is_name(&town.label()) && !town.spellings[0].is_empty(), "{town:?}");
    }
}

#[test]
fn towns_on_the_map_come_first() {
    let wisconsin = towns_on(Some(&map([-92.0, 42.5, -87.0, 46.0], 4326)));
    assert_eq!(wisconsin.find("Verona").unwrap().label(), "Verona, WI, US");
    assert_eq!(towns_on(Some(&alps())).suggest("mu")[0].label(), "Munich, DE");
    assert_eq!(towns_on(None).suggest("mum")[0].label(), "Mumbai, IN");
}

#[test]
fn a_name_that_leads_nowhere_says_why() {
    let towns = towns_on(Some(&alps()));
    let problem = |name| towns.resolve(name).unwrap_err().to_string();
    assert!(problem("Insbruck").contains("Did you mean “Innsbruck, AT”"));
    assert!(problem("Paris").starts_with("Paris, FR is off the map"));
    assert!(problem("Qqqqqq").contains("47.14N 10.57E"));
    let unplaced = towns_on(Some(&GeoBox { georef: None, ..alps() }));
    assert!(unplaced.resolve("Verona").unwrap_err().to_string().contains("no known place"));
    assert!(Gazetteer::read(&BUILT_IN_TOWNS[..1000]).is_err());
}

#[test]
fn each_system_has_its_towns() {
    let mut towns = towns_on(None);
    for (name, map) in [
        ("Innsbruck", map([500e3, 5000e3, 900e3, 5400e3], 32632)),
        ("Innsbruck", map([1000e3, 5600e3, 1560e3, 6200e3], 3857)),
        ("Bern", map([2480e3, 1070e3, 2840e3, 1300e3], 2056)),
        ("Honolulu", map([0.0, -90.0, 360.0, 90.0], 4326)),
        ("Apia", map([175.0, -20.0, 190.0, -10.0], 4326)),
    ] {
        towns.lay_on(Some(&map));
        let town = towns.resolve(name).unwrap();
        let position = map.locate(&town.place()).unwrap();
        assert_eq!(town.position, Some(position));
        assert_eq!(towns.nearest(position).unwrap().describe(), name);
    }
}

#[test]
fn a_pass_has_a_village_nearby_and_the_open_sea_has_none() {
    let pass = alps().find_lon_lat(RESCHEN_PASS).unwrap();
    assert!(towns_on(Some(&alps())).nearest(pass).unwrap().metres < 7000.0);
    let pacific = map([-140.0, -50.0, -120.0, -40.0], 4326);
    assert!(towns_on(Some(&pacific)).nearest(pacific.centre()).is_none());
}

#[test]
fn a_pass_with_little_room_gets_a_short_label_close_by() {
    let towns = towns_on(Some(&alps()));
    let pass = alps().find_lon_lat(RESCHEN_PASS).unwrap();
    let text_on = |width: f64, covered| {
        let screen = Screen {
            size: [width, 400.0],
            scale: [1.0; 2],
            offset: [200.0 - pass.x, 200.0 - pass.y],
            covered,
            pins: Vec::new(),
            route: Vec::new(),
            pass: Some((pass.into(), "1,504 m".into())),
        };
        label(&towns, &screen, measure).remove(0).text
    };
    assert!(text_on(900.0, Vec::new()).starts_with("1,504 m · near "));
    assert_eq!(text_on(320.0, Vec::new()), "1,504 m");
    // Only below these is there room for the whole text, and that is far from the mark.
    let covers = vec![[0.0, 0.0, 150.0, 222.0], [300.0, 0.0, 900.0, 222.0]];
    assert_eq!(text_on(900.0, covers), "1,504 m");
}

#[test]
fn labels_keep_clear_of_each_other_and_of_what_covers_the_map() {
    let towns = towns_on(Some(&alps()));
    let at = |name| towns.find(name).and_then(|town| town.position).unwrap();
    let pass = alps().find_lon_lat(RESCHEN_PASS).unwrap();
    for zoom in [0.5, 1.0, 2.0, 4.0, 9.0] {
        let offset = [400.0 - zoom * pass.x, 350.0 - zoom * pass.y];
        let screen = Screen {
            size: [900.0, 700.0],
            scale: [zoom; 2],
            offset,
            covered: vec![[650.0, 0.0, 900.0, 300.0]],
            pins: vec![at("Munich").into(), at("Verona").into()],
            route: vec![at("Munich").into(), pass.into(), at("Verona").into()],
            pass: Some((pass.into(), "1,504 m".into())),
        };
        let labels = label(&towns, &screen, measure);
        assert!(labels[0].text.starts_with("1,504 m · near "));
        assert!((3..=46).contains(&labels.len()), "{} at {zoom}", labels.len());

        let pin = |Position { x, y }| {
            let [x, y] = [zoom * x + offset[0], zoom * y + offset[1]];
            [x - 14.0, y - 14.0, x + 14.0, y + 14.0]
        };
        let mut taken = vec![screen.covered[0], pin(at("Munich")), pin(at("Verona"))];
        for Label { text, frame, .. } in labels {
            assert!(!taken.iter().any(|&other| overlap(frame, other)), "{text} at {zoom}");
            assert!(frame[0] >= 0.0 && frame[1] >= 0.0 && frame[2] <= 900.0 && frame[3] <= 700.0);
            taken.push(frame);
        }
    }
}
