//! The scenario.

use serde::{Deserialize, Serialize};

use super::{examples, source::Source};
use crate::{
    error::{Result, bad_input},
    formats::Reading,
    geo::Amount,
    plan::{ErrorSettings, LayerUse},
    quadtree::GridSettings,
    raster::{Barrier, Good, Precision},
    solve::{Method, Model, SolverSettings},
};

/// The data, the endpoints and every setting. The same scenario always gives the same result.
///
/// A place is a node's name, `x,y` in a map's coordinates, or `px:column,row` from its top left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[expect(clippy::struct_excessive_bools, reason = "each is a setting of its own")]
#[non_exhaustive]
pub struct Scenario {
    /// The data.
    pub source: Option<Source>,
    /// How the data is read.
    pub reading: Reading,
    /// The place where routes start.
    pub from: Option<String>,
    /// The place where routes end.
    pub to: Option<String>,
    /// Places that routes visit on the way, in order.
    pub via: Vec<String>,
    /// What no route on a map may touch.
    pub barriers: Vec<Barrier>,
    /// Travel in any direction: on a map not only toward the destination, and against arcs.
    pub undirected: bool,

    /// What the page shows, and a link opens in. Calling `plan`, `reach` or `solve` overrides it.
    pub mode: Mode,
    /// The chance that a plan must have, above 0 and up to 1.
    pub sure: f64,
    /// Plan for the best level within this length, such as `400km`.
    pub max_length: Option<Amount>,
    /// The standard deviation of a map's values, or their source: `globe`, `srtm`, `aster`,
    /// `copernicus` or `3dep`. By default it is assumed from the pixel size.
    pub error: Option<Amount>,
    /// The share of the local relief that adds to the error. By default 0.5, or 0 with no error.
    pub relief: Option<f64>,
    /// The distance over which errors correlate. By default `2px`.
    pub correlation: Option<Amount>,
    /// In a plan or a reach, pixels join through their corners too.
    pub diagonal: bool,
    /// A plan's report lists the trade-off between level and length.
    pub trade_off: bool,
    /// How many next best plans a report lists.
    pub alternatives: u32,
    /// How far each keeps from the worst points of those before it, such as `20km`. By default a
    /// tenth of the distance between the stops.
    pub apart: Option<Amount>,
    /// The alternative to take as the plan, counting from 1. With 0 it is the best plan.
    pub take: u32,
    /// Each stretch of a plan takes its own lowest pass in turn, so that it follows the valleys.
    pub valleys: bool,
    /// In a plan on a map, going 1 m up and down again is as bad as so many metres more of line.
    pub climb: f64,
    /// Lets a plan pass under ground that is beyond its `level`. A metre of tunnel costs as much as so
    /// many metres more of line.
    pub tunnel: Option<f64>,
    /// The same for a cutting: the volume that costs as much as a metre of line.
    pub cut: Option<f64>,
    /// The width of the lane that must keep to the level, or of a cutting's bed, such as `100m`.
    pub width: Option<Amount>,
    /// How deep a ship lies, in the map's unit. With `clearance` it stands for the `level`: as a
    /// depth where high values are good, and else as a height below 0.
    pub draught: Option<f64>,
    /// The water that the ship must keep under its keel.
    pub clearance: f64,
    /// How far each side of a cutting leans out for each metre that it rises.
    pub side_slope: f64,
    /// The polygons that a plan must keep inside, each an outline and then its holes. Points are in
    /// pixels from the map's top left corner.
    pub within: Vec<Vec<Vec<[f64; 2]>>>,
    /// The user's own line, in the same pixels. It is rated as it is drawn and is the report's route,
    /// with the plan beside it. Its ends stand in for `from` and `to` if those are not given.
    pub line: Vec<[f64; 2]>,
    /// The plan is the report's route, and the user's own line is beside it.
    pub line_beside: bool,
    /// The places that a reach ranks. On a map, `Name=x,y` names one. There these and the origin may
    /// be regions: `any:edge`, `any:nodata` or `any:sea`, and as destinations also `any:higher` or
    /// `any:lower`.
    pub destinations: Vec<String>,
    /// Polygons like those of `within`, which are a reach's origin in place of `from`.
    pub from_area: Vec<Vec<Vec<[f64; 2]>>>,
    /// Polygons that are each one more destination of a reach.
    pub to_areas: Vec<Vec<Vec<[f64; 2]>>>,
    /// A reach starts at the summit that is found by climbing from `from`.
    pub summit: bool,
    /// How often a reach draws the data's error and floods again. With 0 it takes the data as given.
    pub draws: u32,

    /// How a map is cut into cells.
    pub grid: GridSettings,
    /// The seed of a map's samples, or of a generated network.
    pub seed: u32,
    /// Whether a map's low or high values are the good ones.
    pub good: Good,
    /// The same for a network's links. By default high ones are, as capacities are.
    pub network_good: Good,
    /// Where low is good, capacity = ceiling − value. By default the top of the legend or the
    /// data.
    pub ceiling: Option<f64>,
    /// How far a map's values may be off. It widens every triangle on both sides.
    pub vertical_error: f64,
    /// On a field, the longest step of the control sequence. By default 1/100 of the longer side.
    pub speed: Option<f64>,

    /// What a route's level means.
    pub model: Model,
    /// `product`, `weighted:W`, `lexicographic`, `epsilon:R`, `power` or `formula:EXPR`.
    pub objective: String,
    /// How the front is found.
    pub method: Method,
    /// On a directed network with cycles, the most shortest-path searches for one level.
    pub budget: u32,
    /// Solve only this level, plan for it or flood to it. It is in the data's own units.
    pub level: Option<f64>,
    /// A plan's `level` is a point of its trade-off, and no goal. So it goes when the route changes.
    pub picked: bool,
    /// The level of a front point to take instead of the objective's choice.
    pub pick: Option<f64>,
    /// What the page shows. It has no effect on the result.
    pub view: Viewpoint,
}

/// The ways to answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Mode {
    /// [`Study::plan`](crate::Study::plan).
    Plan,
    /// [`Study::solve`](crate::Study::solve).
    Paper,
    /// [`Study::reach`](crate::Study::reach).
    Reach,
}

/// Where the user was looking.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Viewpoint {
    /// The index of the sweep's frame, unless the answer shows.
    pub sweep: Option<u32>,
    /// The centre of the view and the length of its shorter side, in the drawing's units.
    pub camera: Option<[f64; 3]>,
    /// The layers that are switched on.
    pub layers: Option<Vec<String>>,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            source: None,
            reading: Reading::default(),
            from: None,
            to: None,
            via: Vec::new(),
            barriers: Vec::new(),
            undirected: false,
            mode: Mode::Paper,
            sure: 0.95,
            max_length: None,
            error: None,
            relief: None,
            correlation: None,
            diagonal: false,
            trade_off: false,
            alternatives: 0,
            apart: None,
            take: 0,
            valleys: false,
            climb: 0.0,
            tunnel: None,
            cut: None,
            width: None,
            draught: None,
            clearance: 0.0,
            side_slope: 1.0,
            within: Vec::new(),
            line: Vec::new(),
            line_beside: false,
            destinations: Vec::new(),
            from_area: Vec::new(),
            to_areas: Vec::new(),
            summit: false,
            draws: 0,
            grid: GridSettings::default(),
            seed: 1,
            good: Good::Low,
            network_good: Good::High,
            ceiling: None,
            vertical_error: 0.0,
            speed: None,
            model: Model::Nominal,
            objective: "product".into(),
            method: Method::default(),
            budget: 1000,
            level: None,
            picked: false,
            pick: None,
            view: Viewpoint::default(),
        }
    }
}

impl Scenario {
    pub(crate) fn from_json(json: serde_json::Value) -> Result<Self> {
        serde_json::from_value(json)
            .map_err(|error| bad_input!("The scenario is not valid: {error}."))
    }

    /// The hash of the file that is the data.
    pub(crate) fn file_hash(&self) -> Option<&str> {
        self.source.as_ref()?.hash()
    }

    /// Whether the data is a file that other copies of Narrows do not have.
    pub(crate) fn has_own_file(&self) -> bool {
        self.file_hash().is_some_and(|hash| examples::file_name(hash).is_none())
    }

    /// The origin, the waypoints and the destination.
    pub(crate) fn places(&self) -> impl Iterator<Item = &String> {
        self.from.iter().chain(&self.via).chain(&self.to)
    }

    /// Whether a plan may pass under ground that is beyond its level.
    pub(crate) fn digs(&self) -> bool {
        self.tunnel.is_some() || self.cut.is_some()
    }

    /// As a plan takes it: in that mode, and with the ends of the user's line for those it lacks.
    pub(crate) fn as_plan(&self) -> Self {
        let end = |point: Option<&[f64; 2]>| {
            point.map(|[x, y]| format!("px:{},{}", x.floor(), y.floor()))
        };
        let from = self.from.clone().or_else(|| end(self.line.first()));
        let to = self.to.clone().or_else(|| end(self.line.last()));
        Self { mode: Mode::Plan, from, to, ..self.clone() }
    }

    /// The depth that a ship needs, unless a level stands in its place.
    pub(crate) fn ship_depth(&self) -> Option<f64> {
        let draught = self.draught.filter(|_| self.level.is_none())?;
        // Rounding takes away the noise of the sum, as in 11.1 + 0.7.
        Some(Precision(-9).round(draught + self.clearance))
    }

    /// The level that a plan is asked for: the one that is given, or the one that a ship needs.
    pub(crate) fn asked_level(&self) -> Option<f64> {
        self.level.or(self.ship_depth().map(|depth| self.good.flip(-depth)))
    }

    pub(crate) fn error_settings(&self) -> ErrorSettings {
        ErrorSettings {
            error: self.error.clone(),
            relief: self.relief,
            correlation: self.correlation.clone(),
            layer: match self.reading.error_layer {
                Some(_) => LayerUse::Always,
                None => LayerUse::UnlessExact,
            },
            is_version_2: false,
        }
    }

    pub(crate) fn solver_settings(&self) -> SolverSettings {
        SolverSettings { model: self.model, method: self.method, budget: self.budget.max(1) }
    }

    pub(crate) fn to_json(&self) -> serde_json::Value {
        serde_json::to_value(self).unwrap_or_default()
    }
}
