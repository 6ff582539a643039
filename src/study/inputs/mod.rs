//! The data of a study: its files, what was last read from them, and what a link brought instead.

mod embedded;
mod files;
mod store;

pub use embedded::Embedded;
pub use store::{Inputs, ONLY_A_PLAN};
