//! From a map to a graph: rasters, colour scales, the quadtree, its cells, and
//! routes on the ground.

mod barrier;
mod cells;
mod colour;
pub mod field;
mod georef;
mod grid;
mod gridder;
mod ground;
pub mod line;
mod map;
mod raster;
mod relief;
mod scale;
mod sheet;
#[cfg(test)]
pub mod tests;

pub use barrier::{Barrier, with_barriers};
pub use cells::CellGraph;
pub use colour::{Colours, read_legend};
pub use georef::{Crs, Georef};
pub use grid::{Cell, Grid, Rect};
pub use gridder::{GridSettings, Gridder, MAX_CELLS, Sampling, Triangle, Variation};
pub use ground::{Corridor, Surface};
pub use map::{Map, Outline, Provenance};
pub use raster::{MAX_PIXELS, Raster, Rgba, check_size};
pub use relief::{TINTS, shade, shade_cells};
pub use scale::{Good, Scale, Step};
pub use sheet::{Pixel, Position, Sheet, norm};
