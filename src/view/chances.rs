//! What the draws of a reach have shown so far: its figures, and the map of chances.

use serde::Serialize;

use super::water::painted;
use crate::{
    api::Reach,
    raster::Rgba,
    share::Reproduction,
    study::{Destination, MapFlood, Percentiles, ReachReport, Tally},
};

/// The page lists and marks no more destinations than this.
const MOST_ROWS: usize = 200;

/// The likeliest comes first. Neither land nor water has these colours.
pub const BANDS: [ChanceBand; 4] = [
    ChanceBand { above: 0.95, colour: [49, 27, 146, 225] },
    ChanceBand { above: 0.5, colour: [142, 62, 196, 220] },
    ChanceBand { above: 0.05, colour: [232, 120, 196, 215] },
    ChanceBand { above: 0.0, colour: [252, 204, 226, 205] },
];

/// A colour, and the chance that a pixel must exceed to have it.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ChanceBand {
    pub above: f64,
    pub colour: [u8; 4],
}

/// The part of a reach's view that changes as its draws arrive.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ReachFigures {
    /// With only the first of the destinations that the page lists.
    pub report: ReachReport,
    /// How many there are to list.
    pub destination_count: usize,
    /// With draws on a map, the chance of each of those at each of the sweep's levels.
    pub sweep_chances: Vec<Vec<f64>>,
    /// With draws, the level of the basin's way out or of the peak's key col.
    pub pass_levels: Option<Percentiles>,
    pub is_complete: bool,
    pub reproduction: Option<Reproduction>,
}

impl ReachFigures {
    /// `sweep` has the sweep's levels.
    pub fn of(reach: &Reach, sweep: &[f64]) -> Self {
        let mut report = reach.report().clone();
        let (has_basin, has_peak) = (report.basin.is_some(), report.peak.is_some());
        // The card tells of a basin and a peak in words, so their destinations need no row.
        let is_told = |row: &mut Destination| {
            (has_basin && row.place == "any:edge") || (has_peak && row.place == "any:higher")
        };
        let told: Vec<_> = report.destinations.extract_if(.., is_told).collect();
        let destination_count = report.destinations.len();
        report.destinations.truncate(MOST_ROWS);
        let chances = |tally: &Tally, row: &Destination| {
            sweep.iter().map(|&level| tally.chance_of(row.index, level)).collect()
        };
        let tally = reach.outcome.tally.as_deref();
        let rows = report.destinations.iter();
        Self {
            sweep_chances: rows.filter_map(|row| Some(chances(tally?, row))).collect(),
            report,
            destination_count,
            pass_levels: told.first().and_then(|row| row.arrival.levels),
            is_complete: reach.outcome.is_complete(),
            reproduction: reach.reproduction().cloned(),
        }
    }
}

/// The chance that a level floods each pixel.
pub fn picture(flood: &MapFlood, tally: &Tally, level: f64) -> Rgba {
    painted(flood, |pixel| {
        let chance = tally.chance_at(pixel, level);
        BANDS.iter().find(|band| chance > band.above).map_or([0; 4], |band| band.colour)
    })
}
