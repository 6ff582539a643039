//! Rough paths between stops, of which one is being dragged.
//!
//! The flood and the wavefront start at the end of a leg that stands still, and are kept. So to follow
//! the other end is mostly a matter of looking it up.

use super::{flood::PriorityFlood, surface::Surface, wavefront::Wavefront};
use crate::geo::Pixel;

/// One for each leg. They must be pulled over the same surface every time.
#[derive(Default)]
pub struct DragCache(Vec<LegCache>);

pub struct RoughRoute {
    /// The worst pixel on the best way through all the stops.
    pub pass: Pixel,
    /// For each leg, the pixels of a path that has none worse, and is roughly the shortest.
    pub paths: Vec<Vec<Pixel>>,
}

impl DragCache {
    /// `None` if there is no way, or only one through corners.
    pub fn route(
        &mut self,
        surface: Surface,
        stops: &[Pixel],
        through_corners: bool,
    ) -> Option<RoughRoute> {
        self.0.resize_with(stops.len() - 1, LegCache::default);
        for (leg, &ends) in self.0.iter_mut().zip(stops.array_windows()) {
            leg.move_to(ends);
        }
        let passes = self.0.iter_mut().map(|leg| leg.pass(surface, through_corners));
        let passes: Vec<_> = passes.collect::<Option<_>>()?;
        let pass = passes.into_iter().max_by_key(|&pixel| surface.sort_key(pixel))?;
        let paths = self.0.iter_mut().map(|leg| leg.path(surface, surface.sort_key(pass)));
        Some(RoughRoute { pass, paths: paths.collect::<Option<_>>()? })
    }
}

#[derive(Default)]
struct LegCache {
    ends: [Pixel; 2],
    /// The end that stands still while the other moves. A leg without one keeps nothing, as a
    /// journey may have many legs.
    anchor: Option<usize>,
    flood: Option<PriorityFlood>,
    wavefront: Option<Wavefront>,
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

    fn pass(&mut self, surface: Surface, through_corners: bool) -> Option<Pixel> {
        let [origin, end] = self.outward();
        let flood =
            self.flood.get_or_insert_with(|| PriorityFlood::new(surface, origin, through_corners));
        let pass = flood.rise_to(surface, end);
        self.flood.take_if(|_| self.anchor.is_none());
        pass
    }

    fn path(&mut self, surface: Surface, limit: u32) -> Option<Vec<Pixel>> {
        let [origin, end] = self.outward();
        self.wavefront.take_if(|wavefront| wavefront.limit != limit);
        let wavefront = self.wavefront.get_or_insert_with(|| {
            Wavefront::new(surface.window(&[surface.raster.bounds()]), origin, limit)
        });
        let path = wavefront.path_from(end);
        self.wavefront.take_if(|_| self.anchor.is_none());
        let mut path = path?;
        if origin == self.ends[0] {
            path.reverse();
        }
        Some(path)
    }
}
