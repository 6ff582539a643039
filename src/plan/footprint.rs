//! The pixels that a lane covers: those whose centres lie within half its width of a pixel that its
//! centre line touches.

use crate::geo::{GeoBox, Pixel, Position, Wrap};

/// A centre that is exactly half the width away is covered, whatever the rounding.
const ROUNDING: f64 = 1e-9;
/// A projection's scale is taken for 1 if it is this near, as it is all over a UTM zone.
const NEARLY_TRUE_SCALE: f64 = 0.005;

/// A disc as rows of pixels. Its shape depends on the row of its centre, since pixels in degrees
/// narrow toward the poles.
#[derive(Clone)]
pub struct Footprint {
    radius: f64,
    wrap: Wrap,
    columns: u32,
    /// For each row of the map, the width and the height of its pixels.
    pixel_sizes: Vec<[f64; 2]>,
}

impl Footprint {
    pub fn new(geobox: &GeoBox, width: f64) -> Self {
        let pixel_size = |row: u32| {
            let middle = Position { y: f64::from(row) + 0.5, ..geobox.centre() };
            let (on_ground, on_map) = (geobox.pixel_lengths(middle), geobox.pixel_size());
            // A user who measures on the map must not find a pixel in the lane that was left out.
            [0, 1].map(|axis| {
                let is_near = (on_map[axis] / on_ground[axis] - 1.0).abs() < NEARLY_TRUE_SCALE;
                if is_near { on_ground[axis].min(on_map[axis]) } else { on_ground[axis] }
            })
        };
        Self {
            radius: width / 2.0 * (1.0 + ROUNDING),
            wrap: geobox.wrap(),
            columns: geobox.distinct_bounds().width,
            pixel_sizes: (0..geobox.height).map(pixel_size).collect(),
        }
    }

    /// Whether it covers only its own pixel, anywhere on the map.
    pub fn is_one_pixel(&self) -> bool {
        self.pixel_sizes.as_flattened().iter().all(|&side| side > self.radius)
    }

    pub fn pixel_size(&self, row: u32) -> [f64; 2] {
        self.pixel_sizes[row as usize]
    }

    /// How many rows it covers above and below a centre in this row.
    pub fn rows_from(&self, row: u32) -> u32 {
        ((self.radius / self.pixel_size(row)[1]) as u32).min(self.pixel_sizes.len() as u32)
    }

    /// How many columns it covers to each side of a centre in one row, in another row.
    pub fn columns_from(&self, centre_row: u32, row: u32) -> Option<u32> {
        let [across, down] = self.pixel_size(centre_row);
        let away = f64::from(centre_row.abs_diff(row)) * down;
        let half_chord = (self.radius * self.radius - away * away).sqrt();
        let widest = self.wrap.period().map_or(self.columns, |period| period / 2);
        (away <= self.radius).then(|| ((half_chord / across) as u32).min(widest))
    }

    /// The pixels of the map that it covers from any of these centres, row by row and once each. It
    /// is quickest with the centres in order of travel.
    pub fn cover(&self, centres: &[Pixel]) -> Vec<Pixel> {
        let last_row = self.pixel_sizes.len() as u32 - 1;
        // For each row, its runs of columns. They may overlap, and go beyond the map's edges.
        let mut runs: Vec<Vec<[i64; 2]>> = vec![Vec::new(); self.pixel_sizes.len()];
        for &[x, y] in centres {
            let reach = self.rows_from(y);
            for row in y.saturating_sub(reach)..=(y + reach).min(last_row) {
                let Some(half) = self.columns_from(y, row).map(i64::from) else { continue };
                let [first, last] = [i64::from(x) - half, i64::from(x) + half];
                match runs[row as usize].last_mut() {
                    Some(run) if first <= run[1] + 1 && run[0] <= last + 1 => {
                        *run = [run[0].min(first), run[1].max(last)];
                    }
                    _ => runs[row as usize].push([first, last]),
                }
            }
        }
        let mut pixels = Vec::new();
        for (row, runs) in (0..).zip(runs) {
            let unrolled = runs.into_iter().flat_map(|[first, last]| first..=last);
            let mut columns: Vec<_> = unrolled
                .map(|column| self.wrap.shifted([0, row], [column as i32, 0])[0])
                .filter(|&column| column < self.columns)
                .collect();
            columns.sort_unstable();
            columns.dedup();
            pixels.extend(columns.into_iter().map(|column| [column, row]));
        }
        pixels
    }
}
