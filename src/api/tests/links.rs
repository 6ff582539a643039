use std::io::Write;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

use super::*;
use crate::{Export, formats::mutations::mutated, random::Random, share::link};

fn reopened(link: &str) -> (Study, Scenario, Solution) {
    let mut study = Study::new();
    let scenario = study.open_link(link).unwrap();
    let solution = study.solve(&scenario).unwrap();
    (study, scenario, solution)
}

/// A link with a right checksum around any contents.
pub fn sealed(contents: &[u8]) -> String {
    let mut stream = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::fast());
    stream.write_all(contents).unwrap();
    let packed = stream.finish().unwrap();
    format!(
        "#v1.{}",
        URL_SAFE_NO_PAD.encode([&crc32fast::hash(&packed).to_be_bytes()[..], &packed].concat())
    )
}

fn contents(solution: &Solution) -> Vec<u8> {
    contents_of(&solution.link().unwrap())
}

pub fn contents_of(link: &str) -> Vec<u8> {
    let checked = URL_SAFE_NO_PAD.decode(&link[4..]).unwrap();
    link::inflated(&checked[4..]).unwrap()
}

#[test]
fn every_example_of_a_route_is_named_in_a_short_link() {
    let view = json!({ "sweep": 12, "camera": [612.25, 433.5, 301.75], "layers": ["map", "graph", "route"] });
    let routes = examples::all().into_iter().filter(|example| example.scenario["mode"] != "reach");
    for id in routes.map(|example| example.id) {
        let scenario = example(
            &id,
            &json!({ "view": view, "model": "design", "objective": "epsilon:0.8", "seed": 123_456 }),
        );
        let solution = Study::new().solve(&scenario).unwrap();
        let link = solution.link().unwrap();
        let (_, opened, again) = reopened(&link);
        println!("{id}: {} characters", link.len());
        assert!(link.len() <= 400, "{id}: {}", link.len());
        assert_eq!((opened, again.report()), (scenario, solution.report()));
        assert!(again.reproduction().unwrap().exact);
    }
}

#[test]
fn a_map_travels_as_its_cells() {
    let sent = holed_map();
    let (mut study, scenario, received) = reopened(&sent.link().unwrap());
    assert_eq!(received.report(), sent.report());
    assert_eq!(received.link(), sent.link());

    let design = study
        .solve(&changed(&scenario, &json!({ "model": "design", "from": "px:91,70" })))
        .unwrap();
    assert_eq!((design.report().best.path.len(), design.reproduction()), (2, None));
    let refused = study.solve(&changed(&scenario, &json!({ "seed": 2 }))).err().unwrap();
    assert!(refused.to_string().contains("open the original file, upload"));

    for solution in [&sent, &received] {
        let mut study = Study::new();
        let scenario = study.open("p.narrows", solution.export(Export::Project).unwrap()).unwrap();
        assert_eq!(study.solve(&scenario).unwrap().report(), sent.report());
    }
}

#[test]
fn cells_take_few_characters() {
    for (name, smallest_cell) in
        [("alps_globe_30s.tif", None), ("iran_globe_1m.tif", None), ("iran_globe_1m.tif", Some(38))]
    {
        let mut bytes =
            std::fs::read(format!("{}/examples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        bytes.push(0);
        let mut study = Study::new();
        let scenario = study.open(name, bytes).unwrap();
        let settings = json!({ "from": "px:300,9", "to": "px:200,400", "grid": { "smallest_cell": smallest_cell } });
        let solution = study.solve(&changed(&scenario, &settings)).unwrap();
        let (characters, cells) = (solution.link().unwrap().len(), solution.report().counts.nodes);
        println!(
            "{name}: {cells} cells, {characters} characters, {:.2} a cell",
            characters as f64 / cells as f64
        );
        assert!(2 * characters <= 11 * cells);
    }
}

#[test]
fn a_bad_link_says_why() {
    let link = holed_map().link().unwrap();
    let fault = |link: &str| Study::new().open_link(link).unwrap_err().to_string();
    for end in 2..link.len() {
        assert!(fault(&link[..end]).contains("cut short or damaged"), "cut at {end}");
    }
    assert!(fault(&link.replace("#v1.", "#v4.")).contains("newer Narrows"));
    assert!(
        fault(&format!("{link}{}", "A".repeat(link::MAX_LINK))).contains("the limit is 1000000")
    );
    assert!(fault(&sealed(&vec![b' '; 33 << 20])).contains("more than the limit of 32 MB"));
    assert!(Study::new().open_link(&format!("{}\r\n{} ", &link[..70], &link[70..])).is_ok());
}

#[test]
fn a_different_result_is_reported() {
    let solution = Study::new().solve(&example("pipeline", &json!({}))).unwrap();
    let text = String::from_utf8(contents(&solution)).unwrap();
    let (.., other) =
        reopened(&sealed(text.replace(r#""level":60.0"#, r#""level":61.0"#).as_bytes()));
    let reproduction = other.reproduction().unwrap();
    assert!(
        !reproduction.exact && reproduction.text.contains("had level 61 at"),
        "{reproduction:?}"
    );
}

#[test]
fn no_damage_behind_a_right_checksum_panics() {
    let original = contents(&holed_map());
    let solved = (0..1500).filter(|&seed| {
        let (mut study, link) =
            (Study::new(), sealed(&mutated(&mut Random::new(seed, 0), &original)));
        study.open_link(&link).and_then(|scenario| study.solve(&scenario)).is_ok()
    });
    assert!((1..1400).contains(&solved.count()));
}
