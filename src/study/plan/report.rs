//! What a plan found.

use serde::Serialize;

use crate::plan::{Beyond, ErrorSummary, Narrowest};

/// What `narrows plan --json` prints. The same scenario gives the same report, bit for bit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlanReport {
    /// The answer.
    pub route: PlannedRoute,
    /// With a line of the user's own, the plan that is set beside it. If the scenario has
    /// `line_beside`, it is that line, and `route` is the plan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beside: Option<PlannedRoute>,
    /// The best that any route does on the values as they are stored.
    pub pass: Pass,
    /// On a map, the error that was allowed for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<ErrorSummary>,
    /// What the map's values count from, if its file says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertical_datum: Option<String>,
    /// With a draught, whether the ship gets through.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ship: Option<Ship>,
    /// With `draws` on a network, the chance that some route has the level: this one or any other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub any_route_chance: Option<f64>,
    /// If it was asked for, the shortest sure route at each level from the best on: length falling.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trade_off: Option<Vec<TradeOffPoint>>,
    /// If they were asked for, the next best plans, each at its own best level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternatives: Option<Vec<PlannedRoute>>,
    /// On a map, how far each of those keeps from the worst points before it, in `length_unit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub apart: Option<f64>,
    /// If the route keeps low all the way, the passes along it, in order of travel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub passes: Option<Vec<RoutePass>>,
    /// What to know about the plan, in words.
    pub notices: Vec<String>,
}

/// One route, one level and one chance.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlannedRoute {
    /// The level to plan for, in the data's own units.
    pub level: f64,
    /// The probability that all of the route truly keeps to that level.
    pub chance: f64,
    /// Its worst stored value: a pixel's, or a link's nominal one.
    pub worst: f64,
    /// On a map with alternatives, the point that those after it keep away from: the pass that sets
    /// its level, or its highest pass where a stop does that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worst_at: Option<[f64; 2]>,
    /// Its length, in `length_unit`.
    pub length: f64,
    /// `m`, `map units` or `px` on a map. On a network `arcs`, the unit that its lengths state, or
    /// `length units`.
    pub length_unit: String,
    /// The width of its lane, in `length_unit`, if it has one. The level and the chance are then
    /// those of the whole lane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<f64>,
    /// Where that lane has the least room, unless it is dug.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub narrowest: Option<Narrowest>,
    /// On a map, its length with the price of its climbing and digging, in `length_unit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effort: Option<f64>,
    /// On a map, the sum of its rises, in the data's own units.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ascent: Option<f64>,
    /// The sum of its falls.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub descent: Option<f64>,
    /// Its greatest grade over three pixels: 0.1 is 10 %.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steepest: Option<f64>,
    /// On a map, what lies beyond the level, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beyond: Option<Beyond>,
    /// On a map, its corners in the map's coordinates. Each is the centre of a pixel, unless the user
    /// drew it. On a map that
    /// wraps, the line goes the short way round from each to the next.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<Vec<[f64; 2]>>,
    /// On a network, the names of its nodes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<Vec<String>>,
    /// Their labels, if the network has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub labels: Option<Vec<String>>,
    /// On a network, the link that is likeliest to fail.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limiting_link: Option<LimitingLink>,
}

/// Whether a ship gets through. It is no aid to navigation. Depths are in the map's unit, and count
/// down from its datum.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Ship {
    /// The draught with the clearance.
    pub needs: f64,
    /// Whether the report's route is sure of that depth with no dredging.
    pub is_open: bool,
    /// The least surveyed depth in that route's lane.
    pub controlling_depth: f64,
    /// If it is not open, the shoal that stops it, in the map's coordinates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocked_at: Option<[f64; 2]>,
    /// If it is not open, what must be dredged: from the route if that is dug or drawn, and else from
    /// a lane that needs little of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dredging: Option<Beyond>,
}

/// The link that limits a route.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LimitingLink {
    /// The label of the node that the route enters it by.
    pub from: String,
    /// The label of its other end.
    pub to: String,
    /// Its fuzzy number as text.
    pub capacity: String,
    /// Its own chance to carry the level.
    pub survival: f64,
}

/// The lowest pass of a map, its highest saddle where high is good, or a network's widest path.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Pass {
    /// Its stored value.
    pub level: f64,
    /// On a map, where it is, in the map's coordinates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<[f64; 2]>,
    /// Whether an endpoint or a waypoint has that value itself.
    pub is_a_stop: bool,
}

/// A place where a route climbs by more than the error, and comes down again.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RoutePass {
    /// Its stored value.
    pub level: f64,
    /// Where it is, in the map's coordinates.
    pub at: [f64; 2],
}

/// A level, and the length of the shortest route that is sure of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TradeOffPoint {
    /// In the data's own units.
    pub level: f64,
    /// In the route's `length_unit`.
    pub length: f64,
    /// Where climbing or digging has a price, this falls from point to point, and the length need not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effort: Option<f64>,
}
