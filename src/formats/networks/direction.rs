//! Which way a table's links may be travelled.

use crate::{
    error::{Result, bad_input, excerpt},
    formats::{numbers::is_blank, text::key},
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
}

/// What a column of directions asks of each link.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flag {
    Directed,
    /// OpenStreetMap's, where no value means both ways and −1 means backward.
    OneWay,
    TwoWay,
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
        let word = key(cell);
        let way = match cell.replace(',', ".").parse::<f64>() {
            _ if is_blank(cell) => {
                Some(if self == Self::OneWay { Direction::Both } else { Direction::Forward })
            }
            Ok(1.0) => Some(yes),
            Ok(0.0) => Some(no),
            Ok(-1.0) if self == Self::OneWay => Some(Direction::Backward),
            _ if YES.contains(&&*word) => Some(yes),
            _ if NO.contains(&&*word) => Some(no),
            _ => in_words(cell),
        };
        way.ok_or_else(|| {
            bad_input!(
                ["reading.direction_column"],
                "{heading} is {}. Expected yes or no, true or false, 1 or 0, directed or undirected.",
                excerpt(cell)
            )
            .with_remedy(
                &format!("Ignore {}", excerpt(heading)),
                serde_json::json!({ "reading": { "direction_column": "none" } }),
            )
        })
    }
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
