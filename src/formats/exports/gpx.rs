//! GPX 1.1.

use super::xml::{DECLARATION, escaped};

/// A track through points, each a longitude, a latitude and perhaps a height in metres.
pub fn write(name: &str, points: impl Iterator<Item = ([f64; 2], Option<f64>)>) -> String {
    let point = |([lon, lat], height): ([f64; 2], Option<f64>)| {
        let height = height.map(|height| format!("<ele>{height:.1}</ele>")).unwrap_or_default();
        format!(
            r#"<trkpt lat="{lat:.7}" lon="{:.7}">{height}</trkpt>"#,
            (lon + 180.0).rem_euclid(360.0) - 180.0
        )
    };
    let (name, points) = (escaped(name), points.map(point).collect::<Vec<_>>().join("\n"));
    let root = r#"<gpx version="1.1" creator="Narrows" xmlns="http://www.topografix.com/GPX/1/1">"#;
    let track = format!("<trk><name>{name}</name><trkseg>\n{points}\n</trkseg></trk>");
    format!("{DECLARATION}\n{root}\n{track}\n</gpx>\n")
}
