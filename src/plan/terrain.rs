//! A map's pixels as fuzzy heights, and the lines across them.

use std::{cell::OnceCell, rc::Rc};

use super::{
    blocks::{AREA, Block, Blocks, SIDE, place},
    disc::Disc,
    error_model::ErrorModel,
    footprint::Footprint,
    ruler::Ruler,
};
use crate::{
    geo::{Connectivity, Corner, GeoBox, Pixel, Position, Rect, Supercover, Wrap},
    job,
    quadtree::Pyramid,
    raster::{Extremes, Good, Raster, without_repeats},
};

/// What is worked out once for a map, whatever its stops and its error.
pub struct Relief {
    /// With no-data under the barriers and outside the areas, and no repeated columns.
    pub raster: Rc<Raster>,
    pub geobox: GeoBox,
    pub wrap: Wrap,
    /// The side of a pixel on the ground, at the map's centre.
    pub pixel_length: f64,
    /// From the least value to the greatest.
    pub(super) range: f64,
    pub ruler: Ruler,
    /// If the route must keep within some areas, whether each of the map's pixels is in them.
    inside: Option<Vec<bool>>,
    pyramid: OnceCell<Pyramid>,
}

impl Relief {
    pub fn new(mut raster: Rc<Raster>, geobox: GeoBox, inside: Option<Vec<bool>>) -> Self {
        if let Some(inside) = &inside {
            let values = Rc::make_mut(&mut raster).values.iter_mut().zip(inside);
            values.filter(|(_, is_inside)| !**is_inside).for_each(|(value, _)| *value = f32::NAN);
        }
        Self { inside, ..Self::of_distinct(without_repeats(raster, &geobox), geobox) }
    }

    /// For a raster that has no repeated columns.
    pub fn of_distinct(raster: Rc<Raster>, geobox: GeoBox) -> Self {
        let Extremes { min, max, .. } = Extremes::EMPTY.and(&raster.values);
        Self {
            wrap: geobox.wrap(),
            pixel_length: geobox.pixel_length(),
            range: f64::from(max) - f64::from(min),
            ruler: Ruler::new(&geobox),
            pyramid: OnceCell::new(),
            inside: None,
            raster,
            geobox,
        }
    }

    pub fn has_areas(&self) -> bool {
        self.inside.is_some()
    }

    pub fn is_outside_areas(&self, [x, y]: Pixel) -> bool {
        self.inside.as_ref().is_some_and(|inside| !inside[(y * self.geobox.width + x) as usize])
    }

    /// Only the first planner needs it.
    pub(super) fn pyramid(&self) -> &Pyramid {
        self.pyramid.get_or_init(|| Pyramid::new(&self.raster))
    }
}

pub struct Terrain {
    pub relief: Rc<Relief>,
    pub error: ErrorModel,
    pub good: Good,
    pub connectivity: Connectivity,
    /// Closed to routes. Their pixels still count in the relief of those beside them.
    pub closed: Vec<Disc>,
    /// If routes have a width. Each pixel then stands for a lane that is centred on it.
    pub(super) lane: Option<Rc<Lane>>,
    pub(super) blocks: Blocks,
}

/// What lies under a terrain whose pixels stand for lanes.
pub(super) struct Lane {
    pub ground: Rc<Terrain>,
    pub footprint: Footprint,
    /// For a route that digs, its design height and the values that searches price: that level with
    /// the mean depth to dig under the footprint, and not the greatest.
    pub dug: Option<(f64, Raster)>,
}

impl Terrain {
    pub fn new(
        relief: Rc<Relief>,
        error: ErrorModel,
        good: Good,
        connectivity: Connectivity,
    ) -> Self {
        let blocks = Blocks::over(relief.raster.bounds());
        Self { relief, error, good, connectivity, closed: Vec::new(), lane: None, blocks }
    }

    /// The same map with these discs closed.
    pub fn closing(&self, closed: Vec<Disc>) -> Self {
        let open = Self::new(self.relief.clone(), self.error.clone(), self.good, self.connectivity);
        Self { closed, lane: self.lane.clone(), ..open }
    }

    /// The map's own pixels, whatever the routes' width.
    pub fn ground(&self) -> &Self {
        self.lane.as_ref().map_or(self, |lane| &lane.ground)
    }

    pub fn has_lanes(&self) -> bool {
        self.lane.is_some()
    }

    /// The pixels of [`Self::ground`] that a lane covers, row by row, if routes have a width.
    pub fn lane_over(&self, corners: &[Pixel]) -> Option<Vec<Pixel>> {
        Some(self.lane.as_ref()?.footprint.cover(&self.pixels_along(corners)))
    }

    /// The values that searches price.
    #[inline]
    fn priced(&self) -> &Raster {
        let dug = self.lane.as_ref().and_then(|lane| lane.dug.as_ref());
        dug.map_or(&self.relief.raster, |(_, values)| values)
    }

    /// The block that holds a pixel.
    #[inline]
    pub(super) fn block(&self, pixel: Pixel) -> &Block {
        self.blocks.at(pixel, |rect| self.measure(rect))
    }

    #[inline(never)]
    fn measure(&self, rect: Rect) -> Block {
        let (mut heights, mut sds) = ([f32::NAN; AREA], [0.0; AREA]);
        for y in rect.y..rect.bottom() {
            let row = self.row_sds([rect.x, y]);
            for x in rect.x..rect.right() {
                if !self.is_closed([x, y]) {
                    heights[place([x, y])] = self.good.flip(self.priced().at([x, y]).into()) as f32;
                }
                sds[place([x, y])] =
                    row.map_or_else(|| self.sd([x, y]), |row| row[(x % SIDE) as usize]);
            }
        }
        Block::new(rect, heights, &sds)
    }

    /// [`Self::sd`] for a block's row, where that has data all around it. It adds the same numbers in
    /// the same order, but side by side, so that the compiler can use SIMD.
    fn row_sds(&self, [x, y]: Pixel) -> Option<[f64; SIDE as usize]> {
        const LANES: usize = SIDE as usize;
        let raster = &self.relief.raster;
        if self.error.is_even() {
            return Some([self.error.summary.sd; LANES]);
        }
        (self.error.summary.relief > 0.0).then_some(())?;
        (x > 0 && y > 0 && x + SIDE < raster.width && y + 1 < raster.height).then_some(())?;
        let run = |from: Pixel| raster.values[raster.index(from)..].first_chunk::<LANES>();
        let own = run([x, y])?.map(f64::from);
        let [mut sums, mut squares] = [[0.0; LANES]; 2];
        for row in y - 1..=y + 1 {
            for column in x - 1..=x + 1 {
                for (lane, &value) in run([column, row])?.iter().enumerate() {
                    let rise = f64::from(value) - own[lane];
                    sums[lane] += rise;
                    squares[lane] += rise * rise;
                }
            }
        }
        let variance =
            |lane: usize| ((squares[lane] - sums[lane] * sums[lane] / 9.0) / 9.0).max(0.0);
        let sd = |lane: usize| self.error.sd_at([x + lane as u32, y], variance(lane));
        let has_data = !sums.iter().any(|sum| sum.is_nan());
        has_data.then(|| std::array::from_fn(sd))
    }

    /// The ground's height at a point of an unrolled line: bilinear between the centres of the
    /// pixels around it that have data.
    pub fn ground_at(&self, Position { x, y }: Position) -> f64 {
        let (raster, wrap) = (self.priced(), self.relief.wrap);
        let column = |at: f64| match wrap.period() {
            Some(period) => (at as i64).rem_euclid(period.into()) as u32,
            None => (at as u32).min(raster.width - 1),
        };
        let [left, top] = [(x - 0.5).floor(), (y - 0.5).floor()];
        let [across, down] = [x - 0.5 - left, y - 0.5 - top];
        let [mut sum, mut weights] = [0.0; 2];
        for (row, vertical) in [(top, 1.0 - down), (top + 1.0, down)] {
            for (at, horizontal) in [(left, 1.0 - across), (left + 1.0, across)] {
                let value = raster.at([column(at), (row as u32).min(raster.height - 1)]);
                if !value.is_nan() {
                    sum += f64::from(value) * horizontal * vertical;
                    weights += horizontal * vertical;
                }
            }
        }
        self.good.flip(sum / weights)
    }

    /// NaN for no-data, and where the ground is closed.
    #[inline]
    pub fn height(&self, pixel: Pixel) -> f64 {
        if self.is_closed(pixel) {
            return f64::NAN;
        }
        self.good.flip(self.relief.raster.at(pixel).into())
    }

    #[inline]
    fn is_closed(&self, pixel: Pixel) -> bool {
        self.closed.iter().any(|disc| disc.contains(pixel))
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
            return self.error.on_flat_ground([x, y]);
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
        self.error.sd_at([x, y], ((squares - sum * sum / count) / count).max(0.0))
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
    pub fn pixels_along(&self, corners: &[Pixel]) -> Vec<Pixel> {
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
