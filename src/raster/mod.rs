//! Values on a grid of pixels: maps, colour scales, fields, barriers and relief.

mod barrier;
mod chart;
mod colour;
mod error_layer;
pub mod field;
mod map;
mod relief;
mod repeats;
mod rgba;
mod scale;
mod tints;
mod values;

pub use barrier::{Barrier, Polygon, barred, centres_within, inside_of, with_barriers};
pub use chart::Chart;
pub use colour::{Colours, read_legend, terrarium_height};
pub use error_layer::ErrorLayer;
pub use map::{Map, Metadata, Origin, Provenance, Vertical};
pub use relief::{Light, charted, lit, of_cells, sketch};
pub use repeats::without_repeats;
pub use rgba::Rgba;
pub use scale::{Good, Precision, Scale};
pub use tints::{Theme, Tints};
pub use values::{Extremes, Raster};
