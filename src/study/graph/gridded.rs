//! A map cut into cells.

use std::rc::Rc;

use crate::{
    error::{Result, ensure},
    geo::Pixel,
    job,
    quadtree::{Cell, Grid, GridSettings, Gridder},
    raster::{Barrier, Good, Map, Metadata, Raster, Scale, with_barriers, without_repeats},
    scenario::Scenario,
    study::journey::Journey,
};

/// A map cut into cells, before the endpoints are placed.
pub struct GriddedMap {
    pub metadata: Metadata,
    pub grid: Grid,
    /// Absent where a link brought only the cells.
    pub pixels: Option<Pixels>,
}

/// The settings that decide a map's grid.
#[derive(Clone, PartialEq)]
pub struct Gridding {
    settings: GridSettings,
    seed: u32,
    barriers: Vec<Barrier>,
    /// The paper has no error layer, so one counts only if the user names it.
    uses_error_layer: bool,
}

impl Gridding {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            settings: scenario.grid,
            seed: scenario.seed,
            barriers: scenario.barriers.clone(),
            uses_error_layer: scenario.reading.error_layer.is_some(),
        }
    }
}

/// What a grid was made from.
pub struct Pixels {
    pub map: Rc<Map>,
    /// The map's raster, with no-data under the barriers and no repeated columns.
    pub raster: Rc<Raster>,
    gridding: Gridding,
}

impl Pixels {
    fn gridder(&self) -> Result<Gridder<'_>> {
        let Gridding { settings, seed, uses_error_layer, .. } = self.gridding;
        let layer = self.map.error_layer.as_ref().filter(|_| uses_error_layer);
        let gridder = Gridder::new(&self.raster, &self.map.metadata, settings, seed)?;
        Ok(gridder.widening_by(layer.map(|layer| &layer.sd)))
    }
}

impl GriddedMap {
    pub async fn new(map: &Rc<Map>, gridding: Gridding) -> Result<Self> {
        job::begin("Gridding").await;
        let raster = with_barriers(&map.raster, &gridding.barriers)?;
        let raster = without_repeats(raster, &map.metadata.geobox);
        let pixels = Pixels { map: map.clone(), raster, gridding };
        let gridder = pixels.gridder()?;
        let grid = gridder.grid(&map.metadata).await?;
        // Capacities count from beyond the range, so that must hold every triangle.
        let ([min, max], widening) = (map.metadata.range, gridder.most_widening());
        let metadata = Metadata { range: [min - widening, max + widening], ..map.metadata.clone() };
        Ok(Self { metadata, grid, pixels: Some(pixels) })
    }

    pub(super) fn separate(&self, stops: &[Pixel]) -> Result<Grid> {
        match &self.pixels {
            Some(pixels) => pixels.gridder()?.separate(&self.grid, stops),
            // With no pixels to sample, a cell's quarters are like the cell.
            None => self.grid.separating(stops, &|cell, rect, cells| {
                cells.push(Cell { rect, ..*cell });
                Ok(())
            }),
        }
    }

    pub(super) fn scale(&self, journey: &Journey) -> Result<Scale> {
        let ([min, max], step) = (self.metadata.range, self.grid.step);
        let error = journey.vertical_error;
        ensure!((0.0..1e30).contains(&error), "The vertical error is {error}. Expected 0 or more.");
        let (min, max) = (min - error, max + error);
        let zero = match (journey.good, journey.ceiling) {
            (Good::High, _) => step.value(step.count(min).floor()).min(0.0),
            (Good::Low, None) => step.value(step.count(self.metadata.top.max(max)).ceil()),
            (Good::Low, Some(ceiling)) => {
                let highest = step.round(max);
                ensure!(
                    ceiling >= highest && ceiling.is_finite(),
                    "The ceiling is {ceiling}. Expected at least the top of the data, {highest}."
                );
                ceiling
            }
        };
        // Capacities are differences from `zero`, and must keep the digits that tell cells apart.
        ensure!(
            zero.abs() <= step.value(1e12),
            "The ceiling or the vertical error is so large that the map's values vanish beside it."
        );
        Ok(Scale { good: journey.good, zero })
    }
}
