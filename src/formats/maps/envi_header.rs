//! ENVI's `.hdr`: `key = value`, where a value in braces may take several lines.

use super::{
    header::{Entry, Header},
    raw::{Interleave, Layout, Number},
    transform::{ROTATED, Transform},
    units,
};
use crate::error::{Result, bad_input, bail, ensure, excerpt};

pub fn is_envi(text: &str) -> bool {
    text.starts_with("ENVI")
}

pub fn read(text: &str) -> Result<Layout> {
    let header = entries(text)?;
    let (number, sample_length) = match header.needed_count("data type")? {
        1 => (Number::Unsigned, 1),
        2 => (Number::Signed, 2),
        3 => (Number::Signed, 4),
        4 => (Number::Float, 4),
        5 => (Number::Float, 8),
        12 => (Number::Unsigned, 2),
        13 => (Number::Unsigned, 4),
        14 => (Number::Signed, 8),
        15 => (Number::Unsigned, 8),
        other => bail!("The data type is {other}, which is not one of ENVI's plain numbers."),
    };
    let map_info: Option<Vec<_>> =
        header.text("map info").map(|list| list.split(',').map(str::trim).collect());
    let system = header.text("coordinate system string").map(String::from);
    let unit = map_info.as_deref().and_then(|list| named(list, "units"));
    let (degrees_a_unit, metres_a_unit) = unit.map_or(Ok((1.0, None)), unit_sizes)?;
    Ok(Layout {
        format: "ENVI grid",
        width: header.needed_count("samples")?,
        height: header.needed_count("lines")?,
        bands: header.count("bands")?.unwrap_or(1),
        interleave: Interleave::named(header.text("interleave").unwrap_or("bsq"))?,
        number: Some(number),
        sample_length,
        is_big_endian: header.count("byte order")?.map(|order| order != 0),
        skipped: header.count("header offset")?.unwrap_or(0),
        band_row_length: 0,
        row_length: 0,
        band_gap: 0,
        transform: map_info.as_deref().map(|list| transform(list, degrees_a_unit)).transpose()?,
        system: system.or_else(|| usual_system(map_info.as_deref()?)),
        metres_a_unit,
        nodata: header.number("data ignore value")?,
        scales: header.numbers("data gain values")?,
        offsets: header.numbers("data offset values")?,
        is_in_feet: false,
    })
}

fn entries(text: &str) -> Result<Header<'_>> {
    let (mut entries, mut rest, mut line) = (Vec::new(), text, 1);
    while !rest.is_empty() {
        let mut end = rest.find('\n').unwrap_or(rest.len());
        if let Some((key, value)) = rest[..end].split_once('=') {
            if value.trim_start().starts_with('{') {
                let unclosed = || bad_input!("Line {line}: the brace is never closed.");
                end = rest.find('}').filter(|&at| at > key.len()).ok_or_else(unclosed)?;
            }
            let value = rest[key.len() + 1..end].trim().trim_start_matches('{').trim();
            entries.push(Entry { key: key.trim().to_lowercase(), value, line });
        }
        let (done, next) = rest.split_at(rest.len().min(end + 1));
        (rest, line) = (next, line + done.matches('\n').count());
    }
    Ok(Header(entries))
}

/// The value of an item such as `units=Feet`.
fn named<'a>(map_info: &[&'a str], key: &str) -> Option<&'a str> {
    let mut items = map_info.iter().filter_map(|item| item.split_once('='));
    items.find(|(name, _)| name.trim().eq_ignore_ascii_case(key)).map(|(_, value)| value.trim())
}

/// The factor that brings an angle to degrees, and the metres in a length.
fn unit_sizes(unit: &str) -> Result<(f64, Option<f64>)> {
    Ok(match (unit.to_lowercase().trim_end_matches('s'), units::length(unit)) {
        (_, Some(length)) => (1.0, Some(length.metres)),
        ("" | "degree", _) => (1.0, None),
        ("minute", _) => (1.0 / 60.0, None),
        ("second", _) => (1.0 / 3600.0, None),
        ("radian", _) => (1.0_f64.to_degrees(), None),
        _ => bail!(
            "The map info's unit is {}. Expected Meters, Km, Feet, Yards, Miles, Nautical Miles, \
             Degrees, Minutes, Seconds or Radians.",
            excerpt(unit)
        ),
    })
}

/// The list has a projection's name, a pixel that counts from 1, its place, and a pixel's size.
fn transform(map_info: &[&str], factor: f64) -> Result<Transform> {
    let number = |text: &str| {
        let parsed = text.trim().parse::<f64>();
        parsed.map_err(|_| bad_input!("The map info has {}, which is not a number.", excerpt(text)))
    };
    let numbers = map_info.iter().skip(1).take(6).map(|text| number(text));
    let [column, row, x, y, dx, dy] = numbers.collect::<Result<Vec<_>>>()?[..] else {
        bail!("The map info is cut short. Expected a name and six numbers.")
    };
    let [x, y, dx, dy] = [x, y, dx, dy].map(|number| number * factor);
    let rotation = named(map_info, "rotation").map_or(Ok(0.0), number)?;
    // GDAL writes a south-up map as one that is turned by 180°.
    ensure!([0.0, 180.0].contains(&rotation.abs()), "{ROTATED}");
    let dy = if rotation == 0.0 { -dy } else { dy };
    Transform::new([x - (column - 1.0) * dx, dx, 0.0, y - (row - 1.0) * dy, 0.0, dy])
}

/// Old headers have no WKT, only names.
fn usual_system(map_info: &[&str]) -> Option<String> {
    let code = match *map_info {
        ["Geographic Lat/Lon", _, _, _, _, _, _, "WGS-84", ..] => 4326,
        ["UTM", _, _, _, _, _, _, zone, half, "WGS-84", ..] => {
            let zone = zone.parse::<u32>().ok().filter(|zone| (1..=60).contains(zone))?;
            zone + if half == "South" { 32_700 } else { 32_600 }
        }
        _ => return None,
    };
    Some(format!("EPSG:{code}"))
}
