//! Narrows finds the route whose worst point is best, when the data is uncertain: the lowest pass
//! through a landscape, or the widest path through a network.
//!
//! A [`Study`] opens a file and solves a [`Scenario`] on it. The [`Solution`] has the [`Report`].

// Drawing and probing serve only the page. The build with every feature still reports dead code.
#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports))]

mod error;
mod formats;
mod fuzzy;
mod network;
mod random;
mod scenario;
mod solve;
mod study;
mod terrain;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, ErrorKind, Result};
pub use formats::Reading;
pub use scenario::{Scenario, Source};
pub use solve::{Method, Model};
pub use study::{Best, Counts, Inspection, Point, Report, Solution, Study};
pub use terrain::{Good, GridSettings, Sampling, Triangle, Variation};
