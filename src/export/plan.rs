//! A plan's files. These only write: a trade-off or a corridor must be worked out beforehand.

use serde_json::json;

use super::{
    csv::{self, Cell},
    format::Export,
    geojson, gpx, kml, solution,
    track::{System, Track},
};
use crate::{
    error::Result,
    geo::Position,
    network::Network,
    study::{MapPlan, PlanOutcome, Planned, control_along, speed_of},
};

/// The formats that suit this data.
pub fn formats(plan: &PlanOutcome) -> Vec<Export> {
    let system = track(plan).map(|track| track.system);
    let map = plan.planned.map();
    let offers = [
        (Export::ControlCsv, speed_of(&plan.scenario).is_some()),
        (Export::RouteGeojson, system.is_some()),
        (Export::RouteGpx, system == Some(System::LonLat)),
        (Export::RouteKml, system == Some(System::LonLat)),
        (Export::ProfileCsv, map.and_then(MapPlan::terrain).is_some()),
        (Export::GridGeojson, map.is_some()),
        (Export::CorridorGeotiff, map.and_then(MapPlan::terrain).is_some()),
    ];
    let offered = offers.into_iter().filter_map(|(format, suits)| suits.then_some(format));
    [Export::ReportJson, Export::RouteCsv, Export::FrontCsv, Export::Project]
        .into_iter()
        .chain(offered)
        .collect()
}

pub fn report_json(plan: &PlanOutcome) -> Result<String> {
    solution::pretty_json(&plan.report)
}

/// On a field, the control sequence along the route.
pub fn control(plan: &PlanOutcome) -> Result<Option<Vec<[f64; 4]>>> {
    let Some(MapPlan { site, routes, .. }) = plan.planned.map() else { return Ok(None) };
    control_along(&plan.scenario, site.geobox(), &site.points, &site.line_of(&routes.chosen))
}

pub async fn control_csv(plan: &PlanOutcome) -> Result<String> {
    solution::control_csv(control(plan)?.as_deref()).await
}

pub fn route_geojson(plan: &PlanOutcome) -> Result<String> {
    let route = &plan.report.route;
    let mut properties = json!({
        "level": route.level,
        "unit": plan.units.unit,
        "chance": route.chance,
        "worst": route.worst,
        "length": route.length,
        "length_unit": route.length_unit,
    });
    let more = [
        ("width", route.width),
        ("effort", route.effort),
        ("ascent", route.ascent),
        ("descent", route.descent),
        ("steepest", route.steepest),
    ];
    for (name, figure) in more.into_iter().filter(|(_, figure)| figure.is_some()) {
        properties[name] = json!(figure);
    }
    geojson::route(track(plan), &properties)
}

pub fn route_gpx(plan: &PlanOutcome) -> Result<String> {
    gpx::write(&name(plan), track_with(plan, MapPlan::line_with_worst_point))
}

pub fn route_kml(plan: &PlanOutcome) -> Result<String> {
    kml::write(&name(plan), track_with(plan, MapPlan::line_with_worst_point))
}

fn name(plan: &PlanOutcome) -> String {
    format!("Route at level {}", plan.units.describe(plan.units.height(plan.report.route.level)))
}

pub async fn route_csv(plan: &PlanOutcome) -> String {
    match &plan.planned {
        Planned::OnMap(map) => line_csv(map).await,
        Planned::OnNetwork(network) => {
            let route = &network.routes.chosen.geometry;
            solution::route_csv(&network.planning.instance, route, Network::chance).await
        }
    }
}

pub async fn trade_off_csv(plan: &PlanOutcome) -> String {
    let points = plan.trade_off();
    let columns = 2 + usize::from(points.iter().any(|point| point.effort.is_some()));
    let rows = points.iter().map(|point| {
        [point.level, point.length].into_iter().chain(point.effort).map(Cell::Number).collect()
    });
    csv::write(&["level", "length", "effort"][..columns], rows).await
}

pub async fn grid_geojson(plan: &MapPlan) -> String {
    let geobox = plan.site.geobox();
    let grid = plan.routes.chosen.geometry.cells(geobox);
    let cells = grid.map(|grid| grid.cells).unwrap_or_default().into_iter();
    geojson::cells(
        geobox,
        cells.map(|cell| (cell.rect, json!({ "open": cell.triangle.is_some() }))),
    )
    .await
}

fn track(plan: &PlanOutcome) -> Option<Track> {
    track_with(plan, |map| map.site.line_of(&map.routes.chosen))
}

fn track_with(plan: &PlanOutcome, line_of: fn(&MapPlan) -> Vec<Position>) -> Option<Track> {
    match &plan.planned {
        Planned::OnMap(map) => {
            Some(Track::on_map(&map.site.metadata, &line_of(map), |pixel| map.value_at(pixel)))
        }
        Planned::OnNetwork(network) => {
            let (planning, route) = (&network.planning, &network.routes.chosen.geometry);
            Track::on_network(&planning.input, &planning.instance.path(route), &route.arcs)
        }
    }
}

async fn line_csv(plan: &MapPlan) -> String {
    let geobox = plan.site.geobox();
    let line = plan.line_with_worst_point();
    let wrap = geobox.wrap();
    let mut distance = 0.0;
    let rows = line.iter().enumerate().map(|(index, &corner)| {
        distance += geobox.distance(line[index.saturating_sub(1)], corner);
        let corner = wrap.onto_map(corner);
        let point = geobox.coordinates(corner);
        let value = geobox.pixel_under(corner).and_then(|pixel| plan.value_at(pixel));
        [Some(point.x), Some(point.y), Some(distance), value].map(Cell::from).into()
    });
    csv::write(&["x", "y", "distance", "value"], rows).await
}
