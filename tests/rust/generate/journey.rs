//! Maps with two stops, on which the error of the values decides the plan.

use std::fs;

use tiff_reader::TiffFile;

use super::{random::Random, terrain::Hills};
use crate::{
    oracle::grid::{Grid, Pixel},
    support::in_repo,
};

/// A map as a file and as values, with an origin and a destination.
pub struct Journey {
    pub file: Vec<u8>,
    pub grid: Grid,
    pub ends: [Pixel; 2],
}

impl Journey {
    /// From Munich to Verona, on real heights.
    pub fn alps() -> Self {
        let file = fs::read(in_repo("examples/alps_globe_30s.tif")).expect("the example exists");
        let tiff = TiffFile::from_bytes(file.clone()).expect("it is a TIFF");
        let heights = tiff.read_image::<i16>(0).expect("it has 16-bit heights");
        // The size and the place are those that `gdalinfo` gives.
        let grid = Grid {
            width: 600,
            height: 420,
            values: heights.iter().map(|&height| height.into()).collect(),
            west: 9.0,
            north: 48.5,
            pixel_width: 1.0 / 120.0,
            pixel_height: 1.0 / 120.0,
        };
        Self { file, grid, ends: [Pixel::new(309, 43), Pixel::new(238, 367)] }
    }

    /// Across a plain with 2 m of noise, where every pixel of a route is at risk.
    pub fn plain() -> Self {
        let mut random = Random::new(3);
        let grid = Grid::new(140, 60, |_| 100.0 + f64::from(random.integer(0, 8)) / 4.0);
        Self::on(grid, [Pixel::new(4, 10), Pixel::new(135, 50)])
    }

    /// Across steep or gentle hills with some no-data, between the lowest pixels of the west and
    /// east edges.
    pub fn hilly(seed: u32) -> Self {
        let (width, height) = (60, 50);
        let edges = [0, width - 1];
        let mut random = Random::new(seed);
        let spacing = random.between(15.0, 60.0);
        let hills = Hills::new(&mut random, spacing);
        let flatness = random.pick(&[1.0, 4.0, 20.0]);
        let grid = Grid::new(width, height, |pixel| {
            let is_hole = !edges.contains(&pixel.column) && random.chance(0.03);
            if is_hole { f64::NAN } else { (hills.at(pixel) / flatness).round() }
        });
        let ends = edges.map(|edge| grid.lowest_of((0..height).map(|row| Pixel::new(edge, row))));
        Self::on(grid, ends)
    }

    fn on(grid: Grid, ends: [Pixel; 2]) -> Self {
        Self { file: grid.ascii().into(), grid, ends }
    }
}
