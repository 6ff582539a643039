//! What version 1 stores of a map beside its cells.

use serde::{Deserialize, Serialize};

mod today {
    pub use crate::{
        geo::{Crs, GeoBox, Georef},
        raster::{Metadata, Vertical},
    };
}

#[derive(Serialize, Deserialize)]
pub struct Outline {
    sheet: Sheet,
    range: [f64; 2],
    top: f64,
    unit: String,
}

#[derive(Serialize, Deserialize)]
struct Sheet {
    width: u32,
    height: u32,
    georef: Option<Georef>,
}

#[derive(Serialize, Deserialize)]
struct Georef {
    bounds: [f64; 4],
    crs: Crs,
    epsg: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Crs {
    Geographic,
    Utm(i8),
    WebMercator,
    Metres,
    Unknown,
}

impl From<Outline> for today::Metadata {
    fn from(Outline { sheet, range, top, unit }: Outline) -> Self {
        let georef = sheet.georef.map(|Georef { bounds, crs, epsg }| {
            let crs = match crs {
                Crs::Geographic => today::Crs::Geographic,
                Crs::Utm(zone) => today::Crs::Utm(zone),
                Crs::WebMercator => today::Crs::WebMercator,
                Crs::Metres => today::Crs::Metres,
                Crs::Unknown => today::Crs::Unknown,
            };
            today::Georef { bounds, crs, epsg, wraps: false }
        });
        let live = today::GeoBox { width: sheet.width, height: sheet.height, georef };
        Self { geobox: live, range, top, unit, vertical: today::Vertical::default() }
    }
}

impl From<&today::Metadata> for Outline {
    fn from(live: &today::Metadata) -> Self {
        let today::GeoBox { width, height, georef } = live.geobox.clone();
        let georef = georef.map(|today::Georef { bounds, crs, epsg, .. }| {
            let crs = match crs {
                today::Crs::Geographic => Crs::Geographic,
                today::Crs::Utm(zone) => Crs::Utm(zone),
                today::Crs::WebMercator => Crs::WebMercator,
                today::Crs::Metres => Crs::Metres,
                today::Crs::Defined(_) | today::Crs::Unreadable | today::Crs::Unknown => {
                    Crs::Unknown
                }
            };
            Georef { bounds, crs, epsg }
        });
        let sheet = Sheet { width, height, georef };
        Self { sheet, range: live.range, top: live.top, unit: live.unit.clone() }
    }
}
