//! The next best plans: close what limits a plan, and plan again.

use std::rc::Rc;

use serde_json::json;

use super::choices::{Choice, Choices};
use crate::error::{Error, Result};

/// What the alternatives so far must avoid: ground on a map, or links of a network.
pub trait Closures {
    type Planning;
    type Geometry;

    /// Closes what limits a planning's best route, and gives that route as it is listed.
    async fn close_worst(&mut self, planning: &Self::Planning) -> Choice<Self::Geometry>;

    /// Plans without all that is closed. The error ends the sentence "There are no alternatives: ".
    async fn replan(&self, last: &Self::Planning) -> Result<Self::Planning, String>;
}

pub struct Alternatives<Planning, Geometry> {
    /// The best planning, and then one for each alternative.
    plannings: Vec<Rc<Planning>>,
    pub choices: Choices<Geometry>,
}

impl<Planning, Geometry> Alternatives<Planning, Geometry> {
    /// Up to `count` after the best. On a map, they keep `apart` from each other's worst points.
    pub async fn after(
        best: Rc<Planning>,
        count: usize,
        apart: Option<f64>,
        mut closures: impl Closures<Planning = Planning, Geometry = Geometry>,
    ) -> Self {
        let mut plannings = vec![best];
        let mut choices = Choices { apart, ..Choices::default() };
        for found in (0..=count).take_while(|_| count > 0) {
            choices.listed.push(closures.close_worst(&plannings[found]).await);
            if found == count {
                break;
            }
            match closures.replan(&plannings[found]).await {
                Ok(next) => plannings.push(Rc::new(next)),
                Err(why) => {
                    let more = if found == 0 { "no" } else { "no more" };
                    choices.end = Some(format!("There are {more} alternatives: {why}"));
                    break;
                }
            }
        }
        Self { plannings, choices }
    }

    /// The alternative with this number, or for 0 the best plan.
    pub fn take(&self, number: u32) -> Result<Rc<Planning>> {
        self.plannings.get(number as usize).cloned().ok_or_else(|| {
            let end = self.choices.end.as_deref().unwrap_or_default();
            let found = self.plannings.len() - 1;
            Error::no_route(format!("Alternative {number} was asked for, of {found}. {end}"))
                .about(&["take"])
                .with_remedy("Take the best plan", json!({ "take": 0 }))
        })
    }
}

/// Why there are no more alternatives, where it is not for want of a route.
pub fn search_failed(error: &Error) -> String {
    format!("the search for the next one failed. {}", error.message().text)
}
