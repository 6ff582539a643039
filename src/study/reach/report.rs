//! What a reach found.

use serde::Serialize;

use crate::{plan::ErrorSummary, study::plan::RoutePass};

/// What `narrows reach --json` prints. The same scenario gives the same report, bit for bit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReachReport {
    /// What is reached at the scenario's level. By default that is the level which reaches the
    /// last destination, or else about half of all that can be reached.
    pub flood: Extent,
    /// How many pixels or nodes some level reaches, the origin among them.
    pub reachable: usize,
    /// The unit of levels. It may be empty.
    pub unit: String,
    /// On a map, `m`, `map units` or `px`. Areas are in its square, and volumes in that times `unit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length_unit: Option<String>,
    /// The first to be reached come first, and those that never are come last.
    pub destinations: Vec<Destination>,
    /// With `draws`, how many there were and how far they can be trusted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub draws: Option<Draws>,
    /// If the origin is one place and `any:edge` is a destination, the basin that it lies in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basin: Option<Basin>,
    /// If the flood goes down from one place and `any:higher` is a destination, that place as a peak.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak: Option<Peak>,
    /// What to know about the reach, in words.
    pub notices: Vec<String>,
}

/// The draws of a reach. Each is a flood on values that the data's error allows.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Draws {
    /// How many the figures come from.
    pub count: u32,
    /// With 95 % confidence, no chance is further than this from what endless draws would give.
    pub margin: f64,
    /// On a map, the error that was drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<ErrorSummary>,
    /// On a map, the area of the flood at the report's level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<Percentiles>,
}

impl Draws {
    pub(super) fn counting(count: u32) -> Self {
        // A share is least sure at a half, where its standard error is 1 / (2 √count).
        let margin = (1.96 / (2.0 * f64::from(count).sqrt())).min(1.0);
        Self { count, margin, error: None, area: None }
    }
}

/// A figure over the draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Percentiles {
    /// It is less than this in 5 % of them.
    pub p5: f64,
    /// Its median.
    pub p50: f64,
    /// It is less than this in 95 %.
    pub p95: f64,
}

impl Percentiles {
    /// Linear between the two nearest values, as is usual. There must be at least one.
    pub(super) fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted = Vec::from_iter(values);
        sorted.sort_unstable_by(f64::total_cmp);
        let [p5, p50, p95] = [0.05, 0.5, 0.95].map(|share| {
            let rank = share * (sorted.len() - 1) as f64;
            let [below, above] = [rank.floor(), rank.ceil()].map(|rank| sorted[rank as usize]);
            if below == above { below } else { below + rank.fract() * (above - below) }
        });
        Self { p5, p50, p95 }
    }
}

/// Ground that holds water until it spills. It takes the data as given.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Basin {
    /// The level at which it spills.
    pub level: f64,
    /// Its spill point, in the map's coordinates.
    pub at: [f64; 2],
    /// Its deepest place, or the origin if that is in no basin.
    pub floor: [f64; 2],
    /// Whether the spill point is where the data ends, so that the true basin may hold more.
    pub is_cut_short: bool,
    /// What it holds, at round levels from its floor on. In the last row it is full to the brim.
    pub table: Vec<Extent>,
}

/// How far a summit stands out. It takes the data as given.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Peak {
    /// The summit, in the map's coordinates.
    pub at: [f64; 2],
    /// Its value.
    pub level: f64,
    /// The lowest point of the highest way to higher ground, if the map has such a way.
    pub key_col: Option<RoutePass>,
    /// How far the summit stands above that.
    pub prominence: Option<f64>,
    /// If a higher way leaves the map, higher ground may lie beyond it. The prominence is then only
    /// known to be at least this.
    pub least_prominence: Option<f64>,
    /// The shortest way to higher ground that goes no lower than the key col, in the map's
    /// coordinates. It is empty if there is none.
    pub line: Vec<[f64; 2]>,
}

/// All that one level reaches.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Extent {
    /// In the data's own units.
    pub level: f64,
    /// How many pixels or nodes, the origin among them.
    pub count: usize,
    /// On a map, their area on the ground.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// On a map, the volume between their values and the level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volume: Option<f64>,
}

/// One row of the ranked table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Destination {
    /// Its index among the scenario's `destinations`, after which those of `to_areas` follow.
    pub index: usize,
    /// Its name, or else its place as people read it.
    pub name: String,
    /// Its place, as a plan takes it. A region's is such as `any:edge`, or `area:1`.
    pub place: String,
    /// How it is reached.
    #[serde(flatten)]
    pub arrival: Arrival,
}

/// How one place is reached, or why it is not.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Arrival {
    /// The best level that reaches it, if any does.
    pub level: Option<f64>,
    /// On a map, the pass that decides that level, in the map's coordinates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pass: Option<[f64; 2]>,
    /// For a region, where it is first reached, in the map's coordinates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<[f64; 2]>,
    /// With draws, the level that reaches it by any way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub levels: Option<Percentiles>,
    /// With draws, the share of them in which the report's level reaches it by any way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chance: Option<f64>,
    /// With draws on a network, the same chance for the best single route, chosen beforehand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub route_chance: Option<f64>,
    /// On a network, the link that decides it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limiting_link: Option<ReachLink>,
    /// Why it has no level, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
}

/// A link, in the direction of travel.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReachLink {
    /// The label of the end that is reached first.
    pub from: String,
    /// The label of its other end.
    pub to: String,
}

impl Arrival {
    pub(super) fn none(problem: &str) -> Self {
        Self { problem: Some(problem.into()), ..Self::default() }
    }
}
