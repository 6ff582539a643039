//! A map under a rising flood.

use std::rc::Rc;

use super::{
    origin::Origin,
    regions::{Floodplain, Region},
    report::{Arrival, Basin, Destination, Extent},
};
use crate::{
    error::{Result, bad_input},
    geo::{GeoBox, Pixel, PixelAreas, Position},
    ground::{Flood, Surface},
    job,
    raster::{Good, Map, Polygon, Raster, centres_within},
};

pub struct MapFlood {
    pub map: Rc<Map>,
    pub(super) plain: Floodplain,
    pub origin: Origin,
    pub good: Good,
    pub flood: Flood,
    /// If it was asked for, the basin that the origin lies in.
    pub basin: Option<Basin>,
    /// The level at which that spills. At just that level it counts as full to the brim, and not as
    /// having flooded all that lies beyond.
    pub(super) brim: Option<f32>,
    pub(super) areas: PixelAreas,
}

/// What the water gains from one level to the next.
#[derive(Clone, Copy, Default)]
struct Gain {
    count: usize,
    area: f64,
    volume: f64,
}

impl MapFlood {
    pub(super) async fn new(plain: Floodplain, origin: Origin, good: Good) -> Self {
        let map = plain.map.clone();
        let geobox = &map.metadata.geobox;
        let surface = Surface { raster: &plain.raster, geobox, good };
        let flood = surface.flood(&origin.pixels, plain.connectivity).await;
        Self {
            areas: PixelAreas::new(geobox),
            map,
            plain,
            origin,
            good,
            flood,
            basin: None,
            brim: None,
        }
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
        let height = self.good.flip((level as f32).into());
        if self.brim == Some(level as f32) { height.next_down() } else { height }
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
                let level = self.level_at(pixel).map(f64::from);
                Arrival { level, pass: Some(self.place(pass)), ..Arrival::default() }
            }
            None if self.origin.is_the_sea && self.plain.is_closed_sea(pixel) => {
                Arrival::none("It is in the sea, which is the origin.")
            }
            None if self.flood.is_closed(pixel) => Arrival::none("It is on no-data or a barrier."),
            None => Arrival::none("No-data or a barrier cuts it off."),
        }
    }

    /// A pixel's centre, in the map's coordinates.
    pub(super) fn place(&self, pixel: Pixel) -> [f64; 2] {
        self.geobox().coordinates(Position::centre_of(pixel)).into()
    }

    /// The one of these pixels that is reached first. Of several that are reached together, it is the
    /// nearest to their pass.
    pub(super) fn first_reached(&self, pixels: &[Pixel]) -> Option<Pixel> {
        let order = |&pixel: &Pixel| {
            let [across, down] = self.plain.wrap.apart(pixel, self.flood.pass_of(pixel)?);
            let apart = u64::from(across).pow(2) + u64::from(down).pow(2);
            Some((self.good.flip(self.level_at(pixel)?.into()), apart, pixel))
        };
        let reached = pixels.iter().filter_map(order);
        reached.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))).map(|(.., pixel)| pixel)
    }

    /// `text` is a place or a region, perhaps after a name and `=`. Also gives the pixels that it is.
    pub(super) async fn destination(&self, index: usize, text: &str) -> (Destination, Vec<Pixel>) {
        let geobox = self.geobox();
        let (name, place) = text.rsplit_once('=').unwrap_or(("", text));
        let (name, place) = (name.trim(), place.trim());
        let (usual_name, (arrival, pixels)) = match Region::parse(place) {
            Some(Ok(region)) => {
                let pixels = self.plain.pixels_of(region, &self.origin.pixels).await;
                (region.name().into(), self.arrival_in(pixels))
            }
            Some(Err(error)) => (place.into(), self.arrival_in(Err(error))),
            None => match geobox.locate(place).map(|point| geobox.distinct_pixel(point)) {
                Ok(Some(pixel)) => {
                    let name =
                        if place.starts_with("px:") { geobox.label(pixel) } else { place.into() };
                    (name, (self.arrival(pixel), vec![pixel]))
                }
                Ok(None) => (place.into(), Default::default()),
                Err(error) => (place.into(), self.arrival_in(Err(error))),
            },
        };
        let name = if name.is_empty() { usual_name } else { name.into() };
        (Destination { index, name, place: place.into(), arrival }, pixels)
    }

    /// The same for the polygon with this number, counting from 1.
    pub(super) fn area(
        &self,
        index: usize,
        number: usize,
        area: &Polygon,
    ) -> (Destination, Vec<Pixel>) {
        let pixels = centres_within(&self.plain.raster, std::slice::from_ref(area));
        let (arrival, pixels) =
            self.arrival_in(pixels.and_then(|pixels| self.plain.only_open(pixels)));
        let [name, place] = ["Area ", "area:"].map(|start| format!("{start}{number}"));
        (Destination { index, name, place, arrival }, pixels)
    }

    fn arrival_in(&self, region: Result<Vec<Pixel>>) -> (Arrival, Vec<Pixel>) {
        let cut_off = || bad_input!("No-data or a barrier cuts it off.");
        match region.and_then(|it| Ok((self.first_reached(&it).ok_or_else(cut_off)?, it))) {
            Ok((first, pixels)) => {
                (Arrival { at: Some(self.place(first)), ..self.arrival(first) }, pixels)
            }
            Err(error) => (Arrival::none(&error.message().text), Vec::new()),
        }
    }
}
