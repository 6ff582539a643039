//! Where a map lies on the Earth.
//!
//! The three commonest systems are written out here, so that they need no library and have the same
//! bits everywhere with no rounding. Distances break ties between routes.

use std::rc::Rc;

use libm::{asin, atan, atan2, cos, cosh, sin, sinh};

use super::{
    point::{LonLat, MapPoint},
    system::{Definition, Named, Projection, Shift},
};

/// The WGS 84 ellipsoid.
const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const UTM_SCALE: f64 = 0.9996;
const UTM_FALSE_EASTING: f64 = 500_000.0;

/// The coordinate systems that Narrows tells apart.
#[derive(Clone, Debug, PartialEq)]
pub enum Crs {
    /// Longitude and latitude, in degrees.
    Geographic,
    /// Negative zones are southern.
    Utm(i8),
    WebMercator,
    /// Any other system that converts.
    Defined(Rc<Projection>),
    /// One that does not, but is known to be in metres.
    Metres,
    /// One that is described in a way that Narrows cannot read.
    Unreadable,
    Unknown,
}

impl Crs {
    pub fn of_epsg(code: u32) -> Option<Self> {
        Self::built_in(code).or_else(|| Definition::of_epsg(code).map(Self::defined))
    }

    pub fn defined(definition: Definition) -> Self {
        let is_in_metres = definition.get("units") == Some("m");
        let has_own_meridian = definition.get("pm").is_some();
        match Projection::new(definition) {
            Some(projection)
                if projection.degrees_a_unit() == Some(1.0)
                    && projection.shift() == Shift::Needless
                    && !has_own_meridian =>
            {
                Self::Geographic
            }
            Some(projection) => Self::Defined(Rc::new(projection)),
            None if is_in_metres => Self::Metres,
            None => Self::Unreadable,
        }
    }

    /// Datums within a few metres of WGS 84 (NAD83, ETRS89, GDA) count as WGS 84.
    fn built_in(code: u32) -> Option<Self> {
        let zone = |first: u32| (code - first) as i8;
        Some(match code {
            4326 | 4979 | 4269 | 4258 | 4283 | 7844 => Self::Geographic,
            3857 | 3785 | 900_913 => Self::WebMercator,
            32601..=32660 => Self::Utm(zone(32600)),
            32701..=32760 => Self::Utm(-zone(32700)),
            26901..=26923 => Self::Utm(zone(26900)),
            25828..=25838 => Self::Utm(zone(25800)),
            28348..=28358 => Self::Utm(-zone(28300)),
            _ => return None,
        })
    }

    /// The PROJ string of a projected system.
    pub fn projection(&self) -> Option<Definition> {
        match self {
            Self::Utm(zone) => {
                let before = if *zone < 0 { 32700 } else { 32600 };
                Definition::of_epsg(before + u32::from(zone.unsigned_abs()))
            }
            Self::WebMercator => Definition::of_epsg(3857),
            Self::Defined(projection) if self.is_projected() => {
                Some(projection.definition().clone())
            }
            _ => None,
        }
    }

    /// Whether the coordinates are longitude and latitude, on any datum.
    pub fn is_in_degrees(&self) -> bool {
        match self {
            Self::Defined(projection) => projection.degrees_a_unit() == Some(1.0),
            other => *other == Self::Geographic,
        }
    }

    /// Whether it converts, and its coordinates are lengths.
    pub fn is_projected(&self) -> bool {
        match self {
            Self::Defined(projection) => projection.degrees_a_unit().is_none(),
            other => matches!(other, Self::Utm(_) | Self::WebMercator),
        }
    }

    /// Whether it converts through the library, as none did in version 1 of saved work.
    pub fn is_defined(&self) -> bool {
        matches!(self, Self::Defined(_))
    }

    /// The size of a unit where the scale is true, if the system converts.
    pub fn metres_a_unit(&self) -> Option<f64> {
        match self {
            Self::Geographic => Some(EQUATORIAL_RADIUS.to_radians()),
            Self::Utm(_) | Self::WebMercator => Some(1.0),
            Self::Defined(projection) => Some(projection.metres_a_unit()),
            Self::Metres | Self::Unreadable | Self::Unknown => None,
        }
    }

    /// Longitude and latitude, if this system converts.
    pub fn lon_lat(&self, MapPoint { x, y }: MapPoint) -> Option<LonLat> {
        match self {
            Self::Geographic => Some(LonLat { lon: x, lat: y }),
            Self::WebMercator => Some(LonLat {
                lon: (x / EQUATORIAL_RADIUS).to_degrees(),
                lat: atan(sinh(y / EQUATORIAL_RADIUS)).to_degrees(),
            }),
            Self::Utm(zone) => Some(from_utm(*zone, x, y)),
            Self::Defined(projection) => projection.lon_lat(MapPoint { x, y }),
            Self::Metres | Self::Unreadable | Self::Unknown => None,
        }
    }

    /// The length on the ground of one unit east and one unit north, at a point. It is in metres,
    /// unless the system is unknown.
    pub fn unit_lengths(&self, MapPoint { x, y }: MapPoint) -> [f64; 2] {
        match self {
            Self::Geographic => radii(y.clamp(-90.0, 90.0).to_radians()).map(f64::to_radians),
            Self::WebMercator => {
                let latitude = atan(sinh(y / EQUATORIAL_RADIUS));
                let [parallel, meridian] = radii(latitude);
                [parallel, meridian * cos(latitude)].map(|radius| radius / EQUATORIAL_RADIUS)
            }
            Self::Utm(_) => {
                [1.0 / (UTM_SCALE * cosh((x - UTM_FALSE_EASTING) / EQUATORIAL_RADIUS)); 2]
            }
            Self::Defined(projection) => {
                [[1.0, 0.0], [0.0, 1.0]].map(|step| projection.length_of(step, MapPoint { x, y }))
            }
            Self::Metres | Self::Unreadable | Self::Unknown => [1.0; 2],
        }
    }
}

impl From<Named> for Crs {
    fn from(Named { definition, epsg }: Named) -> Self {
        let built_in = epsg.and_then(Self::built_in);
        built_in.or_else(|| definition.map(Self::defined)).unwrap_or(Self::Unreadable)
    }
}

impl LonLat {
    /// The distance in metres, on a sphere.
    pub fn great_circle(self, other: Self) -> f64 {
        let [x0, y0, x1, y1] = [self.lon, self.lat, other.lon, other.lat].map(f64::to_radians);
        let haversine = |angle: f64| sin(angle / 2.0) * sin(angle / 2.0);
        let chord = (haversine(y1 - y0) + cos(y0) * cos(y1) * haversine(x1 - x0)).sqrt();
        2.0 * EQUATORIAL_RADIUS * (1.0 - FLATTENING / 3.0) * asin(chord.min(1.0))
    }
}

/// The radius of the parallel and that of the meridian's curvature, at a latitude in radians.
fn radii(latitude: f64) -> [f64; 2] {
    let e2 = FLATTENING * (2.0 - FLATTENING);
    let (sine, cosine) = libm::sincos(latitude);
    let w2 = 1.0 - e2 * sine * sine;
    let normal = EQUATORIAL_RADIUS / w2.sqrt();
    [normal * cosine, normal * (1.0 - e2) / w2]
}

/// Krüger's series to third order, which is good to a millimetre within a zone.
fn from_utm(zone: i8, easting: f64, northing: f64) -> LonLat {
    let n = FLATTENING / (2.0 - FLATTENING);
    let (n2, n3) = (n * n, n * n * n);
    let radius = UTM_SCALE * EQUATORIAL_RADIUS / (1.0 + n) * (1.0 + n2 / 4.0 + n2 * n2 / 64.0);
    let beta =
        [n / 2.0 - 2.0 * n2 / 3.0 + 37.0 * n3 / 96.0, n2 / 48.0 + n3 / 15.0, 17.0 * n3 / 480.0];
    let delta =
        [2.0 * n - 2.0 * n2 / 3.0 - 2.0 * n3, 7.0 * n2 / 3.0 - 8.0 * n3 / 5.0, 56.0 * n3 / 15.0];
    let series = |coefficients: [f64; 3], term: &dyn Fn(f64) -> f64| -> f64 {
        coefficients.iter().zip([2.0, 4.0, 6.0]).map(|(c, k)| c * term(k)).sum()
    };
    let north = (northing - if zone < 0 { 10_000_000.0 } else { 0.0 }) / radius;
    let east = (easting - UTM_FALSE_EASTING) / radius;
    let xi = north - series(beta, &|k| sin(k * north) * cosh(k * east));
    let eta = east - series(beta, &|k| cos(k * north) * sinh(k * east));
    let conformal = asin(sin(xi) / cosh(eta));
    let latitude = conformal + series(delta, &|k| sin(k * conformal));
    let meridian = f64::from(zone).abs() * 6.0 - 183.0;
    LonLat { lon: meridian + atan2(sinh(eta), cos(xi)).to_degrees(), lat: latitude.to_degrees() }
}
