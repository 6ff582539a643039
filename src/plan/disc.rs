//! The ground within some distance of a point, which an alternative keeps out of.

use crate::geo::{GeoBox, Pixel, Position, Rect, Wrap};

/// The pixels that a disc touches. A line that touches none of them keeps out of the disc.
#[derive(Clone)]
pub struct Disc {
    centre: Pixel,
    wrap: Wrap,
    /// The disc's half width in each row of the map: it has the pixels that are fewer columns than
    /// this from its centre.
    spans: Vec<u32>,
}

impl Disc {
    pub fn new(geobox: &GeoBox, centre: Pixel, radius: f64) -> Self {
        let wrap = geobox.wrap();
        let middle = Position::centre_of(centre);
        let columns = wrap.period().map_or(geobox.width, |period| period / 2 + 1);
        let gaps: Vec<_> = (0..columns).map(|gap| (f64::from(gap) - 0.5).max(0.0)).collect();
        let span = |row: u32| {
            let y = middle.y.clamp(row.into(), (row + 1).into());
            let is_within =
                |gap: &f64| geobox.distance(middle, Position { x: middle.x + gap, y }) <= radius;
            if is_within(&0.0) { gaps.partition_point(is_within) as u32 } else { 0 }
        };
        Self { centre, wrap, spans: (0..geobox.height).map(span).collect() }
    }

    #[inline]
    pub fn contains(&self, pixel: Pixel) -> bool {
        self.wrap.apart(pixel, self.centre)[0] < self.spans[pixel[1] as usize]
    }

    pub(super) fn meets(&self, rect: Rect) -> bool {
        self.contains(self.wrap.nearest(rect, self.centre))
    }

    /// Near the rim it may say no to a rectangle that it does cover.
    pub(super) fn covers(&self, rect: Rect) -> bool {
        let [gap, _] = self.wrap.apart(self.wrap.nearest(rect, self.centre), self.centre);
        let spans = &self.spans[rect.y as usize..rect.bottom() as usize];
        spans.iter().all(|&span| gap + rect.width <= span)
    }
}
