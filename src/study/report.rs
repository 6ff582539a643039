//! What a solve found.

use serde::Serialize;

use crate::{solve::Route, terrain::Scale};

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
    pub(super) fn of(route: &Route, scale: Scale) -> Self {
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
    /// `m`, `map units` or `px` on a map; `arcs`, `m` or `length units` on a network.
    pub length_unit: String,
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
