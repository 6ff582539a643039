//! Tables as people keep them: what is read, what is asked, and where the limits are.

use std::{fmt::Write, panic::catch_unwind};

use serde_json::{Value, json};

use super::{
    Draft,
    conversion::MAX_SPELLINGS,
    draft::MAX_LONE_NODES,
    roles::{Role, assign},
    tests::{listed, read_with},
};
use crate::{
    formats::{Reading, mutations::mutated, preview::preview, table::MAX_COLUMNS},
    random::Random,
};

/// The arcs, their unit and the notices, or else the error.
pub fn outcome(text: &str, settings: Value) -> String {
    let reading = serde_json::from_value(settings).unwrap();
    read_with(text.as_bytes(), &reading).map_or_else(
        |error| format!("refused: {error}"),
        |input| {
            let notices: Vec<_> =
                input.notices.iter().map(crate::message::Message::with_paths).collect();
            format!("{} [{}] {}", listed(&input), input.unit, notices.join(" "))
        },
    )
}

/// Tables, how their outcome starts, and what else it says.
const TABLES: &[(&str, &str, &str)] = &[
    (
        "from,to,cap\nA,B,1.1 Gbps\nB,C,500Mbit/s\nC,D,1 MB/s",
        "A>B 1100; B>C 500; C>D 8 [Mbit/s]",
        "converted",
    ),
    ("from,to,capacity,unit\nA,B,1,m3/s\nB,C,5,l/s\nC,D,0,", "A>B 1000; B>C 5; C>D 0 [l/s]", ""),
    ("from,to,Capacity (MW)\nA,B,1\nB,C,tri(1 2 3) GW", "A>B 1; B>C tri(1000 2000 3000) [MW]", ""),
    ("from,to,low_kw,core_kw,high_mw\nA,B,1,2,3", "A>B tri(1 2 3000) [kw]", ""),
    ("from,to,capacity\n,,t/h\nA,B,1", "A>B 1 [t/h]", ""),
    ("from,to,LinkSpeed,LinkSpeedUnits\nA,B,622,M\nB,C,2.5,G", "A>B 622; B>C 2500 [Mbit/s]", ""),
    ("from,to,capacity,length,unit\nA,B,1,2,km\nB,C,2,3,m", "A>B 1; B>C 2 []", ""),
    ("from,to,capacity\nA,B,3 trucks\nB,C,4 Trucks", "A>B 3; B>C 4 [trucks]", ""),
    ("from,to,capacity\nA,B,1 Gbps\nB,C,5 MW", "refused: Row 3", "cannot be converted"),
    ("from,to,capacity\nA,B,1 Gbps\nB,C,5", "refused: Row 3", "reading.unit"),
    (
        "from,to,capacity\nA,B,(2, 4, 6)\nB,C,[2;4;6]\nC,D,<1 2 3 4>",
        "A>B tri(2 4 6); B>C tri(2 4 6); C>D trap(1 2 3 4)",
        "",
    ),
    (
        "from;to;capacity\nA;B;(1,5; 2; 3)\nB;C;0,3 ± 0,1",
        "A>B tri(1.5 2 3); B>C tri(0.2 0.3 0.4)",
        "",
    ),
    (
        "from,to,capacity\nA,B,5-8\nB,C,1e-1 – 2\nC,D,10 +/- 10%",
        "A>B trap(5 5 8 8); B>C trap(0.1 0.1 2 2); C>D tri(9 10 11)",
        "",
    ),
    ("from,to,capacity\nA,B,8-5", "refused: Row 2", "low (8) is above high (5)"),
    ("from,to,l,m,u\nA,B,1,2,3", "A>B tri(1 2 3)", ""),
    ("from,to,cap (L),cap (M),cap (H)\nA,B,1,2,3", "A>B tri(1 2 3) []", ""),
    ("from,to,units\nA,B,4\nB,C,5", "A>B 4; B>C 5 []", ""),
    ("from,to,capacity,a1,a2,a3\nA,B,9,1,2,3", "A>B 9", ""),
    ("from,to,fuzzy capacity,lanes\nA,B,(1 to 2 to 3),1", "refused", "reading.capacity"),
    (",A,B\nA,0,#DIV/0!\nB,1,0", "refused: Row 2", "#DIV/0!"),
    ("from,to,min,max\nA,B,1,2", "A>B trap(1 1 2 2)", "flat range"),
    ("from,to,c1,c2,c3,c4\nA,B,1,2,3,4", "A>B trap(1 2 3 4)", ""),
    ("from,to,low,core1,core2,high\nA,B,1,2,3,4", "A>B trap(1 2 3 4)", ""),
    ("from,to,capacity,a,b,c\nA,B,9,1,2,3", "A>B 9", "not “a,b,c”"),
    ("from,to,capacity,capacity\nA,B,9,1", "A>B 9", "column 4"),
    ("from,to,flow,toll\nA,B,about 9,1", "refused", "reading.capacity"),
    ("from,to,flow,size\nA,B,9,300 mm", "A>B 9", "not “size”"),
    (
        "from,to,capacity\nA,B,Infinity\nB,C,tri(1 2 30)\nC,D,NaN",
        "A>B 100; B>C tri(1 2 30) [",
        "100 means no limit",
    ),
    ("from,to,capacity\nA,B,inf", "refused", "No link has a limit"),
    ("from,to,cap\nA,B,\"['3', '2']\"\nB,C,\"['2', '4', '6']\"", "A>B 2; B>C 2", "least holds"),
    ("from,to,cap\nA,B,\"[2, 4, 6]\"", "A>B tri(2 4 6)", "reading.lists"),
    ("from,to,cap\nA,B,\"[3, 2]\"", "refused", "reading.lists"),
    ("from\tto\tcap\nA\tB\t1.200\nB\tC\t900", "refused", "1.2 or 1200"),
    ("from\tto\tcap\nA\tB\t1.200\nB\tC\t9.000", "A>B 1.2; B>C 9", "reading.decimal"),
    ("from,to,cap,oneway\nA,B,1,-1\nB,C,2,yes\nC,D,3,", "B>A 1; B>C 2; D>C 3; C>D 3", ""),
    ("u,v,cap,oneway\nA,B,1,False\nB,A,2,False", "A>B 1; B>A 2", ""),
    ("from,to,cap,bidirectional\nA,B,1,TRUE", "A-B 1", ""),
    ("from,to,cap,direction\nA,B,1,north\nB,C,2,both", "A>B 1; C>B 2; B>C 2", ""),
    ("from,to,cap,directed\nA,B,1,maybe", "refused: Row 2", "reading.direction_column"),
    ("from,to,cap\n1,2.0,5\n2,1.10,6\n1.1,1,7", "1>2.0 5; 2.0>1.10 6; 1.1>1 7", "one node"),
    ("from,to,cap\nA,B\u{a0}b,5\nB b,C,6", "A>B\u{a0}b 5; B\u{a0}b>C 6", "one node"),
    ("from,to,cap,note\nA,B,1,\"x\nB,C,2,\"y\"", "refused: Row 2", "never closed"),
    ("from,to,cap,note\nA,B,1,\"x\nB,C,2,y\"", "A>B 1 [", "look like links"),
    ("id,from_bus,to_bus,mva\n1,A,B,5", "A>B 5", ""),
    ("id,p,q,cap\n1,3,2,5\n2,1,3,6", "refused", "reading.ends"),
    ("arc,l,m,u\n(1,2),1,2,3\n(2,3),4,5,6", "1>2 tri(1 2 3); 2>3 tri(4 5 6)", ""),
    ("link\tcapacity\nA-B\t5\nB → C\t6", "A>B 5; B>C 6", ""),
    ("(0, 0)\t(0, 1)\t5\n(0, 1)\t(1, 1)\t6", "(0, 0)>(0, 1) 5; (0, 1)>(1, 1) 6", ""),
    (",u,v,w\nu,0,1,\nv,-,0,2\nw,3,0,0", "u>v 1; v>w 2; w>u 3", "row to column"),
    ("A B\nA 0 4\nB 4 0", "A-B 4", "both ways"),
    ("0 1 0 0\n0 0 2.5 0\n0 0 0 3\n0 0 0 0", "0>1 1; 1>2 2.5; 2>3 3", "from 0"),
    ("0,2,1\n2,0,5\n1,5,0", "refused", "reading.table"),
    ("1,2,3\n2,3,4\n3,4,9", "1>2 3; 2>3 4; 3>4 9", "no header"),
    ("1,3,10\n1,4,8\n2,3,5\n2,4,20", "1>3 10", "no header"),
    ("0,0,10\n0,1,8\n1,0,5\n1,1,20", "refused: read as a map", ""),
];

#[test]
fn a_table_is_read_rightly_or_its_doubt_is_named() {
    let wrong = TABLES.iter().filter_map(|&(text, start, words)| {
        let found = outcome(text, json!({}));
        (!found.starts_with(start) || !found.contains(words)).then(|| format!("{text:?}: {found}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_setting_settles_its_doubt() {
    for (text, settings, start) in [
        ("id,p,q,cap\n1,3,2,5\n2,1,3,6", json!({ "ends": ["Q", "p"] }), "2>3 5; 3>1 6"),
        ("5,A,B\n6,B,C", json!({ "ends": ["2", "3"], "capacity": "from" }), "A>B 5; B>C 6"),
        ("from,to,cap\nA,B,1", json!({ "ends": ["from", "x"] }), "refused: The ends"),
        ("0,2,1\n2,0,5\n1,5,0", json!({ "table": "matrix" }), "0-1 2; 0-2 1; 1-2 5"),
        ("0,2,1\n2,0,5\n1,5,0", json!({ "table": "links" }), "0>2 1; 2>0 5; 1>5 0"),
        (",X,Y\nA,1,2\nB,0,3", json!({ "table": "matrix" }), "A>X 1; A>Y 2; B>Y 3"),
        ("1,3,10\n1,4,8\n2,3,5\n2,4,20", json!({ "table": "map" }), "refused: read as a map"),
        ("u,v,cap\nA,B,1 Gbps\nB,C,5", json!({ "unit": "Mbps" }), "A>B 1000; B>C 5 [Mbps]"),
        ("u,v,cap,in\nA,B,1,t\nB,C,5,kg", json!({ "unit_column": "in" }), "A>B 1000; B>C 5"),
        ("u,v,cap,unit\nA,B,1,N\nB,C,5,S", json!({ "unit_column": "none" }), "A>B 1; B>C 5 []"),
        ("u,v,cap,d\nA,B,1,no", json!({ "direction_column": "d" }), "A-B 1"),
        ("u,v,cap,oneway\nA,B,1,no", json!({ "direction_column": "none" }), "A>B 1"),
        ("u,v,cap\nA,B,[2, 4, 6]", json!({ "lists": "least" }), "A>B 2"),
        ("u,v,p,q,r,s\nA,B,4,3,2,1", json!({ "capacity": "s,r,q,p" }), "A>B trap(1 2 3 4)"),
    ] {
        let found = outcome(text, settings);
        assert!(found.starts_with(start), "{text:?}: {found}");
    }
    let reading = Reading { length_column: Some("far".into()), ..Reading::default() };
    let input = read_with(b"u,v,cap,far\nA,B,1,2 km\nB,C,1,30 m", &reading).unwrap();
    assert_eq!((input.network.arcs[0].length, input.length_unit), (2000.0, "m"));
    for (heading, unit) in [
        ("Length (m)", "m"),
        ("length_km", "km"),
        ("Distance [miles]", "mi"),
        ("len", "length units"),
    ] {
        let table = format!("u,v,cap,{heading}\nA,B,1,2150\nB,C,1,30");
        let input = read_with(table.as_bytes(), &Reading::default()).unwrap();
        assert_eq!((input.network.arcs[0].length, input.length_unit), (2150.0, unit));
    }
}

#[test]
fn the_roles_on_show_read_the_same_network() {
    for &(text, ..) in TABLES {
        let Ok(input) = read_with(text.as_bytes(), &Reading::default()) else { continue };
        let shown = preview("", &text.as_bytes().to_vec().into(), &Reading::default()).unwrap();
        // A compass point passes in a column that only may hold directions, and not in a named one.
        if shown.columns.iter().any(|it| it.1 != Role::Capacity) && !text.contains("north") {
            let reading = assign(&shown.columns, Reading::default()).unwrap();
            assert_eq!(listed(&read_with(text.as_bytes(), &reading).unwrap()), listed(&input));
        }
    }
    let twice = [Role::From, Role::From, Role::Capacity].map(|role| (String::new(), role));
    assert!(assign(&twice, Reading::default()).unwrap_err().to_string().contains("“To”"));
}

#[test]
fn limits_hold_just_past_their_values() {
    let wide = |columns: usize| {
        let mut text = String::from("from,to,capacity");
        (3..columns).for_each(|column| write!(text, ",x{column}").unwrap());
        outcome(&(text + &"\nA,B,1".repeat(2)), json!({}))
    };
    assert!(wide(MAX_COLUMNS).starts_with("A>B 1"));
    assert!(wide(MAX_COLUMNS + 1).contains("16384 columns"));

    let spelled = |ways: usize| {
        let row = |way: usize| {
            let letter = |bit: usize| if way >> bit & 1 == 0 { 'x' } else { 'X' };
            format!("\nA,B,1 {}", (0..8).map(letter).collect::<String>())
        };
        outcome(
            &(0..ways).map(row).fold("from,to,cap".to_string(), |text, row| text + &row),
            json!({}),
        )
    };
    assert!(spelled(MAX_SPELLINGS).starts_with("A>B 1"));
    assert!(spelled(MAX_SPELLINGS + 1).contains("64 ways"));

    let finished = |nodes: usize, attributes: usize| {
        let mut draft = Draft::numbered("Line", nodes)?;
        let ends = ["1", "2"].map(|name| draft.node(name));
        for link in 1..attributes {
            draft.link(ends, true, link)?;
            draft.set("capacity", "1");
            draft.set(&format!("x{link}"), "1");
        }
        draft.finish(&Reading::default()).map(|input| input.network.node_count)
    };
    assert_eq!(finished(MAX_LONE_NODES + 2, MAX_COLUMNS), Ok(MAX_LONE_NODES + 2));
    assert!(finished(MAX_LONE_NODES + 3, 2).unwrap_err().to_string().contains("no link touches"));
    assert!(finished(2, MAX_COLUMNS + 1).unwrap_err().to_string().contains("attributes"));
}

#[test]
fn no_damaged_table_panics_or_gives_an_endless_capacity() {
    for (index, (text, ..)) in TABLES.iter().enumerate() {
        for seed in 0..200 {
            let bytes = mutated(&mut Random::new(seed, index as u64), text.as_bytes());
            let is_sound = catch_unwind(|| {
                let table = [None, Some(crate::TableKind::Matrix)][usize::from(seed % 4 == 0)];
                let reading = Reading { table, ..Reading::default() };
                preview("", &bytes.clone().into(), &reading);
                read_with(&bytes, &reading).iter().all(|input| {
                    input.network.arcs.iter().all(|arc| arc.capacity.support()[1].is_finite())
                })
            });
            assert!(is_sound.unwrap_or(false), "table {index}, seed {seed}");
        }
    }
}
