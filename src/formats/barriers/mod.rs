//! Barriers, areas, lines and markers from GeoJSON, KML, GPX, Shapefiles and GeoPackages.

mod geojson;
pub mod geopackage;
mod placing;
mod shapes;
mod shp;
#[cfg(test)]
mod tests;
mod uses;
mod xml;

use placing::Placed;
pub use shapes::{Shapes, System};

use super::{
    Bytes, archive,
    file::{File, base, listed},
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
const EXTENSIONS: [&str; 6] = ["geojson", "json", "kml", "gpx", "shp", "gpkg"];
/// The most barriers that a notice names.
const LISTED: usize = 5;
const ONE_LAYER: &str = "To take only one: ogr2ogr OUT.gpkg IN.gpkg LAYER";

/// A file's barriers on a map, and what to know about them.
#[derive(serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct BarrierFile {
    pub barriers: Vec<Barrier>,
    pub notices: Vec<String>,
}

/// Reads every line and polygon, also of several files that are packed together.
pub fn read(bytes: Bytes, geobox: &GeoBox) -> Result<BarrierFile> {
    let layers = layers(bytes)?;
    let Placed { barriers: on_map, count, missed, has_long_edge } = placed(&layers, geobox)?;
    let points: usize = layers.iter().map(|layer| layer.markers.len()).sum();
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
    let several = several_with(&layers, |_| true)
        .map(|names| format!("The barriers are those of all the layers {names}. {ONE_LAYER}"));
    let unsaved = layers.iter().any(|layer| layer.may_be_unsaved).then(|| {
        "The GeoPackage seems to be open in another program. Close it there, or its last changes \
         may be missing."
            .into()
    });
    let notices = [skipped, misses(&missed, count), long_edge, several, unsaved];
    Ok(BarrierFile { barriers: on_map, notices: notices.into_iter().flatten().collect() })
}

/// The polygons of a file, to keep within.
pub fn read_areas(bytes: Bytes, geobox: &GeoBox) -> Result<Vec<Polygon>> {
    let layers = layers(bytes)?;
    if let Some(names) = several_with(&layers, |shape| matches!(shape, Barrier::Area(_))) {
        bail!("Each of the layers {names} has polygons. {ONE_LAYER}");
    }
    let placed = placed(&layers, geobox)?;
    ensure!(placed.count > 0, "The file has no polygons.");
    check_on_map("shapes", &placed.barriers, geobox)?;
    uses::areas(placed.barriers)
}

/// The one line of a file, to rate.
pub fn read_line(bytes: Bytes, geobox: &GeoBox) -> Result<Vec<[f64; 2]>> {
    let placed = placed(&layers(bytes)?, geobox)?;
    ensure!(placed.count > 0, "The file has no line or track.");
    check_on_map("shapes", &placed.barriers, geobox)?;
    ensure!(
        placed.missed.is_empty(),
        "A part of the line lies off the map. Cut it, or open a larger map."
    );
    uses::joined_line(placed.barriers, geobox.wrap())
}

/// The layers that have markers. A Shapefile keeps their names in another file, so it is refused.
pub fn read_markers(bytes: Bytes) -> Result<Vec<Shapes>> {
    let mut files = files(bytes)?;
    ensure!(
        !files.iter().any(|file| shp::is_shapefile(&file.bytes)),
        "A Shapefile's points would lose their names. Convert it: ogr2ogr OUT.gpkg IN.shp"
    );
    let mut layers = layers_in(&mut files)?;
    let has_others = layers.iter().any(|layer| !layer.barriers.is_empty());
    layers.retain(|layer| !layer.markers.is_empty());
    ensure!(!layers.is_empty() || !has_others, "The file has lines or polygons, and no points.");
    Ok(layers)
}

/// Whether the bytes are a vector file, or an archive, that is no text.
pub fn is_binary(bytes: &[u8]) -> bool {
    shp::is_shapefile(bytes) || geopackage::is_sqlite(bytes) || archive::is_zip(bytes)
}

fn files(bytes: Bytes) -> Result<Vec<File>> {
    archive::check_length("The file", bytes.len() as u64, MAX_BYTES)?;
    archive::members(File::new("", bytes), MAX_BYTES)
}

fn layers(bytes: Bytes) -> Result<Vec<Shapes>> {
    layers_in(&mut files(bytes)?)
}

fn layers_in(files: &mut Vec<File>) -> Result<Vec<Shapes>> {
    let sidecars = Sidecars::take_from(files);
    if files.len() > 1 {
        files.retain(|file| file.has_extension(&EXTENSIONS) && !base(&file.name).starts_with('.'));
    }
    let mut layers = Vec::new();
    for file in files {
        if geopackage::is_sqlite(&file.bytes) {
            layers.extend(geopackage::read(&file.bytes)?);
        } else {
            layers.push(shapes(file, &sidecars)?);
        }
    }
    Ok(layers)
}

/// The lines and polygons in pixels.
fn placed(layers: &[Shapes], geobox: &GeoBox) -> Result<Placed> {
    let mut placed = Placed::default();
    for layer in layers.iter().filter(|layer| !layer.barriers.is_empty()) {
        placed.append(placing::place(&layer.barriers, &layer.system, geobox)?);
    }
    Ok(placed)
}

/// The names of the layers that have such a shape, if there are several.
fn several_with(layers: &[Shapes], is_such: fn(&Barrier) -> bool) -> Option<String> {
    let with = layers.iter().filter(|layer| layer.barriers.iter().any(is_such));
    let names: Vec<_> = with.filter_map(|layer| layer.layer.as_ref()).collect();
    (names.len() > 1).then(|| listed(&names))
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
            "This is not GeoJSON, KML, GPX, a Shapefile or a GeoPackage. Convert it: ogr2ogr OUT.geojson IN"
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
