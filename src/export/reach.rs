//! A reach, in each format.

use super::{
    all_pairs,
    csv::{self, Cell},
    format::Export,
    geotiff::{self, Band},
    solution::pretty_json,
};
use crate::{
    error::{Result, bail},
    raster::Metadata,
    study::{Arrival, Basin, Destination, Extent, Flooded, NetworkFlood, ReachOutcome},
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
            let Metadata { unit, vertical, .. } = &map.map.metadata;
            let name = if vertical.is_depth { "depth" } else { "level" };
            geotiff::write(&map.raster().await, map.geobox(), Band { name, unit }).await
        }
        (Export::ReachGeotiff, _) => bail!("A network's reach is a table. Write it as CSV."),
        (Export::ReachCsv, Flooded::Network(network)) => nodes_csv(network).await.into(),
        (Export::ReachCsv, _) => bail!("A map's reach is a raster. Write it as a GeoTIFF."),
        (Export::AllPairsCsv, Flooded::Network(network)) => all_pairs::write(network).await?.into(),
        (Export::AllPairsCsv, _) => {
            bail!("A table of all pairs needs a network, and this is a map.")
        }
        (Export::ChanceGeotiff, Flooded::Map(map)) if let Some(tally) = &reach.tally => {
            // The CF conventions give a share the unit 1.
            let band = Band { name: "chance", unit: "1" };
            geotiff::write(&tally.raster(map).await, map.geobox(), band).await
        }
        (Export::ChanceGeotiff, _) => bail!(["draws"], "A map of chances needs a map, and draws."),
        (Export::BasinCsv, _) if let Some(basin) = &reach.report.basin => {
            basin_csv(basin).await.into()
        }
        (Export::BasinCsv, _) => {
            bail!("A basin needs one place on a map as the origin, and any:edge as a destination.")
        }
        _ => bail!("This format needs a route. Export it from a plan or a solve."),
    })
}

/// The formats that suit this data.
pub fn formats(reach: &ReachOutcome) -> Vec<Export> {
    let whole = if reach.flooded.map().is_some() { Export::ReachGeotiff } else { Export::ReachCsv };
    let table = (!reach.report.destinations.is_empty()).then_some(Export::DestinationsCsv);
    let chances = reach.tally.as_ref().map(|_| Export::ChanceGeotiff);
    let basin = reach.report.basin.as_ref().filter(|basin| !basin.table.is_empty());
    let is_small = |flood: &NetworkFlood| flood.input.network.node_count <= all_pairs::MAX_NODES;
    let has_pairs = matches!(&*reach.flooded, Flooded::Network(flood) if is_small(flood));
    let pairs = has_pairs.then_some(Export::AllPairsCsv);
    let others = [table, chances, basin.map(|_| Export::BasinCsv), pairs].into_iter().flatten();
    [Export::ReportJson, Export::Project, whole].into_iter().chain(others).collect()
}

async fn basin_csv(basin: &Basin) -> String {
    let row = |row: &Extent| [Some(row.level), row.area, row.volume].map(Cell::from).into();
    csv::write(&["level", "area", "volume"], basin.table.iter().map(row)).await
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
    let mut header = vec!["name", "place", "level", first, second, "problem"];
    if reach.report.draws.is_some() {
        header.extend(["level_p5", "level_p50", "level_p95", "chance"]);
        header.extend(reach.flooded.map().is_none().then_some("route_chance"));
    }
    let row = |row| destination_row(row).into_iter().take(header.len()).collect();
    csv::write(&header, reach.report.destinations.iter().map(row)).await
}

fn destination_row<'a>(row: &'a Destination) -> Vec<Cell<'a>> {
    let text = |text: &'a String| Cell::Text(text.into());
    let Arrival { level, pass, limiting_link, problem, levels, chance, route_chance, .. } =
        &row.arrival;
    let [first, second] = match (pass, limiting_link) {
        (Some(pass), _) => pass.map(Cell::Number),
        (_, Some(link)) => [&link.from, &link.to].map(text),
        _ => [Cell::Empty, Cell::Empty],
    };
    let problem = problem.as_ref().map_or(Cell::Empty, text);
    let drawn = levels.map_or([None; 3], |it| [it.p5, it.p50, it.p95].map(Some));
    let stored = [text(&row.name), text(&row.place), (*level).into(), first, second, problem];
    stored
        .into_iter()
        .chain(drawn.into_iter().chain([*chance, *route_chance]).map(Cell::from))
        .collect()
}
