//! How an answer holds on the pixels.

use serde_json::json;

use super::{answer::Answer, report::Ground};
use crate::{
    error::{Remedy, Result},
    geo::{Connectivity, Position},
    ground::SearchArea,
    job,
    network::NodeId,
    raster::Precision,
    solve::Model,
    study::{control::control_along, graph::MapGraph, notice::Notice},
};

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
    pub async fn trace(answer: &Answer) -> Result<Option<Self>> {
        let Some(map) = answer.instance.map() else { return Ok(None) };
        job::begin("Following the ground").await;
        let Some((figures, line)) = best_line(map, &answer.instance.path(&answer.route)).await
        else {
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

async fn best_line(map: &MapGraph, nodes: &[NodeId]) -> Option<(Ground, Vec<Position>)> {
    let surface = map.surface()?;
    let areas = areas(map, nodes)?;
    let pass = map.pass().await?;
    let highest = surface.pass(&areas, Connectivity::Four).await?;
    let line = surface.line(&areas, highest).await?;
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
