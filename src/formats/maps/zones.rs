//! Eastings that start with the number of their zone, as Germany's and China's surveys write them.

use crate::{
    geo::{Crs, Definition, Georef},
    message::Message,
};

/// A zone's number counts this many metres in an easting.
const PREFIX: f64 = 1e6;
/// The easting of a zone's central meridian, without a prefix.
const MIDDLE: f64 = 5e5;
/// A map this many metres from the central meridian is probably in another system.
const DOUBTFUL: f64 = 1.5e6;
/// From here on, the projection's series give no place that could be meant.
const IMPOSSIBLE: f64 = 6e6;

/// Fits a transverse Mercator system to eastings that have a prefix which it lacks, or the reverse.
/// The map keeps its coordinates.
pub fn fit(georef: &mut Georef) -> Option<Message> {
    let definition = as_transverse_mercator(georef.crs.projection()?)?;
    let unit = georef.crs.metres_a_unit()?;
    let [west, _, east, _] = georef.bounds.map(|edge| edge * unit);
    let origin = definition.number("x_0").unwrap_or(0.0);
    let distance = (west - origin).max(origin - east);
    if distance < MIDDLE {
        return None;
    }
    let zones = zone_numbers(&definition);
    let [own, found] = [origin, west].map(|easting| (easting / PREFIX).floor());
    let is_zoned = unit == 1.0 && origin % PREFIX == MIDDLE && east <= (found + 1.0) * PREFIX;
    // From a zone as near as 1, an easting could as well be that of a wide map.
    let is_prefix = |number: f64| number > 1.0 && zones.contains(&number);
    let text = if is_zoned && ((own == 0.0 && is_prefix(found)) || (found == 0.0 && is_prefix(own)))
    {
        let fitted = definition.with("x_0", found * PREFIX + MIDDLE);
        *georef = Georef::described(georef.bounds, &fitted.to_string());
        if own == 0.0 {
            format!("The eastings start with {found}, which is taken as the number of their zone.")
        } else {
            format!(
                "The system's eastings start with {own}, for their zone. The map's are taken to leave that out."
            )
        }
    } else if distance > DOUBTFUL {
        if distance > IMPOSSIBLE {
            georef.crs = if unit == 1.0 { Crs::Metres } else { Crs::Unreadable };
        }
        format!(
            "The eastings lie {:.0} km from the central meridian of the map's coordinate system. \
             They are probably those of another zone or system.",
            distance / 1000.0
        )
    } else {
        return None;
    };
    Some(Message::about(&["reading.epsg"], text))
}

/// The same system with its parameters written out, if it is a transverse Mercator.
fn as_transverse_mercator(definition: Definition) -> Option<Definition> {
    match definition.get("proj")? {
        "tmerc" | "etmerc" => Some(definition),
        "utm" => {
            let meridian = 6.0 * definition.number("zone")? - 183.0;
            let northing = if definition.get("south").is_some() { 1e7 } else { 0.0 };
            let general = definition.without(&["zone", "south"]).with("proj", "tmerc");
            Some(
                general
                    .with("lon_0", meridian)
                    .with("k", 0.9996)
                    .with("x_0", MIDDLE)
                    .with("y_0", northing),
            )
        }
        _ => None,
    }
}

/// What the zone of this central meridian may be called.
fn zone_numbers(definition: &Definition) -> [f64; 2] {
    let meridian = definition.number("lon_0").unwrap_or(0.0);
    if definition.number("k").or(definition.number("k_0")) == Some(0.9996) {
        // Brandenburg shortened UTM's 33 to 3.
        let zone = (meridian + 183.0) / 6.0;
        [zone, if zone == 33.0 { 3.0 } else { zone }]
    } else {
        // Gauss-Krüger's zones count east from Greenwich, and are 6° or 3° wide.
        let eastward = meridian.rem_euclid(360.0);
        [(eastward + 3.0) / 6.0, eastward / 3.0]
    }
}
