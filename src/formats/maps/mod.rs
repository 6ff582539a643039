//! Readers of maps.

mod geokeys;
mod geotiff;
mod picture;

use super::{Bytes, Reading};
use crate::{
    error::Result,
    terrain::{Georef, Map, Raster},
};

/// What a reader found, before the user's corrections.
struct Found {
    raster: Raster,
    georef: Option<Georef>,
    reading: String,
    top: Option<f64>,
}

/// Reads a map, if that is what the bytes are.
pub fn read(bytes: &Bytes, reading: &Reading) -> Result<Option<Map>> {
    let found = if geotiff::is_tiff(bytes) {
        geotiff::read(bytes)?
    } else if picture::is_picture(bytes) {
        picture::read(bytes, reading)?
    } else {
        return Ok(None);
    };
    let georef = reading.bounds.map(|bounds| Georef::new(bounds, reading.epsg)).or(found.georef);
    let mut map = Map::new(found.raster, georef, found.reading)?;
    map.outline.top = found.top.unwrap_or(map.outline.top);
    Ok(Some(map))
}
