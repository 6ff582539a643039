//! Whole scenarios, from data to report.

mod ground;
mod links;

use serde_json::{Value, json};

use crate::{Scenario, Solution, Study, scenario::examples};

/// A built-in example, with some settings changed.
fn example(id: &str, changes: &Value) -> Scenario {
    let scenario = examples::all().into_iter().find(|example| example.id == id).unwrap().scenario;
    changed(&Scenario::from_json(scenario).unwrap(), changes)
}

fn changed(scenario: &Scenario, changes: &Value) -> Scenario {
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

fn holed_map() -> Solution {
    solve_file(
        "awkward/nodata_nan.tif",
        &json!({ "from": "px:42,1", "to": "px:92,70", "undirected": true }),
    )
}
