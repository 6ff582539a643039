//! Readers of maps. One file a format.

mod ascii_grid;
mod aux_xml;
mod bag;
mod decoded;
mod decoding;
mod doubts;
mod dted;
mod envi_header;
mod esri_header;
#[cfg(any(test, feature = "wasm"))]
pub mod footprint;
mod geokeys;
mod geosystem;
mod geotiff;
mod grass;
mod hdf5;
mod header;
mod key_directory;
mod lattice;
pub mod layer_names;
mod layer_values;
mod layers;
mod margin;
mod mask;
mod mosaic;
mod netcdf;
mod netcdf_attributes;
mod netcdf_axes;
mod netcdf_axis;
mod netcdf_system;
mod nodata;
mod overlap;
mod pasting;
mod picture;
mod placing;
mod raw;
mod s102;
mod srtm;
mod supplement;
mod surfer;
#[cfg(test)]
mod tests;
mod text_values;
mod transform;
mod units;
mod vertical;
mod window;
mod xyz;
mod xyz_header;
mod zero_fill;
mod zones;

pub use aux_xml::is_idle as is_idle_aux;
use decoding::{Wanted, decode, open};
pub use layers::Sources;
use mosaic::Mosaic;

use super::{
    Bytes, Reading,
    file::{File, listed},
    foreign,
};
use crate::{
    error::{Result, ensure},
    raster::{Map, Rgba},
};

/// Reads a map, if that is what the file is. Those of the sidecars that are its own count.
pub fn read(file: &File, sources: Sources) -> Result<Option<Map>> {
    let Sources { sidecars, reading, .. } = sources;
    let Some(mut decoded) = decode(file, sidecars, reading)? else { return Ok(None) };
    decoded.check(reading)?;
    decoded.convert_values(reading);
    sources.add_own(&mut decoded, file)?;
    sources.add_beside(&mut decoded)?;
    decoded.into_map(reading).map(Some)
}

/// Joins files into one map. Each is freed once it is decoded.
pub fn read_tiles(files: Vec<File>, sources: Sources) -> Result<Map> {
    let Sources { sidecars, reading, .. } = sources;
    let uncropped = Reading { crop: None, ..reading.clone() };
    let wanted = if reading.crop.is_some() { Wanted::Part } else { Wanted::AsRead };
    let (mut mosaic, mut tiles, mut others) = (Mosaic::default(), Vec::new(), Vec::new());
    for file in files {
        let at_file = |error: crate::Error| error.at(&file.name);
        match open(&file, sidecars, &uncropped, wanted).map_err(at_file)? {
            Some(tile) => {
                tile.check(reading).map_err(at_file)?;
                mosaic.add(&file.name, tile)?;
                tiles.push(file);
            }
            None => match foreign::refusal(&file) {
                Some(refusal) => return Err(at_file(refusal)),
                None => others.push(file.name),
            },
        }
    }
    ensure!(
        !mosaic.is_empty(),
        "{} are not tiles of a map. Open only the one that you want.",
        listed(&others)
    );
    let mut joined = mosaic.join(reading, |index, tile, window| {
        let file = std::mem::replace(&mut tiles[index], File::new("", Vec::new()));
        let was_dropped = tile.unread.is_none() && tile.raster.values.is_empty();
        if was_dropped && let Some(again) = open(&file, sidecars, &uncropped, wanted)? {
            *tile = again;
        }
        tile.keep(window)?;
        tile.convert_values(reading);
        let crop = window.map(|it| [it.x, it.y, it.width, it.height]);
        Sources { reading: &Reading { crop, ..reading.clone() }, ..sources }.add_own(tile, &file)
    })?;
    // A tile that holds nothing but a sentinel shows it only beside the others.
    joined.mark_undeclared(reading);
    sources.add_beside(&mut joined)?;
    let mut map = joined.into_map(reading)?;
    if !others.is_empty() {
        map.provenance.notices.push(format!("Left out, as no map: {}.", listed(&others)).into());
    }
    Ok(map)
}

/// Whether a file's first bytes are those of a grid of heights.
pub fn starts_as_heights(file: &File) -> bool {
    let head = file.bytes.head();
    let text = String::from_utf8_lossy(head);
    geotiff::is_tiff(head)
        || netcdf::is_netcdf(head)
        || dted::is_dted(head)
        || ascii_grid::is_ascii_grid(&text)
        || surfer::is_surfer(&text)
        || grass::is_grass(&text)
}

/// A picture as it looks, for the user to crop and calibrate.
pub fn original_picture(bytes: &Bytes) -> Result<Rgba> {
    if geotiff::is_tiff(bytes) {
        geotiff::picture(bytes)
    } else {
        picture::decode(bytes).map(picture::to_rgba)
    }
}
