//! A map's heights and errors in blocks of 8 × 8 pixels, so that a set of a block's pixels is one
//! `u64`. Each is worked out when a search first comes to it.

use std::cell::OnceCell;

use super::normal::SAFE;
use crate::geo::{Pixel, Rect};

pub const SIDE: u32 = 8;
pub const AREA: usize = (SIDE * SIDE) as usize;

/// Its arrays go row by row, as do the bits of its sets.
pub struct Block {
    /// The part of it that is on the map.
    pub rect: Rect,
    /// NaN for no-data, for closed ground, and off the map.
    pub heights: [f32; AREA],
    /// The standard deviations of their errors.
    pub sds: [f32; AREA],
    /// The least of the heights, and of the deviations.
    pub lowest: f64,
    pub least_sd: f64,
    /// Above this level all of its pixels are open, and none carries any risk.
    safe_level: f64,
}

impl Block {
    pub fn new(rect: Rect, heights: [f32; AREA], sds: &[f64; AREA]) -> Self {
        let mut safe_level = f64::NEG_INFINITY;
        let [mut lowest, mut least_sd] = [f64::INFINITY; 2];
        for row in 0..rect.height {
            for place in (0..rect.width).map(|column| place([column, row])) {
                let (height, sd) = (f64::from(heights[place]), sds[place]);
                // With room for rounding, so that skipping a pixel never differs from pricing it.
                let safe = height + SAFE * sd + 1e-9 * (height.abs() + sd);
                safe_level = safe_level.max(if safe.is_nan() { f64::INFINITY } else { safe });
                (lowest, least_sd) = (lowest.min(height), least_sd.min(sd));
            }
        }
        Self { rect, heights, sds: sds.map(|sd| sd as f32), lowest, least_sd, safe_level }
    }

    #[inline]
    pub fn is_safe_at(&self, level: f64) -> bool {
        level > self.safe_level
    }

    /// The pixel at a place in its arrays.
    #[inline]
    pub fn pixel(&self, place: usize) -> Pixel {
        [self.rect.x + place as u32 % SIDE, self.rect.y + place as u32 / SIDE]
    }
}

/// A pixel's index in the arrays of its block.
#[inline]
pub fn place([x, y]: Pixel) -> usize {
    (y % SIDE * SIDE + x % SIDE) as usize
}

pub struct Blocks {
    bounds: Rect,
    pub columns: u32,
    all: Vec<OnceCell<Box<Block>>>,
}

impl Blocks {
    pub fn over(bounds: Rect) -> Self {
        let [columns, rows] = [bounds.width, bounds.height].map(|side| side.div_ceil(SIDE));
        Self { bounds, columns, all: (0..columns * rows).map(|_| OnceCell::new()).collect() }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The number of the block that holds a pixel.
    #[inline]
    pub fn number(&self, [x, y]: Pixel) -> usize {
        (y / SIDE * self.columns + x / SIDE) as usize
    }

    /// The block that holds a pixel, unless no search has come to it yet.
    pub fn known(&self, pixel: Pixel) -> Option<&Block> {
        self.all[self.number(pixel)].get().map(Box::as_ref)
    }

    #[inline]
    pub fn at(&self, pixel: Pixel, measure: impl FnOnce(Rect) -> Block) -> &Block {
        self.all[self.number(pixel)].get_or_init(|| {
            let [x, y] = pixel.map(|at| at - at % SIDE);
            let [width, height] = [self.bounds.width - x, self.bounds.height - y];
            Box::new(measure(Rect { x, y, width: width.min(SIDE), height: height.min(SIDE) }))
        })
    }
}
