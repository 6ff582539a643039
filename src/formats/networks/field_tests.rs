//! Networks as OpenStreetMap, routing engines and utilities hand them over.

use std::{panic::catch_unwind, rc::Rc};

use serde_json::json;

use super::{
    roles::assign,
    table_tests::outcome,
    tests::{listed, read_with},
};
use crate::{
    Export, Mode, Scenario, Study,
    formats::{Reading, mutations::mutated, pack::pack, preview::preview},
    network::InputNetwork,
    random::Random,
};

/// Tables, how their outcome starts, and what else it says.
const TABLES: &[(&str, &str, &str)] = &[
    (
        "u,v,maxheight\nA,B,\nB,C,4\nC,D,default\nD,E,none",
        "A>B 10; B>C 4; C>D 10; D>E 10",
        "reading.blank",
    ),
    ("u,v,maxwidth:physical\nA,B,below_default\nB,C,4", "B>C 4 [", "1 of 2 links have no capacity"),
    ("u,v,maxspeed\nA,B,\nB,C,50\nC,D,none\nD,E,DE:urban", "B>C 50; C>D 100 [", "2 of 4"),
    ("u,v,maxspeed\nA,B,50\nB,C,25 mph", "A>B 50; B>C 40.2336 [km/h]", "as km/h"),
    ("u,v,height\nA,B,\nB,C,4", "B>C 4 [", "reading.blank"),
    (
        "u,v,cap\nA,B,14'6\"\nB,C,15'\nC,D,9 ft 3 in\nD,E,8′ 9″",
        "A>B 14.5; B>C 15; C>D 9.25; D>E 8.75 [ft]",
        "",
    ),
    ("u,v,cap\nA,B,14'13\"\nB,C,15'", "refused: Row 2", ""),
    ("u,v,maxheight\nA,B,12'6\"\nB,C,4\nC,D,3.5;3", "A>B 3.81; B>C 4; C>D 3 [m]", "converted to m"),
    (
        "u,v,maxweight\nA,B,7.5\nB,C,10 st\nC,D,10000 lbs\nD,E,3500 kg",
        "A>B 7.5; B>C 9.0718474; C>D 4.5359237; D>E 3.5 [t]",
        "",
    ),
    ("u\tv\tmaxheight\nA\tB\t['default', '4', '12\\'6\"']\nB\tC\t5", "A>B 3.81; B>C 5 [m]", ""),
    ("u,v,cap,oneway\nA,B,1,F\nB,C,2,T\nC,D,3,B", "A>B 1; C>B 2; D>C 3; C>D 3", "codes"),
    ("u,v,cap,oneway\nA,B,1,FT\nB,C,2,TF\nC,D,3,N\nD,E,4,", "A>B 1; C>B 2; E>D 4; D>E 4", "row 4"),
    ("u,v,cap,DIR_TRAVEL\nA,B,1,T\nB,C,2,B", "B>A 1; C>B 2; B>C 2", ""),
    ("u,v,cap,oneway\nA,B,1,F\nB,C,2,T", "refused", "reading.letters"),
    ("u,v,cap,oneway\nA,B,1,f\nB,C,2,t", "B>A 1; A>B 1; B>C 2", ""),
    ("u,v,cap,oneway\nA,B,1,Y\nB,C,2,N", "A>B 1; C>B 2; B>C 2", ""),
    ("u,v,cap,oneway\nA,B,1,reversible\nB,C,2,alternating", "C>B 2; B>C 2", "left out"),
    ("u,v,cap,direction\nA,B,1,forward\nB,C,2,backward", "A>B 1; C>B 2", ""),
    (
        "u,v,capacity,reverse_capacity\nA,B,1,2\nB,C,-1,3\nC,D,4,0\nD,E,5,",
        "B>A 2; A>B 1; C>B 3; C>D 4; D>E 5 [",
        "way back",
    ),
    ("u,v,cap,cap_ba,dir\nA,B,1,2,0\nB,C,3,4,-1\nC,D,5,6,1", "B>A 2; A>B 1; C>B 4; C>D 5 [", ""),
    ("u,v,min,max,rev_min,rev_max\nA,B,1,2,3,4", "B>A trap(3 3 4 4); A>B trap(1 1 2 2)", ""),
    ("u,v,cap\nA,B,-1", "refused: Row 2", ""),
    (
        "u,v,cap,in_service\nA,B,1,False\nB,C,2,True\nC,D,3,",
        "B>C 2; C>D 3 [",
        "reading.status_column",
    ),
    ("u,v,cap,is_closed\nA,B,1,1\nB,C,2,0", "B>C 2 [", "row 2"),
    ("u,v,cap,Status\nA,B,1,Closed\nB,C,2,Open\nC,D,3,CV", "B>C 2; C>D 3 [", "“CV”"),
    ("u,v,cap,status\nA,B,1,0\nB,C,2,2", "A>B 1; B>C 2", ""),
    ("u,v,cap,closed\nA,B,1,true", "refused", "reading.status_column"),
    ("Site A,Site B,Speed\nX,Y,\nY,Z,n/a\nA,B,9", "A>B 9 [", "2 of 3"),
    ("Site A,Site B,Speed\nA,C,soon\nA,B,9", "refused: Row 2", "soon"),
    ("A,B,Speed\nA,B,9\nB,C,8", "A>B 9; B>C 8", "“Speed” was taken"),
    ("A,C,\nA,B,9\nB,C,8", "A>B 9; B>C 8", "1 of 3"),
    ("from,to,L,B,R,rating\nA,B,1,2,3,90", "refused: It is not clear", ""),
    ("Node\tX\tY\t;\n1\t5\t7\t;\n2\t6\t9\t;", "refused", "“_net” file"),
];

#[test]
fn a_table_is_read_by_the_conventions_of_its_source() {
    let wrong = TABLES.iter().filter_map(|&(text, start, words)| {
        let found = outcome(text, json!({}));
        (!found.starts_with(start) || !found.contains(words)).then(|| format!("{text:?}: {found}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_convention_can_be_overruled() {
    let sparse = "u,v,cap\nA,B,\nB,C,0\nC,D,5";
    let lettered = "u,v,cap,oneway\nA,B,1,F\nB,C,2,T";
    for (text, settings, start) in [
        (sparse, json!({ "blank": "no_limit" }), "A>B 10; B>C 0; C>D 5 ["),
        (sparse, json!({ "zero": "no_limit" }), "B>C 10; C>D 5 ["),
        (sparse, json!({ "zero": "no_link" }), "C>D 5 ["),
        ("u,v,maxheight\nA,B,\nB,C,none\nC,D,4", json!({ "blank": "no_link" }), "B>C 10; C>D 4 ["),
        (lettered, json!({ "letters": "from_to" }), "A>B 1; C>B 2 ["),
        (lettered, json!({ "letters": "false_true" }), "B>A 1; A>B 1; B>C 2 ["),
        (lettered, json!({ "earlier_rules": true }), "B>A 1; A>B 1; B>C 2 ["),
        ("u,v,cap,rev_cap\nA,B,1,2", json!({ "reverse_column": "none" }), "A>B 1 ["),
        ("u,v,cap,up\nA,B,1,2", json!({ "reverse_column": "up" }), "B>A 2; A>B 1 ["),
        ("u,v,cap,up\nA,B,1,2", json!({ "reverse_column": "up,cap" }), "refused"),
        ("u,v,cap,open\nA,B,1,no", json!({ "status_column": "none" }), "A>B 1 ["),
        ("u,v,cap,live\nA,B,1,no\nB,C,2,yes", json!({ "status_column": "live" }), "B>C 2 ["),
    ] {
        let found = outcome(text, settings);
        assert!(found.starts_with(start), "{text:?}: {found}");
    }
}

#[test]
fn the_roles_on_show_read_the_same_network() {
    for &(text, ..) in TABLES {
        let Ok(input) = read_with(text.as_bytes(), &Reading::default()) else { continue };
        let shown = preview("", &text.as_bytes().to_vec().into(), &Reading::default()).unwrap();
        let reading = assign(&shown.columns, Reading::default()).unwrap();
        assert_eq!(listed(&read_with(text.as_bytes(), &reading).unwrap()), listed(&input));
    }
}

const NET: &str = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n1 2 5 1 ;\n2 3 6 1 ;";
const NODES: &str = "Node\tX\tY\t;\n3\t30\t31\t;\n1\t-10.5\t11\t;\n9\t0\t0\t;";
const BENT: &str = "u,v,cap,geometry\nA,B,5,\"LINESTRING (0 0, 1 3, 2 0)\"\n\
                    C,B,5,\"MULTILINESTRING Z ((6 0 9, 5 1 9, 4 2 9, 2 0 9))\"";

fn with_nodes(nodes: &[u8]) -> Result<Rc<InputNetwork>, String> {
    let files = vec![("a_net.tntp".into(), NET.into()), ("a_node.tntp".into(), nodes.into())];
    read_with(&pack(files).unwrap().1, &Reading::default())
}

#[test]
fn a_node_file_places_its_network() {
    let input = with_nodes(NODES.as_bytes()).unwrap();
    let points: Vec<_> =
        input.coordinates.points.iter().map(|it| it.map(<[f64; 2]>::from)).collect();
    assert_eq!(points, [Some([-10.5, 11.0]), None, Some([30.0, 31.0])]);
    assert!(input.notices[0].text.contains("1 of 3 nodes"));
    assert!(with_nodes(b"Node X Y\n1 2").err().unwrap().starts_with("a_node.tntp: Line 2"));
    assert!(with_nodes(b"Node X Y\n7 2 2").err().unwrap().contains("none of the network's nodes"));
}

fn opened(text: &str, mode: Mode) -> (Study, Scenario) {
    let mut study = Study::new();
    let scenario = study.open("links", text.into()).unwrap();
    (study, Scenario { mode, from: Some("A".into()), to: Some("C".into()), ..scenario })
}

#[test]
fn an_exported_route_follows_its_links_in_the_order_of_travel() {
    let line = |text| {
        let (mut study, scenario) = opened(text, Mode::Plan);
        let plan = study.plan(&Scenario { undirected: true, ..scenario }).unwrap();
        let file: serde_json::Value =
            serde_json::from_slice(&plan.export(Export::RouteGeojson).unwrap()).unwrap();
        let line = file["features"][0]["geometry"]["coordinates"].clone();
        serde_json::from_value::<Vec<[f64; 2]>>(line).unwrap()
    };
    assert_eq!(line(BENT), [[0., 0.], [1., 3.], [2., 0.], [4., 2.], [5., 1.], [6., 0.]]);

    // The line is in degrees and the nodes are not, so it is passed over.
    let projected = r#"{"graph": {"crs": "EPSG:32633"},
        "nodes": [{"id": "A", "x": 500000, "y": 0}, {"id": "C", "x": 500000, "y": 110530}],
        "links": [{"source": "A", "target": "C", "cap": 1, "geometry": "LINESTRING (15 0, 16 0, 15 1)"}]}"#;
    let rounded = |point: &[f64; 2]| point.map(|degrees| (degrees * 1e3).round() / 1e3);
    assert_eq!(line(projected).iter().map(rounded).collect::<Vec<_>>(), [[15.0, 0.0], [15.0, 1.0]]);
}

#[test]
fn both_ways_are_offered_only_where_the_file_leaves_them_open_and_they_gain() {
    for (text, is_offered) in [
        ("u,v,cap\nA,B,9\nC,B,8\nA,C,2", true),
        ("u,v,cap\nA,B,9\nC,B,1\nA,C,2", false),
        ("u,v,cap,oneway\nA,B,9,yes\nC,B,8,yes\nA,C,2,yes", false),
        ("u,v,cap\nA,C,2\nC,A,9", false),
    ] {
        let (mut study, scenario) = opened(text, Mode::Plan);
        let of_plan = study.plan(&scenario).unwrap().report().notices.join(" ");
        let of_reach = study.reach(&scenario).unwrap().report().notices.join(" ");
        assert_eq!(of_plan.contains("is 8, not 2 (--undirected)"), is_offered, "{of_plan}");
        assert_eq!(of_reach.contains("1 destination has a better"), is_offered, "{of_reach}");
        assert_eq!((of_plan + &of_reach).contains("both ways"), is_offered);
    }
}

#[test]
fn no_damaged_file_panics() {
    for (index, text) in (0..).zip(TABLES.iter().map(|it| it.0).chain([BENT, NODES])) {
        for seed in 0..100 {
            let bytes = mutated(&mut Random::new(seed, index), text.as_bytes());
            let is_sound = catch_unwind(|| {
                preview("", &bytes.clone().into(), &Reading::default());
                let input = if text == NODES {
                    with_nodes(&bytes)
                } else {
                    read_with(&bytes, &Reading::default())
                };
                input
                    .iter()
                    .flat_map(|it| &it.network.arcs)
                    .all(|arc| arc.capacity.support()[1].is_finite())
            });
            assert!(is_sound.unwrap_or(false), "file {index}, seed {seed}");
        }
    }
}
