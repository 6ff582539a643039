//! What a file does not say about itself.

use serde::{Deserialize, Serialize};

use super::Decimal;
use crate::raster::Colours;

/// As the name of a column, this says that none has the role.
pub const NO_COLUMN: &str = "none";

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum TableKind {
    /// Each is a link.
    Links,
    /// Each has the capacities from one node to the others.
    Matrix,
    /// Each is a pixel: x, y and the value.
    Map,
}

/// What a capacity such as `[2, 4, 6]` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Lists {
    /// The values along a link, of which the least holds.
    Least,
    /// The corners of a range, a triangle or a trapezoid.
    Corners,
}

/// What a capacity that is blank, or 0, stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Meaning {
    /// The link is left out.
    NoLink,
    /// The link carries any level.
    NoLimit,
}

/// What F and T mean in a column of directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Letters {
    /// F leads from the link's first end, and T to it.
    FromTo,
    /// False and true.
    FalseTrue,
}

/// What a layer is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LayerRole {
    Error,
    Mask,
}

impl LayerRole {
    pub const ALL: [Self; 2] = [Self::Error, Self::Mask];

    /// The layer that is chosen for it.
    pub fn name(self, reading: &Reading) -> Option<&str> {
        match self {
            Self::Error => reading.error_layer.as_deref(),
            Self::Mask => reading.mask.as_deref(),
        }
    }

    pub fn setting(self, reading: &mut Reading) -> &mut Option<String> {
        match self {
            Self::Error => &mut reading.error_layer,
            Self::Mask => &mut reading.mask,
        }
    }
}

/// How a file is read. The defaults suit most files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reading {
    /// The part of a map to use: left, top, width and height in pixels.
    pub crop: Option<[u32; 4]>,
    /// Two or more points along a picture's legend: column, row and value. They count from the top
    /// left of the whole picture, whatever the crop.
    pub legend: Vec<[f64; 3]>,
    /// The colour scale of a picture with no legend. By default the one that fits best.
    pub colours: Option<Colours>,
    /// The values at the two ends of a picture's colour scale, or at 0 and 255 in an 8-bit map.
    pub range: Option<[f64; 2]>,
    /// The variable of a NetCDF file. By default the only grid, or the one named like heights.
    pub variable: Option<String>,
    /// The band of a TIFF or the layer of a NetCDF variable, counting from 1.
    pub band: Option<u32>,
    /// A stored value that means no-data. With this set, no other is guessed.
    pub nodata: Option<f64>,
    /// The least and the greatest value that is real. Any other is no-data.
    pub valid_range: Option<[f64; 2]>,
    /// Pixels within so many of no-data are no-data too. Resampling may have blended it into them.
    pub nodata_margin: Option<u32>,
    /// The unit of a map's values, or of the capacities that state none. By default the file's, or
    /// for a map metres.
    pub unit: Option<String>,
    /// The cropped map's outer edges: west, south, east, north. They replace those of the file.
    pub bounds: Option<[f64; 4]>,
    /// The EPSG code of the map's coordinates. It replaces that of the file.
    pub epsg: Option<u32>,
    /// Leaves a projected map unconverted, so that lengths and exports are in its own coordinates.
    pub own_units: bool,
    /// The layer that has each pixel's error: a band's or a variable's name, a band's number, the
    /// name of a file that was opened with the map, or `none`. By default one that is plainly named
    /// so. The paper's method uses it only if it is named here.
    pub error_layer: Option<String>,
    /// The confidence of the two-sided bound that the layer states, such as 0.95. By default the
    /// file's, or else the layer is a standard deviation.
    pub error_confidence: Option<f64>,
    /// A layer, named in the same way, that closes the pixels where it has one of `mask_values`.
    pub mask: Option<String>,
    /// The values of the mask that close a pixel. By default all but 0.
    pub mask_values: Vec<f64>,

    /// The sheet of a workbook, or the graph of a file that has several: its name, or its number.
    pub part: Option<String>,
    /// What a table's rows are, where that is unclear.
    pub table: Option<TableKind>,
    /// The two columns that hold a link's ends, or the one that holds pairs: names, or numbers from 1.
    pub ends: Vec<String>,
    /// The attribute of a network's links that is their capacity, or two to four with commas between
    /// for its corners, such as `LOW,CORE,HIGH`.
    pub capacity: Option<String>,
    /// The attribute that holds each capacity's unit, or `none`.
    pub unit_column: Option<String>,
    /// The column that says whether each link is directed, or `none`.
    pub direction_column: Option<String>,
    /// The attribute that holds each link's length, or `none`.
    pub length_column: Option<String>,
    /// The attribute that holds the chance that each link works at all, or `none`. By default one
    /// called availability or reliability. The paper's method does not use it.
    pub availability_column: Option<String>,
    /// What a capacity such as `[2, 4, 6]` means.
    pub lists: Option<Lists>,
    /// The attribute that holds the capacity of each link's way back, or its corners, or `none`. By
    /// default one named like `reverse_capacity`.
    pub reverse_column: Option<String>,
    /// The attribute that says whether each link is open or in service, or `none`. By default one
    /// named like `in_service`, `status` or `closed`.
    pub status_column: Option<String>,
    /// What a blank capacity means. By default no link, but no limit under OpenStreetMap's
    /// `maxheight`, `maxweight` and the like.
    pub blank: Option<Meaning>,
    /// What a capacity of 0 means. By default it is a number like any other.
    pub zero: Option<Meaning>,
    /// What F and T mean in a column of directions, where no other code tells.
    pub letters: Option<Letters>,
    /// Reads a network as the releases that wrote versions 1 and 2 of saved work did. Opening such
    /// work sets this where its result depends on it.
    pub earlier_rules: bool,
    /// Makes each crisp capacity a triangle that reaches this share of it to either side.
    pub spread: f64,
    /// The decimal mark, where the numbers leave it unclear.
    pub decimal: Option<Decimal>,
    /// The encoding of text that is not UTF-8 or UTF-16, such as `windows-1251`.
    pub encoding: Option<String>,
}

impl Reading {
    /// Whether anything is set that only a map has.
    pub(super) fn is_about_a_map(&self) -> bool {
        let Self { crop, colours, range, band, nodata, bounds, epsg, .. } = *self;
        let (legend, variable) = (self.legend.clone(), self.variable.clone());
        let own_units = self.own_units;
        let of_maps = Self {
            crop,
            legend,
            colours,
            range,
            variable,
            band,
            nodata,
            valid_range: self.valid_range,
            nodata_margin: self.nodata_margin,
            bounds,
            epsg,
            own_units,
            error_layer: self.error_layer.clone(),
            error_confidence: self.error_confidence,
            mask: self.mask.clone(),
            mask_values: self.mask_values.clone(),
            ..Self::default()
        };
        of_maps != Self::default()
    }
}
