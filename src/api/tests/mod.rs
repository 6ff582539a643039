//! Whole scenarios, from data to report.

mod fuzz;
mod ground;
mod jobs;
mod links;
pub mod plans;

use serde_json::{Value, json};

use crate::{Mode, Scenario, Solution, Study, scenario::examples};

/// A built-in example in the paper's mode, with some settings changed.
pub fn example(id: &str, changes: &Value) -> Scenario {
    let scenario = examples::all().into_iter().find(|example| example.id == id).unwrap().scenario;
    // Only its data and its stops, without what is to be built.
    let unbuilt = json!({ "mode": "paper", "level": null, "climb": 0, "cut": null, "width": null, "within": [] });
    changed(&changed(&Scenario::from_json(scenario).unwrap(), &unbuilt), changes)
}

pub fn changed(scenario: &Scenario, changes: &Value) -> Scenario {
    let mut json = scenario.to_json();
    json.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    Scenario::from_json(json).unwrap()
}

/// One of the files in `tests/data`, solved with these settings.
fn solve_file(path: &str, settings: &Value) -> Solution {
    let mut study = Study::new();
    let bytes = std::fs::read(format!("{}/tests/data/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let scenario = study.open("upload", bytes).unwrap();
    study.solve(&changed(&scenario, settings)).unwrap()
}

pub fn holed_map() -> Solution {
    solve_file(
        "awkward/nodata_nan.tif",
        &json!({ "from": "px:42,1", "to": "px:92,70", "undirected": true }),
    )
}

#[test]
fn a_setting_that_cannot_apply_is_refused() {
    for (id, settings, fault) in [
        ("caspian", json!({ "ceiling": 1e300 }), "vanish beside it"),
        ("caspian", json!({ "vertical_error": 1e20 }), "vanish beside it"),
        ("caspian", json!({ "reading": { "spread": 0.2 } }), "no spread"),
        ("pipeline", json!({ "reading": { "crop": [1, 1, 2, 2] } }), "do not apply"),
        ("pipeline", json!({ "vertical_error": 5 }), "needs a map"),
        ("pipeline", json!({ "barriers": [{ "line": [[0, 0], [1, 1]] }] }), "need a map"),
    ] {
        let error = Study::new().solve(&example(id, &settings)).err().unwrap();
        assert!(error.to_string().contains(fault), "{settings}: {error}");
    }
}
