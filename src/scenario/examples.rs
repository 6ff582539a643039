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

/// Whether every copy of Narrows has the file with this hash. Links name such a file and do not
/// carry it, so none may ever be changed or removed.
pub fn is_built_in(hash: &str) -> bool {
    all().iter().any(|example| example.scenario["source"]["file"]["hash"] == hash)
}

/// The examples' files. The page fetches them instead, each when it is needed.
#[cfg(not(target_arch = "wasm32"))]
pub const FILES: &[&[u8]] = &[
    include_bytes!("../../www/examples/pipeline.csv"),
    include_bytes!("../../www/examples/alps_globe_30s.tif"),
    include_bytes!("../../www/examples/iran_hue.png"),
    include_bytes!("../../www/examples/iran_globe_1m.tif"),
];
#[cfg(target_arch = "wasm32")]
pub const FILES: &[&[u8]] = &[];
