//! A GeoTIFF's coordinate system, from its keys (OGC 19-008r4).

use super::key_directory::Keys;
use crate::geo::{Crs, Definition, Georef, MapPoint};

const MODEL_TYPE: u16 = 1024;
const CITATIONS: [u16; 3] = [1026, 2049, 3073];
const GEOGRAPHIC_CRS: u16 = 2048;
const DATUM: u16 = 2050;
const PRIME_MERIDIAN: u16 = 2051;
const ANGULAR_UNITS: u16 = 2054;
const RADIANS_A_UNIT: u16 = 2055;
const ELLIPSOID: u16 = 2056;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PRIME_MERIDIAN_LONGITUDE: u16 = 2061;
const TO_WGS_84: u16 = 2062;
const PROJECTED_CRS: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNITS: u16 = 3076;
const METRES_A_UNIT: u16 = 3077;

/// Each PROJ parameter, and the keys that may hold it. Writers differ on which origin they name.
const ANGLES: [(&str, &[u16]); 6] = [
    ("lat_1", &[3078]),
    ("lat_2", &[3079]),
    ("lon_0", &[3095, 3080, 3084, 3088]),
    ("lat_0", &[3081, 3085, 3089]),
    ("alpha", &[3094]),
    ("gamma", &[3096]),
];
const LENGTHS: [(&str, &[u16]); 2] = [("x_0", &[3082, 3086, 3090]), ("y_0", &[3083, 3087, 3091])];
const SCALE: [u16; 2] = [3092, 3093];

const MODEL_GEOGRAPHIC: u16 = 2;
const USER_DEFINED: u16 = 32767;

pub fn georef(keys: &Keys, bounds: [f64; 4]) -> Georef {
    let is_geographic = keys.short(MODEL_TYPE) == Some(MODEL_GEOGRAPHIC);
    let epsg = code(keys, if is_geographic { GEOGRAPHIC_CRS } else { PROJECTED_CRS });
    let mut georef = Georef::new(bounds, epsg);
    let unit = metres_a_unit(keys).filter(|_| !is_geographic);
    let in_unit = |code, unit| Some(Crs::defined(Definition::of_epsg(code)?.in_unit(unit)));
    match (epsg, unit, georef.crs.metres_a_unit()) {
        // The file overrides its system's unit, so the code no longer describes it.
        (Some(code), Some(unit), Some(usual)) if (unit / usual - 1.0).abs() > 1e-9 => {
            georef.crs = in_unit(code, unit).unwrap_or(Crs::Unreadable);
            georef.epsg = None;
        }
        (None, ..) => {
            let found = user_defined(keys, bounds, is_geographic);
            georef = found.or_else(|| without_datum(keys, bounds, is_geographic)).unwrap_or(georef);
        }
        _ => {}
    }
    if matches!(georef.crs, Crs::Unknown | Crs::Unreadable) {
        if is_geographic && degrees_a_unit(keys) == Some(1.0) {
            georef.crs = Crs::Geographic;
        } else if unit == Some(1.0) {
            georef.crs = Crs::Metres;
        }
    }
    georef
}

fn code(keys: &Keys, id: u16) -> Option<u32> {
    keys.short(id).filter(|code| (1..USER_DEFINED).contains(code)).map(u32::from)
}

fn user_defined(keys: &Keys, bounds: [f64; 4], is_geographic: bool) -> Option<Georef> {
    keys.short(MODEL_TYPE)?;
    // ArcGIS, and GDAL where the keys will not do, write the whole system as text.
    let in_text = |id| Some(keys.text(id)?.split_once("ESRI PE String = ")?.1);
    if let Some(wkt) = CITATIONS.into_iter().find_map(in_text) {
        return Some(Georef::described(bounds, wkt));
    }
    let definition = match (is_geographic, degrees_a_unit(keys)?) {
        (true, 1.0) => Definition::parse("+proj=longlat"),
        (true, degrees) => Definition::parse("+proj=longlat").with("to_degree", degrees),
        (false, degrees) => projection(keys, degrees)?,
    };
    let crs = Crs::defined(definition.on_datum_of(&datum(keys)?));
    Some(Georef { crs, ..Georef::new(bounds, None) })
}

/// Keys that name no ellipsoid. France's lidar tiles have such, and their code as a citation. That
/// counts unless the keys contradict it.
fn without_datum(keys: &Keys, bounds: [f64; 4], is_geographic: bool) -> Option<Georef> {
    if is_geographic
        || [GEOGRAPHIC_CRS, DATUM, ELLIPSOID].iter().any(|&id| code(keys, id).is_some())
    {
        return None;
    }
    let own = projection(keys, degrees_a_unit(keys)?);
    let in_text = |id| {
        let (_, rest) = keys.text(id)?.split_once("EPSG:")?;
        rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    };
    let mut cited =
        CITATIONS.into_iter().filter_map(in_text).map(|code| Georef::new(bounds, Some(code)));
    let corner = MapPoint { x: bounds[0], y: bounds[1] };
    let agrees = |cited: &Georef| {
        let Some(system) = cited.crs.projection() else { return false };
        let Some(own) = own.clone() else { return true };
        let places =
            Crs::defined(own.on_datum_of(&system)).lon_lat(corner).zip(cited.crs.lon_lat(corner));
        places.is_some_and(|(one, other)| one.great_circle(other) < 1.0)
    };
    if let Some(cited) = cited.find(agrees) {
        return Some(match metres_a_unit(keys) {
            Some(unit) => cited.in_unit(unit),
            None => cited,
        });
    }
    let is_from_greenwich = matches!(code(keys, PRIME_MERIDIAN), None | Some(8901));
    let crs = Crs::defined(own.filter(|_| is_from_greenwich)?);
    Some(Georef { crs, ..Georef::new(bounds, None) })
}

fn projection(keys: &Keys, degrees: f64) -> Option<Definition> {
    let metres = if keys.short(LINEAR_UNITS).is_some() { metres_a_unit(keys)? } else { 1.0 };
    let mut definition = Definition::parse(&match keys.short(PROJECTION) {
        Some(code @ 16001..=16060) => format!("+proj=utm +zone={}", code - 16000),
        Some(code @ 16101..=16160) => format!("+proj=utm +zone={} +south", code - 16100),
        _ => format!("+proj={}", method(keys.short(METHOD)?)?),
    });
    let first = |ids: &[u16]| ids.iter().find_map(|&id| keys.number(id));
    let angles = ANGLES.map(|parameter| (parameter, degrees));
    let lengths = LENGTHS.map(|parameter| (parameter, metres));
    for ((name, ids), unit) in angles.into_iter().chain(lengths).chain([(("k", &SCALE[..]), 1.0)]) {
        if let Some(value) = first(ids) {
            definition = definition.with(name, value * unit);
        }
    }
    Some(with_own_names(definition, keys.short(METHOD)).in_unit(metres))
}

fn method(code: u16) -> Option<&'static str> {
    Some(match code {
        1 => "tmerc",
        3 => "omerc +no_uoff",
        7 => "merc",
        8 | 9 => "lcc",
        10 => "laea",
        11 => "aea",
        12 => "aeqd",
        13 => "eqdc",
        14 | 15 => "stere",
        16 => "sterea",
        17 => "eqc",
        18 => "cass",
        19 => "gnom",
        20 => "mill",
        21 => "ortho",
        22 => "poly",
        23 => "robin",
        24 => "sinu",
        27 => "tmerc +axis=wsu",
        28 => "cea",
        9815 => "omerc",
        _ => return None,
    })
}

/// Some methods give a parameter another name or another meaning.
fn with_own_names(definition: Definition, method: Option<u16>) -> Definition {
    let [lon_0, lat_0, lat_1] = ["lon_0", "lat_0", "lat_1"].map(|name| definition.number(name));
    let is_swiss = ["alpha", "gamma"].map(|name| definition.number(name)) == [Some(90.0); 2];
    match (method, lat_0, lat_1) {
        (Some(9815), ..) if is_swiss => definition.with("proj", "somerc"),
        (Some(3 | 9815), ..) => definition.with("lonc", lon_0.unwrap_or(0.0)),
        (Some(7 | 17 | 28), _, Some(parallel)) => definition.with("lat_ts", parallel),
        (Some(9), Some(origin), _) => definition.with("lat_1", origin),
        (Some(15), Some(parallel), _) if parallel.abs() != 90.0 => {
            definition.with("lat_ts", parallel).with("lat_0", 90.0_f64.copysign(parallel))
        }
        _ => definition,
    }
}

/// The ellipsoid, the shift to WGS 84 and the prime meridian.
fn datum(keys: &Keys) -> Option<Definition> {
    // In EPSG a geographic system's code is 2,000 below that of its datum.
    let by_datum = code(keys, DATUM).filter(|code| (6001..7000).contains(code));
    let known = code(keys, GEOGRAPHIC_CRS).or(by_datum.map(|code| code - 2000));
    let mut datum = known.and_then(Definition::of_epsg).or_else(|| ellipsoid(keys))?;
    if let shift @ [_, ..] = keys.numbers(TO_WGS_84) {
        let shift: Vec<_> = shift.iter().map(f64::to_string).collect();
        datum = datum.with("towgs84", shift.join(","));
    }
    if datum.get("pm").is_some() {
        return Some(datum);
    }
    match (keys.number(PRIME_MERIDIAN_LONGITUDE), code(keys, PRIME_MERIDIAN)) {
        (Some(0.0), _) | (None, None | Some(8901)) => Some(datum),
        (Some(longitude), _) => Some(datum.with("pm", longitude * degrees_a_unit(keys)?)),
        (None, Some(8903)) => Some(datum.with("pm", "paris")),
        (None, Some(_)) => None,
    }
}

fn ellipsoid(keys: &Keys) -> Option<Definition> {
    let numbers = [SEMI_MAJOR_AXIS, INVERSE_FLATTENING, SEMI_MINOR_AXIS].map(|id| keys.number(id));
    Some(Definition::parse(&match (numbers, code(keys, ELLIPSOID)) {
        ([Some(a), Some(inverse), _], _) if inverse != 0.0 => format!("+a={a} +rf={inverse}"),
        ([Some(a), _, b], _) => format!("+a={a} +b={}", b.unwrap_or(a)),
        (_, Some(7001)) => "+ellps=airy".into(),
        (_, Some(7004)) => "+ellps=bessel".into(),
        (_, Some(7008)) => "+ellps=clrk66".into(),
        (_, Some(7019)) => "+ellps=GRS80".into(),
        (_, Some(7022)) => "+ellps=intl".into(),
        (_, Some(7024)) => "+ellps=krass".into(),
        (_, Some(7030)) => "+ellps=WGS84".into(),
        _ => return None,
    }))
}

fn metres_a_unit(keys: &Keys) -> Option<f64> {
    match keys.short(LINEAR_UNITS)? {
        9001 => Some(1.0),
        9002 => Some(0.3048),
        9003 => Some(1200.0 / 3937.0),
        9036 => Some(1000.0),
        _ => keys.number(METRES_A_UNIT),
    }
}

fn degrees_a_unit(keys: &Keys) -> Option<f64> {
    match keys.short(ANGULAR_UNITS) {
        None | Some(9102 | 9122) => Some(1.0),
        Some(9101) => Some(1.0_f64.to_degrees()),
        Some(9104) => Some(1.0 / 3600.0),
        Some(9105) => Some(0.9),
        Some(_) => keys.number(RADIANS_A_UNIT).map(|size| (size.to_degrees() * 1e9).round() / 1e9),
    }
}
