//! Which reader a file goes to, by its content.

use super::{
    ascii_grid, bag,
    decoded::Decoded,
    dted, envi_header, esri_header, geotiff, grass, hdf5,
    layer_names::{IsError, Layer},
    netcdf, picture, raw, s102, srtm, supplement, surfer,
    window::WindowReader,
    xyz,
};
use crate::{
    error::{Result, ensure},
    formats::{
        Bytes, Reading,
        file::File,
        foreign, networks,
        sidecars::{self, Sidecar, Sidecars},
        text,
    },
    geo::{Georef, Rect},
};

/// What is wanted of a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// What the reading says: the map, or its crop.
    AsRead,
    /// Some part that is chosen later. Where the format allows, no value is read until then.
    Part,
}

/// A map with its values, cropped as the reading says.
pub fn decode(file: &File, sidecars: &Sidecars, reading: &Reading) -> Result<Option<Decoded>> {
    let Some(mut decoded) = open(file, sidecars, reading, Wanted::AsRead)? else { return Ok(None) };
    decoded.crop(reading)?;
    Ok(Some(decoded))
}

/// A map whose values may still be unread.
pub fn open(
    file: &File,
    sidecars: &Sidecars,
    reading: &Reading,
    wanted: Wanted,
) -> Result<Option<Decoded>> {
    ensure!(!file.bytes.is_empty(), "The file is empty.");
    let mut decoded = decode_binary(file, sidecars, reading, wanted)?;
    if decoded.is_none() {
        decoded =
            decode_text(file, reading).map_err(|error| foreign::refusal(file).unwrap_or(error))?;
    }
    if let Some(decoded) = decoded.as_mut().filter(|_| !sidecars.is_empty()) {
        supplement::apply(decoded, file, sidecars, reading)?;
    }
    Ok(decoded)
}

fn decode_binary(
    file: &File,
    sidecars: &Sidecars,
    reading: &Reading,
    wanted: Wanted,
) -> Result<Option<Decoded>> {
    let File { name, bytes } = file;
    let is_part = wanted == Wanted::Part || reading.crop.is_some();
    if geotiff::is_tiff(bytes) {
        return geotiff::read(bytes, reading, is_part).map(Some);
    }
    let decoded = if picture::is_picture(bytes) {
        picture::read(bytes, reading)?
    } else if netcdf::is_netcdf(bytes) {
        match wanted {
            Wanted::AsRead => read_container(bytes, reading)?,
            Wanted::Part => open_container(bytes, reading)?,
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
        let mut decoded = raw::read(bytes, layout, reading, is_part)?;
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

/// NetCDF, S-102 or BAG. Their readers decode only the reading's crop.
fn read_container(bytes: &Bytes, reading: &Reading) -> Result<Decoded> {
    match hdf5::open(bytes) {
        Some(file) if s102::is_s102(&file) => s102::read(&file, reading),
        Some(file) if bag::is_bag(&file) => bag::read(&file, reading),
        _ => netcdf::read(bytes, reading),
    }
}

/// The same with its values unread. Reading one pixel tells all else.
fn open_container(bytes: &Bytes, reading: &Reading) -> Result<Decoded> {
    let (bytes, reading) = (bytes.clone(), reading.clone());
    let read = move |Rect { x, y, width, height }| {
        read_container(&bytes, &Reading { crop: Some([x, y, width, height]), ..reading.clone() })
    };
    let mut decoded = read(Rect { x: 0, y: 0, width: 1, height: 1 })?;
    [decoded.raster.width, decoded.raster.height] = decoded.whole_size();
    decoded.raster.values.clear();
    if let Some(bounds) = decoded.uncropped_bounds.take() {
        decoded.georef = decoded.georef.map(|georef| Georef { bounds, ..georef });
    }
    let unread = Some(WindowReader::new(move |window| Ok(read(window)?.raster)));
    Ok(Decoded { unread, is_cropped: false, uncropped: None, ..decoded })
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
