//! Narrows finds the route whose worst point is best, when the data is uncertain: the lowest pass
//! through a landscape, or the widest path through a network.
//!
//! A [`Study`] opens a file and plans a [`Scenario`] on it. A [`Plan`] is one route, one level and
//! one chance.
//!
//! ```
//! use narrows::Study;
//!
//! let heights = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 9 2\n3 5 4";
//! let mut study = Study::new();
//! let mut scenario = study.open("hill.asc", heights.into())?;
//! scenario.from = Some("5,15".into());
//! scenario.to = Some("25,15".into());
//! scenario.error = Some(0.5.into());
//!
//! // The lowest pass is 5 m, and to be 95 % sure takes some more.
//! let plan = study.plan(&scenario)?;
//! assert_eq!(plan.report().pass.level, 5.0);
//! assert!(plan.report().route.level > 5.8 && plan.report().route.chance >= 0.95);
//! # Ok::<(), narrows::Error>(())
//! ```
//!
//! [`Study::solve`] is the paper's method as printed. Its [`Solution`] has the [`Report`].
//!
//! ```
//! use narrows::Study;
//!
//! let links = "from,to,low,core,high
//!     Well,Ridge,10,80,90
//!     Ridge,Town,10,85,90
//!     Well,Town,58,60,70";
//! let mut study = Study::new();
//! let mut scenario = study.open("links.csv", links.into())?;
//! scenario.from = Some("Well".into());
//! scenario.to = Some("Town".into());
//!
//! // The way over the ridge is the widest, but it is unlikely to carry that much.
//! let solution = study.solve(&scenario)?;
//! assert_eq!(solution.report().front[0].level, 80.0);
//! assert_eq!(solution.report().best.path, ["Well", "Town"]);
//! # Ok::<(), narrows::Error>(())
//! ```
//!
//! Maps go the same way, and a link brings the result back without the file:
//!
//! ```
//! use narrows::Study;
//!
//! let heights = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 9 2\n3 5 4";
//! let mut study = Study::new();
//! let mut scenario = study.open("hill.asc", heights.into())?;
//! (scenario.from, scenario.to) = (Some("5,15".into()), Some("25,15".into()));
//! scenario.undirected = true;
//! let solution = study.solve(&scenario)?;
//! assert_eq!(solution.report().ground.map(|ground| ground.lowest_pass), Some(5.0));
//!
//! let mut elsewhere = Study::new();
//! let received = elsewhere.open_link(&solution.link()?)?;
//! assert_eq!(elsewhere.solve(&received)?.report(), solution.report());
//! # Ok::<(), narrows::Error>(())
//! ```

// Some code serves only the page or only the command. The build with both still reports dead code.
#![cfg_attr(not(all(feature = "wasm", feature = "cli")), allow(dead_code, unused_imports))]

mod api;
mod atlas;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod export;
mod figure;
mod formats;
mod formula;
mod fuzzy;
mod geo;
mod ground;
mod job;
mod message;
mod network;
mod plan;
mod quadtree;
mod random;
mod raster;
mod scenario;
mod share;
mod solve;
mod study;
#[cfg(any(feature = "wasm", test))]
mod view;
#[cfg(feature = "wasm")]
mod wasm;

pub use api::{Plan, Reach, Solution, Study};
pub use error::{Error, ErrorKind, Result};
pub use export::Export;
pub use formats::{Decimal, Letters, Lists, Meaning, Reading, TableKind};
pub use geo::Amount;
pub use plan::{Beyond, ErrorSummary, Narrowest};
pub use quadtree::{GridSettings, Sampling, Triangle, Variation};
pub use raster::{Barrier, Colours, Good};
pub use scenario::{Mode, Scenario, Source, Viewpoint};
pub use share::Reproduction;
pub use solve::{Method, Model};
pub use study::{
    Arrival, Basin, Best, Counts, Destination, Draws, Extent, Ground, InspectedLayer, Inspection,
    LimitingLink, Pass, Peak, Percentiles, PlanReport, PlannedRoute, Point, ReachLink, ReachReport,
    Report, RoutePass, Ship, TradeOffPoint,
};
