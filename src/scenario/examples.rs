//! The built-in examples. Each is a scenario, solved like any other.

use serde::Deserialize;

/// An entry of `examples/index.json`. The page reads its title and its text from there.
#[derive(Deserialize)]
pub struct Example {
    #[cfg(test)]
    pub id: String,
    pub scenario: serde_json::Value,
}

pub fn all() -> Vec<Example> {
    serde_json::from_str(include_str!("../../examples/index.json")).unwrap_or_default()
}

/// The name of the example's file with this hash. Every copy of Narrows has such a file, so links
/// name it and do not carry it, and none may ever be changed or removed.
pub fn file_name(hash: &str) -> Option<String> {
    all().iter().find_map(|example| {
        let file = &example.scenario["source"]["file"];
        file["name"].as_str().filter(|_| file["hash"] == hash).map(Into::into)
    })
}

/// The examples' files. The page fetches them instead, each when it is needed.
#[cfg(not(target_arch = "wasm32"))]
pub const FILES: &[&[u8]] = &[
    include_bytes!("../../examples/pipeline.csv"),
    include_bytes!("../../examples/alps_globe_30s.tif"),
    include_bytes!("../../examples/iran_hue.png"),
    include_bytes!("../../examples/iran_globe_1m.tif"),
    include_bytes!("../../examples/world_etopo5.tif"),
];
#[cfg(target_arch = "wasm32")]
pub const FILES: &[&[u8]] = &[];
