//! A file of points, as the destinations of a reach: a table, a plain list or GeoJSON.

use serde_json::Value;

use super::{
    table::{self, Row},
    text::{decode, key},
};
use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    geo::GeoBox,
};

/// The most bytes in a file of points.
pub const MAX_BYTES: u64 = 32 << 20;

const NAMES: &[&str] = &["name", "label", "node", "destination", "place", "title", "id"];
const DEGREES: [&[&str]; 2] = [&["lon", "long", "lng", "longitude"], &["lat", "latitude"]];
const PLANAR: [&[&str]; 2] = [&["x", "easting", "east"], &["y", "northing", "north"]];

/// The places in the file. With no `geobox` they are a network's nodes.
pub fn read(bytes: &[u8], geobox: Option<&GeoBox>) -> Result<Vec<String>> {
    super::archive::check_length("The file of points", bytes.len() as u64, MAX_BYTES)?;
    let Some(decoded) = decode(bytes, None)? else {
        bail!("This is not text. Expected points as CSV or GeoJSON.");
    };
    let text = decoded.text.trim();
    let places = match geobox {
        Some(geobox) if text.starts_with('{') => in_geojson(text, geobox)?,
        Some(geobox) => in_table(&rows(text)?, geobox)?,
        None => nodes(text)?,
    };
    ensure!(!places.is_empty(), "There are no points in it.");
    Ok(places)
}

fn rows(text: &str) -> Result<Vec<Row>> {
    let first = text.lines().next().unwrap_or_default().as_bytes();
    let delimiter = table::DELIMITERS.into_iter().find(|mark| first.contains(mark));
    Ok(table::rows(text, delimiter.unwrap_or(b','))?.collect())
}

/// The column with the earliest of these names.
fn column(header: &Row, names: &[&str]) -> Option<usize> {
    names.iter().find_map(|name| header.cells.iter().position(|cell| key(cell) == *name))
}

/// The column of names, or else one name a line.
fn nodes(text: &str) -> Result<Vec<String>> {
    let is_table = text.lines().next().is_some_and(|line| line.contains([',', ';', '\t']));
    let rows = if is_table { rows(text)? } else { table::rows(text, b'\t')?.collect() };
    let named = rows.first().and_then(|header| column(header, NAMES));
    let names = rows.iter().skip(named.is_some().into()).map(|row| row.cell(named.unwrap_or(0)));
    Ok(names.filter(|name| !name.is_empty()).map(Into::into).collect())
}

fn in_table(rows: &[Row], geobox: &GeoBox) -> Result<Vec<String>> {
    let Some((header, body)) = rows.split_first() else { return Ok(Vec::new()) };
    let columns = |[x, y]: [&[&str]; 2]| Some([column(header, x)?, column(header, y)?]);
    let degrees = columns(DEGREES);
    let Some(axes) = degrees.or_else(|| columns(PLANAR)) else {
        return rows.iter().map(unheaded).collect();
    };
    let names = column(header, NAMES);
    let point = |row: &Row| {
        let name = names.map_or("", |names| row.cell(names));
        let place = match axes.map(|axis| number(row.cell(axis))) {
            [Some(x), Some(y)] => place([x, y], degrees.is_some(), geobox),
            // It may be in degrees and minutes. If not, the ranked table says so.
            _ => axes.map(|axis| row.cell(axis)).join(", "),
        };
        named(name, &place)
    };
    Ok(body.iter().map(point).collect())
}

fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// A place as it is typed, with perhaps a name before or after it.
fn unheaded(row: &Row) -> Result<String> {
    let numbers: Vec<_> = row.cells.iter().map(|cell| number(cell)).collect();
    let has_digits = |cell: &String| cell.contains(|c: char| c.is_ascii_digit());
    Ok(match numbers[..] {
        [Some(x), Some(y)] => format!("{x},{y}"),
        [None, Some(x), Some(y)] => named(row.cell(0), &format!("{x},{y}")),
        [Some(x), Some(y), None] => named(row.cell(2), &format!("{x},{y}")),
        [_] | [_, _] if row.cells.iter().all(has_digits) => row.cells.join(","),
        _ => bail!(
            "Row {}: {} is not a point. Expected x,y or name,x,y, or a header that names the \
             columns x and y, or lon and lat.",
            row.number,
            excerpt(&row.cells.join(","))
        ),
    })
}

fn in_geojson(text: &str, geobox: &GeoBox) -> Result<Vec<String>> {
    let json: Value =
        serde_json::from_str(text).map_err(|error| bad_input!("It is not valid JSON: {error}."))?;
    let features = json["features"].as_array().map_or(std::slice::from_ref(&json), Vec::as_slice);
    let mut places = Vec::new();
    for (number, feature) in (1..).zip(features) {
        let geometry = feature.get("geometry").unwrap_or(feature);
        let coordinates = &geometry["coordinates"];
        let points = match (geometry["type"].as_str(), coordinates.as_array()) {
            (Some("Point"), _) => std::slice::from_ref(coordinates),
            (Some("MultiPoint"), Some(points)) => points,
            _ => bail!("Feature {number} is not a point. Expected only Point and MultiPoint."),
        };
        let name = name_in(&feature["properties"]).unwrap_or_default();
        for point in points {
            let (Some(x), Some(y)) = (point[0].as_f64(), point[1].as_f64()) else {
                bail!("Feature {number} has a point without two numbers.");
            };
            let is_degrees = x.abs() <= 360.0 && y.abs() <= 90.0;
            places.push(named(name, &place([x, y], is_degrees, geobox)));
        }
    }
    Ok(places)
}

fn name_in(properties: &Value) -> Option<&str> {
    let properties = properties.as_object()?;
    let called = |name: &&str| properties.iter().find(|(own, _)| key(own) == *name)?.1.as_str();
    NAMES.iter().find_map(called)
}

/// Degrees get their hemispheres, so that they are never taken in the other order.
fn place([x, y]: [f64; 2], is_degrees: bool, geobox: &GeoBox) -> String {
    if !is_degrees || !geobox.converts_to_lon_lat() {
        return format!("{x},{y}");
    }
    let north = if y < 0.0 { 'S' } else { 'N' };
    let east = if x < 0.0 { 'W' } else { 'E' };
    format!("{}{north} {}{east}", y.abs(), x.abs())
}

fn named(name: &str, place: &str) -> String {
    if name.is_empty() { place.into() } else { format!("{name}={place}") }
}
