//! GeoJSON.

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    antimeridian::{cut_line, cut_ring},
    track::{System, Track, in_world},
};
use crate::{
    error::{Result, bad_input},
    geo::{GeoBox, Position, Rect},
    job,
};

pub fn route(track: Option<Track>, properties: &Value) -> Result<String> {
    let Track { system, points } = track.ok_or_else(|| {
        bad_input!("The network's nodes have no coordinates. Export the route as CSV.")
    })?;
    let line: Vec<_> = points.into_iter().map(|(point, _)| point).collect();
    let pieces = if system == System::LonLat { cut_line(&line) } else { vec![line] };
    Ok(collection(system, &[feature("LineString", &pieces, properties)]))
}

/// A polygon for each cell, with its properties.
pub async fn cells(geobox: &GeoBox, cells: impl Iterator<Item = (Rect, Value)>) -> String {
    let system = System::of(geobox);
    let polygon = |(rect, properties): (Rect, Value)| {
        // Anticlockwise, as RFC 7946 asks.
        let ring = [
            [rect.x, rect.y],
            [rect.x, rect.bottom()],
            [rect.right(), rect.bottom()],
            [rect.right(), rect.y],
            [rect.x, rect.y],
        ];
        let ring = in_world(geobox, system, &ring.map(Position::corner_of));
        let ring: Vec<_> = ring.into_iter().map(|placed| placed.coordinates).collect();
        let rings = if system == System::LonLat { cut_ring(&ring) } else { vec![ring] };
        let polygons: Vec<_> = rings.into_iter().map(|ring| [ring]).collect();
        feature("Polygon", &polygons, &properties)
    };
    collection(system, &job::collect(cells.map(polygon)).await)
}

fn feature(kind: &str, pieces: &[impl Serialize], properties: &Value) -> String {
    let geometry = match pieces {
        [whole] => json!({ "type": kind, "coordinates": whole }),
        _ => json!({ "type": format!("Multi{kind}"), "coordinates": pieces }),
    };
    json!({ "type": "Feature", "geometry": geometry, "properties": properties }).to_string()
}

/// One feature a line, so that a large grid is never whole in memory as JSON values.
fn collection(system: System, features: &[String]) -> String {
    let crs = match system {
        System::Other(Some(code)) => format!(
            r#""crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{code}"}}}},"#
        ),
        _ => String::new(),
    };
    format!("{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{}\n]}}\n", features.join(",\n"))
}
