//! What a file does not say about itself.

use serde::{Deserialize, Serialize};

/// How a file is read. The defaults suit most files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reading {
    /// The values at the two ends of a picture's colour scale.
    pub range: Option<[f64; 2]>,
    /// The map's outer edges: west, south, east, north. They replace those of the file.
    pub bounds: Option<[f64; 4]>,
    /// The EPSG code of the map's coordinates. It replaces that of the file.
    pub epsg: Option<u32>,
}
