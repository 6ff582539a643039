//! Runs the command on the cases that each `cases.json` under tests/data/faults lists.

use std::{collections::BTreeMap, fs, path::Path, process::Command};

use regex_lite::RegexBuilder;
use serde::Deserialize;
use serde_json::Value;

use crate::support::{failures::for_cases, in_repo};

/// How far a number may be off, as a share of it, unless its case says otherwise.
const TOLERANCE: f64 = 2e-4;

/// How far a route may start from the right place, in degrees.
const START_TOLERANCE: f64 = 2e-4;

/// One run of the command, and what must come of it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// The arguments. Files are relative to the case's folder.
    run: Vec<String>,
    /// The kind of fault that it is a sample of.
    #[serde(default)]
    kind: String,
    /// The fault that the case guards against.
    why: String,
    /// The exit status. By default 0.
    exit: Option<Exit>,
    /// An error that names a flag is right too, and then nothing else is checked.
    #[serde(default)]
    or_refusal: bool,
    /// A pattern that the output must have.
    says: Option<String>,
    /// A pattern that it must not have.
    never: Option<String>,
    /// Values in the printed JSON, by paths such as `front.0.level`. A null stands for any value.
    #[serde(default)]
    json: BTreeMap<String, Value>,
    /// How far those numbers may be off, as a share of them.
    tolerance: Option<f64>,
    /// The longitude and latitude at which the printed GeoJSON line starts.
    starts_at: Option<[f64; 2]>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Exit {
    Exactly(i32),
    AnyOf(Vec<i32>),
}

impl Case {
    fn check(&self, folder: &Path) {
        let output = command().args(&self.run).current_dir(folder).output().expect("it starts");
        let stdout = String::from_utf8_lossy(&output.stdout);
        let stderr = String::from_utf8_lossy(&output.stderr);
        let status = output.status.code();
        if self.or_refusal && status == Some(2) {
            assert!(matches(r"\(--[a-z]", &stderr), "the refusal names no flag: {stderr}");
            return;
        }
        let is_expected = status.is_some_and(|status| self.allows(status));
        assert!(is_expected, "it ended with {}: {stderr}", output.status);

        let text = format!("{stdout}{stderr}");
        if let Some(pattern) = &self.says {
            assert!(matches(pattern, &text), "it does not say {pattern}: {text}");
        }
        if let Some(pattern) = &self.never {
            assert!(!matches(pattern, &text), "it says {pattern}: {text}");
        }
        for (path, expected) in &self.json {
            self.assert_value(&value_at(&stdout, path), expected, path);
        }
        if let Some(expected) = self.starts_at {
            let start = value_at(&stdout, "features.0.geometry.coordinates.0");
            for (axis, degrees) in expected.into_iter().enumerate() {
                let found = start[axis].as_f64().expect("a coordinate is a number");
                assert!((found - degrees).abs() <= START_TOLERANCE, "it starts at {start}");
            }
        }
    }

    fn allows(&self, status: i32) -> bool {
        match &self.exit {
            None => status == 0,
            Some(Exit::Exactly(expected)) => status == *expected,
            Some(Exit::AnyOf(expected)) => expected.contains(&status),
        }
    }

    fn assert_value(&self, found: &Value, expected: &Value, path: &str) {
        let tolerance = self.tolerance.unwrap_or(TOLERANCE);
        let is_right = match (found.as_f64(), expected.as_f64()) {
            (Some(found), Some(expected)) => (found - expected).abs() <= tolerance * expected.abs(),
            _ => expected.is_null() || found == expected,
        };
        assert!(is_right, "{path} is {found}, not {expected}");
    }
}

/// On Linux the command has 4 GB of memory, as much as a browser gives the page.
fn command() -> Command {
    let narrows = env!("CARGO_BIN_EXE_narrows");
    if !cfg!(target_os = "linux") {
        return Command::new(narrows);
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 4000000; exec "$@""#, "-", narrows]);
    shell
}

/// Whether the pattern is in the text. `^` and `$` match at each line.
fn matches(pattern: &str, text: &str) -> bool {
    let regex = RegexBuilder::new(pattern).multi_line(true).crlf(true).build();
    regex.expect("the pattern is valid").is_match(text)
}

/// The value at a dotted path in a JSON text. There must be one.
fn value_at(text: &str, path: &str) -> Value {
    let json: Value = serde_json::from_str(text).expect("the output is JSON");
    let pointer = format!("/{}", path.replace('.', "/"));
    json.pointer(&pointer).unwrap_or_else(|| panic!("the output has no {path}")).clone()
}

fn check_folder(folder: &str) {
    let folder = in_repo(folder);
    let list = fs::read(folder.join("cases.json")).expect("the folder has a cases.json");
    let cases: Vec<Case> = serde_json::from_slice(&list).expect("the cases are valid");
    let name = |case: &Case| format!("{} {} ({})", case.kind, case.run.join(" "), case.why);
    for_cases(cases.iter().map(|case| (name(case), case)), |case| case.check(&folder));
}

#[test]
fn maps_and_places_as_people_have_them_give_the_right_values() {
    check_folder("tests/data/faults");
}

#[test]
fn networks_as_people_have_them_give_the_right_values() {
    check_folder("tests/data/faults/networks");
}

#[test]
fn what_gis_tools_agencies_and_openstreetmap_hand_over_gives_the_right_values() {
    check_folder("tests/data/faults/field");
}

#[test]
fn hostile_files_stay_within_the_limits() {
    check_folder("tests/data/faults/limits");
}
