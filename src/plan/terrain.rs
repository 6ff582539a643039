//! A map's pixels as fuzzy heights, and the lines across them.

use std::rc::Rc;

use super::{
    disc::Disc,
    error_model::ErrorModel,
    error_tiles::{ErrorTile, ErrorTiles},
    ruler::Ruler,
};
use crate::{
    geo::{Connectivity, Corner, GeoBox, Pixel, Supercover, Wrap},
    job,
    quadtree::Pyramid,
    raster::{Good, Raster, without_repeats},
};

/// What is worked out once for a map, whatever its stops and its error.
pub struct Relief {
    /// With no-data under the barriers, and no repeated columns.
    pub raster: Rc<Raster>,
    pub geobox: GeoBox,
    pub wrap: Wrap,
    pub(super) pyramid: Pyramid,
    pub(super) ruler: Ruler,
}

impl Relief {
    pub fn new(raster: Rc<Raster>, geobox: GeoBox) -> Self {
        let raster = without_repeats(raster, &geobox);
        let pyramid = Pyramid::new(&raster);
        Self { wrap: geobox.wrap(), ruler: Ruler::new(&geobox), pyramid, raster, geobox }
    }
}

pub struct Terrain {
    pub relief: Rc<Relief>,
    pub error: ErrorModel,
    pub good: Good,
    pub connectivity: Connectivity,
    /// Closed to routes. Their pixels still count in the relief of those beside them.
    pub closed: Vec<Disc>,
    error_tiles: ErrorTiles,
}

impl Terrain {
    pub fn new(
        relief: Rc<Relief>,
        error: ErrorModel,
        good: Good,
        connectivity: Connectivity,
    ) -> Self {
        let error_tiles = ErrorTiles::over(relief.raster.bounds());
        Self { relief, error, good, connectivity, closed: Vec::new(), error_tiles }
    }

    /// The same map with these discs closed.
    pub fn closing(&self, closed: Vec<Disc>) -> Self {
        let open = Self::new(self.relief.clone(), self.error.clone(), self.good, self.connectivity);
        Self { closed, ..open }
    }

    #[inline]
    pub(super) fn error_tile(&self, pixel: Pixel) -> &ErrorTile {
        self.error_tiles.at(pixel, |pixel| [self.height(pixel), self.sd(pixel)])
    }

    /// NaN for no-data, and where the ground is closed.
    #[inline]
    pub fn height(&self, pixel: Pixel) -> f64 {
        if self.closed.iter().any(|disc| disc.contains(pixel)) {
            return f64::NAN;
        }
        self.good.flip(self.relief.raster.at(pixel).into())
    }

    /// A pixel's height less one standard deviation, rounded as the map's values are. The pixel
    /// counts as higher than other ground only if this is.
    pub fn height_less_error(&self, pixel: Pixel) -> f64 {
        ((self.height(pixel) - self.sd(pixel)) as f32).into()
    }

    /// The map's values, with an infinitely high wall where the ground is closed. No-data would not
    /// do for that, since it seals corners and closed ground does not.
    pub async fn raster_with_walls(&self) -> Rc<Raster> {
        let raster = &self.relief.raster;
        if self.closed.is_empty() {
            return raster.clone();
        }
        let wall = self.good.flip(f64::INFINITY) as f32;
        let value = |(pixel, &value): (Pixel, &f32)| {
            if self.height(pixel).is_nan() && !value.is_nan() { wall } else { value }
        };
        let values = job::collect(raster.pixels().zip(&raster.values).map(value)).await;
        Rc::new(Raster { values, ..**raster })
    }

    /// The standard deviation of a pixel's error.
    #[inline]
    pub fn sd(&self, [x, y]: Pixel) -> f64 {
        if self.error.summary.relief == 0.0 {
            return self.error.summary.sd;
        }
        let raster = &self.relief.raster;
        let own = raster.at([x, y]);
        let [mut count, mut sum, mut squares] = [0.0; 3];
        let mut add = |value: f32| {
            if !value.is_nan() {
                let rise = f64::from(value) - f64::from(own);
                count += 1.0;
                sum += rise;
                squares += rise * rise;
            }
        };
        let rows = y.saturating_sub(1)..(y + 2).min(raster.height);
        for row in rows.clone() {
            let around = raster.index([x.saturating_sub(1), row])
                ..raster.index([(x + 2).min(raster.width), row]);
            for &value in &raster.values[around] {
                add(value);
            }
        }
        if self.relief.wrap != Wrap::NONE && (x == 0 || x == raster.width - 1) {
            let across_seam = raster.width - 1 - x;
            rows.for_each(|row| add(raster.at([across_seam, row])));
        }
        self.error.sd(((squares - sum * sum / count) / count).max(0.0))
    }

    /// Visits the pixels that a stretch touches after its first. It stops, and says no, at a corner
    /// that is sealed or a pixel that `visit` refuses.
    #[inline]
    pub fn touch(&self, from: Pixel, to: Pixel, mut visit: impl FnMut(Pixel) -> bool) -> bool {
        Supercover::new(from, to, self.relief.wrap).all(|crossing| {
            crossing.beside.is_none_or(|beside| self.corner(beside).allows(&mut visit))
                && visit(crossing.pixel)
        })
    }

    /// What a line meets in going through the corner between these two pixels.
    #[inline]
    pub(super) fn corner(&self, beside: [Pixel; 2]) -> Corner<Pixel> {
        self.connectivity.corner(beside, |pixel| self.relief.raster.has_data(pixel))
    }

    /// Whether two neighbours that have data are joined: by a side, or by a corner that is open.
    pub(super) fn joins(&self, [x0, y0]: Pixel, [x1, y1]: Pixel) -> bool {
        x0 == x1 || y0 == y1 || self.corner([[x0, y1], [x1, y0]]).is_open()
    }

    /// Every pixel that a line touches, in order of travel.
    pub(super) fn pixels_along(&self, corners: &[Pixel]) -> Vec<Pixel> {
        let mut pixels = corners[..1].to_vec();
        for pair in corners.windows(2) {
            self.touch(pair[0], pair[1], |pixel| {
                pixels.push(pixel);
                true
            });
        }
        pixels
    }

    /// The same, sorted and once each.
    pub fn pixels_under(&self, corners: &[Pixel]) -> Vec<Pixel> {
        let mut pixels = self.pixels_along(corners);
        pixels.sort_unstable();
        pixels.dedup();
        pixels
    }
}
