//! A file of points, as the destinations of a reach: a table, a plain list or a vector file.

mod place;
mod table;
#[cfg(test)]
mod tests;

use super::{
    Reading, archive, barriers, text,
    workbook::{Workbook, is_workbook},
};
use crate::{
    error::{Result, bail, ensure},
    geo::GeoBox,
};

/// The most bytes in a file of points.
pub const MAX_BYTES: u64 = 32 << 20;

/// The places in the file. With no `geobox` they are a network's nodes.
pub fn read(bytes: &[u8], geobox: Option<&GeoBox>) -> Result<Vec<String>> {
    archive::check_length("The file of points", bytes.len() as u64, MAX_BYTES)?;
    let text = if is_workbook(bytes) {
        Some(first_sheet(bytes)?.into())
    } else if barriers::is_binary(bytes) {
        None
    } else {
        text::decode(bytes, None)?.map(|decoded| decoded.text)
    };
    let table = text.as_deref().filter(|text| !text.trim_start().starts_with(['{', '<']));
    let places = match (table, geobox) {
        (Some(text), Some(geobox)) => table::points(text, geobox)?,
        (Some(text), None) => table::nodes(text)?,
        (None, Some(geobox)) => in_vector_file(bytes, geobox)?,
        (None, None) => bail!("A network takes a list or a table of its nodes' names."),
    };
    ensure!(!places.is_empty(), "There are no points in it.");
    Ok(places)
}

/// The first sheet of a workbook, as CSV.
fn first_sheet(bytes: &[u8]) -> Result<String> {
    let reading = Reading { part: Some("1".into()), ..Reading::default() };
    Ok(Workbook::open(bytes)?.sheet(&reading)?.csv)
}

fn in_vector_file(bytes: &[u8], geobox: &GeoBox) -> Result<Vec<String>> {
    let mut places = Vec::new();
    for layer in barriers::read_markers(bytes.to_vec().into())? {
        let write = place::writer(&layer.system, geobox)?;
        for marker in &layer.markers {
            places.push(place::named(&marker.name, &write(marker.at)?));
        }
    }
    Ok(places)
}
