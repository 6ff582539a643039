//! How much ground a map's pixels cover.

use super::{
    crs::Crs,
    geobox::GeoBox,
    point::{Pixel, Position},
    rect::Rect,
};

/// The scale changes slowly, so areas are worked out for about this many blocks along a side.
const BLOCKS: u32 = 128;

/// The ground area of each pixel, in the square of [`GeoBox::length_unit`].
pub struct PixelAreas {
    /// The width and height of a block of pixels that count as equally large.
    block: [u32; 2],
    blocks_in_a_row: u32,
    areas: Vec<f64>,
}

impl PixelAreas {
    pub fn new(geobox: &GeoBox) -> Self {
        let [width, height] = [geobox.width, geobox.height];
        let block = match geobox.crs() {
            Crs::Defined(_) | Crs::Utm(_) => [width, height].map(|side| side.div_ceil(BLOCKS)),
            _ => [width, 1],
        };
        let starts = |side: u32, step: u32| (0..side).step_by(step as usize);
        let blocks = starts(height, block[1]).flat_map(|y| {
            let height = block[1].min(height - y);
            starts(width, block[0]).map(move |x| Rect {
                x,
                y,
                width: block[0].min(width - x),
                height,
            })
        });
        let areas = blocks.map(|rect| pixel_area(geobox, rect.centre())).collect();
        Self { block, blocks_in_a_row: width.div_ceil(block[0]), areas }
    }

    /// The area of those pixels of a row whose values are to be counted.
    pub fn of_row(&self, y: u32, values: &[f32], is_counted: impl Fn(f32) -> bool) -> f64 {
        let blocks = values.chunks(self.block[0] as usize);
        let counts = blocks.map(|block| block.iter().filter(|&&value| is_counted(value)).count());
        let starts = (0..).step_by(self.block[0] as usize);
        counts.zip(starts).map(|(count, x)| count as f64 * self.at([x, y])).sum()
    }

    #[inline]
    pub fn at(&self, [x, y]: Pixel) -> f64 {
        self.areas[(y / self.block[1] * self.blocks_in_a_row + x / self.block[0]) as usize]
    }
}

fn pixel_area(geobox: &GeoBox, point: Position) -> f64 {
    let [east, north] = geobox.pixel_lengths(point);
    let rectangle = east * north;
    let Crs::Defined(projection) = geobox.crs() else { return rectangle };
    // On the ground the pixel is a parallelogram, whose diagonal tells how far it leans.
    let diagonal = projection.length_of(geobox.pixel_size(), geobox.coordinates(point));
    let lean = (diagonal * diagonal - east * east - north * north) / 2.0;
    (rectangle * rectangle - lean * lean).max(0.0).sqrt()
}
