//! The level at which a flood reaches each pixel, by lowering levels until none changes.

use super::grid::{Grid, Pixel};

const SIDES: [Pixel; 4] =
    [Pixel::new(1, 0), Pixel::new(-1, 0), Pixel::new(0, 1), Pixel::new(0, -1)];

/// The pixels that share a side with this one.
pub fn beside(grid: &Grid, pixel: Pixel) -> impl Iterator<Item = Pixel> {
    SIDES.into_iter().map(move |side| pixel + side).filter(|&next| grid.contains(next))
}

/// Pixels that are never reached have infinity.
pub fn levels(grid: &Grid, is_origin: impl Fn(Pixel) -> bool) -> Grid {
    let start =
        |pixel, value: f64| if is_origin(pixel) && !value.is_nan() { value } else { f64::INFINITY };
    let mut levels = grid.map(start);
    let mut changed: Vec<_> = grid.pixels().filter(|&pixel| levels.at(pixel).is_finite()).collect();
    while !changed.is_empty() {
        for pixel in std::mem::take(&mut changed) {
            for next in beside(grid, pixel).filter(|&next| !grid.at(next).is_nan()) {
                let level = levels.at(pixel).max(grid.at(next));
                if level < levels.at(next) {
                    levels.values[grid.index(next)] = level;
                    changed.push(next);
                }
            }
        }
    }
    levels
}
