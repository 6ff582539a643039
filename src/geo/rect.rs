//! Rectangles of whole pixels.

use super::point::{Pixel, Position};

/// A rectangle of whole pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Rect {
    pub fn right(self) -> u32 {
        self.x + self.width
    }

    pub fn bottom(self) -> u32 {
        self.y + self.height
    }

    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// The pixels that both have, if there are any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let width = self.right().min(other.right()).saturating_sub(x);
        let height = self.bottom().min(other.bottom()).saturating_sub(y);
        (width > 0 && height > 0).then_some(Self { x, y, width, height })
    }

    pub fn centre(self) -> Position {
        [f64::from(self.x + self.right()) / 2.0, f64::from(self.y + self.bottom()) / 2.0].into()
    }

    pub fn central_pixel(self) -> Pixel {
        [self.x + self.width / 2, self.y + self.height / 2]
    }

    /// A few thousand pixels, evenly spread, that can stand for them all.
    pub fn lattice(self) -> impl Iterator<Item = Pixel> {
        let spread =
            |start: u32, size: u32| (start..start + size).step_by(size.div_ceil(96) as usize);
        spread(self.y, self.height)
            .flat_map(move |y| spread(self.x, self.width).map(move |x| [x, y]))
    }

    /// The least rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self {
            x,
            y,
            width: self.right().max(other.right()) - x,
            height: self.bottom().max(other.bottom()) - y,
        }
    }

    #[inline]
    pub fn contains(self, [column, row]: Pixel) -> bool {
        (column.wrapping_sub(self.x) < self.width) & (row.wrapping_sub(self.y) < self.height)
    }

    /// The quarters in Z order: north-west, north-east, south-west, south-east. A rectangle one
    /// pixel thick has only two.
    pub fn quarters(self) -> impl Iterator<Item = Self> {
        let halves = |start: u32, size: u32| {
            [(start, size.div_ceil(2)), (start + size.div_ceil(2), size / 2)]
        };
        let columns = halves(self.x, self.width);
        (halves(self.y, self.height).into_iter())
            .flat_map(move |(y, height)| columns.map(|(x, width)| Self { x, y, width, height }))
            .filter(|quarter| quarter.area() > 0)
    }

    /// Which of [`Self::quarters`] holds a pixel of this rectangle.
    #[inline]
    pub fn quarter_at(self, [column, row]: Pixel) -> u32 {
        let is_east = column - self.x >= self.width.div_ceil(2);
        let is_south = row - self.y >= self.height.div_ceil(2);
        u32::from(is_east) + u32::from(is_south) * self.width.min(2)
    }

    /// The rectangle's pixel that is nearest to another.
    pub fn nearest(self, [column, row]: Pixel) -> Pixel {
        [column.clamp(self.x, self.right() - 1), row.clamp(self.y, self.bottom() - 1)]
    }

    /// How many columns or rows a pixel lies outside.
    pub fn gap_to(self, pixel: Pixel) -> u32 {
        let [x, y] = self.nearest(pixel);
        x.abs_diff(pixel[0]).max(y.abs_diff(pixel[1]))
    }

    /// This part of an array that is `width` items wide.
    pub fn cut_from<T: Copy>(self, items: &[T], width: u32) -> Vec<T> {
        let rows =
            items.chunks_exact(width as usize).skip(self.y as usize).take(self.height as usize);
        rows.map(|row| &row[self.x as usize..self.right() as usize]).collect::<Vec<_>>().concat()
    }

    /// The ends of the side that two neighbours share.
    pub fn shared_side(self, other: Self) -> [Position; 2] {
        let start = [self.x.max(other.x), self.y.max(other.y)];
        let end = [self.right().min(other.right()), self.bottom().min(other.bottom())];
        [start, end].map(Position::corner_of)
    }
}
