//! The best plan and its alternatives, as a report lists them.

use crate::{
    error::{Result, ensure},
    geo::Pixel,
    plan::Route,
    scenario::Scenario,
};

pub const MAX_ALTERNATIVES: u32 = 10;

#[derive(Clone)]
pub struct Choices<Geometry> {
    /// The best plan first. It is empty unless alternatives were asked for.
    pub listed: Vec<Choice<Geometry>>,
    /// On a map, how far each keeps from the worst points before it.
    pub apart: Option<f64>,
    /// Why there are no more, if more were asked for.
    pub end: Option<String>,
}

#[derive(Clone)]
pub struct Choice<Geometry> {
    pub route: Route<Geometry>,
    /// On a map, the point that those after it keep away from.
    pub worst_at: Option<Pixel>,
}

impl<Geometry> Default for Choices<Geometry> {
    fn default() -> Self {
        Self { listed: Vec::new(), apart: None, end: None }
    }
}

impl<Geometry: Clone> Choices<Geometry> {
    /// The best plan, and at most so many alternatives.
    pub(super) fn first(&self, alternatives: usize) -> Self {
        let count = if alternatives == 0 { 0 } else { alternatives + 1 };
        Self {
            listed: self.listed.iter().take(count).cloned().collect(),
            apart: self.apart.filter(|_| count > 0),
            end: self.end.clone().filter(|_| count > self.listed.len()),
        }
    }
}

/// How many alternatives a scenario needs, to list them and to take one.
pub(super) fn alternatives_wanted(scenario: &Scenario) -> Result<usize> {
    let Scenario { alternatives, take, .. } = *scenario;
    ensure!(
        alternatives <= MAX_ALTERNATIVES,
        ["alternatives"],
        "{alternatives} alternatives were asked for, and the limit is {MAX_ALTERNATIVES}."
    );
    ensure!(
        take <= MAX_ALTERNATIVES,
        ["take"],
        "Alternative {take} was asked for, and the limit is {MAX_ALTERNATIVES}."
    );
    Ok(alternatives.max(take) as usize)
}
