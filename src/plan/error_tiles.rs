//! A cache of the pixels' standard deviations, in square tiles. Each takes a look at nine pixels,
//! and searches price the same few pixels again and again.

use std::cell::OnceCell;

use super::normal::SAFE;
use crate::geo::{Pixel, Rect};

const SIDE: u32 = 16;

pub struct ErrorTile {
    pub rect: Rect,
    sds: [f64; (SIDE * SIDE) as usize],
    /// Above this level none of its pixels carries any risk.
    safe_level: f64,
}

impl ErrorTile {
    /// `measure` gives a pixel's height and the deviation of its error.
    fn new(rect: Rect, measure: impl Fn(Pixel) -> [f64; 2]) -> Box<Self> {
        let mut tile = Box::new(Self { rect, sds: [0.0; _], safe_level: f64::NEG_INFINITY });
        for y in rect.y..rect.bottom() {
            for x in rect.x..rect.right() {
                let [height, sd] = measure([x, y]);
                tile.sds[place([x, y])] = sd;
                // With room for rounding, so that skipping a pixel never differs from pricing it.
                let safe = height + SAFE * sd + 1e-9 * (height.abs() + sd);
                tile.safe_level =
                    tile.safe_level.max(if safe.is_nan() { f64::INFINITY } else { safe });
            }
        }
        tile
    }

    #[inline]
    pub fn sd(&self, pixel: Pixel) -> f64 {
        self.sds[place(pixel)]
    }

    #[inline]
    pub fn is_safe_at(&self, level: f64) -> bool {
        level > self.safe_level
    }
}

#[inline]
fn place([x, y]: Pixel) -> usize {
    (y % SIDE * SIDE + x % SIDE) as usize
}

/// The tiles of a map. Each is worked out when a search first comes to it.
pub struct ErrorTiles {
    bounds: Rect,
    columns: u32,
    all: Vec<OnceCell<Box<ErrorTile>>>,
}

impl ErrorTiles {
    pub fn over(bounds: Rect) -> Self {
        let [columns, rows] = [bounds.width, bounds.height].map(|side| side.div_ceil(SIDE));
        Self { bounds, columns, all: (0..columns * rows).map(|_| OnceCell::new()).collect() }
    }

    #[inline]
    pub fn at(&self, pixel: Pixel, measure: impl Fn(Pixel) -> [f64; 2]) -> &ErrorTile {
        let [column, row] = [pixel[0] / SIDE, pixel[1] / SIDE];
        self.all[(row * self.columns + column) as usize].get_or_init(|| {
            let [x, y] = [column * SIDE, row * SIDE];
            let [width, height] = [self.bounds.width - x, self.bounds.height - y];
            ErrorTile::new(Rect { x, y, width: width.min(SIDE), height: height.min(SIDE) }, measure)
        })
    }
}
