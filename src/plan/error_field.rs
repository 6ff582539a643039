//! Seeded draws of a map's errors: a Gaussian random field, sampled only where a line needs it.
//!
//! An error field is white noise on a lattice, blurred by a Gaussian, which gives it the wanted
//! correlation at any range for the same work.

use std::{cell::OnceCell, f64::consts::TAU};

use crate::{
    geo::{Pixel, Wrap},
    random::Random,
};

pub const DRAWS: usize = 4096;
/// Each point of the lattice takes its draws from its own place in one pool of normal numbers.
const POOL: usize = 1 << 16;
/// The lattice's spacing and the blur's radius, in units of the correlation's distance.
const SPACING: f64 = 0.6;
const RADIUS: f64 = 1.6;
/// Errors whose correlation reaches less far than this, in pixels, are independent.
const LEAST_CORRELATION_LENGTH: f64 = 0.35;

#[derive(Clone)]
pub struct ErrorField {
    seed: u32,
    pool: OnceCell<Vec<f32>>,
    /// The correlation's distance in pixels, and the lattice's spacing in those, across and down.
    correlation_length: [f64; 2],
    spacing: [f64; 2],
    /// On a map that wraps, the lattice's columns in one turn.
    period: Option<i64>,
}

impl ErrorField {
    pub fn new(seed: u32, correlation_length: [f64; 2], wrap: Wrap) -> Self {
        let mut correlation_length =
            correlation_length.map(|length| length.max(LEAST_CORRELATION_LENGTH / 2.0));
        let mut spacing = [SPACING; 2];
        let mut period = None;
        if let Some(turn) = wrap.period().map(f64::from) {
            // Errors that correlate once round the world are already the same all along a row.
            correlation_length[0] = correlation_length[0].min(turn);
            let columns = (turn / correlation_length[0] / SPACING).ceil();
            spacing[0] = turn / correlation_length[0] / columns;
            period = Some(columns as i64);
        }
        Self { seed, pool: OnceCell::new(), correlation_length, spacing, period }
    }

    pub fn is_independent(&self) -> bool {
        self.correlation_length[0].max(self.correlation_length[1]) < LEAST_CORRELATION_LENGTH
    }

    /// The draws of one point of the lattice.
    fn at(&self, [column, row]: [i64; 2]) -> &[f32] {
        let pool = self.pool.get_or_init(|| {
            let mut random = Random::new(self.seed, u64::MAX);
            // Box and Muller's transform.
            let pair = |_| {
                let radius = (-2.0 * libm::log(1.0 - random.fraction())).sqrt();
                let (sine, cosine) = libm::sincos(TAU * random.fraction());
                [(radius * sine) as f32, (radius * cosine) as f32]
            };
            (0..usize::midpoint(POOL, DRAWS)).flat_map(pair).collect()
        });
        let stream = ((column as u64) << 32) ^ (row as u64 & 0xFFFF_FFFF);
        &pool[Random::new(self.seed, stream).below(POOL as u64) as usize..][..DRAWS]
    }

    /// The points of the lattice that a pixel's error is blurred from, each with its weight.
    fn blur(&self, pixel: Pixel) -> Vec<([i64; 2], f64)> {
        let centre = [0, 1].map(|axis| f64::from(pixel[axis]) / self.correlation_length[axis]);
        let [columns, rows] = [0, 1].map(|axis| {
            let [first, last] =
                [-RADIUS, RADIUS].map(|by| (centre[axis] + by) / self.spacing[axis]);
            first.ceil() as i64..=last.floor() as i64
        });
        let mut weights: Vec<([i64; 2], f64)> = Vec::new();
        for point in rows.flat_map(|row| columns.clone().map(move |column| [column, row])) {
            let [dx, dy] =
                [0, 1].map(|axis| point[axis] as f64 * self.spacing[axis] - centre[axis]);
            let square = dx * dx + dy * dy;
            if square > RADIUS * RADIUS {
                continue;
            }
            let weight = libm::exp(-2.0 * square);
            let point =
                [self.period.map_or(point[0], |period| point[0].rem_euclid(period)), point[1]];
            // A wide blur reaches the same point both ways round the world.
            match weights.iter_mut().find(|(other, _)| *other == point) {
                Some((_, sum)) => *sum += weight,
                None => weights.push((point, weight)),
            }
        }
        weights
    }

    /// Adds a pixel's error to each draw.
    pub fn add(&self, draws: &mut [f32], pixel: Pixel, sd: f64) {
        let weights = self.blur(pixel);
        let scale = sd / weights.iter().map(|(_, weight)| weight * weight).sum::<f64>().sqrt();
        for (point, weight) in weights {
            let weight = (weight * scale) as f32;
            draws.iter_mut().zip(self.at(point)).for_each(|(draw, noise)| *draw += weight * noise);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn covariance(field: &ErrorField, pixels: [Pixel; 2]) -> f64 {
        let [a, b] = pixels.map(|pixel| {
            let mut draws = vec![0.0; DRAWS];
            field.add(&mut draws, pixel, 1.0);
            draws
        });
        a.iter().zip(b).map(|(a, b)| f64::from(a * b)).sum::<f64>() / DRAWS as f64
    }

    #[test]
    fn errors_correlate_across_the_seam_as_anywhere_else() {
        for length in [2.0, 7.0, 1e20] {
            let field = ErrorField::new(1, [length; 2], Wrap::every(50));
            for (pixels, apart) in
                [([[49, 3], [0, 3]], 1.0), ([[47, 3], [2, 3]], 5.0), ([[9, 3]; 2], 0.0)]
            {
                let wanted = libm::exp(-(apart / length) * (apart / length));
                let found = covariance(&field, pixels);
                assert!((found - wanted).abs() < 0.08, "{found}, not {wanted}, for {length}");
            }
        }
    }
}
