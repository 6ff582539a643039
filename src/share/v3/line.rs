//! The line that a saved plan holds.

use serde::{Deserialize, Serialize};

use crate::geo::Pixel;

/// The height that the line was rated at, and the steps to each corner from the last. The first step
/// is from the map's top left pixel.
#[derive(Serialize, Deserialize)]
pub struct Line(f64, Vec<i32>);

impl Line {
    pub fn new(corners: &[Pixel], height: f64) -> Self {
        let before = std::iter::once(&[0; 2]).chain(corners);
        let step =
            |(to, from): (&Pixel, &Pixel)| [0, 1].map(|axis| to[axis] as i32 - from[axis] as i32);
        Self(height, corners.iter().zip(before).flat_map(step).collect())
    }

    /// The corners, which may be anywhere, and the height.
    pub fn parts(&self) -> (Vec<Pixel>, f64) {
        let corners = self.1.as_chunks().0.iter().scan([0u32; 2], |at, &[dx, dy]| {
            *at = [at[0].wrapping_add_signed(dx), at[1].wrapping_add_signed(dy)];
            Some(*at)
        });
        (corners.collect(), self.0)
    }
}
