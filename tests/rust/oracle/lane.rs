//! The pixels under a lane, by trying every one.

use super::grid::{Grid, Pixel};

/// The pixels within half a width of one, whether or not they are on the map.
fn disc(grid: &Grid, centre: Pixel, width: f64) -> impl Iterator<Item = Pixel> {
    let reach = (width / 2.0 / grid.pixel_width.min(grid.pixel_height)).ceil() as i32;
    let around = Pixel::offsets(reach).map(move |offset| centre + offset);
    around.filter(move |&pixel| grid.distance(centre, pixel) <= width / 2.0)
}

/// Each pixel as the highest within half a width. It is no-data if one of those is, or is off the map.
pub fn maximum_filtered(grid: &Grid, width: f64) -> Grid {
    grid.map(|centre, _| {
        let fits = disc(grid, centre, width).all(|pixel| grid.contains(pixel));
        if fits { grid.highest(disc(grid, centre, width)) } else { f64::NAN }
    })
}

/// The pixels within half a width of any of these, each once.
pub fn covered(grid: &Grid, centres: &[Pixel], width: f64) -> Vec<Pixel> {
    let mut pixels: Vec<_> = centres.iter().flat_map(|&centre| disc(grid, centre, width)).collect();
    pixels.sort();
    pixels.dedup();
    pixels
}
