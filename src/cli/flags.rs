//! Flags that change a scenario. One that is not given leaves its setting as it was.

use clap::Args;
use narrows::{Good, Method, Model, Reading, Sampling, Scenario, Triangle, Variation};
use serde::de::{DeserializeOwned, value};

/// Sets each field to its flag, where that is given.
macro_rules! set {
    ($flags:ident => $target:expr; $($field:ident),+) => {
        $(if let Some(value) = $flags.$field { $target.$field = value.into(); })+
    };
}

#[derive(Args)]
pub struct SolveFlags {
    /// The origin: a node's name, x,y in the map's coordinates, or px:column,row
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    from: Option<String>,
    /// The destination
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    to: Option<String>,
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
    /// The seed of the samples [default: 1]
    #[arg(long, help_heading = "Maps")]
    seed: Option<u32>,
    /// Which values are good: low (the default) or high
    #[arg(long, value_parser = word::<Good>, help_heading = "Maps")]
    good: Option<Good>,
    /// Capacity is this minus the height [default: the top of the legend or the data]
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true, help_heading = "Maps")]
    ceiling: Option<f64>,
}

impl SolveFlags {
    pub fn apply(self, scenario: &mut Scenario) {
        let before = scenario.clone();
        set!(self => scenario; from, to, model, objective, method, level, seed, good, ceiling);
        set!(self => scenario.grid; tolerance, smallest_cell, triangle, sampling, variation);
        if *scenario != before {
            scenario.pick = None;
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
pub struct ReadingFlags {
    /// The values at the two ends of a picture's colour scale [hue default: 0,2200]
    #[arg(long, value_name = "LOW,HIGH", value_parser = list::<f64, 2>, allow_hyphen_values = true)]
    range: Option<[f64; 2]>,
    /// The map's outer edges
    #[arg(long, value_name = "W,S,E,N", value_parser = list::<f64, 4>, allow_hyphen_values = true)]
    bounds: Option<[f64; 4]>,
    /// The map's coordinate system
    #[arg(long, value_name = "CODE")]
    epsg: Option<u32>,
}

impl ReadingFlags {
    pub fn apply(self, reading: &mut Reading) {
        set!(self => reading; range, bounds, epsg);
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
