//! The tags that make a TIFF a GeoTIFF (OGC 19-008r4), and GDAL's own.

use std::collections::BTreeMap;

use tiff_reader::Ifd;

use super::{geosystem, key_directory::Keys, units, vertical};
use crate::{
    error::{Result, bail, ensure},
    formats::xml_tree,
    geo::Georef,
};

const PIXEL_SCALE: u16 = 33550;
const TIEPOINTS: u16 = 33922;
const TRANSFORMATION: u16 = 34264;
const GDAL_METADATA: u16 = 42112;
const GDAL_NODATA: u16 = 42113;

const RASTER_TYPE: u16 = 1025;
const VERTICAL_CRS: u16 = 4096;
const VERTICAL_CITATION: u16 = 4097;
const VERTICAL_DATUM: u16 = 4098;
const VERTICAL_UNITS: u16 = 4099;

const USER_DEFINED: u16 = 32767;
const PIXEL_IS_POINT: u16 = 2;
const FEET: [u16; 2] = [9002, 9003];
/// The vertical systems of EPSG 10.076 that are in feet, and those that count downward.
const CRS_IN_FEET: [u16; 15] =
    [5614, 5702, 5754, 6130, 6131, 6132, 6358, 6359, 6360, 8050, 8051, 8052, 8053, 8228, 8897];
const CRS_OF_DEPTHS: [u16; 29] = [
    5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5861, 5862, 5863, 5864, 5865, 5866, 5867,
    5873, 6357, 6358, 6359, 7976, 8051, 8053, 8358, 8378, 8897, 9287, 9288, 9672,
];

const MAKE_NORTH_UP: &str = "Make it north-up first: gdalwarp -dstalpha IN.tif OUT.tif";

/// Where the image lies, and which of its axes run against those of a north-up map.
pub struct Placement {
    pub georef: Georef,
    pub east_first: bool,
    pub south_up: bool,
}

pub fn placement(ifd: &Ifd) -> Result<Option<Placement>> {
    let numbers = |code| numbers(ifd, code);
    let ([mut x0, mut y0], [dx, dy]) =
        match (&numbers(TRANSFORMATION)[..], &numbers(PIXEL_SCALE)[..], &numbers(TIEPOINTS)[..]) {
            (&[dx, skew_x, _, x0, skew_y, dy, _, y0, ..], ..) => {
                let is_straight =
                    skew_x.abs() <= 1e-9 * dx.abs() && skew_y.abs() <= 1e-9 * dy.abs();
                ensure!(is_straight, "This GeoTIFF is rotated. {MAKE_NORTH_UP}");
                ([x0, y0], [dx, dy])
            }
            (_, &[dx, dy, ..], &[column, row, _, x, y, ..]) => {
                ([x - column * dx, y + row * dy], [dx, -dy])
            }
            (_, [], [_, ..]) => bail!("This GeoTIFF is placed by control points. {MAKE_NORTH_UP}"),
            _ => return Ok(None),
        };
    if key(ifd, RASTER_TYPE) == Some(PIXEL_IS_POINT) {
        (x0, y0) = (x0 - dx / 2.0, y0 - dy / 2.0);
    }
    let (x1, y1) = (x0 + dx * f64::from(ifd.width()), y0 + dy * f64::from(ifd.height()));

    let georef =
        geosystem::georef(&Keys::of(ifd), [x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)]);
    Ok(Some(Placement { georef, east_first: dx < 0.0, south_up: dy > 0.0 }))
}

fn numbers(ifd: &Ifd, code: u16) -> Vec<f64> {
    ifd.tag(code).and_then(|tag| tag.value.as_f64_vec()).unwrap_or_default()
}

/// The scale and the offset in the Z of the pixel scale and the tiepoint. As in GDAL they count
/// only with a vertical system, since other writers fill them with anything.
fn z_transform(ifd: &Ifd) -> Option<[f64; 2]> {
    key(ifd, VERTICAL_CRS)?;
    match (&numbers(ifd, PIXEL_SCALE)[..], &numbers(ifd, TIEPOINTS)[..]) {
        (&[_, _, scale], &[_, _, stored, _, _, z, ..]) if scale != 0.0 => {
            Some([scale, z - stored * scale])
        }
        _ => None,
    }
}

fn key(ifd: &Ifd, id: u16) -> Option<u16> {
    Keys::of(ifd).short(id)
}

pub fn vertical_datum(ifd: &Ifd) -> Option<String> {
    let keys = Keys::of(ifd);
    let codes = [VERTICAL_CRS, VERTICAL_DATUM].into_iter().filter_map(|id| keys.short(id));
    let mut codes = codes.filter(|code| (1..USER_DEFINED).contains(code)).map(u32::from);
    let cited = || {
        let first = keys.text(VERTICAL_CITATION)?.split('|').next()?;
        vertical::of_name(first.trim_start_matches("VCS Name = "))
    };
    let known = codes.clone().find_map(vertical::known_by_epsg);
    known.or_else(cited).or_else(|| codes.next().map(vertical::of_epsg))
}

/// What GDAL calls the bands, by their indices.
pub fn descriptions(ifd: &Ifd) -> BTreeMap<u32, String> {
    let xml = ifd.tag(GDAL_METADATA).and_then(|tag| tag.value.as_str()).unwrap_or_default();
    let Ok(metadata) = xml_tree::parse(xml.trim_matches(['\0', ' '])) else {
        return BTreeMap::new();
    };
    let items = metadata.descendants().filter(|node| node.attribute("role") == Some("description"));
    items
        .filter_map(|item| Some((item.attribute("sample")?.parse().ok()?, item.text()?.into())))
        .collect()
}

/// How one band's stored numbers become values.
pub struct Band {
    pub nodata: Option<f64>,
    pub scale: f64,
    pub offset: f64,
    pub unit: Option<String>,
    pub is_depth: bool,
}

pub fn band(ifd: &Ifd, index: usize) -> Result<Band> {
    let text = |code| {
        ifd.tag(code).and_then(|tag| tag.value.as_str()).map(|text| text.trim_matches(['\0', ' ']))
    };
    let number = |what: &str, text: Option<&str>| match text
        .map(|text| (text, text.trim().parse::<f64>()))
    {
        Some((text, Err(_))) if !text.is_empty() => {
            bail!("The GeoTIFF's {what} is “{text}”, which is not a number.")
        }
        parsed => Ok(parsed.and_then(|(_, number)| number.ok())),
    };
    let metadata = text(GDAL_METADATA).and_then(|xml| xml_tree::parse(xml).ok());
    let sample = index.to_string();
    let item = |role: &str| {
        let is_it = |node: &roxmltree::Node| {
            node.attribute("role") == Some(role) && node.attribute("sample") == Some(&sample)
        };
        metadata.as_ref()?.descendants().find(is_it)?.text()
    };
    let is_among =
        |systems: &[u16]| key(ifd, VERTICAL_CRS).is_some_and(|code| systems.contains(&code));
    let in_feet =
        key(ifd, VERTICAL_UNITS).is_some_and(|unit| FEET.contains(&unit)) || is_among(&CRS_IN_FEET);
    let has_own_scale = item("scale").or(item("offset")).is_some();
    let [scale, offset] = z_transform(ifd).filter(|_| !has_own_scale).unwrap_or([1.0, 0.0]);
    let unit = item("unittype").map(|unit| units::length(unit).map_or(unit, |unit| unit.symbol));
    Ok(Band {
        nodata: match text(GDAL_NODATA) {
            // Windows programs print NaN as "1.#QNAN" or "-nan(ind)".
            Some(text) if text.contains(['#', '(']) => Some(f64::NAN),
            text => number("no-data value", text)?,
        },
        scale: number("scale", item("scale"))?.unwrap_or(scale),
        offset: number("offset", item("offset"))?.unwrap_or(offset),
        unit: unit.or(in_feet.then_some("ft")).map(String::from),
        is_depth: is_among(&CRS_OF_DEPTHS),
    })
}
