//! The settings that version 2 lacks.

use serde::{Deserialize, Serialize};

use crate as today;

/// Its default is what an older scenario means too.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    picked: bool,
}

impl Settings {
    pub fn of(scenario: &today::Scenario) -> Self {
        Self { picked: scenario.picked }
    }

    pub fn applied_to(self, scenario: today::Scenario) -> today::Scenario {
        today::Scenario { picked: self.picked, ..scenario }
    }
}
