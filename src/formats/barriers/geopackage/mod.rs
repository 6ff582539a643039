//! The vector layers of a GeoPackage (OGC 12-128), which is an SQLite file.

mod sqlite;
mod wkb;

use sqlite::{Database, Table, Value};

use super::shapes::{Shapes, System};
use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    formats::names::name_column,
    geo::Georef,
};

/// Finding a layer's table takes a look at them all.
const MAX_LAYERS: usize = 200;

pub fn is_sqlite(bytes: &[u8]) -> bool {
    bytes.starts_with(sqlite::SIGNATURE)
}

/// Whether the file is a GeoPackage that has vector layers and no raster.
pub fn has_only_shapes(bytes: &[u8]) -> bool {
    let contents = Database::open(bytes).and_then(|mut file| file.table("gpkg_contents"));
    contents.ok().flatten().is_some_and(|table| {
        let kinds: Vec<_> = table.rows.iter().map(|row| table.text(row, "data_type")).collect();
        !kinds.is_empty() && kinds.iter().all(|kind| kind == "features" || kind == "attributes")
    })
}

/// The shapes of each layer.
pub fn read(bytes: &[u8]) -> Result<Vec<Shapes>> {
    let mut database = Database::open(bytes)?;
    let Some(systems) = database.table("gpkg_spatial_ref_sys")? else {
        bail!("This SQLite file is no GeoPackage. Convert it: ogr2ogr OUT.gpkg IN")
    };
    let layers = database.table("gpkg_geometry_columns")?.filter(|it| !it.rows.is_empty());
    let layers = layers.ok_or_else(|| bad_input!("The GeoPackage has no vector layer."))?;
    ensure!(
        layers.rows.len() <= MAX_LAYERS,
        "The GeoPackage has {} layers, and the limit is {MAX_LAYERS}. Save only those that you need.",
        layers.rows.len()
    );
    let read_layer = |layer| {
        let name = layers.text(layer, "table_name");
        let lacking = || bad_input!("The GeoPackage lacks its layer {}.", excerpt(&name));
        let table = database.table(&name)?.ok_or_else(lacking)?;
        let geometry = table.column(&layers.text(layer, "column_name")).ok_or_else(lacking)?;
        let mut shapes = Shapes {
            system: system(&systems, &layers.text(layer, "srs_id")),
            layer: Some(name.clone()),
            may_be_unsaved: database.has_log,
            ..Shapes::default()
        };
        let names = name_column(&table.columns, |column| {
            table.rows.iter().any(|row| matches!(row.get(column), Some(Value::Text(_))))
        });
        for (number, row) in (1..).zip(&table.rows) {
            if let Some(Value::Blob(blob)) = row.get(geometry) {
                let own = sqlite::text(names.and_then(|column| row.get(column)));
                wkb::read(blob, &own, &mut shapes)
                    .map_err(|error| error.at(format!("Feature {number} of {}", excerpt(&name))))?;
            }
        }
        Ok(shapes)
    };
    layers.rows.iter().map(read_layer).collect()
}

/// The system with this id: by its EPSG code if we know that, and else by its definition.
fn system(systems: &Table, id: &str) -> System {
    let Some(row) = id.parse().ok().and_then(|id| systems.row_with_key(id)) else {
        return System::Unstated;
    };
    let definition = systems.text(row, "definition");
    let is_undefined =
        definition.eq_ignore_ascii_case("undefined") || definition.contains("Undefined");
    let code = format!("EPSG:{}", systems.text(row, "organization_coordsys_id"));
    let is_known = || Georef::described([0.0; 4], &code).crs.metres_a_unit().is_some();
    match systems.text(row, "organization").eq_ignore_ascii_case("epsg") {
        true if is_undefined || is_known() => System::Described(code),
        false if is_undefined => System::Unstated,
        _ => System::Described(definition),
    }
}
