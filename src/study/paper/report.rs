//! What a solve found.

use serde::{Deserialize, Serialize};

use crate::{raster::Scale, solve::Route};

/// What `narrows solve --json` prints. The same scenario gives the same report, bit for bit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The route that the objective, or the user, chose.
    pub best: Best,
    /// The routes that no other beats: capacity falling, reliability rising.
    pub front: Vec<Point>,
    /// False if a search ran out of budget, so that a better route may exist.
    pub exact: bool,
    /// The size of the problem.
    pub counts: Counts,
    /// On a map, how the result holds on the pixels themselves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ground: Option<Ground>,
    /// On a field, the control sequence: x, y, vx and vy at each step. The last step stays put.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub control: Option<Vec<[f64; 4]>>,
    /// What to know about the result, in words.
    pub notices: Vec<String>,
}

/// A level, and the reliability of the best route there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Point {
    /// The level in the data's own units: a height, on a map.
    pub level: f64,
    /// The level as the solver sees it: z₁.
    pub capacity: f64,
    /// z₂, from 0 to 1. It underflows to 0 on very long routes.
    pub reliability: f64,
    /// ln z₂, which does not underflow. It is absent if the reliability is truly 0.
    pub log_reliability: Option<f64>,
}

impl Point {
    pub(crate) fn of(route: &Route, scale: Scale) -> Self {
        Self {
            level: scale.level(route.capacity),
            capacity: route.capacity,
            reliability: route.reliability,
            log_reliability: Some(route.log_reliability).filter(|log| log.is_finite()),
        }
    }
}

/// The chosen route.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Best {
    /// Its level and reliability.
    #[serde(flatten)]
    pub point: Point,
    /// The objective's value.
    pub score: f64,
    /// The names of its nodes. A map's cells are `c1`, `c2` and so on.
    pub path: Vec<String>,
    /// Their labels, if the network has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub labels: Option<Vec<String>>,
    /// Its length from node to node, in `length_unit`.
    pub length: f64,
    /// `m`, `map units` or `px` on a map. On a network `arcs`, the unit that its lengths state, or
    /// `length units`.
    pub length_unit: String,
}

/// A result on a map's own pixels. Where high values are good, read "highest" for "lowest" and the
/// other way round.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Ground {
    /// The least highest point of any way through the stops, anywhere on the map.
    pub lowest_pass: f64,
    /// Where that is, in the map's coordinates.
    pub lowest_pass_at: [f64; 2],
    /// Whether an endpoint or a waypoint is itself that high.
    pub lowest_pass_is_a_stop: bool,
    /// The highest point of the best line within the chosen route's cells.
    pub highest_on_route: f64,
    /// The length of that line, in the route's `length_unit`.
    pub length: f64,
}

/// The size of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Counts {
    /// Nodes, or cells that have data.
    pub nodes: usize,
    /// Arcs, or edges.
    pub arcs: usize,
    /// Distinct nominal capacities: the paper's "Length of List".
    pub levels: usize,
    /// Those up to the widest path's capacity: the paper's "Num. of iter.".
    pub feasible_levels: usize,
    /// Links of the file that were left out for want of a capacity.
    pub without_capacity: usize,
}
