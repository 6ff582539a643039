//! The chance that every pixel under a line, or under its lane, keeps to a level.
//!
//! The paper's product of survivals is exact for independent errors, and too low for errors that
//! correlate (Slepian's inequality). So the pixels that carry the risk are simulated together.

use super::{
    error_field::{DRAWS, ErrorField},
    normal::{SAFE, SUPPORT, least_where, loss},
    terrain::Terrain,
};
use crate::{geo::Pixel, job};

/// The least risky pixels, which together carry this share of the allowed loss, are not simulated.
/// The product of their survivals stands for them.
const MINOR: f64 = 0.02;
const MOST_SIMULATED: usize = 20_000;

#[derive(Clone, Copy)]
struct UncertainPixel {
    pixel: Pixel,
    height: f64,
    sd: f64,
}

/// The pixels under a line that carry any risk, and what a simulation of them gave.
pub struct LineRisk {
    /// The riskiest first.
    pixels: Vec<UncertainPixel>,
    /// How many of them are simulated, and the highest point of those in each draw, sorted.
    simulated: usize,
    peaks: Vec<f64>,
    /// The worst stored height.
    pub worst: f64,
}

impl LineRisk {
    /// The pixels to simulate are chosen at the level that each one keeps `margin` deviations clear
    /// of. So the chance is most exact near that level, and errs on the safe side elsewhere.
    pub async fn new(
        terrain: &Terrain,
        corners: &[Pixel],
        margin: f64,
        field: &ErrorField,
    ) -> Self {
        let ground = terrain.ground();
        let uncertain =
            |pixel| UncertainPixel { pixel, height: ground.height(pixel), sd: ground.sd(pixel) };
        let covered = terrain.lane_over(corners).unwrap_or_else(|| terrain.pixels_under(corners));
        let mut pixels: Vec<_> = job::collect(covered.into_iter().map(uncertain)).await;
        let highest = |deviations: f64| {
            pixels.iter().map(|p| p.height + deviations * p.sd).fold(f64::NEG_INFINITY, f64::max)
        };
        let [worst, floor, level] = [0.0, -SUPPORT, margin].map(highest);
        pixels.retain(|p| p.height + SAFE * p.sd >= floor);

        let risk = |p: &UncertainPixel| loss(level - p.height, p.sd);
        pixels.sort_by_cached_key(|p| std::cmp::Reverse(risk(p).to_bits()));
        let mut minor = MINOR * loss(margin, 1.0);
        let left_out = pixels.iter().rev().take_while(|p| {
            minor -= risk(p);
            minor >= 0.0
        });
        let simulated = match pixels.len() - left_out.count() {
            count if count < 2 || field.is_independent() => 0,
            count => count.min(MOST_SIMULATED),
        };
        let peaks = simulate(&pixels[..simulated], level, field).await;
        Self { pixels, simulated, peaks, worst }
    }

    /// The deviation at the point that carries the most risk.
    pub fn decisive_sd(&self) -> f64 {
        self.pixels[0].sd
    }

    pub fn chance(&self, level: f64) -> f64 {
        let losses = |pixels: &[UncertainPixel]| {
            pixels
                .iter()
                .map(|p| loss(level - p.height, p.sd))
                .fold([0.0; 2], |[sum, most]: [f64; 2], loss| [sum + loss, most.max(loss)])
        };
        let [major, most] = losses(&self.pixels[..self.simulated]);
        let [minor, _] = losses(&self.pixels[self.simulated..]);
        let share = self.peaks.partition_point(|&peak| peak <= level) as f64 / DRAWS as f64;
        // One standard error is taken off, so that luck in the draws does not overstate the chance.
        let error = (share * (1.0 - share) / DRAWS as f64).sqrt().max(1.0 / DRAWS as f64);
        // The truth lies between the product and the riskiest pixel's own chance.
        (share - error).min(libm::exp(-most)).max(libm::exp(-major)) * libm::exp(-minor)
    }

    /// The product of the survivals, which the chance is never under.
    pub fn product(&self, level: f64) -> f64 {
        libm::exp(-self.pixels.iter().map(|p| loss(level - p.height, p.sd)).sum::<f64>())
    }

    /// The level above which no pixel carries any risk.
    pub fn safe_level(&self) -> f64 {
        self.highest(SAFE)
    }

    fn highest(&self, deviations: f64) -> f64 {
        self.pixels.iter().map(|p| p.height + deviations * p.sd).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The least level that has a chance of `sure`.
    pub fn level(&self, sure: f64) -> f64 {
        let [low, high] = [self.highest(-SUPPORT), self.safe_level()];
        if self.chance(low) >= sure {
            return low;
        }
        let level = least_where(low, high, |level| self.chance(level) >= sure);
        // An error below the heights' last digit adds nothing to `high`.
        if self.chance(level) >= sure { level } else { level.next_up() }
    }
}

/// The highest true height among the pixels in each draw, sorted. The draws are single floats, so
/// they count from `datum` to keep their digits.
async fn simulate(pixels: &[UncertainPixel], datum: f64, field: &ErrorField) -> Vec<f64> {
    if pixels.is_empty() {
        return Vec::new();
    }
    let mut peaks = vec![f32::NEG_INFINITY; DRAWS];
    let mut draws = vec![0.0; DRAWS];
    for uncertain in pixels {
        job::pause().await;
        draws.fill((uncertain.height - datum) as f32);
        field.add(&mut draws, uncertain.pixel, uncertain.sd);
        peaks
            .iter_mut()
            .zip(&draws)
            .for_each(|(peak, &draw)| *peak = if draw > *peak { draw } else { *peak });
    }
    peaks.sort_unstable_by(f32::total_cmp);
    peaks.into_iter().map(|peak| datum + f64::from(peak)).collect()
}
