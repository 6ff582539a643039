//! A reach, in each format.

use super::{
    csv::{self, Cell},
    format::Export,
    geotiff,
    solution::pretty_json,
};
use crate::{
    error::{Result, bail},
    study::{Arrival, Destination, Flooded, NetworkFlood, ReachOutcome},
};

/// The contents of a file in this format. `project` makes a project file.
pub async fn write(
    reach: &ReachOutcome,
    format: Export,
    project: impl Future<Output = Result<Vec<u8>>>,
) -> Result<Vec<u8>> {
    Ok(match (format, &*reach.flooded) {
        (Export::Project, _) => project.await?,
        (Export::ReportJson, _) => pretty_json(&reach.report)?.into(),
        (Export::DestinationsCsv, _) => destinations_csv(reach).await.into(),
        (Export::ReachGeotiff, Flooded::Map(map)) => {
            geotiff::write(&map.raster().await, map.geobox()).await
        }
        (Export::ReachGeotiff, _) => bail!("A network's reach is a table. Write it as CSV."),
        (Export::ReachCsv, Flooded::Network(network)) => nodes_csv(network).await.into(),
        (Export::ReachCsv, _) => bail!("A map's reach is a raster. Write it as a GeoTIFF."),
        _ => bail!("This format needs a route. Export it from a plan or a solve."),
    })
}

/// The formats that suit this data.
pub fn formats(reach: &ReachOutcome) -> Vec<Export> {
    let whole = if reach.flooded.map().is_some() { Export::ReachGeotiff } else { Export::ReachCsv };
    let table = (!reach.report.destinations.is_empty()).then_some(Export::DestinationsCsv);
    [Export::ReportJson, Export::Project, whole].into_iter().chain(table).collect()
}

async fn nodes_csv(flood: &NetworkFlood) -> String {
    let network = &flood.input.network;
    let name = |node| Cell::Text(network.name(node));
    let row = |node| {
        let [from, to] =
            flood.limiting_link(node).map_or([Cell::Empty, Cell::Empty], |ends| ends.map(name));
        let is_reached = node == flood.origin || flood.level_at(node).is_some();
        let reached = Cell::Text(is_reached.to_string().into());
        vec![name(node), reached, flood.level_at(node).into(), from, to]
    };
    let header = ["node", "reached", "level", "limit_from", "limit_to"];
    csv::write(&header, network.node_ids().map(row)).await
}

async fn destinations_csv(reach: &ReachOutcome) -> String {
    let [first, second] = match *reach.flooded {
        Flooded::Map(_) => ["pass_x", "pass_y"],
        Flooded::Network(_) => ["limit_from", "limit_to"],
    };
    let header = ["name", "place", "level", first, second, "problem"];
    csv::write(&header, reach.report.destinations.iter().map(destination_row)).await
}

fn destination_row<'a>(row: &'a Destination) -> Vec<Cell<'a>> {
    let text = |text: &'a String| Cell::Text(text.into());
    let Arrival { level, pass, limiting_link, problem } = &row.arrival;
    let [first, second] = match (pass, limiting_link) {
        (Some(pass), _) => pass.map(Cell::Number),
        (_, Some(link)) => [&link.from, &link.to].map(text),
        _ => [Cell::Empty, Cell::Empty],
    };
    let problem = problem.as_ref().map_or(Cell::Empty, text);
    vec![text(&row.name), text(&row.place), (*level).into(), first, second, problem]
}
