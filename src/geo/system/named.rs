//! A system from the text that names it, with its EPSG code where that can be told.

use super::{definition::Definition, keywords, projection::Projection, wkt};
use crate::geo::point::MapPoint;

/// For each geographic system: the code before that of UTM zone 1, its zones, and if they are southern.
const UTM_CODES: [(u32, u32, [u32; 2], bool); 7] = [
    (4326, 32600, [1, 60], false),
    (4326, 32700, [1, 60], true),
    (4269, 26900, [1, 23], false),
    (4267, 26700, [1, 22], false),
    (4258, 25800, [28, 38], false),
    (4230, 23000, [28, 38], false),
    (4283, 28300, [48, 58], true),
];
const WEB_MERCATOR: u32 = 3857;

/// What a text says of a coordinate system. Both may be unknown.
#[derive(Debug, Default)]
pub struct Named {
    pub definition: Option<Definition>,
    pub epsg: Option<u32>,
}

impl Named {
    /// Reads an EPSG code in any usual form, a PROJ string, well-known text or Arc/Info's keywords.
    pub fn parse(text: &str) -> Self {
        let text = text.trim();
        if let Some(code) = code_in(text) {
            return Self::of_epsg(code);
        }
        if text.starts_with('+') {
            return Self::identified(Definition::parse(text), None);
        }
        let Some(element) = wkt::Element::horizontal(text) else {
            let read = keywords::read(text);
            return read
                .map_or_else(Self::default, |(system, datum)| Self::identified(system, datum));
        };
        let bound = |definition: Definition| match wkt::bound_shift(text) {
            Some(shift) => definition.with("towgs84", shift),
            None => definition,
        };
        match (element.definition().map(bound), element.epsg()) {
            (Some(definition), None) => Self::identified(definition, element.datum()),
            (None, Some(code)) => Self::of_epsg(code),
            (definition, epsg) => Self { definition, epsg },
        }
    }

    fn of_epsg(code: u32) -> Self {
        Self { definition: Definition::of_epsg(code), epsg: Some(code) }
    }

    /// Looks for the EPSG system that is the same. `datum` is the code of its geographic system.
    fn identified(definition: Definition, datum: Option<u32>) -> Self {
        let datum = datum.or(match definition.get("datum") {
            Some("WGS84") => Some(4326),
            Some("NAD83") => Some(4269),
            _ => None,
        });
        let epsg = Projection::new(definition.clone()).and_then(|own| {
            let is_same = |code: &u32| {
                let other = Definition::of_epsg(*code).and_then(Projection::new);
                other.is_some_and(|other| agree(&own, &other))
            };
            if definition.is_geographic() {
                return datum.filter(is_same);
            }
            let usual =
                utm_code(&definition, datum).into_iter().chain([WEB_MERCATOR]).find(is_same);
            usual.or_else(|| only(with_origin_of(&definition).filter(is_same)))
        });
        // Its own numbers may be rounded, and tiles must have equal systems.
        epsg.map_or(Self { definition: Some(definition), epsg: None }, Self::of_epsg)
    }
}

/// Whether the text that names a system also says that heights are in feet.
pub fn has_heights_in_feet(text: &str) -> bool {
    let says_so = |line: &str| line.to_lowercase().split_whitespace().eq(["zunits", "feet"]);
    wkt::vertical_unit(text).is_some_and(|metres| (metres - 0.3048).abs() < 1e-5)
        || text.lines().any(says_so)
}

/// The code in `EPSG:4326`, or in the OGC's URN or URL for it.
fn code_in(text: &str) -> Option<u32> {
    let (authority, code) = text.rsplit_once([':', '/'])?;
    match code {
        "CRS84" => Some(4326),
        _ => code.parse().ok().filter(|_| authority.to_uppercase().contains("EPSG")),
    }
}

fn utm_code(definition: &Definition, datum: Option<u32>) -> Option<u32> {
    let by_meridian = || Some((definition.number("lon_0")? + 183.0) / 6.0);
    let zone = definition.number("zone").or_else(by_meridian)? as u32;
    let is_south = definition.get("south").is_some() || definition.number("y_0") == Some(1e7);
    UTM_CODES.into_iter().find_map(|(geographic, before, [first, last], south)| {
        let fits = Some(geographic) == datum && south == is_south && (first..=last).contains(&zone);
        fits.then(|| before + zone)
    })
}

/// The codes of the horizontal systems that have the same false origin. Few do. Newer codes are
/// left out: many repeat an older system, which could then no longer be told.
fn with_origin_of(definition: &Definition) -> impl Iterator<Item = u32> {
    let origin = |of: &Definition| ["x_0", "y_0"].map(|name| of.number(name).map(f64::round));
    let wanted = origin(definition);
    (0..=u16::MAX.into()).filter(move |&code| {
        Definition::of_older_epsg(code)
            .is_some_and(|other| origin(&other) == wanted && other.get("vunits").is_none())
    })
}

fn only(mut codes: impl Iterator<Item = u32>) -> Option<u32> {
    codes.next().filter(|_| codes.next().is_none())
}

/// Whether two systems put three points, some 100 km from the origin, within 5 cm of each other.
fn agree(one: &Projection, other: &Projection) -> bool {
    let definition = one.definition();
    let easting = if definition.get("zone").is_some() { 5e5 } else { 0.0 };
    let x = definition.number("x_0").unwrap_or(easting);
    let y = definition.number("y_0").unwrap_or(0.0);
    let is_same_at = |[east, north]: [f64; 2]| {
        let point =
            MapPoint::from([x + east, y + north].map(|metres| metres / one.metres_a_unit()));
        one.lon_lat(point).zip(other.lon_lat(point)).is_some_and(|(a, b)| a.great_circle(b) < 0.05)
    };
    one.radius() == other.radius()
        && [[1e5, 1e5], [-1e5, 2e5], [2e5, -1e5]].into_iter().all(is_same_at)
}
