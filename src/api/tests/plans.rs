use super::*;
use crate::{formats::mutations::mutated, random::Random};

/// A plan on a map that is too large to travel whole.
pub fn uploaded_plan() -> crate::Plan {
    let mut bytes =
        std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/alps_globe_30s.tif")).unwrap();
    bytes.push(0);
    let mut study = Study::new();
    let scenario = study.open("upload.tif", bytes).unwrap();
    study.plan(&changed(&scenario, &json!({ "from": "px:170,170", "to": "px:190,260" }))).unwrap()
}

#[test]
fn no_damage_to_a_recorded_plan_panics() {
    let original = links::contents_of(&uploaded_plan().link().unwrap());
    let planned = (0..600).filter(|&seed| {
        let link = links::sealed(&mutated(&mut Random::new(seed, 0), &original));
        let mut study = Study::new();
        let plan = study.open_link(&link).and_then(|scenario| study.plan(&scenario));
        plan.map(|plan| crate::job::finish(crate::view::shown::Shown::Plan(plan).view())).is_ok()
    });
    assert!((1..590).contains(&planned.count()));
}

#[test]
fn the_nominal_model_owns_up_to_a_worse_link() {
    let notice = |links: &str| {
        let mut study = Study::new();
        let scenario =
            study.open("links.csv", format!("from,to,capacity\n{links}").into()).unwrap();
        let solution =
            study.solve(&changed(&scenario, &json!({ "from": "A", "to": "B" }))).unwrap();
        solution.outcome.answer.worse_link().map(|notice| notice.message.text)
    };
    let wide = "A,B,tri(50 60 60)\n";
    assert!(
        notice(&format!("{wide}A,C,100\nC,B,tri(39 40 50)"))
            .unwrap()
            .contains("from C to B on purpose")
    );
    assert_eq!(notice(wide), None);
}

#[test]
fn a_route_that_reaches_the_edge_says_so() {
    let reaches_edge = |id: &str, changes| {
        let plan = Study::new().plan(&example(id, &changes)).unwrap();
        plan.report().notices.iter().any(|notice| notice.contains("map's edge"))
    };
    // Iran's pass is then six pixels from the east edge.
    assert!(reaches_edge("caspian", json!({ "reading": { "crop": [0, 0, 1190, 900] } })));
    assert!(!reaches_edge("alps", json!({})));
}

#[test]
fn between_stops_on_the_edge_only_a_pass_there_is_noticed() {
    let reaches_edge = |wall: &str| {
        let header = "ncols 5\nnrows 3\nxllcorner 10\nyllcorner 45\ncellsize 0.01";
        let map = format!("{header}\n0 0 0 0 0\n{wall}\n0 0 0 0 0\n");
        let mut study = Study::new();
        let scenario = study.open("wall.asc", map.into_bytes()).unwrap();
        let settings = json!({ "from": "px:1,0", "to": "px:1,2", "error": 0 });
        let plan = study.plan(&changed(&scenario, &settings)).unwrap();
        plan.report().notices.iter().any(|notice| notice.contains("map's edge"))
    };
    assert!(reaches_edge("9 9 9 9 5") && !reaches_edge("9 9 5 9 9"));
}
