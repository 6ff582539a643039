//! The settings that version 2 lacks.

use serde::{Deserialize, Serialize};

use crate::{
    self as today,
    share::{frozen_enum::frozen_enum, v2::Amount},
};

frozen_enum!(Meaning: NoLink, NoLimit);
frozen_enum!(Letters: FromTo, FalseTrue);

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[expect(clippy::struct_excessive_bools, reason = "each is a setting of its own")]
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
    draught: Option<f64>,
    clearance: f64,
    from_area: Vec<Vec<Vec<[f64; 2]>>>,
    to_areas: Vec<Vec<Vec<[f64; 2]>>>,
    summit: bool,
    draws: u32,
    valid_range: Option<[f64; 2]>,
    nodata_margin: Option<u32>,
    error_layer: Option<String>,
    error_confidence: Option<f64>,
    mask: Option<String>,
    mask_values: Vec<f64>,
    availability_column: Option<String>,
    reverse_column: Option<String>,
    status_column: Option<String>,
    blank: Option<Meaning>,
    zero: Option<Meaning>,
    letters: Option<Letters>,
    earlier_rules: bool,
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
            draught: None,
            clearance: 0.0,
            from_area: Vec::new(),
            to_areas: Vec::new(),
            summit: false,
            draws: 0,
            valid_range: None,
            nodata_margin: None,
            error_layer: None,
            error_confidence: None,
            mask: None,
            mask_values: Vec::new(),
            availability_column: None,
            reverse_column: None,
            status_column: None,
            blank: None,
            zero: None,
            letters: None,
            earlier_rules: false,
        }
    }
}

impl Settings {
    pub fn of(scenario: &today::Scenario) -> Self {
        let scenario = scenario.clone();
        Self {
            picked: scenario.picked,
            climb: scenario.climb,
            tunnel: scenario.tunnel,
            cut: scenario.cut,
            width: scenario.width.map(Into::into),
            side_slope: scenario.side_slope,
            within: scenario.within,
            line: scenario.line,
            line_beside: scenario.line_beside,
            draught: scenario.draught,
            clearance: scenario.clearance,
            from_area: scenario.from_area,
            to_areas: scenario.to_areas,
            summit: scenario.summit,
            draws: scenario.draws,
            valid_range: scenario.reading.valid_range,
            nodata_margin: scenario.reading.nodata_margin,
            error_layer: scenario.reading.error_layer,
            error_confidence: scenario.reading.error_confidence,
            mask: scenario.reading.mask,
            mask_values: scenario.reading.mask_values,
            availability_column: scenario.reading.availability_column,
            reverse_column: scenario.reading.reverse_column,
            status_column: scenario.reading.status_column,
            blank: scenario.reading.blank.map(Into::into),
            zero: scenario.reading.zero.map(Into::into),
            letters: scenario.reading.letters.map(Into::into),
            earlier_rules: scenario.reading.earlier_rules,
        }
    }

    pub fn applied_to(self, scenario: today::Scenario) -> today::Scenario {
        let reading = today::Reading {
            valid_range: self.valid_range,
            nodata_margin: self.nodata_margin,
            error_layer: self.error_layer,
            error_confidence: self.error_confidence,
            mask: self.mask,
            mask_values: self.mask_values,
            availability_column: self.availability_column,
            reverse_column: self.reverse_column,
            status_column: self.status_column,
            blank: self.blank.map(Into::into),
            zero: self.zero.map(Into::into),
            letters: self.letters.map(Into::into),
            earlier_rules: self.earlier_rules,
            ..scenario.reading
        };
        today::Scenario {
            picked: self.picked,
            climb: self.climb,
            tunnel: self.tunnel,
            cut: self.cut,
            width: self.width.map(Into::into),
            side_slope: self.side_slope,
            within: self.within,
            line: self.line,
            line_beside: self.line_beside,
            draught: self.draught,
            clearance: self.clearance,
            from_area: self.from_area,
            to_areas: self.to_areas,
            summit: self.summit,
            draws: self.draws,
            reading,
            ..scenario
        }
    }
}
