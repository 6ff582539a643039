//! A map as it was understood.

use serde::Serialize;

use crate::terrain::{Colours, Map};

/// What `narrows inspect --json` prints.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Inspection {
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
    /// The least value.
    pub min: f64,
    /// The greatest value.
    pub max: f64,
    /// How many pixels have no data.
    pub nodata: u32,
    /// The outer edges: west, south, east, north.
    pub bounds: Option<[f64; 4]>,
    /// The EPSG code of the coordinates.
    pub epsg: Option<u32>,
    /// The unit of the values. It may be empty.
    pub unit: String,
    /// How many bands a TIFF has.
    pub bands: Option<u32>,
    /// A picture's colour scale, unless it was read by its own legend.
    pub colours: Option<Colours>,
    /// The share of a picture's pixels that matched no colour, and were filled from their neighbours.
    pub filled: Option<f64>,
    /// Whether a picture's values are only a guess until it is given a legend or a range.
    pub needs_calibration: bool,
    /// Which reading was chosen, in words.
    pub reading: String,
    /// What to know about that reading, in words.
    pub notices: Vec<String>,
}

impl Inspection {
    pub(super) fn of(map: &Map) -> Self {
        let (sheet, [min, max]) = (map.outline.sheet, map.outline.range);
        let provenance = &map.provenance;
        Self {
            width: sheet.width,
            height: sheet.height,
            min,
            max,
            nodata: map.nodata,
            bounds: sheet.georef.map(|georef| georef.bounds),
            epsg: sheet.georef.and_then(|georef| georef.epsg),
            unit: map.outline.unit.clone(),
            bands: provenance.bands,
            colours: provenance.colours,
            filled: provenance.filled,
            needs_calibration: provenance.needs_calibration,
            reading: provenance.reading.clone(),
            notices: provenance.notices.clone(),
        }
    }
}
