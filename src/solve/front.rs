//! Finding the front: which levels are solved, and by which method.

use super::{
    route::Front,
    settings::{Method, Model},
    solver::Solver,
};
use crate::error::Result;

/// The most levels on a front of the design model.
const SAMPLES: usize = 256;

impl Solver<'_> {
    /// The front. In the design model, where nearly every level is on it, a long one is sampled.
    pub async fn front(&self) -> Result<Front> {
        match self.settings.model {
            Model::Nominal => self.front_of(&self.problem.levels).await,
            Model::Design => self.front_of(&sample(&self.problem.levels)).await,
        }
    }

    /// The front among these levels, which must rise.
    pub(super) async fn front_of(&self, levels: &[f64]) -> Result<Front> {
        match self.settings.method {
            Method::Fast => self.front_by_bounds(levels).await,
            Method::Sweep | Method::Milp => self.front_by_sweep(levels).await,
        }
    }
}

/// At most [`SAMPLES`] of the levels, evenly spread, with the first and the last.
pub fn sample(levels: &[f64]) -> Vec<f64> {
    if levels.len() <= SAMPLES {
        return levels.to_vec();
    }
    let last = levels.len() as u64 - 1;
    (0..SAMPLES as u64).map(|k| levels[(k * last / (SAMPLES as u64 - 1)) as usize]).collect()
}
