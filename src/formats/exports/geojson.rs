//! GeoJSON.

use serde_json::{Value, json};

/// What a file's coordinates are.
#[derive(Clone, Copy, PartialEq)]
pub enum System {
    LonLat,
    /// RFC 7946 has no other system. GDAL and QGIS still read the EPSG code of its forerunner.
    Other(Option<u32>),
}

pub fn feature(kind: &str, coordinates: &Value, properties: &Value) -> Value {
    let geometry = json!({ "type": kind, "coordinates": coordinates });
    json!({ "type": "Feature", "geometry": geometry, "properties": properties })
}

/// One feature a line, so that a large grid is never whole in memory as JSON values.
pub fn write(system: System, features: impl Iterator<Item = Value>) -> String {
    let crs = match system {
        System::Other(Some(code)) => format!(
            r#""crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{code}"}}}},"#
        ),
        _ => String::new(),
    };
    let features: Vec<_> = features.map(|feature| feature.to_string()).collect();
    format!("{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{}\n]}}\n", features.join(",\n"))
}
