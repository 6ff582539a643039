//! The blocks near some lines. A search that keeps to them is quick on any map.

use crate::{
    geo::Pixel,
    plan::{blocks::AREA, terrain::Terrain},
};

#[derive(Clone)]
pub struct Band {
    /// For each block of the map.
    is_in: Vec<bool>,
    count: usize,
}

impl Band {
    pub fn empty(terrain: &Terrain) -> Self {
        Self { is_in: vec![false; terrain.blocks.count()], count: 0 }
    }

    pub fn pixel_count(&self) -> usize {
        self.count * AREA
    }

    #[inline]
    pub fn contains(&self, block: usize) -> bool {
        self.is_in[block]
    }

    /// Adds the blocks within `reach` of a line. That is in pixels, and at most a block's side.
    pub fn add_line(&mut self, terrain: &Terrain, corners: &[Pixel], reach: i32) {
        self.add_around(terrain, terrain.pixels_along(corners).into_iter().step_by(2), reach);
        self.add_around(terrain, corners.iter().copied(), reach);
    }

    /// The same for single pixels.
    pub fn add_around(
        &mut self,
        terrain: &Terrain,
        pixels: impl Iterator<Item = Pixel>,
        reach: i32,
    ) {
        let relief = &terrain.relief;
        let offsets = [-reach, 0, reach];
        for pixel in pixels {
            for offset in offsets.into_iter().flat_map(|down| offsets.map(|across| [across, down]))
            {
                let near = relief.wrap.shifted(pixel, offset);
                if relief.raster.bounds().contains(near) {
                    let is_in = &mut self.is_in[terrain.blocks.number(near)];
                    self.count += usize::from(!std::mem::replace(is_in, true));
                }
            }
        }
    }
}
