//! Some of a map's pixels, laid out for searching.

use crate::{
    geo::{Pixel, Rect, Wrap},
    raster::{Good, Raster},
};

/// The sort_key of no-data, and of all that lies outside.
pub const CLOSED: u32 = u32::MAX;
/// Marks a index of the border that stands for the one at the far end of its row.
const SEAM: u32 = CLOSED - 1;

/// A whole number that orders values from the best to the worst.
#[inline]
pub fn sort_key(value: f32, good: Good) -> u32 {
    // Adding zero turns −0 into 0.
    let bits = (if good == Good::Low { value } else { -value } + 0.0).to_bits();
    if value.is_nan() { CLOSED } else { bits ^ ((bits as i32 >> 31) as u32 | 1 << 31) }
}

/// The box around some rectangles, with a closed border, so that a step needs no check of its own.
pub struct Window {
    pub rect: Rect,
    /// From a index to the one below it.
    pub stride: u32,
    pub keys: Vec<u32>,
    /// The map's own, if the window goes all the way round.
    pub wrap: Wrap,
}

impl Window {
    pub fn new(raster: &Raster, wrap: Wrap, good: Good, rects: &[Rect]) -> Self {
        let rect = rects.iter().copied().reduce(Rect::union).unwrap_or(raster.bounds());
        let stride = rect.width + 2;
        let mut window = Self {
            rect,
            stride,
            keys: vec![CLOSED; stride as usize * (rect.height as usize + 2)],
            wrap: if wrap.period() == Some(rect.width) { wrap } else { Wrap::NONE },
        };
        if window.wrap != Wrap::NONE {
            for row in window.keys.chunks_exact_mut(stride as usize) {
                row[0] = SEAM;
                row[stride as usize - 1] = SEAM;
            }
        }
        for &part in rects {
            for (y, values) in (part.y..).zip(raster.rows(part)) {
                let start = window.index([part.x, y]) as usize;
                for (index, &value) in window.keys[start..].iter_mut().zip(values) {
                    *index = sort_key(value, good);
                }
            }
        }
        window
    }

    pub fn index(&self, [x, y]: Pixel) -> u32 {
        (y - self.rect.y + 1) * self.stride + (x - self.rect.x + 1)
    }

    /// Where a step onto this index leads: there, or across the seam.
    #[inline]
    pub fn landing(&self, index: u32) -> u32 {
        match self.keys[index as usize] {
            SEAM if index.is_multiple_of(self.stride) => index + self.rect.width,
            SEAM => index - self.rect.width,
            _ => index,
        }
    }

    pub fn pixel(&self, index: u32) -> Pixel {
        [self.rect.x + index % self.stride - 1, self.rect.y + index / self.stride - 1]
    }
}
