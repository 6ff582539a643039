//! Plans: the best route, its alternatives, and the route that the scenario picks from those.
//!
//! A *planning* is all that does not depend on the level or the length that is asked for, and can
//! search on. A *plan* (`planned.rs`) is what was picked from it, and never changes.

mod alternatives;
mod answer;
mod any_route;
mod choices;
mod closed_ground;
mod notices;
mod on_map;
mod on_network;
mod outcome;
mod pick;
mod planned;
mod report;
mod router;
mod search;
mod settings;
mod ship;
mod site;
mod stages;
mod too_wide;
mod units;

pub use choices::{Choice, Choices, MAX_ALTERNATIVES};
pub use outcome::{PlanOutcome, map_route};
pub use planned::{MapGround, MapPlan, NetworkPlan, Planned, Routes};
pub use report::{LimitingLink, Pass, PlanReport, PlannedRoute, RoutePass, Ship, TradeOffPoint};
pub use search::Advance;
pub use settings::Resume;
pub use site::MapSite;
pub use stages::PlanStages;
