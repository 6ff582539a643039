//! How an answer holds on the pixels.

use serde_json::json;

use super::{answer::Answer, map_graph::MapGraph, notice::Notice, report::Ground};
use crate::{
    error::{Remedy, Result},
    geo::{GeoBox, Position},
    ground::SearchArea,
    network::NodeId,
    raster::{Precision, field},
    scenario::{Scenario, Source},
    solve::Model,
};

/// By default a field's longer side takes this many steps.
const STEPS_ACROSS: f64 = 100.0;
/// The grid's level and the ground's differ enough to say so at this share of the map's range.
const FAR_APART: f64 = 0.05;

pub struct OnGround {
    pub figures: Ground,
    /// Absent where the figures came with a link, and the pixels did not.
    pub line: Option<Vec<Position>>,
    /// On a field, the control sequence along that line.
    pub control: Option<Vec<[f64; 4]>>,
}

impl OnGround {
    /// Finds the best line within the cells of the answer's route, if there are pixels at hand.
    pub fn trace(answer: &Answer) -> Result<Option<Self>> {
        let Some(map) = answer.instance.map() else { return Ok(None) };
        let Some((figures, line)) = best_line(map, &answer.instance.path(&answer.route)) else {
            return Ok(None);
        };
        let control = control_along(&answer.scenario, &map.metadata().geobox, &map.points, &line)?;
        Ok(Some(Self { figures, line: Some(line), control }))
    }

    /// Says so if the grid's level is far from the ground's.
    pub(super) fn notice(&self, answer: &Answer) -> Option<Notice> {
        let map = answer.instance.map()?;
        let metadata = map.metadata();
        let range = metadata.range[1] - metadata.range[0];
        let gap = answer.route.capacity - map.scale.capacity(self.figures.highest_on_route);
        let size =
            format!("{} {}", Precision::within(range / 1000.0).round(gap.abs()), metadata.unit);
        let size = size.trim_end();
        let text = if gap > FAR_APART * range {
            format!(
                "The cells hide an obstacle: on the ground this route is {size} worse than its level."
            )
        } else if -gap > FAR_APART * range && answer.scenario.model == Model::Nominal {
            format!(
                "The cells are coarse: on the ground this route does {size} better than its level."
            )
        } else {
            // A level that is planned for is meant to stay clear of the ground.
            return None;
        };
        let settings = answer.scenario.grid;
        let finer = json!({ "grid": {
            "tolerance": settings.tolerance_for(metadata) / 2.0,
            "smallest_cell": settings.smallest_cell_for(metadata).div_ceil(2),
        } });
        Some(Notice::new(text).offering(Remedy::new("Use a finer grid", finer)))
    }
}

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

fn best_line(map: &MapGraph, nodes: &[NodeId]) -> Option<(Ground, Vec<Position>)> {
    let surface = map.surface()?;
    let areas = areas(map, nodes)?;
    let pass = map.pass()?;
    let highest = surface.pass(&areas)?;
    let line = surface.line(&areas, highest)?;
    let lowest_pass = map.value_at(pass)?;
    let figures = Ground {
        lowest_pass,
        lowest_pass_at: surface.geobox.coordinates(Position::centre_of(pass)).into(),
        lowest_pass_is_a_stop: map
            .stops
            .iter()
            .any(|&stop| map.value_at(stop) == Some(lowest_pass)),
        highest_on_route: map.value_at(highest)?,
        length: surface.geobox.length(&line),
    };
    Some((figures, line))
}

/// Each leg is a simple path, so it ends where it first meets its stop.
fn areas(map: &MapGraph, mut nodes: &[NodeId]) -> Option<Vec<SearchArea>> {
    let area = |(stop, ends): (&NodeId, &[_])| {
        let end = nodes.iter().position(|node| node == stop)?;
        let rects = nodes[..=end].iter().map(|node| map.cells.rects[node.index()]).collect();
        nodes = &nodes[end..];
        Some(SearchArea { rects, ends: [ends[0], ends[1]] })
    };
    map.stop_nodes[1..].iter().zip(map.stops.windows(2)).map(area).collect()
}
