//! The maps that a map's error allows: each draw is one of them, flooded.

use std::rc::Rc;

use super::on_map::MapFlood;
use crate::{
    error::Result,
    geo::{Connectivity, Pixel, Wrap},
    ground::flood_in_place,
    job,
    plan::{ErrorModel, ErrorSettings, ErrorSummary, Relief, Terrain, WholeField},
    raster::Raster,
};

/// A draw takes about this many bytes a pixel while it is made. All those in hand share this much.
const BYTES_A_PIXEL: usize = 12;
const MOST_BYTES: usize = 2 << 30;

/// It holds only plain data, so that threads can share it.
pub struct Ensemble {
    pub error: ErrorSummary,
    /// Heights, of which less is better, and the standard deviation of each.
    heights: Raster,
    sds: Vec<f32>,
    field: WholeField,
    joins: (Wrap, Connectivity),
    origins: Vec<Pixel>,
}

/// How far a draw's flood must rise: over a height, and into each of some sets of pixels.
pub type Goal<'a> = (f32, &'a [&'a [Pixel]]);

impl Ensemble {
    pub async fn new(flood: &MapFlood, error: &ErrorSettings, seed: u32) -> Result<Self> {
        let plain = &flood.plain;
        let model = ErrorModel::new(&flood.map, error)?;
        let field =
            WholeField::new(seed, plain.raster.bounds(), model.correlation_length, plain.wrap);
        let relief = Rc::new(Relief::of_distinct(plain.raster.clone(), flood.geobox().clone()));
        let terrain = Terrain::new(relief, model, flood.good, plain.connectivity);
        let pixels = || plain.raster.pixels();
        let values = job::collect(pixels().map(|pixel| terrain.height(pixel) as f32)).await;
        Ok(Self {
            heights: Raster { values, ..*plain.raster },
            sds: job::collect(pixels().map(|pixel| terrain.sd(pixel) as f32)).await,
            error: terrain.error.summary,
            field,
            joins: (plain.wrap, plain.connectivity),
            origins: flood.origin.pixels.clone(),
        })
    }

    /// How many draws to make at once.
    pub fn at_once(&self, threads: usize) -> u32 {
        threads.min(MOST_BYTES / (BYTES_A_PIXEL * self.sds.len())).clamp(1, 256) as u32
    }

    /// The draws with these numbers, each on a thread of its own unless there is only one. A draw is
    /// the height at which each pixel is flooded, or infinity if its flood stopped short of that.
    pub async fn draws(&self, numbers: std::ops::Range<u32>, goal: Goal<'_>) -> Vec<Raster> {
        if numbers.len() == 1 {
            return vec![self.draw(numbers.start, goal).await];
        }
        std::thread::scope(|scope| {
            let start = |number| scope.spawn(move || job::finish(self.draw(number, goal)));
            let threads: Vec<_> = numbers.map(start).collect();
            let results = threads.into_iter().map(std::thread::ScopedJoinHandle::join);
            results.map(|it| it.unwrap_or_else(|panic| std::panic::resume_unwind(panic))).collect()
        })
    }

    async fn draw(&self, number: u32, goal: Goal<'_>) -> Raster {
        let mut values = Vec::with_capacity(self.sds.len());
        let add_row = |errors: &[f32]| {
            let stored = self.heights.values[values.len()..].iter().zip(&self.sds[values.len()..]);
            values.extend(stored.zip(errors).map(|((height, sd), error)| height + sd * error));
        };
        self.field.draw(number, add_row).await;
        let mut drawn = Raster { values, ..self.heights };
        flood_in_place(&mut drawn, self.joins, &self.origins, goal).await;
        drawn
    }
}
