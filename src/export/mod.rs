//! Results to files: free functions, one file a format.

mod all_pairs;
mod antimeridian;
pub mod ascii_grid;
pub mod csv;
mod degrees;
mod format;
mod geojson;
pub mod geotiff;
mod gpx;
mod graphml;
mod kml;
mod lp;
pub mod plan;
pub mod profile;
pub mod reach;
pub mod solution;
mod track;
mod xml;

pub use antimeridian::within_180;
pub use format::{Export, ONLY_OF_A_REACH};
