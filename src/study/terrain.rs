//! The stages that only maps go through.

use std::rc::Rc;

use super::journey::Journey;
use crate::{
    error::{Result, bad_input, ensure, excerpt},
    network::NodeId,
    scenario::Scenario,
    terrain::{
        CellGraph, Good, Grid, GridSettings, Gridder, Map, Outline, Pixel, Position, Raster, Scale,
    },
};

/// A map cut into cells, before the endpoints are placed.
pub struct Gridded {
    pub map: Rc<Map>,
    pub outline: Outline,
    pub grid: Grid,
    pub raster: Rc<Raster>,
    settings: GridSettings,
    seed: u32,
}

impl Gridded {
    pub fn new(map: &Rc<Map>, scenario: &Scenario) -> Result<Self> {
        let (outline, raster) = (map.outline.clone(), map.raster.clone());
        let (settings, seed) = (scenario.grid, scenario.seed);
        let grid = Gridder::new(&raster, &outline, settings, seed)?.grid(&outline)?;
        Ok(Self { map: map.clone(), outline, grid, raster, settings, seed })
    }

    fn separate(&self, stops: &[Pixel]) -> Result<Grid> {
        Gridder::new(&self.raster, &self.outline, self.settings, self.seed)?
            .separate(&self.grid, stops)
    }

    fn scale(&self, journey: &Journey) -> Result<Scale> {
        let ([min, max], step) = (self.outline.range, self.grid.step);
        let zero = match (journey.good, journey.ceiling) {
            (Good::High, _) => step.value(step.count(min).floor()).min(0.0),
            (Good::Low, None) => step.value(step.count(self.outline.top.max(max)).ceil()),
            (Good::Low, Some(ceiling)) => {
                let highest = step.round(max);
                ensure!(
                    ceiling >= highest && ceiling.is_finite(),
                    "The ceiling is {ceiling}. Expected at least the top of the data, {highest}."
                );
                ceiling
            }
        };
        Ok(Scale { good: journey.good, zero })
    }
}

/// A map's graph, with its stops.
pub struct Terrain {
    pub gridded: Rc<Gridded>,
    /// The grid in which each stop has a cell to itself.
    pub grid: Grid,
    pub graph: CellGraph,
    pub scale: Scale,
    pub stops: Vec<Pixel>,
    pub nodes: Vec<NodeId>,
}

impl Terrain {
    pub fn new(gridded: Rc<Gridded>, journey: &Journey) -> Result<Self> {
        let sheet = &gridded.outline.sheet;
        let points: Vec<Position> = journey.resolve(|place| sheet.locate(place))?;
        let stops: Vec<Pixel> =
            points.iter().filter_map(|&point| sheet.pixel_under(point)).collect();
        let (grid, scale) = (gridded.separate(&stops)?, gridded.scale(journey)?);
        let graph = CellGraph::new(&grid, sheet, scale, 0.0, &stops)?;
        let mut pixels = stops.iter();
        let nodes = journey.resolve(|place| {
            let node = pixels.next().and_then(|&pixel| graph.node_at(pixel));
            node.ok_or_else(|| {
                bad_input!(
                    "{} is on no-data or a barrier. Move it onto open ground.",
                    excerpt(place)
                )
            })
        })?;
        Ok(Self { gridded, grid, graph, scale, stops, nodes })
    }

    pub fn outline(&self) -> &Outline {
        &self.gridded.outline
    }
}
