//! Flags that change a scenario. One that is not given leaves its setting as it was.

use crate::{Amount, Good, Method, Mode, Model, Sampling, Triangle, Variation, scenario::Patch};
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

/// One of the words that a scenario's JSON takes.
pub fn word<T: DeserializeOwned>(text: &str) -> Result<T, value::Error> {
    T::deserialize(value::StringDeserializer::new(text.replace('-', "_")))
}

/// `N` numbers with commas between them.
pub fn list<T: std::str::FromStr, const N: usize>(text: &str) -> Result<[T; N], String> {
    let numbers: Option<Vec<T>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| format!("expected {N} numbers with commas between them"))
}

/// `20%` or `0.2`.
pub fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let share = number.trim().parse::<f64>().map(|number| number / whole);
    share.ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("expected 0% to 100%, or 0 to 1")
}
