//! Where pixels lie, as world files, headers and GDAL give it.

use super::text_values::{self, number, words};
use crate::{
    error::{Result, bail, ensure},
    geo::Rect,
};

pub const ROTATED: &str =
    "The map is rotated. Make it north-up first: gdalwarp -dstalpha IN OUT.tif";

#[derive(Clone, Copy)]
pub struct Transform {
    /// The outer corner of the first pixel.
    pub corner: [f64; 2],
    /// From one column to the next, and one row to the next. North-up, the second is negative.
    pub step: [f64; 2],
}

impl Transform {
    /// From GDAL's six numbers.
    pub fn new([x, dx, skew_x, y, skew_y, dy]: [f64; 6]) -> Result<Self> {
        ensure!(
            [x, dx, skew_x, y, skew_y, dy].iter().all(|number| number.is_finite()),
            "The map's corner or its pixel size is not a number."
        );
        ensure!(skew_x.abs() <= 1e-9 * dx.abs() && skew_y.abs() <= 1e-9 * dy.abs(), "{ROTATED}");
        ensure!(dx != 0.0 && dy != 0.0, "The pixels are {dx} × {dy}, so they have no size.");
        Ok(Self { corner: [x, y], step: [dx, dy] })
    }

    /// A world file has the same numbers in another order, and gives the first pixel's centre.
    pub fn of_world_file(text: &str) -> Result<Self> {
        let numbers = text_values::lines(text).flat_map(|(line, at)| {
            // A spreadsheet may quote a number, or add an empty column.
            words(line).map(move |word| number(word.trim_end_matches(','), at, None))
        });
        let numbers: Vec<_> = numbers.take(6).collect::<Result<_>>()?;
        let [dx, skew_y, skew_x, dy, x, y] = numbers[..] else {
            bail!("A world file has six numbers, and this one has {}.", numbers.len())
        };
        Self::new([x - dx / 2.0, dx, skew_x, y - dy / 2.0, skew_y, dy])
    }

    /// The outer edges of some pixels: west, south, east, north.
    pub fn bounds(self, rect: Rect) -> [f64; 4] {
        let edge = |axis: usize, index: u32| self.corner[axis] + self.step[axis] * f64::from(index);
        let [x0, x1] = [rect.x, rect.right()].map(|column| edge(0, column));
        let [y0, y1] = [rect.y, rect.bottom()].map(|row| edge(1, row));
        [x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)]
    }

    /// Whether columns run from the east, and whether rows run from the south.
    pub fn flips(self) -> [bool; 2] {
        [self.step[0] < 0.0, self.step[1] > 0.0]
    }
}
