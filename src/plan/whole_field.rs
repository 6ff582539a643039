//! Seeded draws of a whole map's errors, with a variance of 1 and the error model's correlation.
//!
//! A draw is white noise on a lattice, blurred across and then down. The lattice's spacing grows with
//! the correlation's length, so each pixel is a sum over the same few points at any length. Saved
//! reaches come out again only as long as these draws never change.

use std::{
    collections::VecDeque,
    f64::consts::{PI, SQRT_2, TAU},
    sync::LazyLock,
};

use crate::{
    geo::{Rect, Wrap},
    job,
    random::Random,
};

/// How many points of the lattice a pixel is blurred from, along each axis.
const TAPS: usize = 8;
/// The lattice's spacing, in units of the correlation's length. It is never less than a pixel.
const SPACING: f64 = 0.5;
/// Keeps these streams of a seed apart from those of the gridder and of plans.
const FIRST_STREAM: u64 = 0xD7A3 << 48;

/// The normal quantiles in the middle of 2¹⁶ equal shares, so that 16 random bits make one number.
static NORMALS: LazyLock<Vec<f32>> = LazyLock::new(|| {
    const HALF: u32 = 1 << 15;
    let mut quantile = 0.0;
    let next = |rank: u32| {
        let tail = 0.5 - (f64::from(rank) + 0.5) / f64::from(2 * HALF);
        // Newton's method, from the quantile before.
        for _ in 0..4 {
            let density = libm::exp(-quantile * quantile / 2.0) / TAU.sqrt();
            quantile += (libm::erfc(quantile / SQRT_2) / 2.0 - tail) / density;
        }
        [quantile as f32, -quantile as f32]
    };
    (0..HALF).flat_map(next).collect()
});

pub struct WholeField {
    seed: u32,
    columns: Vec<Blur>,
    rows: Vec<Blur>,
    /// On a map that wraps, the lattice's columns in one turn.
    period: Option<usize>,
}

/// For one column or row of pixels: the first of its points on the lattice, and the weight of each.
#[derive(Clone, Copy)]
struct Blur {
    first: usize,
    weights: [f32; TAPS],
}

impl WholeField {
    /// The correlation's lengths are in pixels, across and down.
    pub fn new(seed: u32, bounds: Rect, [across, down]: [f64; 2], wrap: Wrap) -> Self {
        let (columns, period) = blurs(bounds.width, across, wrap.period().is_some());
        Self { seed, columns, rows: blurs(bounds.height, down, false).0, period }
    }

    /// Gives `visit` each row of the draw with this number, from the top.
    pub async fn draw(&self, number: u32, mut visit: impl FnMut(&[f32])) {
        let mut random = Random::new(self.seed, FIRST_STREAM + u64::from(number));
        // The rows of the lattice that the next row of pixels needs, each blurred across.
        let mut blurred = VecDeque::new();
        let mut made = 0;
        let mut errors = vec![0.0; self.columns.len()];
        for Blur { first, weights } in &self.rows {
            while made < first + TAPS {
                blurred.push_back(self.blurred_row(&mut random));
                made += 1;
            }
            blurred.drain(..blurred.len() - TAPS);
            errors.fill(0.0);
            for (row, weight) in blurred.iter().zip(weights) {
                for (error, noise) in errors.iter_mut().zip(row) {
                    *error += weight * noise;
                }
            }
            visit(&errors);
            job::pause().await;
        }
    }

    fn blurred_row(&self, random: &mut Random) -> Vec<f32> {
        let normals = &**NORMALS;
        let length = self.columns[self.columns.len() - 1].first + TAPS;
        let mut noise = Vec::with_capacity(length + 1);
        while noise.len() < length {
            let bits = random.bits() as usize;
            noise.extend([normals[bits >> 16], normals[bits & 0xFFFF]]);
        }
        if let Some(period) = self.period {
            for point in period..length {
                noise[point] = noise[point - period];
            }
        }
        let blur = |Blur { first, weights }: &Blur| {
            let terms: [f32; TAPS] = std::array::from_fn(|tap| weights[tap] * noise[first + tap]);
            // Summing in halves lets the compiler use SIMD.
            let [a, b, c, d] = std::array::from_fn(|tap| terms[tap] + terms[tap + 4]);
            (a + c) + (b + d)
        };
        self.columns.iter().map(blur).collect()
    }
}

/// The blur of each pixel along one axis, and if that wraps, the lattice's points in one turn.
fn blurs(pixels: u32, length: f64, wraps: bool) -> (Vec<Blur>, Option<usize>) {
    let side = f64::from(pixels);
    // Beyond these lengths errors are independent, or the same all along the map.
    let length = length.clamp(0.1, 1e3 * side);
    let mut spacing = (SPACING * length).max(1.0);
    let period = wraps.then(|| (side / spacing).ceil() as usize);
    if let Some(period) = period {
        spacing = side / period as f64;
    }
    let on_pixels = (SPACING * length <= 1.0).then(|| short_blur(length));
    let blur = |pixel: u32| {
        let centre = f64::from(pixel) / spacing;
        let gaussian = |tap: usize| {
            let apart = (tap as f64 - (TAPS / 2 - 1) as f64 - centre.fract()) * spacing / length;
            libm::exp(-2.0 * apart * apart)
        };
        let mut weights = on_pixels.unwrap_or_else(|| std::array::from_fn(gaussian));
        // A blur that is wider than the world reaches the same point more than once.
        for tap in (period.unwrap_or(TAPS)..TAPS).rev() {
            weights[tap - period.unwrap_or(0)] += std::mem::take(&mut weights[tap]);
        }
        let norm = weights.iter().map(|weight| weight * weight).sum::<f64>().sqrt();
        Blur { first: centre as usize, weights: weights.map(|weight| (weight / norm) as f32) }
    };
    ((0..pixels).map(blur).collect(), period)
}

/// A Gaussian that is sampled only at whole pixels gives too little correlation if it is short. These
/// weights are right at any length: their spectrum is the square root of the correlation's.
fn short_blur(length: f64) -> [f64; TAPS] {
    const FREQUENCIES: u32 = 32;
    let amplitude = |frequency: f64| {
        let term = |lag: i32| {
            let lag = f64::from(lag);
            libm::exp(-(lag / length) * (lag / length)) * libm::cos(frequency * lag)
        };
        (-12..=12).map(term).sum::<f64>().max(0.0).sqrt()
    };
    let frequencies = (0..FREQUENCIES).map(|k| PI * (f64::from(k) + 0.5) / f64::from(FREQUENCIES));
    std::array::from_fn(|tap| {
        let lag = tap as f64 - (TAPS / 2 - 1) as f64;
        frequencies.clone().map(|it| amplitude(it) * libm::cos(it * lag)).sum()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOUNDS: Rect = Rect { x: 0, y: 0, width: 60, height: 24 };
    const DRAWS: u32 = 1500;

    /// The covariance of each pair of pixels over the draws.
    fn covariances<const N: usize>(field: &WholeField, pairs: [[[usize; 2]; 2]; N]) -> [f64; N] {
        let mut sums = [0.0; N];
        for number in 0..DRAWS {
            let mut rows = Vec::new();
            job::finish(field.draw(number, |row| rows.push(row.to_vec())));
            for (sum, [[x0, y0], [x1, y1]]) in sums.iter_mut().zip(pairs) {
                *sum += f64::from(rows[y0][x0] * rows[y1][x1]) / f64::from(DRAWS);
            }
        }
        sums
    }

    #[test]
    fn a_field_has_its_variance_and_its_correlation_across_the_seam_too() {
        let pairs = [
            [[0, 0], [0, 0]],
            [[59, 23], [59, 23]],
            [[20, 9], [21, 9]],
            [[20, 9], [20, 10]],
            [[30, 5], [33, 9]],
            [[59, 3], [0, 3]],
            [[57, 3], [2, 4]],
        ];
        for lengths in [[0.0; 2], [1.0; 2], [2.0; 2], [2.5, 7.0], [11.0; 2], [1e20; 2]] {
            let field = WholeField::new(1, BOUNDS, lengths, Wrap::every(60));
            for (found, [[x0, y0], [x1, y1]]) in covariances(&field, pairs).into_iter().zip(pairs) {
                let apart = [x0.abs_diff(x1).min(60 - x0.abs_diff(x1)), y0.abs_diff(y1)];
                let [dx, dy] = [0, 1].map(|axis| apart[axis] as f64 / lengths[axis].max(1e-9));
                let wanted = libm::exp(-dx * dx - dy * dy);
                // Three standard errors of a variance.
                assert!(
                    (found - wanted).abs() < 0.11,
                    "{found}, not {wanted}: {lengths:?} {apart:?}"
                );
            }
        }
    }

    #[test]
    fn the_weights_give_the_correlation_to_a_hundredth() {
        for length in [0.3, 0.7, 1.0, 1.5, 2.0, 2.1, 3.7, 20.0] {
            let (blurs, _) = blurs(60, length, false);
            for (apart, other) in (0..).zip(&blurs[7..]) {
                let own = blurs[7].weights.iter().skip(other.first - blurs[7].first);
                let found: f32 = own.zip(other.weights).map(|(a, b)| a * b).sum();
                let wanted = libm::exp(-libm::pow(f64::from(apart) / length, 2.0));
                assert!(
                    (f64::from(found) - wanted).abs() < 0.01,
                    "{found} at {apart} for {length}"
                );
            }
        }
    }

    #[test]
    fn the_noise_is_normal() {
        let share_over = |limit| NORMALS.iter().filter(|&&it| it > limit).count() as f64 / 65536.0;
        assert!((share_over(1.644_854) - 0.05).abs() < 2e-5 && share_over(0.0) == 0.5);
        assert!((share_over(3.0) - 0.001_35).abs() < 2e-5);
    }
}
