//! Readers of maps. One file a format.

mod ascii_grid;
mod aux_xml;
mod bag;
mod decoded;
mod dted;
mod envi_header;
mod esri_header;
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
mod mosaic;
mod netcdf;
mod netcdf_axes;
mod nodata;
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
mod vertical;
mod xyz;
mod xyz_header;

pub use aux_xml::is_idle as is_idle_aux;
use decoded::Decoded;
use layer_names::{IsError, Layer};
pub use layers::Sources;
use mosaic::Mosaic;

use super::{
    Bytes, Reading,
    file::{File, listed},
    foreign, networks,
    sidecars::{self, Sidecar, Sidecars},
    text,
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
    decoded.crop(reading)?;
    decoded.convert_values(reading);
    sources.add_own(&mut decoded, file)?;
    sources.add_beside(&mut decoded)?;
    decoded.into_map(reading).map(Some)
}

/// Joins files into one map. Each is freed once it is decoded.
pub fn read_tiles(files: Vec<File>, sources: Sources) -> Result<Map> {
    let Sources { sidecars, reading, .. } = sources;
    let uncropped = Reading { crop: None, ..reading.clone() };
    let (mut mosaic, mut others) = (Mosaic::default(), Vec::new());
    for file in files {
        let at_file = |error: crate::Error| error.at(&file.name);
        match decode(&file, sidecars, &uncropped).map_err(at_file)? {
            Some(mut tile) => {
                tile.check(reading).map_err(at_file)?;
                tile.convert_values(reading);
                let of_tile = Sources { reading: &uncropped, ..sources };
                of_tile.add_own(&mut tile, &file).map_err(at_file)?;
                mosaic.add(&file.name, tile, reading)?;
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
    let mut joined = mosaic.join(reading)?;
    joined.crop(reading)?;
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

fn decode(file: &File, sidecars: &Sidecars, reading: &Reading) -> Result<Option<Decoded>> {
    ensure!(!file.bytes.is_empty(), "The file is empty.");
    let mut decoded = decode_binary(file, sidecars, reading)?;
    if decoded.is_none() {
        decoded =
            decode_text(file, reading).map_err(|error| foreign::refusal(file).unwrap_or(error))?;
    }
    if let Some(decoded) = decoded.as_mut().filter(|_| !sidecars.is_empty()) {
        supplement::apply(decoded, file, sidecars, reading)?;
    }
    Ok(decoded)
}

fn decode_binary(file: &File, sidecars: &Sidecars, reading: &Reading) -> Result<Option<Decoded>> {
    let File { name, bytes } = file;
    if geotiff::is_tiff(bytes) {
        return geotiff::read(bytes, reading).map(Some);
    }
    let decoded = if picture::is_picture(bytes) {
        picture::read(bytes, reading)?
    } else if netcdf::is_netcdf(bytes) {
        match hdf5::open(bytes) {
            Some(file) if s102::is_s102(&file) => s102::read(&file, reading)?,
            Some(file) if bag::is_bag(&file) => bag::read(&file, reading)?,
            _ => netcdf::read(bytes, reading)?,
        }
    } else if dted::is_dted(bytes) {
        dted::read(bytes)?
    } else if let Some(refusal) = foreign::refusal_by_content(file) {
        return Err(refusal);
    } else if let Some(header) = sidecars.get(Sidecar::Header, file) {
        let layout = sidecars::read(header, |text| {
            if envi_header::is_envi(text) {
                envi_header::read(text)
            } else {
                esri_header::read(text, file)
            }
        })?;
        let mut decoded = raw::read(bytes, layout, reading)?;
        let bands = 1..=decoded.provenance.bands.unwrap_or(1).min(u16::MAX.into());
        let others = bands.filter(|&band| band != reading.band.unwrap_or(1));
        decoded.layers = others.map(|band| Layer::band(band, None, IsError::No)).collect();
        decoded
    } else if srtm::is_srtm(name, bytes) && !foreign::has_foreign_name(file) {
        srtm::read(name, bytes)?
    } else {
        return Ok(None);
    };
    Ok(Some(decoded))
}

fn decode_text(file: &File, reading: &Reading) -> Result<Option<Decoded>> {
    let Some(text) = text::decode(&file.bytes, reading.encoding.as_deref())? else {
        return Ok(None);
    };
    let text = &*text.text;
    Ok(if ascii_grid::is_ascii_grid(text) {
        Some(ascii_grid::read(text, reading)?)
    } else if surfer::is_surfer(text) {
        Some(surfer::read(text, reading)?)
    } else if grass::is_grass(text) {
        Some(grass::read(text, reading)?)
    } else if networks::is_graph(text) && !file.has_extension(&["xyz"]) {
        // JSON is often one long line, which would be dear to cut into cells.
        None
    } else {
        xyz::read(&file.name, text, reading)?
    })
}
