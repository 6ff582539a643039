//! What a file does not say about itself.

use serde::{Deserialize, Serialize};

use super::Decimal;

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

    /// The attribute of a network's links that is their capacity, or `LOW,CORE,HIGH` for three.
    pub capacity: Option<String>,
    /// Makes each crisp capacity a triangle that reaches this share of it to either side.
    pub spread: f64,
    /// The decimal mark, where the numbers leave it unclear.
    pub decimal: Option<Decimal>,
    /// The encoding of text that is not UTF-8 or UTF-16, such as `windows-1251`.
    pub encoding: Option<String>,
}
