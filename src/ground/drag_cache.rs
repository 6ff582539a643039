//! The lowest pass between stops, of which one is being dragged.
//!
//! The flood starts at the end of a leg that stands still, and is kept from one move to the next. So
//! to follow the other end is mostly a matter of looking it up.

use super::{
    priority_flood::{PriorityFlood, Spread},
    surface::Surface,
};
use crate::geo::{Connectivity, Pixel};

/// The searches of each leg. It must be given the same surface every time.
#[derive(Default)]
pub struct DragCache(Vec<LegCache>);

impl DragCache {
    /// The worst pixel on the best way through all the stops, if there is a way.
    pub async fn pass(
        &mut self,
        surface: Surface<'_>,
        stops: &[Pixel],
        connectivity: Connectivity,
    ) -> Option<Pixel> {
        self.0.resize_with(stops.len() - 1, LegCache::default);
        for (leg, &ends) in self.0.iter_mut().zip(stops.array_windows()) {
            leg.move_to(ends);
        }
        let mut passes = Vec::new();
        for leg in &mut self.0 {
            passes.push(leg.pass(surface, connectivity).await?);
        }
        passes.into_iter().max_by_key(|&pixel| surface.sort_key(pixel))
    }
}

#[derive(Default)]
struct LegCache {
    ends: [Pixel; 2],
    /// The index of the end that stands still while the other moves. A leg without one keeps no
    /// search, since a journey may have many legs and each search is as large as the map.
    anchor: Option<usize>,
    flood: Option<PriorityFlood>,
}

impl LegCache {
    fn move_to(&mut self, ends: [Pixel; 2]) {
        let anchor = match [0, 1].map(|end| ends[end] == self.ends[end]) {
            [true, true] => self.anchor,
            [true, false] => Some(0),
            [false, true] => Some(1),
            [false, false] => None,
        };
        if anchor != self.anchor {
            *self = Self { anchor, ..Self::default() };
        }
        self.ends = ends;
    }

    /// The ends, the anchor first.
    fn outward(&self) -> [Pixel; 2] {
        let anchor = self.anchor.unwrap_or(0);
        [self.ends[anchor], self.ends[1 - anchor]]
    }

    async fn pass(&mut self, surface: Surface<'_>, connectivity: Connectivity) -> Option<Pixel> {
        let [origin, end] = self.outward();
        let mut flood = if let Some(kept) = self.flood.take() {
            kept
        } else {
            let window = surface.whole_window().await;
            PriorityFlood::new(window, &[origin], connectivity, Spread::BreadthFirst)
        };
        let pass = flood.any_pass_of(end).await;
        self.flood = self.anchor.and(Some(flood));
        pass
    }
}
