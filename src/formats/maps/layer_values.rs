//! From a layer's numbers to standard deviations on the map's pixels.

use std::f64::consts::SQRT_2;

use super::{decoded::Decoded, layer_names::ErrorKind};
use crate::{
    error::{Result, bail, ensure, excerpt},
    formats::Reading,
    geo::{Georef, metres_in},
    raster::ErrorLayer,
};

/// A layer's edges may be this many pixels from the map's, as headers round their numbers.
const SLACK: f64 = 0.05;

/// Crops a layer as the map was cropped, and refuses one that does not lie on the map's pixels.
pub fn align(layer: &mut Decoded, map: &Decoded, reading: &Reading) -> Result<()> {
    let warp = how_to_resample(map, reading);
    let ([width, height], [map_width, map_height]) = (layer.whole_size(), map.whole_size());
    ensure!(
        [width, height] == [map_width, map_height],
        "It is {width} × {height} pixels, and the map is {map_width} × {map_height}. {warp}"
    );
    layer.crop(reading)?;
    let (Some(own), Some(wanted)) = (&layer.georef, &map.georef) else { return Ok(()) };
    if let Some((own, wanted)) = own.epsg.zip(wanted.epsg).filter(|_| reading.epsg.is_none()) {
        ensure!(own == wanted, "It is in EPSG:{own}, and the map is in EPSG:{wanted}. {warp}");
    }
    let [west, south, east, north] = wanted.bounds;
    let pixel = [
        (east - west) / f64::from(map.raster.width),
        (north - south) / f64::from(map.raster.height),
    ];
    let is_near = |i: usize| (own.bounds[i] - wanted.bounds[i]).abs() <= SLACK * pixel[i % 2];
    ensure!(
        (0..4).all(is_near),
        "It lies elsewhere: its bounds are {:?}, and the map's are {:?}. {warp}",
        own.bounds,
        wanted.bounds
    );
    Ok(())
}

/// The command that puts a layer on the pixels of the whole map, of which `map` may be a crop.
fn how_to_resample(map: &Decoded, reading: &Reading) -> String {
    let [width, height] = map.whole_size();
    let Some(Georef { bounds: [west, south, east, north], epsg, .. }) = map.georef else {
        return format!("Resample it: gdal_translate -outsize {width} {height} IN OUT.tif");
    };
    let dx = (east - west) / f64::from(map.raster.width);
    let dy = (north - south) / f64::from(map.raster.height);
    let [left, top, ..] = reading.crop.unwrap_or_default().map(f64::from);
    let (west, north) = (west - left * dx, north + top * dy);
    let (east, south) = (west + f64::from(width) * dx, north - f64::from(height) * dy);
    let [west, south, east, north] = [west, south, east, north].map(|it| (it * 1e9).round() / 1e9);
    let system = epsg.map(|code| format!("-t_srs EPSG:{code} ")).unwrap_or_default();
    format!(
        "Resample it: gdalwarp {system}-te {west} {south} {east} {north} -ts {width} {height} \
         -ot Float32 -dstnodata nan IN OUT.tif"
    )
}

/// An aligned layer as standard deviations in the map's unit.
pub fn error(
    layer: Decoded,
    name: &str,
    map: &Decoded,
    is_own: bool,
    reading: &Reading,
) -> Result<ErrorLayer> {
    let kind = reading.error_confidence.map(|share| ErrorKind::Bound(share, "as you set"));
    let (deviations, mut how) = match kind.unwrap_or(layer.error_kind) {
        ErrorKind::Unknown => {
            (1.0, "read as a standard deviation, since the file gives no confidence".into())
        }
        ErrorKind::Deviations(1.0, source) => {
            (1.0, format!("read as a standard deviation, {source}"))
        }
        ErrorKind::Deviations(times, source) => {
            (times, format!("read as {times} standard deviations, {source}"))
        }
        ErrorKind::Bound(share, source) => {
            let percent = (share * 1e6).round() / 1e4;
            (deviations_within(share), format!("read as a {percent} % bound, {source}"))
        }
    };
    let mut factor = 1.0 / deviations;
    let unit = reading.unit.as_ref().unwrap_or(&map.unit);
    // Where the user corrects a file's unit, that holds for its layer in the same unit too.
    let is_alike = layer.unit == *unit || (is_own && layer.unit == map.unit);
    if !is_alike && (layer.states_unit || !["m", ""].contains(&layer.unit.as_str())) {
        let Some((from, to)) = metres_in(&layer.unit).zip(metres_in(unit)) else {
            bail!("It is in {}, and the map is in {}.", excerpt(&layer.unit), excerpt(unit))
        };
        factor *= from / to;
        how = format!("{how}, and converted from {}", layer.unit);
    }

    let mut sd = layer.raster;
    for (index, (error, value)) in sd.values.iter_mut().zip(&map.raster.values).enumerate() {
        let stated = if value.is_nan() { f32::NAN } else { *error };
        *error = (f64::from(stated) * factor) as f32;
        if stated < 0.0 || error.is_infinite() {
            let (column, row) = (index % sd.width as usize, index / sd.width as usize);
            bail!(
                "It has {stated} at column {column}, row {row}. An error cannot be negative or \
                 infinite. If that value means no-data, declare it in the file."
            );
        }
    }
    ensure!(sd.extremes().has_data(), "It has no value where the map has one.");
    Ok(ErrorLayer { sd, name: name.into(), reading: how })
}

/// How many standard deviations to either side hold this share of a normal error: 1.96 for 0.95.
fn deviations_within(share: f64) -> f64 {
    let (mut low, mut high) = (0.0, 10.0);
    for _ in 0..60 {
        let middle = f64::midpoint(low, high);
        if libm::erf(middle / SQRT_2) < share {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}
