//! Flags that say how a file is read.

use clap::Args;

use super::flags::{Flag, list, set, share, word};
use crate::{Colours, Decimal, Letters, Lists, Meaning, TableKind, scenario::Patch};

#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
pub struct ReadingFlags {
    /// Use only this part of the map, in pixels from its top left
    #[arg(long, value_name = "X,Y,W,H", value_parser = list::<u32, 4>)]
    crop: Option<[u32; 4]>,
    /// A pixel on a picture's legend, and the value there. Give two or more
    #[arg(long, value_name = "X,Y=VALUE", value_parser = legend_point)]
    legend: Vec<[f64; 3]>,
    /// The scale of a picture with no legend: hue, grey, terrain-rgb, terrarium, terrain, jet,
    /// turbo, viridis, magma, inferno, plasma or spectral [default: the one that fits]
    #[arg(long, value_name = "SCALE", value_parser = word::<Colours>)]
    colours: Option<Colours>,
    /// The variable of a NetCDF file [default: the one that is named like heights]
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,
    /// The band of a TIFF, or the layer of a NetCDF variable [default: 1]
    #[arg(long)]
    band: Option<u32>,
    /// A stored value that means no-data
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    nodata: Option<f64>,
    /// Read values outside this range as no-data
    #[arg(long, value_name = "LOW,HIGH", value_parser = list::<f64, 2>, allow_hyphen_values = true)]
    valid_range: Option<[f64; 2]>,
    /// Read all within so many pixels of no-data as no-data too
    #[arg(long, value_name = "PIXELS")]
    nodata_margin: Option<u32>,
    /// The unit of a map's values, or of capacities that state none [default: the file's; on a map m]
    #[arg(long)]
    unit: Option<String>,
    /// The values at the two ends of a picture's colour scale, or of an 8-bit map [hue default: 0,2200]
    #[arg(long, value_name = "LOW,HIGH", value_parser = list::<f64, 2>, allow_hyphen_values = true)]
    range: Option<[f64; 2]>,
    /// The map's outer edges
    #[arg(long, value_name = "W,S,E,N", value_parser = list::<f64, 4>, allow_hyphen_values = true)]
    bounds: Option<[f64; 4]>,
    /// The map's coordinate system
    #[arg(long, value_name = "CODE")]
    epsg: Option<u32>,
    /// Keep lengths and exports in a projected map's own coordinates
    #[arg(long)]
    own_units: bool,
    #[command(flatten)]
    pub layers: Box<LayerFlags>,
    /// The sheet of a workbook, or the graph of a file that has several
    #[arg(long, value_name = "NAME|NUMBER")]
    part: Option<String>,
    /// Make crisp capacities triangles that reach this far to each side, such as 20%
    #[arg(long, value_parser = share)]
    spread: Option<f64>,
    /// The decimal mark, where numbers leave it unclear: point or comma
    #[arg(long, value_name = "MARK", value_parser = word::<Decimal>)]
    decimal: Option<Decimal>,
    /// The text's encoding, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    links: Box<LinkFlags>,
}

#[derive(Args)]
pub struct LayerFlags {
    /// The band, variable or file that has each pixel's error, or none [default: one that is
    /// plainly named so]
    #[arg(long, value_name = "NAME|BAND|FILE")]
    pub error_layer: Option<String>,
    /// The confidence of the bound that the error layer states, such as 95% [default: the file's,
    /// or else it is a standard deviation]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    error_confidence: Option<f64>,
    /// The band, variable or file that closes pixels
    #[arg(long, value_name = "NAME|BAND|FILE")]
    pub mask: Option<String>,
    /// The values of the mask that close a pixel [default: all but 0]
    #[arg(long, value_name = "A,B", value_delimiter = ',', allow_hyphen_values = true)]
    mask_values: Vec<f64>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading a network")]
struct LinkFlags {
    /// What a table's rows are: links, matrix or map
    #[arg(long, value_name = "KIND", value_parser = word::<TableKind>)]
    table: Option<TableKind>,
    /// The columns of a link's ends, by name or number, or the one column that holds pairs
    #[arg(long, value_name = "FROM,TO", value_delimiter = ',')]
    ends: Vec<String>,
    /// The links' attribute that is their capacity, or its two to four corners: LOW,CORE,HIGH
    #[arg(long, value_name = "NAME")]
    capacity: Option<String>,
    /// The attribute that holds each capacity's unit, or none
    #[arg(long, value_name = "NAME")]
    unit_column: Option<String>,
    /// The column that says whether each link is directed, or none
    #[arg(long, value_name = "NAME")]
    direction_column: Option<String>,
    /// The attribute that holds each link's length, or none
    #[arg(long, value_name = "NAME")]
    length_column: Option<String>,
    /// The attribute that holds the chance that each link works at all, or none [default: one
    /// called availability or reliability]
    #[arg(long, value_name = "NAME")]
    availability_column: Option<String>,
    /// What a capacity such as [2, 4, 6] means: corners, or least for values along the link
    #[arg(long, value_name = "MEANING", value_parser = word::<Lists>)]
    lists: Option<Lists>,
    /// The attribute that holds the capacity of the way back, or none [default: one named like
    /// reverse-capacity]
    #[arg(long, value_name = "NAME")]
    reverse_column: Option<String>,
    /// The attribute that says whether each link is open or in service, or none [default: one
    /// named like in-service, status or closed]
    #[arg(long, value_name = "NAME")]
    status_column: Option<String>,
    /// What a blank capacity means: no-link or no-limit [default: no-link, but no-limit for
    /// maxheight, maxweight and the like]
    #[arg(long, value_name = "MEANING", value_parser = word::<Meaning>)]
    blank: Option<Meaning>,
    /// What a capacity of 0 means: no-link or no-limit [default: it is a number like any other]
    #[arg(long, value_name = "MEANING", value_parser = word::<Meaning>)]
    zero: Option<Meaning>,
    /// What F and T mean in a column of directions: from-to or false-true
    #[arg(long, value_name = "MEANING", value_parser = word::<Letters>)]
    letters: Option<Letters>,
    /// Read a network as the releases that saved work in versions 1 and 2 did
    #[arg(long)]
    earlier_rules: bool,
}

impl ReadingFlags {
    pub fn apply(self, patch: &mut Patch) {
        set!(self => patch.reading; crop, legend, colours, variable, band, nodata, unit, range);
        set!(self => patch.reading; bounds, epsg, own_units, part, spread, decimal, encoding);
        set!(self => patch.reading; valid_range, nodata_margin);
        let layers = *self.layers;
        set!(layers => patch.reading; error_layer, error_confidence, mask, mask_values);
        let links = *self.links;
        set!(links => patch.reading; table, ends, capacity, lists);
        set!(links => patch.reading; unit_column, direction_column, length_column);
        set!(links => patch.reading; availability_column, reverse_column, status_column);
        set!(links => patch.reading; blank, zero, letters, earlier_rules);
    }
}

fn legend_point(text: &str) -> Result<[f64; 3], &'static str> {
    let point =
        text.split_once('=').and_then(|(place, value)| list(&format!("{place},{value}")).ok());
    point.ok_or("expected X,Y=VALUE, such as 702,60=4000")
}
