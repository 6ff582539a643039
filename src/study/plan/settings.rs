//! The settings that decide a planning, beside its data and its stops.

use crate::{
    error::{Result, ensure},
    plan::ErrorSettings,
    scenario::Scenario,
};

#[derive(Clone, PartialEq)]
pub struct PlanSettings {
    pub sure: f64,
    pub error: ErrorSettings,
    pub diagonal: bool,
    pub valleys: bool,
    pub seed: u32,
}

impl PlanSettings {
    pub fn of(scenario: &Scenario) -> Result<Self> {
        let Scenario { sure, diagonal, valleys, seed, .. } = *scenario;
        ensure!(
            sure > 0.0 && sure <= 1.0,
            ["sure"],
            "The wanted chance is {sure}. Expected more than 0 and at most 1, such as 0.95."
        );
        Ok(Self { sure, error: scenario.error_settings(), diagonal, valleys, seed })
    }
}
