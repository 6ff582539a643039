//! The built-in examples. Each is a scenario, solved like any other.

use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Example {
    pub id: String,
    pub title: String,
    pub about: String,
    #[cfg_attr(feature = "wasm", tsify(type = "Scenario"))]
    pub scenario: serde_json::Value,
}

/// The page opens on the first.
pub fn all() -> Vec<Example> {
    serde_json::from_str(include_str!("examples.json")).unwrap_or_default()
}
