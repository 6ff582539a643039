//! A map as a plain list of values.

use std::{fmt, ops::Add};

/// What stands for no-data in an ASCII grid.
const NO_DATA: f64 = -9999.0;

/// A pixel, counted from the top left, or the offset from one pixel to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pixel {
    pub column: i32,
    pub row: i32,
}

impl Pixel {
    pub const fn new(column: i32, row: i32) -> Self {
        Self { column, row }
    }

    /// All offsets of at most `reach` pixels each way, with the zero offset among them.
    pub fn offsets(reach: i32) -> impl Iterator<Item = Self> {
        (-reach..=reach).flat_map(move |row| (-reach..=reach).map(move |at| Self::new(at, row)))
    }
}

impl Add for Pixel {
    type Output = Self;

    fn add(self, offset: Self) -> Self {
        Self::new(self.column + offset.column, self.row + offset.row)
    }
}

impl fmt::Display for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.column, self.row)
    }
}

/// Values on pixels, and where they lie in the map's coordinates.
#[derive(Clone)]
pub struct Grid {
    pub width: i32,
    pub height: i32,
    /// Row by row from the top. No-data is NaN.
    pub values: Vec<f64>,
    pub west: f64,
    pub north: f64,
    pub pixel_width: f64,
    pub pixel_height: f64,
}

impl Grid {
    /// A grid of 30 m pixels. Values are rounded to single precision, in which maps are stored.
    pub fn new(width: i32, height: i32, mut value_at: impl FnMut(Pixel) -> f64) -> Self {
        let values = pixels(width, height).map(|pixel| f64::from(value_at(pixel) as f32)).collect();
        Self {
            width,
            height,
            values,
            west: 500_000.0,
            north: 5_000_000.0,
            pixel_width: 30.0,
            pixel_height: 30.0,
        }
    }

    /// A grid in the same place, with a new value for each pixel and its old value.
    pub fn map(&self, change: impl Fn(Pixel, f64) -> f64) -> Self {
        let values = self.pixels().map(|pixel| change(pixel, self.at(pixel))).collect();
        Self { values, ..*self }
    }

    /// All pixels, in the order of `values`.
    pub fn pixels(&self) -> impl Iterator<Item = Pixel> + use<> {
        pixels(self.width, self.height)
    }

    pub fn contains(&self, Pixel { column, row }: Pixel) -> bool {
        column >= 0 && row >= 0 && column < self.width && row < self.height
    }

    /// Where a pixel is in `values`.
    pub fn index(&self, pixel: Pixel) -> usize {
        (pixel.row * self.width + pixel.column) as usize
    }

    pub fn at(&self, pixel: Pixel) -> f64 {
        self.values[self.index(pixel)]
    }

    /// The highest value among these pixels, or NaN if one of them is no-data.
    pub fn highest(&self, pixels: impl IntoIterator<Item = Pixel>) -> f64 {
        let mut highest = f64::NEG_INFINITY;
        for pixel in pixels {
            let value = self.at(pixel);
            if value.is_nan() {
                return f64::NAN;
            }
            highest = highest.max(value);
        }
        highest
    }

    /// The first of these pixels that has the lowest value.
    pub fn lowest_of(&self, pixels: impl Iterator<Item = Pixel>) -> Pixel {
        let by_value = |&one: &Pixel, &other: &Pixel| self.at(one).total_cmp(&self.at(other));
        pixels.min_by(by_value).expect("there are pixels")
    }

    /// The highest value on the map that is less than `limit`.
    pub fn highest_below(&self, limit: f64) -> f64 {
        let lower = self.values.iter().copied().filter(|&value| value < limit);
        lower.reduce(f64::max).expect("some value is below the limit")
    }

    /// The distance between two pixels' centres, in the map's units.
    pub fn distance(&self, one: Pixel, other: Pixel) -> f64 {
        let across = f64::from(one.column - other.column) * self.pixel_width;
        let down = f64::from(one.row - other.row) * self.pixel_height;
        libm::hypot(across, down)
    }

    /// The length of the line through these pixels' centres.
    pub fn length(&self, line: &[Pixel]) -> f64 {
        line.array_windows().map(|&[from, to]| self.distance(from, to)).sum()
    }

    /// The pixel whose centre is at this point of the map. There must be one.
    pub fn centred_at(&self, [x, y]: [f64; 2]) -> Pixel {
        let column = (x - self.west) / self.pixel_width - 0.5;
        let row = (self.north - y) / self.pixel_height - 0.5;
        let pixel = Pixel::new(column.round() as i32, row.round() as i32);
        let is_centre = [column, row].iter().all(|exact| (exact - exact.round()).abs() < 0.01);
        assert!(is_centre && self.contains(pixel), "{x},{y} is not the centre of a pixel");
        pixel
    }

    /// The text of an ESRI ASCII grid.
    pub fn ascii(&self) -> String {
        let south = self.north - f64::from(self.height) * self.pixel_height;
        let pixel_size = if self.pixel_width == self.pixel_height {
            format!("cellsize {}", self.pixel_width)
        } else {
            format!("dx {}\ndy {}", self.pixel_width, self.pixel_height)
        };
        let mut lines = vec![
            format!("ncols {}", self.width),
            format!("nrows {}", self.height),
            format!("xllcorner {}", self.west),
            format!("yllcorner {south}"),
            pixel_size,
            format!("NODATA_value {NO_DATA}"),
        ];
        for row in self.values.chunks(self.width as usize) {
            let stored = row.iter().map(|&value| if value.is_nan() { NO_DATA } else { value });
            let words: Vec<_> = stored.map(|value| value.to_string()).collect();
            lines.push(words.join(" "));
        }
        lines.join("\n")
    }
}

fn pixels(width: i32, height: i32) -> impl Iterator<Item = Pixel> {
    (0..height).flat_map(move |row| (0..width).map(move |column| Pixel::new(column, row)))
}
