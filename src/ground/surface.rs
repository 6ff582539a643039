//! A map's pixels as ground to cross.

use super::{
    priority_flood::{Flood, PriorityFlood, Spread},
    shortest,
    window::{self, Window},
};
use crate::{
    geo::{Connectivity, GeoBox, Pixel, Position, Rect, Wrap, line},
    raster::{Good, Raster},
};

/// The part of a map that one leg of a journey may use, and the leg's two ends.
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
    /// The worst pixel on the best way through all the areas: where low is good, the lowest pass.
    /// `None` if one of them has no way through.
    pub async fn pass(self, areas: &[SearchArea], connectivity: Connectivity) -> Option<Pixel> {
        let mut passes = Vec::new();
        for &SearchArea { ref rects, ends: [from, to] } in areas {
            let window = self.window(rects).await;
            let mut flood = PriorityFlood::new(window, &[from], connectivity, Spread::DepthFirst);
            passes.push(flood.pass_of(to).await?);
        }
        passes.into_iter().max_by_key(|&pixel| self.sort_key(pixel))
    }

    /// The pass of every pixel that can be reached from any of the origins.
    pub async fn flood(self, origins: &[Pixel], connectivity: Connectivity) -> Flood {
        let window = self.whole_window().await;
        PriorityFlood::new(window, origins, connectivity, Spread::BreadthFirst).complete().await
    }

    /// A shortest line through the areas that touches no pixel worse than their `pass`. On a map
    /// that wraps it is unrolled: it goes on beyond the edge instead of jumping.
    pub async fn line(self, areas: &[SearchArea], pass: Pixel) -> Option<Vec<Position>> {
        let mut line = Vec::new();
        for area in areas {
            let window = self.window(&area.rects).await;
            let leg = shortest::line(&window, self.geobox, area.ends, self.sort_key(pass)).await?;
            line::append(&mut line, &leg);
        }
        Some(line)
    }

    /// For each leg between the stops, an area that is the whole map.
    pub fn anywhere(self, stops: &[Pixel]) -> Vec<SearchArea> {
        let area = |&ends| SearchArea { rects: vec![self.raster.bounds()], ends };
        stops.array_windows().map(area).collect()
    }

    pub(super) async fn whole_window(self) -> Window {
        self.window(&[self.raster.bounds()]).await
    }

    async fn window(self, rects: &[Rect]) -> Window {
        Window::new(self.raster, self.geobox.wrap(), self.good, rects).await
    }

    pub(super) fn sort_key(self, pixel: Pixel) -> u32 {
        window::sort_key(self.raster.at(pixel), self.good)
    }
}

/// Replaces each of these heights by the level at which a flood from the origins reaches it. The water
/// stops once it is over `top` and in each of the targets, and what is still dry gets infinity.
pub async fn flood_in_place(
    heights: &mut Raster,
    (wrap, connectivity): (Wrap, Connectivity),
    origins: &[Pixel],
    (top, targets): (f32, &[&[Pixel]]),
) {
    let window = Window::new(heights, wrap, Good::Low, &[heights.bounds()]).await;
    let flood = PriorityFlood::new(window, origins, connectivity, Spread::BreadthFirst);
    flood.levels(top, targets, &mut heights.values).await;
}
