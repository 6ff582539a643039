//! A plan, in each format.

use serde_json::json;

use super::{
    csv::{self, Cell},
    format::{Export, ONLY_OF_A_REACH},
    geojson, geotiff, gpx,
    solution::{control_csv, pretty_json, route_csv},
    track::{System, Track},
};
use crate::{
    error::{Result, bail},
    geo::Position,
    plan::Way,
    study::{Domain, MapSite, PlanOutcome, control_along, speed_of},
};

/// The contents of a file in this format. `project` makes a project file.
pub fn write(
    plan: &PlanOutcome,
    format: Export,
    project: impl FnOnce() -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let planning = &plan.planning;
    let text = match (format, planning.map(), plan.on_network()) {
        (Export::Project, ..) => return project(),
        (Export::CorridorGeotiff, Some(map), _) => {
            return Ok(geotiff::write(&plan.detours()?, &map.metadata.geobox));
        }
        (Export::CorridorGeotiff, ..) => bail!("A network has no corridor."),
        (Export::ReportJson, ..) => pretty_json(&plan.report)?,
        (Export::RouteGeojson, ..) => route_geojson(plan)?,
        (Export::RouteGpx, ..) => gpx::write(
            &format!("Route at level {}", planning.describe(plan.route.level)),
            track(plan),
        )?,
        (Export::RouteCsv, Some(map), _) => line_csv(map, &plan.line_of(&plan.route)),
        (Export::RouteCsv, _, Some((instance, path))) => route_csv(instance, path),
        (Export::FrontCsv, ..) => {
            let points = planning.points(&planning.trade_off());
            csv::write(
                &["level", "length"],
                points.iter().map(|point| [point.level, point.length].map(Cell::Number).into()),
            )
        }
        (Export::GridGeojson, Some(map), _) => grid_geojson(map, &plan.route.way),
        (Export::GridGeojson, ..) => bail!("A network has no grid."),
        (Export::ControlCsv, ..) => control_csv(control(plan)?.as_deref())?,
        (Export::ReachGeotiff | Export::ReachCsv | Export::DestinationsCsv, ..) => {
            bail!("{ONLY_OF_A_REACH}")
        }
        _ => bail!("This format belongs to the paper's method. Export it from a solve."),
    };
    Ok(text.into())
}

/// The formats that suit this data.
pub fn formats(plan: &PlanOutcome) -> Vec<Export> {
    let system = track(plan).map(|track| track.system);
    let offers = [
        (Export::ControlCsv, speed_of(&plan.scenario).is_some()),
        (Export::RouteGeojson, system.is_some()),
        (Export::RouteGpx, system == Some(System::LonLat)),
        (Export::GridGeojson, plan.planning.map().is_some()),
        (Export::CorridorGeotiff, plan.planning.map().and_then(MapSite::terrain).is_some()),
    ];
    let offered = offers.into_iter().filter_map(|(format, suits)| suits.then_some(format));
    [Export::ReportJson, Export::RouteCsv, Export::FrontCsv, Export::Project]
        .into_iter()
        .chain(offered)
        .collect()
}

/// On a field, the control sequence along the route.
pub fn control(plan: &PlanOutcome) -> Result<Option<Vec<[f64; 4]>>> {
    let Some(map) = plan.planning.map() else { return Ok(None) };
    control_along(&plan.scenario, &map.metadata.geobox, &map.points, &plan.line_of(&plan.route))
}

fn track(plan: &PlanOutcome) -> Option<Track> {
    if let Some(map) = plan.planning.map() {
        return Some(Track::on_map(&map.metadata, &plan.line_of(&plan.route), |pixel| {
            map.value_at(pixel)
        }));
    }
    let (instance, path) = plan.on_network()?;
    let Domain::Network(input) = &instance.domain else { return None };
    Track::on_network(input, &instance.path(path))
}

fn route_geojson(plan: &PlanOutcome) -> Result<String> {
    let route = &plan.report.route;
    let properties = json!({
        "level": route.level,
        "unit": plan.planning.unit(),
        "chance": route.chance,
        "worst": route.worst,
        "length": route.length,
        "length_unit": route.length_unit,
    });
    geojson::route(track(plan), &properties)
}

fn line_csv(map: &MapSite, line: &[Position]) -> String {
    let geobox = &map.metadata.geobox;
    let wrap = geobox.wrap();
    let mut distance = 0.0;
    let rows = line.iter().enumerate().map(|(index, &corner)| {
        distance += geobox.distance(line[index.saturating_sub(1)], corner);
        let corner = wrap.onto_map(corner);
        let point = geobox.coordinates(corner);
        let value = geobox.pixel_under(corner).and_then(|pixel| map.value_at(pixel));
        [Some(point.x), Some(point.y), Some(distance), value].map(Cell::from).into()
    });
    csv::write(&["x", "y", "distance", "value"], rows)
}

fn grid_geojson(map: &MapSite, way: &Way) -> String {
    let geobox = &map.metadata.geobox;
    let cells = way.grid(geobox).map(|grid| grid.cells).unwrap_or_default();
    geojson::cells(
        geobox,
        cells.into_iter().map(|cell| (cell.rect, json!({ "open": cell.triangle.is_some() }))),
    )
}
