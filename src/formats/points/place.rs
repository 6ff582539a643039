//! A point as the text of a destination.

use crate::{
    error::{Result, bad_input, ensure, excerpt},
    formats::barriers::System,
    geo::{GeoBox, Georef},
};

/// Degrees get their hemispheres, so that they are never taken in the other order.
pub fn text([x, y]: [f64; 2], is_degrees: bool, geobox: &GeoBox) -> String {
    if !is_degrees || !geobox.converts_to_lon_lat() {
        return format!("{x},{y}");
    }
    let north = if y < 0.0 { 'S' } else { 'N' };
    let east = if x < 0.0 { 'W' } else { 'E' };
    format!("{}{north} {}{east}", y.abs(), x.abs())
}

/// What writes the points of a vector file, which are in this system.
pub fn writer(system: &System, geobox: &GeoBox) -> Result<impl Fn([f64; 2]) -> Result<String>> {
    let described = match system {
        System::Described(text) => Some((text, Georef::described([0.0; 4], text))),
        System::Globe | System::Unstated => None,
    };
    let is_own =
        |own: &Georef| own.epsg.is_some() && own.epsg == geobox.epsg() && !own.crs.is_in_degrees();
    let foreign = described.filter(|(_, georef)| !is_own(georef));
    let is_on_globe = matches!(system, System::Globe)
        || foreign.as_ref().is_some_and(|(_, georef)| !georef.crs.is_in_degrees());
    ensure!(
        !is_on_globe || geobox.converts_to_lon_lat(),
        ["reading.epsg"],
        "The points are placed on the globe, and this map is not. Name its system."
    );
    Ok(move |[x, y]: [f64; 2]| {
        let Some((name, georef)) = &foreign else {
            let is_in_range = x.abs() <= 360.0 && y.abs() <= 90.0;
            return Ok(text(
                [x, y],
                is_in_range && !matches!(system, System::Described(_)),
                geobox,
            ));
        };
        let at = georef.crs.lon_lat([x, y].into()).ok_or_else(|| {
            bad_input!(
                "{x},{y} cannot be converted from the system {}. Try: ogr2ogr -t_srs EPSG:4326 \
                 OUT.geojson IN",
                excerpt(name)
            )
        })?;
        Ok(text([at.lon, at.lat], true, geobox))
    })
}

pub fn named(name: &str, place: &str) -> String {
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() { place.into() } else { format!("{name}={place}") }
}
