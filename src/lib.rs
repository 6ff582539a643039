//! Narrows finds the route whose worst point is best, when the data is uncertain: the lowest pass
//! through a landscape, or the widest path through a network.
//!
//! A [`Study`] opens a file and solves a [`Scenario`] on it. The [`Solution`] has the [`Report`].

// Some code serves only the page or only the command. The build with both still reports dead code.
#![cfg_attr(not(all(feature = "wasm", feature = "cli")), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod edition;
mod error;
mod formats;
mod formula;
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
pub use formats::{Decimal, Reading};
pub use scenario::{Scenario, Source, Viewpoint};
pub use solve::{Method, Model};
pub use study::{
    Best, Counts, Export, Ground, Inspection, Point, Report, Reproduction, Solution, Study,
};
pub use terrain::{Barrier, Colours, Good, GridSettings, Sampling, Triangle, Variation};
