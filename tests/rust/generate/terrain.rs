//! Made-up heights.

use std::f64::consts::{PI, TAU};

use super::random::Random;
use crate::oracle::grid::{Grid, Pixel};

/// Round hills about 1000 m high, as a sum of plane waves.
pub struct Hills {
    waves: Vec<Wave>,
}

struct Wave {
    /// Cycles for each column.
    across: f64,
    /// Cycles for each row.
    down: f64,
    /// In cycles.
    phase: f64,
    amplitude: f64,
}

impl Hills {
    /// Hills that are about `spacing` pixels apart.
    pub fn new(random: &mut Random, spacing: f64) -> Self {
        let wave = |index: i32| {
            let wavelength = spacing / (1.0 + f64::from(index) / 3.0);
            let angle = random.between(0.0, PI);
            Wave {
                across: libm::cos(angle) / wavelength,
                down: libm::sin(angle) / wavelength,
                phase: random.unit(),
                amplitude: 120.0 * wavelength / spacing,
            }
        };
        Self { waves: (0..12).map(wave).collect() }
    }

    /// The height, in whole metres.
    pub fn at(&self, pixel: Pixel) -> f64 {
        let mut height = 1000.0;
        for Wave { across, down, phase, amplitude } in &self.waves {
            let cycles = across * f64::from(pixel.column) + down * f64::from(pixel.row) + phase;
            height += amplitude * libm::sin(TAU * cycles);
        }
        height.round()
    }
}

/// The kinds of ground that a random map can have.
#[derive(Clone, Copy)]
pub enum Terrain {
    Smooth,
    /// Hills with up to 80 m of noise.
    Rough,
    /// Hills in flat steps of 100 m, so that many pixels tie.
    Terraced,
    /// Hills that lie mostly below zero.
    Sunken,
    Noise,
    /// A plain on which one pixel in five stands out.
    Boulders,
}

impl Terrain {
    pub const ALL: [Self; 6] =
        [Self::Smooth, Self::Rough, Self::Terraced, Self::Sunken, Self::Noise, Self::Boulders];

    /// The height of a pixel on this kind of ground.
    pub fn height(self, hills: &Hills, random: &mut Random, pixel: Pixel) -> f64 {
        match self {
            Self::Smooth => hills.at(pixel),
            Self::Rough => hills.at(pixel) + f64::from(random.integer(0, 320)) / 4.0,
            Self::Terraced => 100.0 * (hills.at(pixel) / 100.0).round(),
            Self::Sunken => hills.at(pixel) - 1100.0,
            Self::Noise => random.integer(0, 999).into(),
            Self::Boulders if random.chance(0.2) => random.integer(11, 14).into(),
            Self::Boulders => 10.0,
        }
    }
}

/// A corridor one pixel wide, from the north-west corner to the middle of a square of side 4n + 1.
pub fn spiral(side: i32) -> Grid {
    Grid::new(side, side, |Pixel { column, row }| {
        let ring = column.min(row).min(side - 1 - column).min(side - 1 - row);
        // Here a corridor is closed, or a wall is open, so that each ring leads into the next.
        let is_turn = column == ring && row == ring + 1;
        let is_wall = if is_turn { ring % 2 == 0 } else { ring % 2 == 1 };
        if is_wall { 900.0 } else { 100.0 }
    })
}
