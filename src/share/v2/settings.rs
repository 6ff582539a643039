//! The settings that version 1 lacks.

use serde::{Deserialize, Serialize};

use crate::{self as today, share::frozen_enum::frozen_enum};

frozen_enum!(TableKind: Links, Matrix, Map);
frozen_enum!(Lists: Least, Corners);

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[expect(clippy::struct_excessive_bools, reason = "each is a setting of its own")]
pub struct Settings {
    plan: bool,
    reach: bool,
    sure: f64,
    max_length: Option<Amount>,
    error: Option<Amount>,
    relief: Option<f64>,
    correlation: Option<Amount>,
    diagonal: bool,
    trade_off: bool,
    alternatives: u32,
    apart: Option<Amount>,
    take: u32,
    valleys: bool,
    destinations: Vec<String>,
    variable: Option<String>,
    own_units: bool,
    part: Option<String>,
    table: Option<TableKind>,
    ends: Vec<String>,
    unit_column: Option<String>,
    direction_column: Option<String>,
    length_column: Option<String>,
    lists: Option<Lists>,
    network_keeps_low: bool,
}

/// What a version 1 scenario means too.
impl Default for Settings {
    fn default() -> Self {
        Self {
            plan: false,
            reach: false,
            sure: 0.95,
            max_length: None,
            error: None,
            relief: None,
            correlation: None,
            diagonal: false,
            trade_off: false,
            alternatives: 0,
            apart: None,
            take: 0,
            valleys: false,
            destinations: Vec::new(),
            variable: None,
            own_units: false,
            part: None,
            table: None,
            ends: Vec::new(),
            unit_column: None,
            direction_column: None,
            length_column: None,
            lists: None,
            network_keeps_low: false,
        }
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Amount {
    Number(f64),
    Text(String),
}

impl From<today::Amount> for Amount {
    fn from(amount: today::Amount) -> Self {
        match amount {
            today::Amount::Number(number) => Self::Number(number),
            today::Amount::Text(text) => Self::Text(text),
        }
    }
}

impl From<Amount> for today::Amount {
    fn from(amount: Amount) -> Self {
        match amount {
            Amount::Number(number) => Self::Number(number),
            Amount::Text(text) => Self::Text(text),
        }
    }
}

impl Settings {
    pub fn of(scenario: &today::Scenario) -> Self {
        let amount = |amount: &Option<today::Amount>| amount.clone().map(Into::into);
        Self {
            plan: scenario.mode == today::Mode::Plan,
            reach: scenario.mode == today::Mode::Reach,
            sure: scenario.sure,
            max_length: amount(&scenario.max_length),
            error: amount(&scenario.error),
            relief: scenario.relief,
            correlation: amount(&scenario.correlation),
            diagonal: scenario.diagonal,
            trade_off: scenario.trade_off,
            alternatives: scenario.alternatives,
            apart: amount(&scenario.apart),
            take: scenario.take,
            valleys: scenario.valleys,
            destinations: scenario.destinations.clone(),
            variable: scenario.reading.variable.clone(),
            own_units: scenario.reading.own_units,
            part: scenario.reading.part.clone(),
            table: scenario.reading.table.map(Into::into),
            ends: scenario.reading.ends.clone(),
            unit_column: scenario.reading.unit_column.clone(),
            direction_column: scenario.reading.direction_column.clone(),
            length_column: scenario.reading.length_column.clone(),
            lists: scenario.reading.lists.map(Into::into),
            network_keeps_low: scenario.network_good == today::Good::Low,
        }
    }

    pub fn applied_to(self, scenario: today::Scenario) -> today::Scenario {
        let amount = |amount: Option<Amount>| amount.map(Into::into);
        today::Scenario {
            mode: match (self.plan, self.reach) {
                (_, true) => today::Mode::Reach,
                (true, false) => today::Mode::Plan,
                (false, false) => today::Mode::Paper,
            },
            sure: self.sure,
            max_length: amount(self.max_length),
            error: amount(self.error),
            relief: self.relief,
            correlation: amount(self.correlation),
            diagonal: self.diagonal,
            trade_off: self.trade_off,
            alternatives: self.alternatives,
            apart: amount(self.apart),
            take: self.take,
            valleys: self.valleys,
            destinations: self.destinations,
            network_good: if self.network_keeps_low { today::Good::Low } else { today::Good::High },
            reading: today::Reading {
                variable: self.variable,
                own_units: self.own_units,
                part: self.part,
                table: self.table.map(Into::into),
                ends: self.ends,
                unit_column: self.unit_column,
                direction_column: self.direction_column,
                length_column: self.length_column,
                lists: self.lists.map(Into::into),
                ..scenario.reading
            },
            ..scenario
        }
    }
}
