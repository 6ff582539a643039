//! Random barriers, and the pixels that they close.

use serde_json::{Value, json};

use super::random::Random;
use crate::oracle::grid::{Grid, Pixel};

/// Something that no route may touch, in pixels from the map's top left corner.
pub enum Barrier {
    Segment { start: [f64; 2], end: [f64; 2] },
    Rectangle { west: f64, north: f64, east: f64, south: f64 },
}

impl Barrier {
    /// A segment anywhere on the grid, or a rectangle of up to a quarter of its sides.
    pub fn random(random: &mut Random, grid: &Grid) -> Self {
        let width = f64::from(grid.width);
        let height = f64::from(grid.height);
        let point = |random: &mut Random| [random.between(0.0, width), random.between(0.0, height)];
        if random.chance(0.7) {
            return Self::Segment { start: point(random), end: point(random) };
        }
        let [west, north] = point(random);
        let east = west + random.between(0.1, width / 4.0);
        let south = north + random.between(0.1, height / 4.0);
        Self::Rectangle { west, north, east, south }
    }

    /// Whether it meets the pixel's square.
    pub fn closes(&self, pixel: Pixel) -> bool {
        let x = f64::from(pixel.column);
        let y = f64::from(pixel.row);
        match *self {
            Self::Segment { start, end } => {
                let (enters_column, leaves_column) = shares_within(x, start[0], end[0]);
                let (enters_row, leaves_row) = shares_within(y, start[1], end[1]);
                enters_column.max(enters_row).max(0.0) <= leaves_column.min(leaves_row).min(1.0)
            }
            Self::Rectangle { west, north, east, south } => {
                x + 1.0 > west && x < east && y + 1.0 > north && y < south
            }
        }
    }

    /// As a scenario has it.
    pub fn json(&self) -> Value {
        match *self {
            Self::Segment { start, end } => json!({ "line": [start, end] }),
            Self::Rectangle { west, north, east, south } => {
                let first = [west, north];
                let ring = [first, [east, north], [east, south], [west, south], first];
                json!({ "area": [ring] })
            }
        }
    }
}

/// The shares of the way from `start` to `end` at which it enters and leaves `edge..edge + 1`.
fn shares_within(edge: f64, start: f64, end: f64) -> (f64, f64) {
    let one = (edge - start) / (end - start);
    let other = (edge + 1.0 - start) / (end - start);
    (one.min(other), one.max(other))
}
