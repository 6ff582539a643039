//! A map as it was understood.

use std::rc::Rc;

use super::{
    colour::Colours, error_layer::ErrorLayer, repeats::share_with_repeats, values::Raster,
};
use crate::{
    error::{Result, ensure},
    geo::{GeoBox, Georef},
    message::Message,
};

/// All that is known of a map but its pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Metadata {
    pub geobox: GeoBox,
    /// The least and the greatest value in the data.
    pub range: [f64; 2],
    /// The top of the legend, or else of the data.
    pub top: f64,
    /// The unit of the values. It may be empty.
    pub unit: String,
    pub vertical: Vertical,
}

/// Which way a map's values count, and from what.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vertical {
    /// The values count downward, so the deep ones are high.
    pub is_depth: bool,
    /// The vertical datum, if the file names one: "mean lower low water".
    pub datum: Option<String>,
}

/// Where a map's values come from, as far as that tells their error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Unknown,
    /// They are exact.
    Formula,
    /// The page fetched them as terrain tiles.
    Tiles,
    /// They are the rows of a table, which the user may want read in another way.
    Table,
}

/// How a map was read.
#[derive(Clone, Debug, Default)]
pub struct Provenance {
    /// Which reading was chosen: "GeoTIFF, band 1 of 3".
    pub reading: String,
    /// What the user should know about that reading.
    pub notices: Vec<Message>,
    /// How many bands the file has to choose from, if it is a TIFF or NetCDF.
    pub bands: Option<u32>,
    /// The grids that a NetCDF file has to choose from.
    pub variables: Vec<String>,
    /// For a picture: its scale, unless that is its own legend.
    pub colours: Option<Colours>,
    /// For a picture: the share of its pixels that were filled from their neighbours.
    pub filled: Option<f64>,
    /// For a picture: how far reading its colours may be off, as a share of its range.
    pub reading_error: f64,
    pub vertical: Vertical,
    /// The names of the other bands, variables and files that can be an error layer or a mask.
    pub layers: Vec<String>,
    pub origin: Origin,
    /// The values are a guess that only the user can put right.
    pub needs_calibration: bool,
}

#[derive(Clone, Debug)]
pub struct Map {
    pub metadata: Metadata,
    pub raster: Rc<Raster>,
    pub nodata: u32,
    pub provenance: Provenance,
    pub error_layer: Option<Rc<ErrorLayer>>,
}

impl Map {
    pub fn new(mut raster: Raster, georef: Option<Georef>, provenance: Provenance) -> Result<Self> {
        let mut geobox = GeoBox { width: raster.width, height: raster.height, georef };
        geobox.check()?;
        let period = geobox.columns_in_a_turn();
        if let Some(georef) = &mut geobox.georef {
            georef.wraps = period.is_some();
        }
        let extremes = raster.extremes();
        ensure!(extremes.has_data(), "Every pixel of the map is no-data.");
        // Adding zero turns −0 into 0, which `min` and `max` may order either way.
        let range = [extremes.min, extremes.max].map(|value| f64::from(value) + 0.0);
        ensure!(
            range.iter().all(|end| end.is_finite()),
            "The map has infinite values. Mark them as no-data."
        );
        if let Some(period) = period {
            share_with_repeats(&mut raster, period);
        }
        let vertical = provenance.vertical.clone();
        let metadata = Metadata { geobox, range, top: range[1], unit: "m".into(), vertical };
        let (raster, nodata) = (Rc::new(raster), extremes.nodata);
        Ok(Self { metadata, raster, nodata, provenance, error_layer: None })
    }
}
