//! Which way a table's links may be travelled.

use std::collections::BTreeSet;

use serde_json::json;

use crate::{
    error::{Result, bad_input, excerpt},
    formats::{numbers::is_blank, reading::Letters, text::key},
};

const BOTH_WAYS: [&str; 7] =
    ["undirected", "both", "bothways", "twoway", "bidirectional", "bidirected", "mutual"];
const ONE_WAY: [&str; 4] = ["directed", "oneway", "forward", "unidirectional"];
const BACKWARD: [&str; 3] = ["reverse", "reversed", "backward"];
/// As spreadsheets write them in some languages, too.
const YES: [&str; 11] =
    ["true", "yes", "y", "t", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "si"];
const NO: [&str; 9] = ["false", "no", "n", "f", "falsch", "nein", "faux", "non", "falso"];

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
    Both,
    Neither,
}

/// What a column of directions asks of each link.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flag {
    Directed,
    /// OpenStreetMap's, where no value means both ways and −1 means backward.
    OneWay,
    TwoWay,
    /// Those of road data: F, FT or 1 forward, T, TF or −1 backward, B or 0 both ways, N neither.
    Codes,
}

impl Flag {
    pub fn named(heading: &str) -> Option<Self> {
        match key(heading).trim_start_matches("is") {
            "directed" => Some(Self::Directed),
            "oneway" => Some(Self::OneWay),
            name => BOTH_WAYS
                .contains(&name)
                .then_some(Self::TwoWay)
                .filter(|_| !["both", "mutual"].contains(&name)),
        }
    }

    pub fn way(self, heading: &str, cell: &str) -> Result<Direction> {
        let [yes, no] = if self == Self::TwoWay {
            [Direction::Both, Direction::Forward]
        } else {
            [Direction::Forward, Direction::Both]
        };
        let (word, is_of_roads) = (key(cell), matches!(self, Self::OneWay | Self::Codes));
        let way = match cell.replace(',', ".").parse::<f64>() {
            _ if is_blank(cell) => {
                Some(if is_of_roads { Direction::Both } else { Direction::Forward })
            }
            Ok(-1.0) if is_of_roads => Some(Direction::Backward),
            _ => match (self, word.as_str()) {
                (Self::Codes, "f" | "ft") => Some(Direction::Forward),
                (Self::Codes, "t" | "tf") => Some(Direction::Backward),
                (Self::Codes, "b") | (Self::OneWay, "alternating") => Some(Direction::Both),
                // A reversible road goes one way for hours, and nothing says which.
                (Self::Codes, "n") | (Self::OneWay, "reversible") => Some(Direction::Neither),
                _ => truth(cell).map(|it| if it { yes } else { no }).or_else(|| in_words(cell)),
            },
        };
        way.ok_or_else(|| {
            bad_input!(
                ["reading.direction_column"],
                "{heading} is {}. Expected yes or no, true or false, 1 or 0, directed or undirected.",
                excerpt(cell)
            )
            .with_remedy(
                &format!("Ignore {}", excerpt(heading)),
                json!({ "reading": { "direction_column": "none" } }),
            )
        })
    }
}

/// Whether a cell says yes or no.
pub fn truth(cell: &str) -> Option<bool> {
    let word = key(cell);
    match cell.replace(',', ".").parse::<f64>() {
        Ok(1.0) => Some(true),
        Ok(0.0) => Some(false),
        _ if YES.contains(&&*word) => Some(true),
        _ => NO.contains(&&*word).then_some(false),
    }
}

/// Whether a column with these `values` holds [`Flag::Codes`]. `flag` is what its heading says.
pub fn has_codes(
    (heading, flag): (&str, Option<Flag>),
    values: &BTreeSet<String>,
    letters: Option<Letters>,
) -> Result<bool> {
    let is_among =
        |value: &String, codes: &[&str]| codes.iter().any(|it| it.eq_ignore_ascii_case(value));
    let all = |codes: &[&str]| values.iter().all(|value| is_among(value, codes));
    let any = |codes: &[&str]| values.iter().any(|value| is_among(value, codes));
    if all(&["1", "0", "-1"]) {
        return Ok(any(&["-1"]) && flag != Some(Flag::OneWay));
    }
    if !all(&["F", "T", "B", "FT", "TF", "N"]) || !any(&["F", "T", "B", "FT", "TF"]) {
        return Ok(false);
    }
    if let Some(letters) = letters {
        return Ok(letters == Letters::FromTo);
    }
    // PostgreSQL writes true and false as t and f, in lower case.
    let is_lower = values.iter().all(|value| value.chars().all(char::is_lowercase));
    if any(&["B", "FT", "TF"]) || is_lower || flag == Some(Flag::Directed) {
        return Ok(any(&["B", "FT", "TF"]));
    }
    let meaning = |letters: &str| json!({ "reading": { "letters": letters } });
    Err(bad_input!(
        ["reading.letters"],
        "Under {}, F and T could mean forward and backward, as in road data, or false and true. Say \
         which: from-to or false-true.",
        excerpt(heading)
    )
    .with_remedy("F is forward, T backward", meaning("from_to"))
    .with_remedy("F is false, T true", meaning("false_true")))
}

/// The way that a cell names whatever its heading.
pub fn in_words(cell: &str) -> Option<Direction> {
    match (cell, key(cell).as_str()) {
        ("<->" | "↔", _) => Some(Direction::Both),
        ("->" | "→", _) => Some(Direction::Forward),
        ("<-" | "←", _) => Some(Direction::Backward),
        (_, word) if BOTH_WAYS.contains(&word) => Some(Direction::Both),
        (_, word) if ONE_WAY.contains(&word) => Some(Direction::Forward),
        (_, word) => BACKWARD.contains(&word).then_some(Direction::Backward),
    }
}
