//! On a formula's field, the steps that follow a route: the paper's control sequence.

use crate::{
    error::Result,
    geo::{GeoBox, Position},
    raster::field,
    scenario::{Scenario, Source},
};

/// By default a field's longer side takes this many steps.
const STEPS_ACROSS: f64 = 100.0;

/// On a field, the controls that follow a line between the pixels under `stops`.
pub fn control_along(
    scenario: &Scenario,
    geobox: &GeoBox,
    stops: &[Position],
    line: &[Position],
) -> Result<Option<Vec<[f64; 4]>>> {
    let Some(speed) = speed_of(scenario) else { return Ok(None) };
    // The line joins pixels' centres, and the controls must start and end on the very points.
    let points = [&stops[..1], line, &stops[stops.len() - 1..]].concat();
    let points: Vec<_> = points.into_iter().map(|point| geobox.coordinates(point)).collect();
    field::controls(&points, speed).map(Some)
}

/// The bound on a step, if the data is a field.
pub fn speed_of(scenario: &Scenario) -> Option<f64> {
    let Some(Source::Field { bounds: [x0, y0, x1, y1], .. }) = scenario.source else { return None };
    Some(scenario.speed.unwrap_or((x1 - x0).max(y1 - y0) / STEPS_ACROSS))
}
