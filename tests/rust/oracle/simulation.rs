//! The error of a map's values, and a Monte Carlo simulation of it.

use super::grid::{Grid, Pixel};
use crate::generate::random::Random;

const DRAWS: u32 = 10_000;

/// A pixel that is this many standard deviations under the level never fails, and is left out.
const SAFE_MARGIN: f64 = 6.0;

/// Added to the diagonal, this keeps a nearly singular covariance matrix positive definite.
const NUGGET: f64 = 1e-8;

/// How far a map's values may be off.
#[derive(Clone, Copy)]
pub struct ErrorModel {
    /// The standard deviation on flat ground.
    pub error: f64,
    /// The share of the local relief that adds to it.
    pub relief: f64,
}

impl ErrorModel {
    /// The standard deviation of a pixel's error. Its relief is that of the 3 × 3 pixels around it.
    pub fn deviation(self, grid: &Grid, pixel: Pixel) -> f64 {
        let around: Vec<f64> = Pixel::offsets(1)
            .map(|offset| pixel + offset)
            .filter(|&neighbour| grid.contains(neighbour))
            .map(|neighbour| grid.at(neighbour))
            .filter(|value| !value.is_nan())
            .collect();
        let count = around.len() as f64;
        let mean = around.iter().sum::<f64>() / count;
        let squares = around.iter().map(|value| (value - mean) * (value - mean));
        let variance = squares.sum::<f64>() / count;
        (self.error * self.error + self.relief * self.relief * variance).sqrt()
    }
}

/// A Gaussian correlation between the errors of pixels.
#[derive(Clone, Copy)]
pub struct Correlation {
    /// The distance at which it has fallen to 1/e. With 0, errors are independent.
    pub length: f64,
    /// The unit of `length`.
    pub unit: &'static str,
    /// A pixel's width and height in that unit.
    pub pixel_size: [f64; 2],
}

impl Correlation {
    pub fn in_pixels(length: f64) -> Self {
        Self { length, unit: "px", pixel_size: [1.0, 1.0] }
    }

    /// As a scenario has it, such as `2px`.
    pub fn text(self) -> String {
        format!("{}{}", self.length, self.unit)
    }

    fn between(self, one: Pixel, other: Pixel) -> f64 {
        if one == other {
            return 1.0;
        }
        let [width, height] = self.pixel_size;
        let across = f64::from(one.column - other.column) * width;
        let down = f64::from(one.row - other.row) * height;
        let lengths = libm::hypot(across, down) / self.length;
        libm::exp(-lengths * lengths)
    }
}

/// The share of simulated true maps on which all these pixels keep to `level`.
pub fn share_held(
    grid: &Grid,
    pixels: &[Pixel],
    level: f64,
    model: ErrorModel,
    correlation: Correlation,
) -> f64 {
    share_held_with(grid, pixels, level, |pixel| model.deviation(grid, pixel), correlation)
}

/// The same, with any standard deviation for each pixel.
pub fn share_held_with(
    grid: &Grid,
    pixels: &[Pixel],
    level: f64,
    deviation: impl Fn(Pixel) -> f64,
    correlation: Correlation,
) -> f64 {
    let (at_risk, margins): (Vec<Pixel>, Vec<f64>) = pixels
        .iter()
        .map(|&pixel| (pixel, (level - grid.at(pixel)) / deviation(pixel)))
        .filter(|&(_, margin)| margin < SAFE_MARGIN)
        .unzip();
    let factor = cholesky(at_risk.len(), |i, j| correlation.between(at_risk[i], at_risk[j]));

    let mut random = Random::new(1);
    let mut holds = || {
        let mut noise = Vec::with_capacity(margins.len());
        factor.iter().zip(&margins).all(|(row, &margin)| {
            noise.push(random.normal());
            dot(row, &noise) <= margin
        })
    };
    (0..DRAWS).filter(|_| holds()).count() as f64 / f64::from(DRAWS)
}

/// Maps that the error allows, without end.
pub fn true_maps(
    grid: &Grid,
    model: ErrorModel,
    correlation: Correlation,
) -> impl Iterator<Item = Grid> {
    let pixels: Vec<_> = grid.pixels().collect();
    let factor = cholesky(pixels.len(), |i, j| correlation.between(pixels[i], pixels[j]));
    let deviations = grid.map(|pixel, _| model.deviation(grid, pixel));
    let mut random = Random::new(1);
    std::iter::repeat_with(move || {
        let noise: Vec<_> = pixels.iter().map(|_| random.normal()).collect();
        grid.map(|at, value| value + deviations.at(at) * dot(&factor[grid.index(at)], &noise))
    })
}

/// The rows of the lower triangular factor of a covariance matrix.
fn cholesky(size: usize, covariance: impl Fn(usize, usize) -> f64) -> Vec<Vec<f64>> {
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for i in 0..size {
        let mut row = Vec::new();
        for (j, above) in rows.iter().enumerate() {
            row.push((covariance(i, j) - dot(&row, above)) / above[j]);
        }
        row.push((covariance(i, i) - dot(&row, &row) + NUGGET).sqrt());
        rows.push(row);
    }
    rows
}

/// The dot product, as far as the shorter of the two goes.
fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}
