//! Where a map lies, from its file and the user's corrections.

use super::zones;
use crate::{
    error::{Result, ensure},
    formats::Reading,
    geo::{Crs, Georef, Shift},
    message::Message,
};

/// Settles the bounds and the coordinate system, and says what follows from them.
pub fn settle(
    own: Option<Georef>,
    width: u32,
    reading: &Reading,
    notices: &mut Vec<Message>,
) -> Result<Option<Georef>> {
    let Some(bounds) = reading.bounds.or(own.as_ref().map(|georef| georef.bounds)) else {
        ensure!(
            reading.epsg.is_none(),
            ["reading.bounds"],
            "The map has no coordinates, so an EPSG code needs its bounds too."
        );
        return Ok(None);
    };
    let mut georef = match own.filter(|_| reading.epsg.is_none()) {
        Some(own) => Georef { bounds, ..own },
        None => Georef::new(bounds, reading.epsg),
    };
    if georef.crs == Crs::Unknown && georef.epsg.is_none() && looks_like_degrees(bounds, width) {
        georef.crs = Crs::Geographic;
        notices.push(Message::about(
            &["reading.epsg"],
            "No coordinate system is named. The coordinates look like longitude and latitude, \
                 and are taken as that.",
        ));
    }
    if !reading.own_units {
        notices.extend(zones::fit(&mut georef));
    }
    if reading.own_units && georef.crs.is_projected() {
        let is_in_metres = reading.epsg.is_none() && georef.crs.metres_a_unit() == Some(1.0);
        georef.crs = if is_in_metres { Crs::Metres } else { Crs::Unknown };
        let text = "The map is left in its own units, so lengths are not those on the ground.";
        notices.push(Message::about(&["reading.own_units"], text));
    } else {
        notices.extend(caveat(&georef));
    }
    Ok(Some(georef))
}

/// What is amiss with the system's lengths or degrees.
fn caveat(georef: &Georef) -> Option<Message> {
    let system =
        georef.epsg.map_or("The map's coordinate system".into(), |code| format!("EPSG:{code}"));
    Some(match &georef.crs {
        Crs::Geographic | Crs::Utm(_) | Crs::WebMercator => return None,
        Crs::Defined(projection) => match projection.shift() {
            Shift::Needless if projection.definition().has_ellipsoid() => return None,
            Shift::Needless => Message::about(
                &["reading.epsg"],
                format!(
                    "{system} names no ellipsoid, so that of WGS 84 is taken. If it has another, \
                     degrees in places and exports are off by hundreds of metres or more."
                ),
            ),
            Shift::Approximate => format!(
                "{system} has its own datum. The shift to WGS 84 is approximate, so degrees in \
                 places and exports may be off by metres or tens of metres."
            )
            .into(),
            Shift::Missing => Message::about(
                &["reading.epsg"],
                format!(
                    "{system} has a datum with no known shift to WGS 84, so degrees in places \
                     and exports may be hundreds of metres off."
                ),
            ),
            Shift::NotEarth => format!(
                "The map is not of the Earth, but of a body with a radius of {:.0} km. Lengths \
                 and degrees are on that.",
                projection.radius() / 1000.0
            )
            .into(),
        },
        Crs::Metres => format!(
            "{system} is not converted to longitude and latitude. Lengths are in its own metres."
        )
        .into(),
        Crs::Unknown if georef.epsg.is_none() => Message::about(
            &["reading.epsg"],
            "No coordinate system is named, so places and lengths are in the map's own units.",
        ),
        Crs::Unknown | Crs::Unreadable => Message::about(
            &["reading.epsg"],
            format!("{system} is not converted, so places and lengths are in its own units."),
        ),
    })
}

/// A local grid in metres could have the same bounds, but it usually starts at 0, 0.
fn looks_like_degrees([west, south, east, north]: [f64; 4], width: u32) -> bool {
    let pixel = (east - west) / f64::from(width);
    let is_at_origin = west.abs().max(south.abs()) <= pixel;
    let is_world = (east - west - 360.0).abs() <= pixel && (north - south - 180.0).abs() <= pixel;
    (pixel <= 0.5 || is_world)
        && west >= -181.0_f64.max(180.0 + pixel)
        && east <= 361.0_f64.max(360.0 + pixel)
        && south.abs().max(north.abs()) <= 90.0 + pixel
        && !is_at_origin
}
