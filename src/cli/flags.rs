//! Flags that change a scenario. One that is not given leaves its setting as it was.

use crate::{
    Amount, Colours, Decimal, Good, Letters, Lists, Meaning, Method, Mode, Model, Sampling,
    TableKind, Triangle, Variation, scenario::Patch,
};
use clap::Args;
use serde::de::{DeserializeOwned, value};

/// Names each setting whose flag is given, and sets it to the flag's value.
macro_rules! set {
    ($flags:ident => $patch:ident; $($field:ident),+) => {
        $(if let Some(value) = Flag::given($flags.$field) {
            $patch.set(stringify!($field)).$field = value.into();
        })+
    };
    ($flags:ident => $patch:ident.$group:ident; $($field:ident),+) => {
        $(if let Some(value) = Flag::given($flags.$field) {
            $patch.set(concat!(stringify!($group), ".", stringify!($field))).$group.$field = value.into();
        })+
    };
}
pub(super) use set;

/// The ways in which clap holds a flag.
pub trait Flag {
    type Value;

    fn given(self) -> Option<Self::Value>;
}

impl<T> Flag for Option<T> {
    type Value = T;

    fn given(self) -> Self {
        self
    }
}

impl<T> Flag for Vec<T> {
    type Value = Self;

    fn given(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }
}

impl Flag for bool {
    type Value = Self;

    fn given(self) -> Option<Self> {
        self.then_some(true)
    }
}

/// The flags that `plan`, `reach` and `solve` share.
#[derive(Args)]
pub struct JourneyFlags {
    /// The origin: a town's or a node's name, x,y in the map's coordinates, or px:column,row. A
    /// reach also takes any:sea, any:nodata and any:edge
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    from: Option<String>,
    /// The destination. A reach takes several, each perhaps as NAME=PLACE. There any:edge finds a
    /// basin's spill point, and any:higher with --good high a peak's key col
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    pub to: Vec<String>,
    /// A waypoint. Give several in the order of travel
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    pub via: Vec<String>,
    /// Travel in any direction: on a map not only toward the destination, and against arcs
    #[arg(long)]
    undirected: bool,
    /// The seed of the samples and the simulation [default: 1]
    #[arg(long, help_heading = "Maps")]
    seed: Option<u32>,
    /// Which values are good: low or high [default: low on a map, high on a network]
    #[arg(long, value_parser = word::<Good>)]
    pub good: Option<Good>,
    /// Lines and polygons that no route may touch, from a vector file: GeoPackage, GeoJSON, KML, GPX or
    /// a Shapefile
    #[arg(long, value_name = "FILE", help_heading = "Maps")]
    pub barriers: Vec<String>,

    /// A condition in x and y that routes must keep to
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true, help_heading = "Fields")]
    pub region: Option<String>,
    /// The longest step of the control sequence [default: 1/100 of the longer side]
    #[arg(long, help_heading = "Fields")]
    speed: Option<f64>,
}

impl JourneyFlags {
    pub fn apply(self, patch: &mut Patch) {
        set!(self => patch; from, via, undirected, seed, good, speed);
        if let Some(to) = self.to.into_iter().next() {
            patch.set("to").to = Some(to);
        }
    }
}

/// A map's error, for a plan or for the draws of a reach.
#[derive(Args, Clone)]
pub struct ErrorFlags {
    /// The values' standard deviation, or their source: globe, srtm, aster, copernicus or 3dep
    /// [default: assumed from the pixel size]
    #[arg(long, value_name = "SD|SOURCE", allow_hyphen_values = true, help_heading = "Maps")]
    error: Option<Amount>,
    /// The share of the local relief that adds to the error [default: 0.5, or 0 with --error 0]
    #[arg(long, value_name = "K", allow_negative_numbers = true, help_heading = "Maps")]
    relief: Option<f64>,
    /// The distance over which errors correlate, such as 300m [default: 2px]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, help_heading = "Maps")]
    correlation: Option<Amount>,
}

impl ErrorFlags {
    pub fn apply(self, patch: &mut Patch) {
        set!(self => patch; error, relief, correlation);
    }
}

#[derive(Args)]
pub struct PlanFlags {
    /// The chance that the route must have, such as 0.9 or 90% [default: 0.95]
    #[arg(long, value_name = "CHANCE", value_parser = share, allow_hyphen_values = true)]
    sure: Option<f64>,
    /// Find the shortest route that is that sure of this level, or else the likeliest
    #[arg(long, value_name = "U", allow_negative_numbers = true)]
    level: Option<f64>,
    /// Find the best level within this length, such as 400km
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    max_length: Option<Amount>,
    /// List the shortest sure route's length at each level
    #[arg(long)]
    trade_off: bool,
    /// List this many next best plans
    #[arg(long, value_name = "N")]
    alternatives: Option<u32>,
    /// How far each keeps from the worst points of those before it, such as 20km [default: a tenth
    /// of the distance between the stops]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    apart: Option<Amount>,
    /// Take this alternative as the plan, counting from 1
    #[arg(long, value_name = "K")]
    take: Option<u32>,
    /// On a network, draw the links this many times, for the chance that some route has the level
    #[arg(long, value_name = "N")]
    pub draws: Option<u32>,
    /// Keep low all the way: each stretch takes its own lowest pass
    #[arg(long, help_heading = "Maps")]
    valleys: bool,

    #[command(flatten)]
    error: ErrorFlags,
    /// Let pixels join through their corners too
    #[arg(long, help_heading = "Maps")]
    diagonal: bool,

    /// Going 1 m up and down again is as bad as this many metres more of line, such as 30
    #[arg(long, value_name = "K", allow_negative_numbers = true, help_heading = "Building")]
    climb: Option<f64>,
    /// Tunnel under ground beyond --level. A metre of tunnel costs this many metres more, such as 10
    #[arg(long, value_name = "K", allow_negative_numbers = true, help_heading = "Building")]
    tunnel: Option<f64>,
    /// Cut through ground beyond --level. This volume costs as much as a metre of line, such as 30000
    #[arg(long, value_name = "V", allow_negative_numbers = true, help_heading = "Building")]
    cut: Option<f64>,
    /// The width of the lane that must keep to the level, or of a cutting's bed, such as 100m
    /// [default: 0]
    #[arg(long, value_name = "W", allow_hyphen_values = true, help_heading = "Building")]
    width: Option<Amount>,
    /// Find the shortest sure lane for a ship that lies this deep, or the dredging that it needs
    #[arg(long, value_name = "DEPTH", allow_negative_numbers = true, help_heading = "Ships")]
    draught: Option<f64>,
    /// The water that the ship must keep under its keel [default: 0]
    #[arg(long, value_name = "DEPTH", allow_negative_numbers = true, help_heading = "Ships")]
    clearance: Option<f64>,
    /// How far each side of a cutting leans out for each metre that it rises [default: 1]
    #[arg(long, value_name = "S", allow_negative_numbers = true, help_heading = "Building")]
    side_slope: Option<f64>,
    /// Keep inside the polygons of a vector file
    #[arg(long, value_name = "FILE", help_heading = "Building")]
    pub within: Vec<String>,
    /// Rate your own line from a vector file, and set the plan beside it
    #[arg(long, value_name = "FILE", help_heading = "Building")]
    pub line: Option<String>,
}

impl PlanFlags {
    /// All but the files.
    pub fn apply(self, patch: &mut Patch) {
        set!(self => patch; climb, tunnel, cut, width, side_slope, draught, clearance);
        patch.set("mode").mode = Mode::Plan;
        set!(self => patch; sure, level, max_length, trade_off, alternatives, apart, take, valleys);
        set!(self => patch; diagonal, draws);
        self.error.apply(patch);
    }
}

#[derive(Args)]
pub struct SolveFlags {
    /// nominal (the paper's, the default) or design
    #[arg(long, value_parser = word::<Model>)]
    model: Option<Model>,
    /// product (the default), weighted:W, lexicographic, epsilon:R, power or formula:EXPR
    #[arg(long, value_name = "SPEC")]
    objective: Option<String>,
    /// fast (the default), sweep or milp
    #[arg(long, value_parser = word::<Method>)]
    method: Option<Method>,
    /// Solve only this level, in the data's own units
    #[arg(long, value_name = "U", allow_negative_numbers = true)]
    level: Option<f64>,
    /// Searches a level on a directed network with cycles [default: 1000]
    #[arg(long)]
    budget: Option<u32>,

    /// Split cells that vary by more than this [default: 1/20 of the range]
    #[arg(long, value_name = "EPSILON", help_heading = "Maps")]
    tolerance: Option<f64>,
    /// Do not split cells this small [default: 1/128 of the longer side]
    #[arg(long, value_name = "PIXELS", help_heading = "Maps")]
    smallest_cell: Option<u32>,
    /// A cell's triangle: quartiles (the default) or extremes
    #[arg(long, value_parser = word::<Triangle>, help_heading = "Maps")]
    triangle: Option<Triangle>,
    /// monte-carlo (the default) or all
    #[arg(long, value_parser = word::<Sampling>, help_heading = "Maps")]
    sampling: Option<Sampling>,
    /// What the tolerance limits: range (the default) or support
    #[arg(long, value_parser = word::<Variation>, help_heading = "Maps")]
    variation: Option<Variation>,
    /// Capacity is this minus the height [default: the top of the legend or the data]
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true, help_heading = "Maps")]
    ceiling: Option<f64>,
    /// How far the values may be off: it widens every triangle
    #[arg(long, value_name = "VALUE", help_heading = "Maps")]
    vertical_error: Option<f64>,
}

impl SolveFlags {
    pub fn apply(self, patch: &mut Patch) {
        patch.set("mode").mode = Mode::Paper;
        set!(self => patch; model, objective, method, level, budget, ceiling, vertical_error);
        set!(self => patch.grid; tolerance, smallest_cell, triangle, sampling, variation);
    }
}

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

/// One of the words that a scenario's JSON takes.
pub fn word<T: DeserializeOwned>(text: &str) -> Result<T, value::Error> {
    T::deserialize(value::StringDeserializer::new(text.replace('-', "_")))
}

/// `N` numbers with commas between them.
fn list<T: std::str::FromStr, const N: usize>(text: &str) -> Result<[T; N], String> {
    let numbers: Option<Vec<T>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| format!("expected {N} numbers with commas between them"))
}

fn legend_point(text: &str) -> Result<[f64; 3], &'static str> {
    let point =
        text.split_once('=').and_then(|(place, value)| list(&format!("{place},{value}")).ok());
    point.ok_or("expected X,Y=VALUE, such as 702,60=4000")
}

/// `20%` or `0.2`.
fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let share = number.trim().parse::<f64>().map(|number| number / whole);
    share.ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("expected 0% to 100%, or 0 to 1")
}
