//! A lower bound on a line's chance that is close where that chance is near 1, and draws are too few
//! to resolve it.
//!
//! It is Hunter's bound (1976): a line fails only if its first pixel does, or some pixel fails while
//! the one before it holds. So the sum of those chances is at least the chance to fail.

use std::f64::consts::{SQRT_2, TAU};

use super::{normal::SAFE, terrain::Terrain};
use crate::geo::Pixel;

/// The points of the integral for one pair of pixels.
const POINTS: u32 = 12;

/// The bound for some pixels at a level. It holds in any order, and is closest if each lies
/// next to the one before it.
pub fn hunter_bound(terrain: &Terrain, pixels: &[Pixel], level: f64) -> f64 {
    let deviations = |&pixel: &Pixel| {
        let (room, sd) = (level - terrain.height(pixel), terrain.sd(pixel));
        (room < SAFE * sd).then(|| (pixel, room / sd))
    };
    let mut before: Option<(Pixel, f64)> = None;
    let mut failing = 0.0;
    for (pixel, own) in pixels.iter().filter_map(deviations) {
        failing += match before.replace((pixel, own)) {
            Some((other, others)) => fails_alone(own, others, correlation(terrain, pixel, other)),
            None => upper_tail(own),
        };
    }
    (1.0 - failing).max(0.0)
}

fn correlation(terrain: &Terrain, a: Pixel, b: Pixel) -> f64 {
    let apart = terrain.relief.wrap.apart(a, b);
    let squared = |axis: usize| match apart[axis] {
        0 => 0.0,
        pixels => libm::pow(f64::from(pixels) / terrain.error.correlation_length[axis], 2.0),
    };
    libm::exp(-squared(0) - squared(1))
}

fn upper_tail(deviations: f64) -> f64 {
    libm::erfc(deviations / SQRT_2) / 2.0
}

/// The chance that one standard normal variable is over `a` while another is not over `b`, by
/// Sheppard's integral over the angle whose cosine is their correlation.
fn fails_alone(a: f64, b: f64, correlation: f64) -> f64 {
    let step = libm::acos(correlation) / f64::from(POINTS);
    let density = |point: u32| {
        let (sine, cosine) = libm::sincos((f64::from(point) + 0.5) * step);
        libm::exp(-(a * a + b * b - 2.0 * a * b * cosine) / (2.0 * sine * sine))
    };
    let integral = if step > 0.0 { (0..POINTS).map(density).sum::<f64>() * step } else { 0.0 };
    upper_tail(a) - upper_tail(a.max(b)) + integral / TAU
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn independent_and_identical_errors_have_their_closed_forms() {
        for [a, b] in [[3.0, 3.0], [3.0, 4.0], [4.5, 3.2]] {
            let independent = upper_tail(a) * (1.0 - upper_tail(b));
            assert!((fails_alone(a, b, 0.0) / independent - 1.0).abs() < 0.01, "{a}, {b}");
            assert_eq!(fails_alone(a, b, 1.0), (upper_tail(a) - upper_tail(b)).max(0.0));
        }
    }
}
