//! A map under a rising flood.

use std::rc::Rc;

use super::report::{Arrival, Destination, Extent};
use crate::{
    error::{Result, bail, excerpt},
    geo::{Connectivity, GeoBox, Pixel, PixelAreas, Position},
    ground::{Flood, Surface},
    job,
    raster::{Good, Map, Raster, with_barriers, without_repeats},
    scenario::Scenario,
};

pub struct MapFlood {
    pub map: Rc<Map>,
    pub origin: Pixel,
    pub good: Good,
    pub flood: Flood,
    areas: PixelAreas,
}

/// What the water gains from one level to the next.
#[derive(Clone, Copy, Default)]
struct Gain {
    count: usize,
    area: f64,
    volume: f64,
}

impl MapFlood {
    pub(super) async fn new(map: Rc<Map>, from: &str, scenario: &Scenario) -> Result<Self> {
        let geobox = &map.metadata.geobox;
        let raster = without_repeats(with_barriers(&map.raster, &scenario.barriers)?, geobox);
        let point = geobox.locate(from).map_err(|error| error.at("Check the origin"))?;
        let Some(origin) = geobox.distinct_pixel(point).filter(|&pixel| raster.has_data(pixel))
        else {
            bail!(
                "Check the origin: {} is on no-data or a barrier. Move it onto open ground.",
                excerpt(from)
            );
        };
        let good = scenario.good;
        let surface = Surface { raster: &raster, geobox, good };
        let flood = surface.flood(origin, Connectivity::new(scenario.diagonal)).await;
        Ok(Self { areas: PixelAreas::new(geobox), map, origin, good, flood })
    }

    pub fn geobox(&self) -> &GeoBox {
        &self.map.metadata.geobox
    }

    /// The level that first reaches a pixel within the map's distinct bounds.
    #[inline]
    pub fn level_at(&self, pixel: Pixel) -> Option<f32> {
        self.flood.pass_of(pixel).map(|pass| self.map.raster.at(pass) + 0.0)
    }

    /// Each place that is reached, once, with its level.
    pub(super) fn levels(&self) -> impl Iterator<Item = (Pixel, f32)> {
        let bounds = self.geobox().distinct_bounds();
        let pixels = (0..bounds.height).flat_map(move |y| (0..bounds.width).map(move |x| [x, y]));
        pixels.filter_map(|pixel| Some((pixel, self.level_at(pixel)?)))
    }

    /// The level of each of the map's pixels. Those that are never reached are no-data.
    pub async fn raster(&self) -> Raster {
        let wrap = self.geobox().wrap();
        let level = |pixel| self.level_at(wrap.fold(pixel)).unwrap_or(f32::NAN);
        let values = job::collect(self.map.raster.pixels().map(level)).await;
        Raster { values, ..*self.map.raster }
    }

    /// The height of the water at a level, as a single float like the map's values. So a level that
    /// is typed as a pass was printed does cover that pass.
    pub fn water_height(&self, level: f64) -> f64 {
        self.good.flip((level as f32).into())
    }

    /// The flood at each of these levels, in one look at the pixels. The first to come must be first.
    pub(super) async fn extents(&self, levels: &[f64]) -> Vec<Extent> {
        let heights: Vec<_> = levels.iter().map(|&level| self.water_height(level)).collect();
        let mut gains = vec![Gain::default(); levels.len()];
        job::for_each(self.levels(), |(pixel, level)| {
            let needed = self.good.flip(level.into());
            let first = heights.partition_point(|&height| height < needed);
            if let Some(gain) = gains.get_mut(first) {
                let area = self.areas.at(pixel);
                let depth = heights[first] - self.good.flip(self.map.raster.at(pixel).into());
                gain.count += 1;
                gain.area += area;
                gain.volume += area * depth;
            }
        })
        .await;
        let mut sum = Gain::default();
        let extent = |(step, gain): (usize, Gain)| {
            let rise = heights[step] - heights[step.saturating_sub(1)];
            sum.volume += sum.area * rise + gain.volume;
            sum.area += gain.area;
            sum.count += gain.count;
            let Gain { count, area, volume } = sum;
            Extent { level: levels[step], count, area: Some(area), volume: Some(volume) }
        };
        gains.into_iter().enumerate().map(extent).collect()
    }

    pub fn arrival(&self, pixel: Pixel) -> Arrival {
        match self.flood.pass_of(pixel) {
            Some(pass) => {
                let point = self.geobox().coordinates(Position::centre_of(pass));
                let level = self.level_at(pixel).map(f64::from);
                Arrival { level, pass: Some([point.x, point.y]), ..Arrival::default() }
            }
            None if self.flood.is_closed(pixel) => Arrival::none("It is on no-data or a barrier."),
            None => Arrival::none("No-data or a barrier cuts it off."),
        }
    }

    /// `text` is a place, or a name, `=` and a place.
    pub(super) fn destination(&self, index: usize, text: &str) -> Destination {
        let geobox = self.geobox();
        let (name, place) = text.rsplit_once('=').unwrap_or(("", text));
        let (name, place) = (name.trim(), place.trim());
        let pixel = geobox.locate(place).map(|point| geobox.distinct_pixel(point));
        let name = match pixel {
            _ if !name.is_empty() => name.into(),
            Ok(Some(pixel)) if place.starts_with("px:") => geobox.label(pixel),
            _ => place.into(),
        };
        let arrival = match pixel {
            Ok(pixel) => pixel.map(|pixel| self.arrival(pixel)).unwrap_or_default(),
            Err(error) => Arrival::none(&error.message().text),
        };
        Destination { index, name, place: place.into(), arrival }
    }
}
