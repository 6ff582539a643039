//! The coordinate system of a NetCDF variable.

use netcdf_reader::{NcAttribute, NcFile, NcVariable};

use super::{
    netcdf_attributes::{as_text, coordinates, keyword, number, numbers, text},
    netcdf_axis::Axis,
    units,
};
use crate::{
    error::excerpt,
    geo::{Crs, Definition, Georef},
    message::Message,
};

/// The attributes in which CF, GDAL, ESRI and other writers spell out a system.
const IN_WORDS: [&str; 13] = [
    "crs_wkt",
    "spatial_ref",
    "esri_pe_string",
    "epsg_code",
    "proj4text",
    "proj4",
    "proj4_params",
    "proj4string",
    "proj4_string",
    "pyproj_srs",
    "epsg",
    "crs",
    "srs",
];
/// No system has a false origin of more metres than this.
const FARTHEST_ORIGIN: f64 = 7e7;
/// The methods of CF's appendix F and netCDF-Java's UTM, in PROJ's words.
const METHODS: [(&str, &str); 13] = [
    ("latitude_longitude", "longlat"),
    ("albers_conical_equal_area", "aea"),
    ("azimuthal_equidistant", "aeqd"),
    ("lambert_azimuthal_equal_area", "laea"),
    ("lambert_conformal_conic", "lcc"),
    ("lambert_cylindrical_equal_area", "cea"),
    ("mercator", "merc"),
    ("orthographic", "ortho"),
    ("polar_stereographic", "stere"),
    ("sinusoidal", "sinu"),
    ("stereographic", "stere"),
    ("transverse_mercator", "tmerc"),
    ("universal_transverse_mercator", "utm"),
];
const PARAMETERS: [(&str, &str); 12] = [
    ("latitude_of_projection_origin", "lat_0"),
    ("longitude_of_projection_origin", "lon_0"),
    ("longitude_of_central_meridian", "lon_0"),
    ("straight_vertical_longitude_from_pole", "lon_0"),
    ("standard_parallel", "lat_ts"),
    ("standard_parallel", "lat_1"),
    ("scale_factor_at_central_meridian", "k"),
    ("scale_factor_at_projection_origin", "k"),
    ("earth_radius", "R"),
    ("semi_major_axis", "a"),
    ("semi_minor_axis", "b"),
    ("inverse_flattening", "rf"),
];

/// The variable that describes the system, as the map names it.
pub fn mapping<'a>(file: &'a NcFile, map: &NcVariable) -> Option<&'a NcVariable> {
    let names = text(map, "grid_mapping").unwrap_or_default();
    // The long form is "crs: x y other: lat lon" (CF 5.6), of which the map's own axes count.
    let (mut name, mut of_axes) = ("", None);
    for word in names.split_whitespace() {
        match word.strip_suffix(':') {
            Some(next) => name = next,
            None if map.dimensions().iter().any(|axis| axis.name == word) => {
                of_axes = of_axes.or(file.variable(name).ok());
            }
            None => {}
        }
    }
    let first = || file.variable(names.split(':').next()?.trim()).ok();
    of_axes.or_else(first).or_else(|| coordinates(file, map).into_iter().find(|it| is_mapping(it)))
}

fn is_mapping(variable: &NcVariable) -> bool {
    let mut names = IN_WORDS.iter().chain(&["grid_mapping_name"]);
    variable.ndim() < 2 && names.any(|name| variable.attribute(name).is_some())
}

/// The map's bounds, and what its axes say of their units.
struct Extent {
    bounds: [f64; 4],
    /// The metres in a unit of the axes, if that is a known length.
    unit: Option<f64>,
    is_in_degrees: bool,
}

pub fn georef(
    file: &NcFile,
    map: &NcVariable,
    [x, y]: [&Axis; 2],
    notices: &mut Vec<Message>,
) -> Georef {
    let unit = units::length(&x.unit).map(|unit| unit.metres);
    // Kilometres become metres, which is what a user who gives an EPSG code expects.
    let kept = unit.map(|metres| if metres == 1000.0 { 1.0 } else { metres });
    let [[west, east], [south, north]] = [x, y].map(|axis| {
        let factor = units::length(&axis.unit).zip(kept).map_or(1.0, |(own, to)| own.metres / to);
        axis.edges.map(|edge| edge * factor)
    });
    let is_in_degrees = [x, y].iter().all(|axis| axis.unit.starts_with("degree"));
    let extent = Extent { bounds: [west, south, east, north], unit, is_in_degrees };

    let mapping = mapping(file, map);
    let named = mapping.map(|mapping| extent.in_system_of(mapping));
    let named = named.filter(|georef| !(extent.is_lon_lat() && georef.crs.is_projected()));
    let Some(georef) = named.or_else(|| elsewhere(file, map, &extent, notices)) else {
        return extent.in_crs(match (is_in_degrees, x.is_rotated) {
            (true, true) => Crs::Unreadable,
            (true, false) => Crs::Geographic,
            (false, _) => Crs::Unknown,
        });
    };
    if unit.is_none() && !x.unit.is_empty() && georef.crs.is_projected() {
        let text = format!(
            "The axes are in {}, which is no known length. They are taken to be in the unit of \
             the coordinate system.",
            excerpt(&x.unit)
        );
        notices.push(Message::about(&["reading.bounds"], text));
    }
    // Beside GDAL's own attribute, "m" is only a default, and the system's unit counts.
    let is_by_gdal = mapping.is_some_and(|mapping| mapping.attribute("GeoTransform").is_some());
    match kept {
        Some(metres) if !(is_by_gdal && unit == Some(1.0)) => georef.in_unit(metres),
        _ => georef,
    }
}

/// A system that is in no grid mapping of the map's. It may be that of other variables, so it must
/// fit the axes.
fn elsewhere(
    file: &NcFile,
    map: &NcVariable,
    extent: &Extent,
    notices: &mut Vec<Message>,
) -> Option<Georef> {
    let fits = |georef: &Georef| extent.fits(&georef.crs);
    let lists = [map.attributes(), file.global_attributes().unwrap_or_default()];
    let stated = lists.into_iter().filter_map(|list| in_words(list, extent.bounds)).find(fits);
    if stated.is_some() {
        return stated;
    }
    let mut mappings = file.variables().ok()?.iter().filter(|it| is_mapping(it));
    let only = mappings.next().filter(|_| mappings.next().is_none())?;
    let georef = Some(extent.in_system_of(only)).filter(fits)?;
    if !(extent.is_in_degrees && georef.crs == Crs::Geographic) {
        let text = format!(
            "The variable names no coordinate system, so the file's only one, {}, is taken.",
            excerpt(only.name())
        );
        notices.push(Message::about(&["reading.epsg"], text));
    }
    Some(georef)
}

impl Extent {
    fn in_crs(&self, crs: Crs) -> Georef {
        Georef { crs, ..Georef::new(self.bounds, None) }
    }

    fn in_system_of(&self, mapping: &NcVariable) -> Georef {
        match in_words(mapping.attributes(), self.bounds) {
            Some(georef) if georef.crs != Crs::Unreadable => georef,
            unread => match by_parameters(mapping, self.unit.unwrap_or(1.0)) {
                Some(definition) => self.in_crs(Crs::defined(definition)),
                None => unread.unwrap_or_else(|| self.in_crs(Crs::Unreadable)),
            },
        }
    }

    fn may_be_lon_lat(&self) -> bool {
        self.unit.is_none() && f64::midpoint(self.bounds[1], self.bounds[3]).abs() <= 90.0
    }

    fn is_lon_lat(&self) -> bool {
        self.is_in_degrees && self.may_be_lon_lat()
    }

    fn fits(&self, crs: &Crs) -> bool {
        if crs.is_in_degrees() {
            self.may_be_lon_lat()
        } else {
            !self.is_lon_lat() && *crs != Crs::Unreadable
        }
    }
}

/// The first system that can be read, or else the first that cannot.
fn in_words(attributes: &[NcAttribute], bounds: [f64; 4]) -> Option<Georef> {
    let described = |name: &str| {
        let attribute = attributes.iter().find(|it| it.name.eq_ignore_ascii_case(name))?;
        let text = as_text(attribute).or_else(|| Some(attribute.value.as_f64()?.to_string()))?;
        let prefix = if text.parse::<u32>().is_ok() { "EPSG:" } else { "" };
        Some(Georef::described(bounds, &format!("{prefix}{text}")))
    };
    let mut all = IN_WORDS.into_iter().filter_map(described);
    let is_read = |georef: &Georef| georef.crs != Crs::Unreadable;
    let first = all.next()?;
    Some(if is_read(&first) { first } else { all.find(is_read).unwrap_or(first) })
}

/// `unit` is the metres in a unit of the axes, in which CF gives the false origin too.
fn by_parameters(mapping: &NcVariable, unit: f64) -> Option<Definition> {
    let name = keyword(mapping, "grid_mapping_name");
    let (_, method) = METHODS.into_iter().find(|(other, _)| *other == name)?;
    let mut definition = Definition::default().with("proj", method);
    if method == "utm" {
        let zone = number(mapping, "utm_zone_number")?;
        definition = definition.with("zone", zone.abs());
        if zone < 0.0 {
            definition = definition.with("south", "");
        }
    }
    let origin = [("false_easting", "x_0"), ("false_northing", "y_0")].map(|(name, key)| {
        let value = number(mapping, name)?;
        // Some files with axes in kilometres give it in metres all the same.
        Some((key, if (value * unit).abs() > FARTHEST_ORIGIN { value } else { value * unit }))
    });
    let second = numbers(mapping, "standard_parallel").get(1).map(|&degrees| ("lat_2", degrees));
    let meridian = number(mapping, "longitude_of_prime_meridian").map(|degrees| ("pm", degrees));
    let given =
        PARAMETERS.into_iter().filter_map(|(name, key)| Some((key, number(mapping, name)?)));
    let parameters = given.chain(origin.into_iter().flatten()).chain(second).chain(meridian);
    for (key, value) in parameters.filter(|&(_, value)| value != 0.0) {
        definition = definition.with(key, value);
    }
    Some(with_datum(definition, mapping))
}

fn with_datum(mut definition: Definition, mapping: &NcVariable) -> Definition {
    if let Some(datum) = Definition::of_datum(&keyword(mapping, "horizontal_datum_name")) {
        if !definition.has_ellipsoid() {
            definition = definition.on_datum_of(&datum);
        } else if datum.get("datum") != Some("WGS84") {
            definition = definition.shifted_as(&datum);
        }
    }
    let mut shift = numbers(mapping, "towgs84");
    if shift.is_empty() {
        return definition;
    }
    shift.resize(7, 0.0);
    definition.with("towgs84", shift.iter().map(f64::to_string).collect::<Vec<_>>().join(","))
}
