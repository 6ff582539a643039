//! What the user should know about a result.

use serde::Serialize;

use super::{posed::Posed, solution::Solved};
use crate::{error::Remedy, solve::Choice};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Notice {
    pub text: String,
    pub remedy: Option<Remedy>,
}

impl From<String> for Notice {
    fn from(text: String) -> Self {
        Self { text, remedy: None }
    }
}

pub fn any_direction() -> Remedy {
    Remedy::new("Allow any direction", serde_json::json!({ "undirected": true }))
}

pub fn about_result(posed: &Posed, solved: &Solved, choice: &Choice, exact: bool) -> Vec<Notice> {
    let unmet = choice.unmet.map(|least| {
        format!(
            "No route is {} % reliable. This is the most reliable one.",
            (least * 1e8).round() / 1e6
        )
        .into()
    });
    let inexact = (!exact).then(|| {
        "The search ran out of budget at some level, so a better route may exist. Raise the budget (--budget).".to_string().into()
    });
    let cut_off = solved.wider_in_any_direction.map(|widest| Notice {
        text: format!(
            "Always heading toward the destination cuts off the grid's best pass: {} against {} (--undirected).",
            posed.describe(widest),
            posed.describe(posed.problem.widest())
        ),
        remedy: Some(any_direction()),
    });
    [unmet, inexact, cut_off].into_iter().flatten().collect()
}
