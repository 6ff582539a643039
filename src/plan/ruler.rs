//! Quick estimates of distances on the ground, from pixel to pixel.

use crate::geo::{GeoBox, Pixel, Position, Wrap, norm};

/// Pixels narrow toward the poles. So a world map is cut into at least this many horizontal strips,
/// each with a pixel size of its own.
const STRIPS_DOWN_THE_WORLD: u32 = 128;
/// A line from its top to its bottom is measured in this many pieces, and a shorter one in fewer.
const PIECES_DOWN_THE_WORLD: u32 = 32;

pub struct Ruler {
    wrap: Wrap,
    strips_a_row: u32,
    strips_a_piece: u32,
    /// Prefix sums over the strips, of a pixel's width on the ground and of the strip's height.
    sums: Vec<[f64; 2]>,
    /// The least width and height of any pixel.
    least: [f64; 2],
}

impl Ruler {
    pub fn new(geobox: &GeoBox) -> Self {
        let wrap = geobox.wrap();
        let (strips_a_row, pieces) = if wrap == Wrap::NONE {
            (1, 1)
        } else {
            (STRIPS_DOWN_THE_WORLD.div_ceil(geobox.height), PIECES_DOWN_THE_WORLD)
        };
        let strips = (geobox.height - 1) * strips_a_row + 1;
        let mut sums = vec![[0.0; 2]];
        let mut least = [f64::INFINITY; 2];
        for strip in 0..strips {
            let y = f64::from(strip) / f64::from(strips_a_row) + 0.5;
            let [width, height] = geobox.pixel_lengths(Position { y, ..geobox.centre() });
            let before = sums[strip as usize];
            sums.push([before[0] + width, before[1] + height / f64::from(strips_a_row)]);
            least = [least[0].min(width), least[1].min(height)];
        }
        Self { wrap, strips_a_row, strips_a_piece: strips.div_ceil(pieces), sums, least }
    }

    #[expect(clippy::inline_always, reason = "searches call little else as often")]
    #[inline(always)]
    pub fn distance(&self, from: Pixel, to: Pixel) -> f64 {
        let [across, rows] = self.wrap.apart(from, to);
        let top = from[1].min(to[1]) * self.strips_a_row;
        let down = rows * self.strips_a_row;
        if down <= self.strips_a_piece {
            self.piece_length(across.into(), top, down)
        } else {
            self.length_in_pieces(across.into(), top, down)
        }
    }

    /// No line between the two is shorter.
    #[inline]
    pub fn least_distance(&self, from: Pixel, to: Pixel) -> f64 {
        let [across, down] = self.wrap.apart(from, to);
        norm([f64::from(across) * self.least[0], f64::from(down) * self.least[1]])
    }

    #[cold]
    fn length_in_pieces(&self, across: f64, top: u32, down: u32) -> f64 {
        let piece = |done: u32| {
            let strips = self.strips_a_piece.min(down - done);
            self.piece_length(across * f64::from(strips) / f64::from(down), top + done, strips)
        };
        (0..down).step_by(self.strips_a_piece as usize).map(piece).sum()
    }

    /// The length if every strip on the way had their mean size.
    #[inline]
    fn piece_length(&self, across: f64, top: u32, strips: u32) -> f64 {
        let above = self.sums[top as usize];
        let below = self.sums[(top + strips) as usize + 1];
        let down = f64::from(strips);
        norm([across * (below[0] - above[0]), down * (below[1] - above[1])]) / (down + 1.0)
    }
}
