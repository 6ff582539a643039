//! A map as it was understood.

use serde::Serialize;

use super::{
    graph::GriddedMap,
    plan::{MapGround, MapPlan},
};
use crate::{
    geo::GeoBox,
    message::Message,
    raster::{Colours, Map, Metadata, Provenance},
};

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
    /// How many bands a TIFF or a NetCDF variable has.
    pub bands: Option<u32>,
    /// The grids in a NetCDF file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub variables: Vec<String>,
    /// The other bands, variables and files, which can be chosen as the error layer or the mask.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub layers: Vec<String>,
    /// The layer that gives each pixel its own error.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub error_layer: Option<InspectedLayer>,
    /// Whether the values are depths, which count downward.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub is_depth: bool,
    /// What the values count from, if the file names it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub vertical_datum: Option<String>,
    /// A picture's colour scale, unless it was read by its own legend.
    pub colours: Option<Colours>,
    /// The share of a picture's pixels that matched no colour, and were filled from their
    /// neighbours.
    pub filled: Option<f64>,
    /// Whether a picture's values are only a guess until it is given a legend or a range.
    pub needs_calibration: bool,
    /// Which reading was chosen, in words.
    pub reading: String,
    /// What to know about that reading, in words.
    pub notices: Vec<String>,
}

/// A map's error layer as it was understood.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct InspectedLayer {
    /// The band, the variable or the file.
    pub name: String,
    /// How its numbers were read, in words.
    pub reading: String,
    /// The least and the greatest standard deviation, in the map's unit.
    pub range: [f64; 2],
}

impl Inspection {
    pub(crate) fn of(map: &Map) -> Self {
        let error_layer = map.error_layer.as_ref().map(|layer| {
            let extremes = layer.sd.extremes();
            let range = [extremes.min, extremes.max].map(f64::from);
            InspectedLayer { name: layer.name.clone(), reading: layer.reading.clone(), range }
        });
        Self { error_layer, ..Self::new(&map.metadata, map.nodata, map.provenance.clone()) }
    }

    pub(crate) fn of_gridded(gridded: &GriddedMap) -> Self {
        if let Some(pixels) = &gridded.pixels {
            return Self::of(&pixels.map);
        }
        let voids = gridded.grid.cells.iter().filter(|cell| cell.triangle.is_none());
        let provenance =
            Provenance { reading: "Cells from a link".into(), ..Provenance::default() };
        Self::new(&gridded.metadata, voids.map(|cell| cell.rect.area() as u32).sum(), provenance)
    }

    pub(crate) fn of_plan(plan: &MapPlan) -> Self {
        match &plan.ground {
            MapGround::Original(planning) => Self::of(&planning.map),
            MapGround::Thumbnail(_) => {
                let provenance =
                    Provenance { reading: "A plan from a link".into(), ..Provenance::default() };
                Self::new(&plan.site.metadata, 0, provenance)
            }
        }
    }

    fn new(metadata: &Metadata, nodata: u32, provenance: Provenance) -> Self {
        let Provenance {
            reading,
            notices,
            bands,
            variables,
            layers,
            colours,
            filled,
            needs_calibration,
            ..
        } = provenance;
        let GeoBox { width, height, ref georef } = metadata.geobox;
        let [min, max] = metadata.range;
        Self {
            width,
            height,
            min,
            max,
            nodata,
            bounds: georef.as_ref().map(|georef| georef.bounds),
            epsg: metadata.geobox.epsg(),
            unit: metadata.unit.clone(),
            bands,
            variables,
            layers,
            error_layer: None,
            is_depth: metadata.vertical.is_depth,
            vertical_datum: metadata.vertical.datum.clone(),
            colours,
            filled,
            needs_calibration,
            reading,
            notices: notices.iter().map(Message::with_flags).collect(),
        }
    }
}
