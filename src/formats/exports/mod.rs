//! Writers of results.

pub mod ascii_grid;
pub mod csv;
pub mod geojson;
pub mod gpx;
pub mod graphml;
pub mod lp;
mod xml;
