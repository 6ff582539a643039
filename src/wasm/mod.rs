//! The browser's door: one stateful object that takes bytes and scenarios.
//!
//! `engine.rs` has that object. `solving.rs`, `reading.rs` and `shown.rs` add its methods.

// wasm-bindgen hands over owned values, and its exports are documented by their generated types.
#![allow(clippy::needless_pass_by_value, clippy::missing_errors_doc)]

mod atlas;
mod convert;
mod engine;
mod job;
mod reading;
mod shown;
mod solving;
mod stateless;
