//! Barriers, areas and lines from GeoJSON, KML, GPX and Shapefiles.

mod geojson;
mod placing;
mod shapes;
mod shp;
#[cfg(test)]
mod tests;
mod uses;
mod xml;

use placing::Placed;
use shapes::Shapes;

use super::{
    Bytes, archive,
    file::{File, base},
    sidecars::{self, Sidecar, Sidecars},
    text,
};
use crate::{
    error::{Result, bail, ensure},
    geo::GeoBox,
    raster::{Barrier, Polygon},
};

/// Ten times what the most points take, with their attributes. JSON takes twenty times that in memory.
pub const MAX_BYTES: u64 = 64 << 20;
const EXTENSIONS: [&str; 5] = ["geojson", "json", "kml", "gpx", "shp"];
/// The most barriers that a notice names.
const LISTED: usize = 5;

/// A file's barriers on a map, and what to know about them.
#[derive(serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct BarrierFile {
    pub barriers: Vec<Barrier>,
    pub notices: Vec<String>,
}

/// Reads every line and polygon, also of several files that are packed together.
pub fn read(bytes: Bytes, geobox: &GeoBox) -> Result<BarrierFile> {
    let (Placed { barriers: on_map, count, missed, has_long_edge }, points) =
        read_placed(bytes, geobox)?;
    ensure!(
        count > 0,
        "The file has {}. Barriers are lines and polygons.",
        if points > 0 { "only points" } else { "no shapes" }
    );
    check_on_map("barriers", &on_map, geobox)?;
    let skipped = match points {
        0 => None,
        1 => Some("A point was skipped. Barriers are lines and polygons.".into()),
        _ => Some(format!("{points} points were skipped. Barriers are lines and polygons.")),
    };
    let long_edge = has_long_edge.then(|| {
        "An edge spans over 180°, and runs the long way round. To cross 180°, cut it there.".into()
    });
    let notices = [skipped, misses(&missed, count), long_edge];
    Ok(BarrierFile { barriers: on_map, notices: notices.into_iter().flatten().collect() })
}

/// The polygons of a file, to keep within.
pub fn read_areas(bytes: Bytes, geobox: &GeoBox) -> Result<Vec<Polygon>> {
    let (placed, _) = read_placed(bytes, geobox)?;
    ensure!(placed.count > 0, "The file has no polygons.");
    check_on_map("shapes", &placed.barriers, geobox)?;
    uses::areas(placed.barriers)
}

/// The one line of a file, to rate.
pub fn read_line(bytes: Bytes, geobox: &GeoBox) -> Result<Vec<[f64; 2]>> {
    let (placed, _) = read_placed(bytes, geobox)?;
    ensure!(placed.count > 0, "The file has no line or track.");
    check_on_map("shapes", &placed.barriers, geobox)?;
    ensure!(
        placed.missed.is_empty(),
        "A part of the line lies off the map. Cut it, or open a larger map."
    );
    uses::joined_line(placed.barriers, geobox.wrap())
}

/// The shapes in pixels, and how many points were skipped.
fn read_placed(bytes: Bytes, geobox: &GeoBox) -> Result<(Placed, usize)> {
    archive::check_length("The file", bytes.len() as u64, MAX_BYTES)?;
    let mut files = archive::members(File::new("", bytes), MAX_BYTES)?;
    let sidecars = Sidecars::take_from(&mut files);
    if files.len() > 1 {
        files.retain(|file| file.has_extension(&EXTENSIONS) && !base(&file.name).starts_with('.'));
    }
    let (mut placed, mut points) = (Placed::default(), 0);
    for file in &files {
        let shapes = shapes(file, &sidecars)?;
        points += shapes.points;
        placed.append(placing::place(&shapes.barriers, &shapes.system, geobox)?);
    }
    Ok((placed, points))
}

fn check_on_map(what: &str, on_map: &[Barrier], geobox: &GeoBox) -> Result<()> {
    ensure!(
        !on_map.is_empty(),
        "The {what} lie off the map. Expected the map's own coordinates{}.",
        if geobox.converts_to_lon_lat() {
            ", or longitude and latitude"
        } else {
            ", since it does not convert to longitude and latitude"
        }
    );
    Ok(())
}

fn shapes(file: &File, all: &Sidecars) -> Result<Shapes> {
    if shp::is_shapefile(&file.bytes) {
        let text = |prj| sidecars::read(prj, |text| Ok(text.into()));
        return shp::read(&file.bytes, all.get(Sidecar::Prj, file).map(text).transpose()?);
    }
    match text::decode(&file.bytes, None)?.as_ref().map(|decoded| decoded.text.trim_start()) {
        Some(text) if text.starts_with('<') => xml::read(text),
        Some(text) if text.starts_with(['{', '[']) => geojson::read(text),
        _ => bail!(
            "This is not GeoJSON, KML, GPX or a Shapefile. Convert it: ogr2ogr OUT.geojson IN"
        ),
    }
}

fn misses(missed: &[usize], count: usize) -> Option<String> {
    let numbers: Vec<_> = missed.iter().take(LISTED).map(usize::to_string).collect();
    let more = if missed.len() > LISTED { " and more" } else { "" };
    match missed {
        [] => None,
        [only] => Some(format!("Barrier {only} of {count} misses the map, and was left out.")),
        _ => Some(format!(
            "{} of {count} barriers miss the map, and were left out: numbers {}{more}.",
            missed.len(),
            numbers.join(", ")
        )),
    }
}
