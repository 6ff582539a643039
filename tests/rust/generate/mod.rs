//! Seeded maps and networks. Nothing here uses the crate.
//!
//! A seed stands for a case only as long as the random numbers are drawn in the same order. To add
//! a kind of case, write a new generator or draw after the existing draws.

pub mod barrier;
pub mod crossing;
pub mod journey;
pub mod network;
pub mod random;
pub mod terrain;
