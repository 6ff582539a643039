//! A map's graph, with its stops.

use std::{cell::OnceCell, rc::Rc};

use super::gridded::GriddedMap;
use crate::{
    error::{Result, bad_input, excerpt},
    geo::{Connectivity, Pixel, Position},
    ground::Surface,
    network::NodeId,
    quadtree::{CellGraph, Grid},
    raster::{Metadata, Scale},
    study::journey::Journey,
};

pub struct MapGraph {
    pub gridded: Rc<GriddedMap>,
    /// The grid in which each stop has a cell to itself.
    pub grid: Grid,
    pub cells: CellGraph,
    pub scale: Scale,
    /// The stops as they were given, and the pixels under them.
    pub points: Vec<Position>,
    pub stops: Vec<Pixel>,
    pub stop_nodes: Vec<NodeId>,
    pass: OnceCell<Option<Pixel>>,
}

impl MapGraph {
    pub fn new(gridded: Rc<GriddedMap>, journey: &Journey) -> Result<Self> {
        let geobox = &gridded.metadata.geobox;
        let points: Vec<Position> = journey.resolve(|place| geobox.locate(place))?;
        let stops: Vec<Pixel> =
            points.iter().filter_map(|&point| geobox.distinct_pixel(point)).collect();
        let grid = gridded.separate(&stops)?;
        let scale = gridded.scale(journey)?;
        let cells = CellGraph::new(&grid, geobox, scale, journey.vertical_error, &stops)?;
        let mut pixels = stops.iter();
        let stop_nodes = journey.resolve(|place| {
            let node = pixels.next().and_then(|&pixel| cells.node_at(pixel));
            node.ok_or_else(|| {
                bad_input!(
                    "{} is on no-data or a barrier. Move it onto open ground.",
                    excerpt(place)
                )
            })
        })?;
        Ok(Self { gridded, grid, cells, scale, points, stops, stop_nodes, pass: OnceCell::new() })
    }

    pub fn surface(&self) -> Option<Surface<'_>> {
        let raster = &self.gridded.pixels.as_ref()?.raster;
        Some(Surface { raster, geobox: &self.metadata().geobox, good: self.scale.good })
    }

    /// Where the lowest pass of the whole map is.
    pub async fn pass(&self) -> Option<Pixel> {
        if let Some(&known) = self.pass.get() {
            return known;
        }
        let surface = self.surface()?;
        let pass = surface.pass(&surface.anywhere(&self.stops), Connectivity::Four).await;
        *self.pass.get_or_init(|| pass)
    }

    /// A pixel's own value, or with no pixels at hand the core of its cell.
    pub fn value_at(&self, pixel: Pixel) -> Option<f64> {
        match &self.gridded.pixels {
            Some(pixels) => {
                Some(pixels.raster.at(pixel).into()).filter(|value: &f64| !value.is_nan())
            }
            None => Some(self.grid.values(self.grid.cell_at(pixel)?.triangle?)[1]),
        }
    }

    pub fn metadata(&self) -> &Metadata {
        &self.gridded.metadata
    }
}
