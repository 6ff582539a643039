//! Input and scenario in, a result out, redoing only the stages that a change touches.

mod alternatives;
mod answer;
mod choices;
mod corridor;
pub mod experiment;
mod files;
mod front;
mod gridded;
mod ground;
mod inspection;
mod instance;
mod journey;
mod map_graph;
mod map_planning;
mod memo;
mod nodes;
mod notice;
mod outcome;
mod plan_outcome;
mod plan_report;
mod plan_stages;
mod planning;
mod reach;
mod report;
mod stages;
mod suggest;

pub use answer::Answer;
pub use choices::{Choice, Choices, MAX_ALTERNATIVES};
pub use gridded::GriddedMap;
pub use ground::{OnGround, control_along, speed_of};
pub use inspection::Inspection;
pub use instance::{Domain, Instance};
pub use map_graph::MapGraph;
pub use nodes::Nodes;
pub use notice::Notice;
pub use outcome::Outcome;
pub use plan_outcome::PlanOutcome;
pub use plan_report::{LimitingLink, Pass, PlanReport, PlannedRoute, RoutePass, TradeOffPoint};
pub use planning::{MapSite, Planning, Recording, Site, SitePixels};
pub use reach::{
    Arrival, Destination, Extent, Flooded, Floods, MapFlood, NetworkFlood, ReachLink, ReachOutcome,
    ReachReport,
};
pub use report::{Best, Counts, Ground, Point, Report};
pub use stages::{Embedded, Observer, Stages};
