//! North-up arrays of values.

use crate::geo::{Pixel, Rect};

/// Values row by row from the top left. NaN is no-data.
#[derive(Clone, Debug)]
pub struct Raster {
    pub width: u32,
    pub height: u32,
    pub values: Vec<f32>,
}

/// What some pixels hold. With no data in them, `min` is above `max`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extremes {
    pub min: f32,
    pub max: f32,
    pub nodata: u32,
}

impl Extremes {
    pub const EMPTY: Self = Self { min: f32::INFINITY, max: f32::NEG_INFINITY, nodata: 0 };

    /// Takes in more values. The lanes are independent, so the compiler can use SIMD.
    pub fn and(self, values: &[f32]) -> Self {
        const LANES: usize = 8;
        let (chunks, rest) = values.as_chunks::<LANES>();
        let mut all = rest.iter().fold(self, |all, &value| all.with(value));
        if !chunks.is_empty() {
            let (mut min, mut max, mut nodata) = ([all.min; LANES], [all.max; LANES], [0; LANES]);
            for chunk in chunks {
                for (lane, &value) in chunk.iter().enumerate() {
                    min[lane] = if value < min[lane] { value } else { min[lane] };
                    max[lane] = if value > max[lane] { value } else { max[lane] };
                    nodata[lane] += u32::from(value.is_nan());
                }
            }
            all.min = min.into_iter().fold(all.min, f32::min);
            all.max = max.into_iter().fold(all.max, f32::max);
            all.nodata += nodata.iter().sum::<u32>();
        }
        all
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            nodata: self.nodata + other.nodata,
        }
    }

    fn with(self, value: f32) -> Self {
        Self {
            min: if value < self.min { value } else { self.min },
            max: if value > self.max { value } else { self.max },
            nodata: self.nodata + u32::from(value.is_nan()),
        }
    }

    pub fn has_data(self) -> bool {
        self.min <= self.max
    }
}

impl Raster {
    pub fn index(&self, [column, row]: Pixel) -> usize {
        row as usize * self.width as usize + column as usize
    }

    pub fn at(&self, pixel: Pixel) -> f32 {
        self.values[self.index(pixel)]
    }

    pub fn bounds(&self) -> Rect {
        Rect { x: 0, y: 0, width: self.width, height: self.height }
    }

    /// The part of each row that lies in `rect`.
    pub fn rows(&self, rect: Rect) -> impl Iterator<Item = &[f32]> {
        (rect.y..rect.bottom())
            .map(move |row| &self.values[self.index([rect.x, row])..][..rect.width as usize])
    }

    /// The indices of the up to eight pixels that touch the one with this index.
    pub fn around(&self, pixel: u32) -> impl Iterator<Item = u32> + use<> {
        let (width, height) = (self.width, self.height);
        let near = |at: u32, size: u32| at.saturating_sub(1)..(at + 2).min(size);
        let block = near(pixel / width, height).flat_map(move |row| {
            near(pixel % width, width).map(move |column| row * width + column)
        });
        block.filter(move |&next| next != pixel)
    }

    #[inline]
    pub fn has_data(&self, pixel: Pixel) -> bool {
        !self.at(pixel).is_nan()
    }

    /// All pixels, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = Pixel> + use<> {
        let Self { width, height, .. } = *self;
        (0..height).flat_map(move |y| (0..width).map(move |x| [x, y]))
    }

    pub fn cropped(&self, rect: Rect) -> Self {
        Self {
            width: rect.width,
            height: rect.height,
            values: rect.cut_from(&self.values, self.width),
        }
    }

    /// Every so many pixels, with no more than `longest` along a side.
    pub fn thinned(&self, longest: u32) -> Self {
        let stride = self.width.max(self.height).div_ceil(longest);
        let [width, height] = [self.width, self.height].map(|size| size.div_ceil(stride));
        let mut values = Vec::with_capacity(width as usize * height as usize);
        for row in self.rows(self.bounds()).step_by(stride as usize) {
            values.extend(row.iter().step_by(stride as usize));
        }
        Self { width, height, values }
    }

    /// The mean of each square of pixels, with no more than `longest` of those along a side.
    pub fn shrunk(&self, longest: u32) -> Self {
        let side = self.width.max(self.height).div_ceil(longest);
        let [width, height] = [self.width, self.height].map(|size| size.div_ceil(side));
        let mean = |[x, y]: Pixel| {
            let rect =
                Rect { x, y, width: side.min(self.width - x), height: side.min(self.height - y) };
            let known = self.rows(rect).flatten().filter(|value| !value.is_nan());
            let (sum, count) = known
                .fold((0.0, 0.0), |(sum, count), &value| (sum + f64::from(value), count + 1.0));
            (sum / count) as f32
        };
        let corners =
            (0..height).flat_map(|row| (0..width).map(move |column| [column * side, row * side]));
        Self { width, height, values: corners.map(mean).collect() }
    }

    pub fn extremes(&self) -> Extremes {
        Extremes::EMPTY.and(&self.values)
    }

    pub fn is_whole_numbers(&self) -> bool {
        let is_whole = |value: f32| value == value as i32 as f32 || value.is_nan();
        self.values
            .chunks(1024)
            .all(|chunk| chunk.iter().fold(true, |all, &value| all & is_whole(value)))
    }
}
