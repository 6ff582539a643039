//! A solution as files.

use serde::{Deserialize, Serialize};

use super::Solution;
use crate::{
    error::{Result, bad_input},
    formats::exports::lp,
    solve::Formulation,
};

/// The files that a solution can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Export {
    /// The [`Report`](crate::Report) as JSON.
    ReportJson,
    /// The paper's model (3) at the chosen level, as an LP file.
    Model3Lp,
    /// The paper's model (4) at the chosen level, as an LP file.
    Model4Lp,
}

impl Solution {
    /// The contents of a file in this format.
    ///
    /// # Errors
    /// If the format does not suit the data, as GPX does not suit a map with no coordinates.
    pub fn export(&self, format: Export) -> Result<Vec<u8>> {
        let text = match format {
            Export::ReportJson => {
                serde_json::to_string_pretty(self.report())
                    .map_err(|error| bad_input!("{error}"))?
                    + "\n"
            }
            Export::Model3Lp => self.lp(Formulation::Three, 3)?,
            Export::Model4Lp => self.lp(Formulation::Four, 4)?,
        };
        Ok(text.into())
    }

    fn lp(&self, formulation: Formulation, number: u8) -> Result<String> {
        let u = self.choice.route.capacity;
        let program = self.posed.problem.program(formulation, u, self.scenario.model)?;
        Ok(lp::write(&program, &format!("Model ({number}) of Tayyebi et al. 2024 at capacity {u}")))
    }
}
