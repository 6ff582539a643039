//! From a scenario to its result, in stages that each remember what they last made. So a change
//! costs only the stages that it touches.
//!
//! `inputs` has the files and reads them. `paper`, `plan` and `reach` are the three kinds of result.
//! `graph` poses the solver's problem, for the paper's method and for plans on a network.

mod control;
mod draws;
mod graph;
mod inputs;
mod inspection;
mod journey;
mod memo;
mod notice;
mod paper;
mod plan;
mod reach;
mod stages;
mod suggest;

pub use control::{control_along, speed_of};
pub use graph::{Domain, GriddedMap, Instance, MapGraph, Nodes};
pub use inputs::Embedded;
pub use inspection::{InspectedLayer, Inspection};
pub use notice::Notice;
pub use notice::{about_data, about_depths, doubts};
pub use paper::{Answer, Best, Counts, Ground, OnGround, Outcome, Point, Report, experiment};
pub use plan::{
    Advance, Choice, Choices, LimitingLink, MAX_ALTERNATIVES, MapGround, MapPlan, MapSite,
    NetworkPlan, Pass, PlanOutcome, PlanReport, Planned, PlannedRoute, Resume, RoutePass, Routes,
    Ship, TradeOffPoint, map_route,
};
pub use reach::{
    Arrival, Basin, Destination, Draws, Extent, Flooded, MapFlood, NetworkFlood, Pace, Peak,
    Percentiles, ReachLink, ReachOutcome, ReachReport, Tally,
};
pub use stages::Stages;
