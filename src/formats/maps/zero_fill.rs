//! Telling the zeros that reprojecting, clipping or merging leaves from a sea at 0.
//!
//! Ground rises from a real shore about as it goes on rising inland. Where fill ends, it stands at
//! its full height at once. So the shore of the zeros is searched for such cliffs.

use std::collections::BTreeMap;

use crate::{geo::Pixel, raster::Raster};

/// A cliff is higher than this many of the steps from pixel to pixel behind it.
const CLIFF_STEPS: f32 = 6.0;
/// Fewer cliffs than this, in all or in one block, tell nothing.
const FEWEST_CLIFFS: f64 = 16.0;
/// Straight edges are sought in square blocks with this side.
const BLOCK: u32 = 32;
/// The pixels of a straight edge are scattered across it with at most this variance. Those of a
/// perfect one have about 1/12.
const STRAIGHT: f64 = 0.15;
/// Straight cliffs count if they are this share of the shore. The ice shelves in ETOPO5 make 1.4 %.
const STRAIGHT_SHARE: f64 = 0.04;

/// Sums over the places where a row or a column leaves the zeros.
#[derive(Clone, Copy, Default)]
struct Shore {
    count: f64,
    cliffs: f64,
    /// How many have uneven ground behind them, as terrain does and a drawn wall does not.
    uneven: f64,
    height: f64,
    /// Of x, y, x², y² and xy.
    moments: [f64; 5],
}

/// Whether the pixels that hold `zero` look like fill.
pub fn is_fill(raster: &Raster, zero: f32, usual_height: f64) -> bool {
    let (all, blocks) = shores(raster, zero);
    let is_cut = |shore: &Shore, share_of_cliffs: f64, share_of_height: f64| {
        shore.cliffs >= FEWEST_CLIFFS.max(share_of_cliffs * shore.count)
            && shore.uneven >= shore.count / 4.0
            && shore.height / shore.count >= share_of_height * usual_height
    };
    // Beside a real sea the fill may be a small part of the shore, but its edges are straight.
    let straight_cuts = blocks.values().filter(|it| is_cut(it, 0.75, 0.25) && it.is_straight());
    let straight: f64 = straight_cuts.map(|shore| shore.count).sum();
    is_cut(&all, 0.5, 0.5) || straight > f64::from(BLOCK).max(STRAIGHT_SHARE * all.count)
}

/// The whole shore, and its part in each block.
fn shores(raster: &Raster, zero: f32) -> (Shore, BTreeMap<Pixel, Shore>) {
    let (mut all, mut blocks) = (Shore::default(), BTreeMap::<Pixel, Shore>::new());
    let mut leave = |[x, y]: Pixel, [dx, dy]: [i32; 2]| {
        let Some(inland) = heights_inland(raster, zero, [x, y], [dx, dy]) else { return };
        all.add([x, y], inland);
        blocks.entry([x / BLOCK, y / BLOCK]).or_default().add([x % BLOCK, y % BLOCK], inland);
    };
    let mut above: &[f32] = &[];
    for (y, row) in (0..).zip(raster.rows(raster.bounds())) {
        if row.contains(&zero) || above.contains(&zero) {
            for (x, (&left, &right)) in (0..).zip(row.iter().zip(&row[1..])) {
                match (left == zero, right == zero) {
                    (true, false) => leave([x, y], [1, 0]),
                    (false, true) => leave([x + 1, y], [-1, 0]),
                    _ => {}
                }
            }
            for (x, (&upper, &lower)) in (0..).zip(above.iter().zip(row)) {
                match (upper == zero, lower == zero) {
                    (true, false) => leave([x, y - 1], [0, 1]),
                    (false, true) => leave([x, y], [0, -1]),
                    _ => {}
                }
            }
        }
        above = row;
    }
    (all, blocks)
}

/// How far from `zero` the next four pixels are, if they all have other values.
fn heights_inland(
    raster: &Raster,
    zero: f32,
    [x, y]: Pixel,
    [dx, dy]: [i32; 2],
) -> Option<[f32; 4]> {
    let height = |steps: i32| {
        let pixel = [x.checked_add_signed(steps * dx)?, y.checked_add_signed(steps * dy)?];
        let value = raster.bounds().contains(pixel).then(|| raster.at(pixel))?;
        Some((value - zero).abs()).filter(|&height| height > 0.0)
    };
    Some([height(1)?, height(2)?, height(3)?, height(4)?])
}

impl Shore {
    /// The first pixel inland does not count, since resampling may have blended it with the fill.
    fn add(&mut self, pixel: Pixel, [_, height, next, last]: [f32; 4]) {
        let step = f32::midpoint((next - height).abs(), (last - next).abs());
        // Whole numbers hide the steps of a plain.
        let rounding = if height.fract() == 0.0 { 0.5 } else { 0.0 };
        self.count += 1.0;
        self.cliffs += f64::from(height > CLIFF_STEPS * (step + rounding));
        self.uneven += f64::from(step > 0.0);
        self.height += f64::from(height);
        let [x, y] = pixel.map(f64::from);
        for (sum, term) in self.moments.iter_mut().zip([x, y, x * x, y * y, x * y]) {
            *sum += term;
        }
    }

    /// Goes by the lesser eigenvalue of the places' covariance.
    fn is_straight(&self) -> bool {
        let [x, y, xx, yy, xy] = self.moments.map(|sum| sum / self.count);
        let (across, down, both) = (xx - x * x, yy - y * y, xy - x * y);
        f64::midpoint(across, down) - libm::hypot((across - down) / 2.0, both) <= STRAIGHT
    }
}
