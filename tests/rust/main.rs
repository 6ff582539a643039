//! Tests of the crate's public API and of the command. They are one binary, so that they link once.
//!
//! `generate` makes seeded maps and networks, and `oracle` works out the right answers for them by
//! plain, slow methods. Neither uses the crate, so a mistake in it cannot hide in both places.

mod generate;
mod oracle;
mod support;

mod cases;
mod plan_building;
mod plan_chance;
mod plan_consistency;
mod plan_error_layers;
mod plan_exact;
mod plan_hard_maps;
mod plan_lanes;
mod plan_networks;
mod reach_draws;
mod reach_networks;
mod reach_regions;
