//! The attributes of a NetCDF variable.

use netcdf_reader::{NcAttribute, NcFile, NcVariable};

pub fn as_text(attribute: &NcAttribute) -> Option<String> {
    Some(attribute.value.as_string()?.trim_matches(['\0', ' ']).into())
}

pub fn text(variable: &NcVariable, attribute: &str) -> Option<String> {
    as_text(variable.attribute(attribute)?)
}

/// The text in lower case, or an empty one.
pub fn keyword(variable: &NcVariable, attribute: &str) -> String {
    text(variable, attribute).unwrap_or_default().to_lowercase()
}

pub fn number(variable: &NcVariable, attribute: &str) -> Option<f64> {
    variable.attribute(attribute)?.value.as_f64()
}

pub fn numbers(variable: &NcVariable, attribute: &str) -> Vec<f64> {
    variable.attribute(attribute).and_then(|it| it.value.as_f64_vec()).unwrap_or_default()
}

/// The variables that it lists as its `coordinates`.
pub fn coordinates<'a>(file: &'a NcFile, variable: &NcVariable) -> Vec<&'a NcVariable> {
    let names = text(variable, "coordinates").unwrap_or_default();
    names.split_whitespace().filter_map(|name| file.variable(name).ok()).collect()
}
