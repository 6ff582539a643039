//! What the draws of a map have shown so far. It keeps counts and no draw, so it hardly grows.

use super::{
    on_map::MapFlood,
    report::{Arrival, Percentiles},
};
use crate::{
    geo::Pixel,
    job,
    raster::{Good, Raster},
};

/// The sweep's counts are kept for at most this many pixels, which are evenly spaced.
const MOST_IN_A_SWEEP: u64 = 500_000;

#[derive(Clone)]
pub struct Tally {
    pub count: u32,
    good: Good,
    /// The height that chances are taken at.
    height: f32,
    /// The map without its repeated columns, and for each pixel in how many draws that height floods it.
    size: [u32; 2],
    flooded: Vec<u16>,
    /// For each draw, the flooded area.
    areas: Vec<f64>,
    /// For each destination, its height in each draw. One that is never reached has none.
    arrivals: Vec<Vec<f32>>,
    sweep: Option<Sweep>,
}

/// For every so many pixels, a histogram of the heights that flood it.
#[derive(Clone)]
struct Sweep {
    /// The tops of its bins, rising.
    heights: Vec<f32>,
    stride: u32,
    counts: Vec<u16>,
}

impl Tally {
    /// `sweep` has the other levels that chances are wanted at, in the order in which they come.
    pub(super) fn new(flood: &MapFlood, level: f64, destinations: usize, sweep: &[f64]) -> Self {
        let height = |&level: &f64| flood.good.flip(level) as f32;
        let bounds = flood.plain.raster.bounds();
        let sweep = (!sweep.is_empty()).then(|| {
            let cells = |stride: u32| {
                u64::from(bounds.width.div_ceil(stride)) * u64::from(bounds.height.div_ceil(stride))
            };
            let stride = (1..bounds.width + bounds.height).find(|&it| cells(it) <= MOST_IN_A_SWEEP);
            let stride = stride.unwrap_or(1);
            let counts = vec![0; cells(stride) as usize * sweep.len()];
            Sweep { heights: sweep.iter().map(height).collect(), stride, counts }
        });
        Self {
            count: 0,
            good: flood.good,
            height: height(&level),
            size: [bounds.width, bounds.height],
            flooded: vec![0; bounds.area() as usize],
            areas: Vec::new(),
            arrivals: vec![Vec::new(); destinations],
            sweep,
        }
    }

    /// The height that a draw's flood must rise over.
    pub(super) fn top(&self) -> f32 {
        let of_sweep = self.sweep.iter().flat_map(|sweep| &sweep.heights);
        of_sweep.copied().fold(self.height, f32::max)
    }

    /// Counts one more draw. It does not pause, so that a job which is dropped leaves no half of one.
    pub(super) fn add(&mut self, flood: &MapFlood, drawn: &Raster, targets: &[Vec<Pixel>]) {
        let mut area = 0.0;
        let rows =
            self.flooded.chunks_exact_mut(drawn.width as usize).zip(drawn.rows(drawn.bounds()));
        for (y, (counts, heights)) in (0..).zip(rows) {
            for (count, &height) in counts.iter_mut().zip(heights) {
                *count += u16::from(height <= self.height);
            }
            area += flood.areas.of_row(y, heights, |height| height <= self.height);
        }
        self.areas.push(area);
        for (heights, pixels) in self.arrivals.iter_mut().zip(targets) {
            heights.extend(pixels.iter().map(|&pixel| drawn.at(pixel)).reduce(f32::min));
        }
        if let Some(Sweep { heights, stride, counts }) = &mut self.sweep {
            let rows = drawn.rows(drawn.bounds()).step_by(*stride as usize);
            let spaced = rows.flat_map(|row| row.iter().step_by(*stride as usize));
            for (bins, &needed) in counts.chunks_exact_mut(heights.len()).zip(spaced) {
                if let Some(bin) = bins.get_mut(heights.partition_point(|&top| top < needed)) {
                    *bin += 1;
                }
            }
        }
        self.count += 1;
    }

    pub(super) fn area(&self) -> Percentiles {
        Percentiles::of(self.areas.iter().copied())
    }

    /// Adds the draws' figures to those of the destination with this index.
    pub(super) fn describe(&self, index: usize, arrival: &mut Arrival) {
        let heights = &self.arrivals[index];
        if !heights.is_empty() {
            let levels = heights.iter().map(|&height| self.good.flip(height.into()));
            arrival.levels = Some(Percentiles::of(levels));
        }
        arrival.chance = Some(self.chance_of(index, self.good.flip(self.height.into())));
    }

    /// The chance that a level reaches the destination with this index.
    pub fn chance_of(&self, index: usize, level: f64) -> f64 {
        let height = self.good.flip(level) as f32;
        self.share(self.arrivals[index].iter().filter(|&&needed| needed <= height).count())
    }

    /// The chance that a level floods a pixel of the map's distinct bounds. At any level but the reach's
    /// own it is that of the sweep, and so of a pixel nearby.
    pub fn chance_at(&self, [x, y]: Pixel, level: f64) -> f64 {
        let (height, [width, _]) = (self.good.flip(level) as f32, self.size);
        match self.sweep.as_ref().filter(|_| height != self.height) {
            Some(Sweep { heights, stride, counts }) => {
                let cell = (y / stride * width.div_ceil(*stride) + x / stride) as usize;
                let bins = &counts[cell * heights.len()..]
                    [..heights.partition_point(|&top| top <= height)];
                self.share(bins.iter().sum::<u16>().into())
            }
            None => self.share(self.flooded[y as usize * width as usize + x as usize].into()),
        }
    }

    /// The chance of each of the map's pixels at the reach's level. Where no flood goes, it is no-data.
    pub async fn raster(&self, flood: &MapFlood) -> Raster {
        let (plain, level) = (&flood.plain, self.good.flip(self.height.into()));
        let chance = |pixel| match plain.wrap.fold(pixel) {
            pixel if plain.raster.has_data(pixel) => self.chance_at(pixel, level) as f32,
            _ => f32::NAN,
        };
        let values = job::collect(flood.map.raster.pixels().map(chance)).await;
        Raster { values, ..*flood.map.raster }
    }

    fn share(&self, draws: usize) -> f64 {
        draws as f64 / f64::from(self.count)
    }
}
