//! Some of a map's pixels, copied into an array that is quick to search.

use crate::{
    geo::{Connectivity, Pixel, Rect, Wrap},
    job,
    raster::{Good, Raster},
};

/// The sort key of no-data, and of all that lies outside.
pub const CLOSED: u32 = u32::MAX;
/// On a map that wraps, marks the border's columns: a step onto one leads to the far end of its row.
const SEAM: u32 = CLOSED - 1;

/// The eight steps to a pixel's neighbours: through its sides, and then through its corners.
pub const MOVES: [[i32; 2]; 8] =
    [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];

/// A whole number that orders values from the best to the worst, as a radix heap needs.
#[inline]
pub fn sort_key(value: f32, good: Good) -> u32 {
    // Adding zero turns −0 into 0.
    let bits = (if good == Good::Low { value } else { -value } + 0.0).to_bits();
    // Flipping all bits of a negative float, and the sign of any other, puts the bits in order.
    if value.is_nan() { CLOSED } else { bits ^ ((bits as i32 >> 31) as u32 | 1 << 31) }
}

/// The value that has this sort key where low is good.
#[inline]
pub fn height_of(key: u32) -> f32 {
    f32::from_bits(key ^ ((!key as i32 >> 31) as u32 | 1 << 31))
}

/// The box around some rectangles. It has a closed border, so that a step needs no bounds check.
pub struct Window {
    pub rect: Rect,
    /// From a pixel's index to that of the one below it.
    pub stride: u32,
    /// The pixels' sort keys, row by row. Those outside the rectangles are closed.
    pub keys: Vec<u32>,
    /// The map's own, if the window goes all the way round.
    pub wrap: Wrap,
}

impl Window {
    pub async fn new(raster: &Raster, wrap: Wrap, good: Good, rects: &[Rect]) -> Self {
        let rect = rects.iter().copied().reduce(Rect::union).unwrap_or(raster.bounds());
        let stride = rect.width + 2;
        let mut window = Self {
            rect,
            stride,
            keys: Vec::with_capacity(stride as usize * (rect.height as usize + 2)),
            wrap: if wrap.period() == Some(rect.width) { wrap } else { Wrap::NONE },
        };
        let border = if window.wrap == Wrap::NONE { CLOSED } else { SEAM };
        for _ in 0..rect.height + 2 {
            window.keys.push(border);
            window.keys.extend(std::iter::repeat_n(CLOSED, rect.width as usize));
            window.keys.push(border);
            job::pause().await;
        }
        for &part in rects {
            for (y, values) in (part.y..).zip(raster.rows(part)) {
                window.fill([part.x, y], values, good);
                job::pause().await;
            }
        }
        window
    }

    fn fill(&mut self, start: Pixel, values: &[f32], good: Good) {
        let start = self.index(start) as usize;
        for (key, &value) in self.keys[start..].iter_mut().zip(values) {
            *key = sort_key(value, good);
        }
    }

    pub fn index(&self, [x, y]: Pixel) -> u32 {
        (y - self.rect.y + 1) * self.stride + (x - self.rect.x + 1)
    }

    pub fn pixel(&self, index: u32) -> Pixel {
        [self.rect.x + index % self.stride - 1, self.rect.y + index / self.stride - 1]
    }

    pub fn key(&self, pixel: Pixel) -> u32 {
        self.keys[self.index(pixel) as usize]
    }

    /// The index itself, or if that is on the seam, the index at the far end of its row.
    #[inline]
    pub fn across_seam(&self, index: u32) -> u32 {
        match self.keys[index as usize] {
            SEAM if index.is_multiple_of(self.stride) => index + self.rect.width,
            SEAM => index - self.rect.width,
            _ => index,
        }
    }

    /// The index of the neighbour that one of the [`MOVES`] leads to.
    #[inline]
    pub fn step(&self, index: u32, [dx, dy]: [i32; 2]) -> u32 {
        let next = index.wrapping_add_signed(dx + dy * self.stride as i32);
        if self.wrap == Wrap::NONE { next } else { self.across_seam(next) }
    }

    /// Whether a move may be made where pixels join only through their sides. A diagonal one
    /// touches both pixels beside it, and for any other those are its own two ends.
    #[inline]
    pub fn allows(&self, index: u32, [dx, dy]: [i32; 2], passable: impl Fn(u32) -> bool) -> bool {
        let beside = [self.step(index, [dx, 0]), self.step(index, [0, dy])];
        Connectivity::Four.corner(beside, &passable).allows(&passable)
    }
}
