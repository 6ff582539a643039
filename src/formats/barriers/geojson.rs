//! GeoJSON (RFC 7946), with the `crs` member of its forerunner.

use serde_json::Value;

use super::shapes::{Shapes, System};
use crate::{
    error::{Result, bad_input, bail, excerpt},
    formats::names::name_column,
    raster::Barrier,
};

pub fn read(text: &str) -> Result<Shapes> {
    let json: Value =
        serde_json::from_str(text).map_err(|error| bad_input!("This is not GeoJSON: {error}."))?;
    let mut shapes = Shapes { system: system(&json["crs"])?, ..Shapes::default() };
    collect(&json, "", &mut shapes)?;
    Ok(shapes)
}

fn system(crs: &Value) -> Result<System> {
    Ok(match (crs, &crs["properties"]["name"], &crs["properties"]["code"]) {
        (Value::Null, ..) => System::Unstated,
        (_, Value::String(name), _) => System::Described(name.clone()),
        (.., Value::Number(code)) => System::Described(format!("EPSG:{code}")),
        _ => bail!("The GeoJSON's crs is {}, which names no system.", excerpt(&crs.to_string())),
    })
}

/// `name` is that of the feature which a geometry belongs to.
fn collect(json: &Value, name: &str, shapes: &mut Shapes) -> Result<()> {
    let coordinates = &json["coordinates"];
    let area = |rings: &Value| each(rings, line).map(Barrier::Area);
    // Files that people write themselves may leave out the types that their members imply.
    let implied = [("features", "FeatureCollection"), ("geometry", "Feature")].into_iter();
    let implied = implied.filter(|(member, _)| json.get(member).is_some()).map(|(_, kind)| kind);
    match json["type"].as_str().into_iter().chain(implied).next() {
        Some("FeatureCollection") => {
            each(&json["features"], |feature| collect(feature, name, shapes))?;
        }
        Some("GeometryCollection") => {
            each(&json["geometries"], |geometry| collect(geometry, name, shapes))?;
        }
        Some("Feature") if json["geometry"].is_null() => {}
        Some("Feature") => collect(&json["geometry"], &name_in(&json["properties"]), shapes)?,
        Some("Point") => shapes.mark(name, [position(coordinates)?]),
        Some("MultiPoint") => shapes.mark(name, line(coordinates)?),
        Some("LineString") => shapes.barriers.push(Barrier::Line(line(coordinates)?)),
        Some("MultiLineString") => {
            shapes.barriers.extend(each(coordinates, line)?.into_iter().map(Barrier::Line));
        }
        Some("Polygon") => shapes.barriers.push(area(coordinates)?),
        Some("MultiPolygon") => shapes.barriers.extend(each(coordinates, area)?),
        Some(other) => {
            bail!("The GeoJSON has a {}. Expected points, lines and polygons.", excerpt(other))
        }
        None => bail!("This is not GeoJSON: {} has no type.", excerpt(&json.to_string())),
    }
    Ok(())
}

fn name_in(properties: &Value) -> String {
    let (keys, values): (Vec<_>, Vec<_>) = properties.as_object().into_iter().flatten().unzip();
    match name_column(&keys, |at| values[at].is_string()).map(|at| values[at]) {
        Some(Value::String(name)) => name.clone(),
        Some(Value::Number(id)) => id.to_string(),
        _ => String::new(),
    }
}

fn line(json: &Value) -> Result<Vec<[f64; 2]>> {
    each(json, position)
}

fn position(json: &Value) -> Result<[f64; 2]> {
    let pair = json[0].as_f64().zip(json[1].as_f64());
    pair.map(Into::into)
        .ok_or_else(|| bad_input!("{} is not a pair of coordinates.", excerpt(&json.to_string())))
}

fn each<T>(json: &Value, read: impl FnMut(&Value) -> Result<T>) -> Result<Vec<T>> {
    let items = json.as_array().ok_or_else(|| {
        bad_input!("The GeoJSON has {} where a list should be.", excerpt(&json.to_string()))
    })?;
    items.iter().map(read).collect()
}
