//! KML 2.2, for Google Earth.

use super::{
    track::{System, Track},
    xml::{DECLARATION, escaped},
};
use crate::error::{Result, bail};

/// A line that is draped over the viewer's own ground.
pub fn write(name: &str, track: Option<Track>) -> Result<String> {
    let Some(Track { system: System::LonLat, points }) = track else {
        bail!(
            "KML needs longitude and latitude, and this data does not convert to them. Export GeoJSON or CSV."
        );
    };
    let point = |([lon, lat], height): ([f64; 2], Option<f64>)| {
        let height = height.map(|height| format!(",{height:.1}")).unwrap_or_default();
        format!("{:.7},{lat:.7}{height}", (lon + 180.0).rem_euclid(360.0) - 180.0)
    };
    let name = escaped(name);
    let points = points.into_iter().map(point).collect::<Vec<_>>().join("\n");
    Ok(format!(
        r#"{DECLARATION}
<kml xmlns="http://www.opengis.net/kml/2.2">
<Placemark><name>{name}</name>
<Style><LineStyle><color>ffd95f1d</color><width>4</width></LineStyle></Style>
<LineString><tessellate>1</tessellate><coordinates>
{points}
</coordinates></LineString>
</Placemark>
</kml>
"#
    ))
}
