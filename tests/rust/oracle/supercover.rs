//! The pixels that a straight line touches.

use super::grid::{Grid, Pixel};

/// What a straight line between two pixels' centres meets.
pub struct Supercover {
    /// The pixels that it touches, with those at its ends.
    pub pixels: Vec<Pixel>,
    /// At each corner that it runs through, the two pixels that it passes between.
    pub corners: Vec<[Pixel; 2]>,
}

impl Supercover {
    /// With `diagonal`, a line through a corner does not touch the two pixels beside it.
    pub fn new(from: Pixel, to: Pixel, diagonal: bool) -> Self {
        let across = (to.column - from.column).abs();
        let down = (to.row - from.row).abs();
        let east = (to.column - from.column).signum();
        let south = (to.row - from.row).signum();
        let at = |i: i32, j: i32| from + Pixel::new(i * east, j * south);

        let mut pixels = vec![from];
        let mut corners = Vec::new();
        let (mut i, mut j) = (0, 0);
        while i < across || j < down {
            // Negative if the line reaches the next column before the next row, and 0 at a corner.
            let lead = (2 * i + 1) * down - (2 * j + 1) * across;
            if lead == 0 {
                corners.push([at(i + 1, j), at(i, j + 1)]);
            }
            if lead <= 0 {
                i += 1;
            }
            if lead >= 0 {
                j += 1;
            }
            pixels.push(at(i, j));
        }
        if !diagonal {
            pixels.extend(corners.as_flattened());
        }
        Self { pixels, corners }
    }
}

/// Whether the pixels at a corner are both no-data. Not even a diagonal line may pass there.
pub fn is_sealed(grid: &Grid, [one, other]: [Pixel; 2]) -> bool {
    grid.at(one).is_nan() && grid.at(other).is_nan()
}

/// The pixels that a line touches, each once. The line must not pass a sealed corner.
pub fn touched(grid: &Grid, line: &[Pixel], diagonal: bool) -> Vec<Pixel> {
    let mut pixels = vec![line[0]];
    for &[from, to] in line.array_windows() {
        let cover = Supercover::new(from, to, diagonal);
        for corner in cover.corners {
            assert!(!is_sealed(grid, corner), "the line slips between the no-data at {corner:?}");
        }
        for pixel in cover.pixels {
            if !pixels.contains(&pixel) {
                pixels.push(pixel);
            }
        }
    }
    pixels
}
