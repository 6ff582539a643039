//! GeoTIFF.

use tiff_reader::TiffFile;

use super::{Bytes, Found, geokeys};
use crate::{
    error::{Result, bad_input, bail, ensure},
    terrain::{Raster, check_size},
};

pub fn is_tiff(bytes: &[u8]) -> bool {
    matches!(bytes, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

pub fn read(bytes: &Bytes) -> Result<Found> {
    let damaged = |error| bad_input!("The TIFF cannot be decoded: {error}");
    let file = TiffFile::from_bytes(bytes.to_vec()).map_err(damaged)?;
    let ifd = file.ifd(0).map_err(damaged)?;
    check_size(ifd.width().into(), ifd.height().into())?;
    let (layout, band) = (ifd.raster_layout().map_err(damaged)?, geokeys::band(ifd, 0)?);
    let samples = file.read_band_bytes(0, 0).map_err(damaged)?;
    let mut values: Vec<f32> = match (layout.sample_format, layout.bytes_per_sample) {
        (1, 2) => samples.as_chunks().0.iter().map(|&b| u16::from_ne_bytes(b).into()).collect(),
        (2, 2) => samples.as_chunks().0.iter().map(|&b| i16::from_ne_bytes(b).into()).collect(),
        (3, 4) => samples.as_chunks().0.iter().map(|&b| f32::from_ne_bytes(b)).collect(),
        _ => bail!("The TIFF's samples are neither 16-bit integers nor 32-bit floats."),
    };
    for value in &mut values {
        let is_nodata = band.nodata.is_some_and(|nodata| nodata as f32 == *value);
        *value = if is_nodata {
            f32::NAN
        } else {
            (f64::from(*value) * band.scale + band.offset) as f32
        };
    }
    let placement = geokeys::placement(ifd)?;
    ensure!(
        placement.as_ref().is_none_or(|p| !p.south_up && !p.east_first),
        "The GeoTIFF is not north-up."
    );
    let raster = Raster { width: ifd.width(), height: ifd.height(), values };
    Ok(Found { raster, georef: placement.map(|p| p.georef), reading: "GeoTIFF".into(), top: None })
}
