//! A map's pixels as ground to cross.

use super::{
    pass, shortest,
    window::{self, Window},
};
use crate::{
    geo::{GeoBox, Pixel, Position, Rect, line},
    raster::{Good, Raster},
};

/// The cells that one leg of a journey may use, and its two ends.
pub struct SearchArea {
    pub rects: Vec<Rect>,
    pub ends: [Pixel; 2],
}

#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub raster: &'a Raster,
    pub geobox: &'a GeoBox,
    pub good: Good,
}

impl Surface<'_> {
    /// The worst pixel on the best way through all the areas: where low is good, the lowest
    /// pass. `None` if one of them has no way through.
    pub fn pass(self, areas: &[SearchArea]) -> Option<Pixel> {
        self.lowest(areas, None)
    }

    /// The same where pixels join through their corners too.
    pub fn pass_through_corners(self, areas: &[SearchArea]) -> Option<Pixel> {
        self.lowest(areas, Some(&|from, to| self.raster.is_open_corner(from, to)))
    }

    fn lowest(
        self,
        areas: &[SearchArea],
        is_open_corner: Option<&dyn Fn(Pixel, Pixel) -> bool>,
    ) -> Option<Pixel> {
        let passes = areas
            .iter()
            .map(|area| pass::lowest(self.window(&area.rects), area.ends, is_open_corner));
        passes.collect::<Option<Vec<_>>>()?.into_iter().max_by_key(|&pixel| self.sort_key(pixel))
    }

    /// A shortest line through the areas that touches no pixel worse than their `pass`. It is
    /// unrolled.
    pub fn line(self, areas: &[SearchArea], pass: Pixel) -> Option<Vec<Position>> {
        let mut line = Vec::new();
        for area in areas {
            let window = self.window(&area.rects);
            let leg = shortest::line(&window, self.geobox, area.ends, self.sort_key(pass))?;
            line::append(&mut line, &leg);
        }
        Some(line)
    }

    /// A area for each leg that is the whole map.
    pub fn anywhere(self, stops: &[Pixel]) -> Vec<SearchArea> {
        stops
            .windows(2)
            .map(|pair| SearchArea { rects: vec![self.raster.bounds()], ends: [pair[0], pair[1]] })
            .collect()
    }

    pub(super) fn window(self, rects: &[Rect]) -> Window {
        Window::new(self.raster, self.geobox.wrap(), self.good, rects)
    }

    pub(super) fn sort_key(self, pixel: Pixel) -> u32 {
        window::sort_key(self.raster.at(pixel), self.good)
    }
}
