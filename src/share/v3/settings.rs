//! The settings that version 2 lacks.

use serde::{Deserialize, Serialize};

use crate::{self as today, share::v2::Amount};

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    picked: bool,
    climb: f64,
    tunnel: Option<f64>,
    cut: Option<f64>,
    width: Option<Amount>,
    side_slope: f64,
    within: Vec<Vec<Vec<[f64; 2]>>>,
    line: Vec<[f64; 2]>,
    line_beside: bool,
}

/// What an older scenario means too.
impl Default for Settings {
    fn default() -> Self {
        Self {
            picked: false,
            climb: 0.0,
            tunnel: None,
            cut: None,
            width: None,
            side_slope: 1.0,
            within: Vec::new(),
            line: Vec::new(),
            line_beside: false,
        }
    }
}

impl Settings {
    pub fn of(scenario: &today::Scenario) -> Self {
        let today::Scenario { picked, climb, tunnel, cut, side_slope, line_beside, .. } = *scenario;
        let (within, line) = (scenario.within.clone(), scenario.line.clone());
        let width = scenario.width.clone().map(Into::into);
        Self { picked, climb, tunnel, cut, width, side_slope, within, line, line_beside }
    }

    pub fn applied_to(self, scenario: today::Scenario) -> today::Scenario {
        let Self { picked, climb, tunnel, cut, width, side_slope, within, line, line_beside } =
            self;
        let width = width.map(Into::into);
        today::Scenario {
            climb,
            tunnel,
            cut,
            width,
            side_slope,
            within,
            line,
            line_beside,
            picked,
            ..scenario
        }
    }
}
