//! The result of the paper's method, in each format.

use serde_json::json;

use super::{
    csv::{self, Cell},
    format::{Export, ONLY_OF_A_REACH},
    geojson, gpx, graphml, kml, lp,
    track::{System, Track},
};
use crate::{
    error::{Result, bad_input, bail, ensure},
    network::{Arc, ArcChance, Network, NodeId},
    solve::{Formulation, Route, Travel},
    study::{Domain, Instance, Outcome, Point},
};

/// The contents of a file in this format. `project` makes a project file.
pub async fn write(
    outcome: &Outcome,
    format: Export,
    project: impl Future<Output = Result<Vec<u8>>>,
) -> Result<Vec<u8>> {
    let answer = &outcome.answer;
    let instance = &answer.instance;
    let name = || format!("Route at level {}", instance.describe(answer.route.capacity));
    let text = match format {
        Export::ReportJson => pretty_json(&outcome.report)?,
        Export::RouteGeojson => route_geojson(outcome)?,
        Export::RouteGpx => gpx::write(&name(), track(outcome))?,
        Export::RouteCsv => route_csv(instance, &answer.route, Network::survival).await,
        Export::FrontCsv => front_csv(&outcome.report.front).await,
        Export::GridGeojson => grid_geojson(instance).await?,
        Export::GraphCsv => csv::graph(&travelled_network(instance)?, instance.is_directed()).await,
        Export::GraphGraphml => graph_graphml(instance).await?,
        Export::ControlCsv => control_csv(outcome.report.control.as_deref()).await?,
        Export::ReachGeotiff
        | Export::ReachCsv
        | Export::DestinationsCsv
        | Export::ChanceGeotiff
        | Export::BasinCsv
        | Export::AllPairsCsv => {
            bail!("{ONLY_OF_A_REACH}")
        }
        Export::RouteKml => kml::write(&name(), track(outcome))?,
        Export::ProfileCsv => bail!("A long profile belongs to a plan. Export it from one."),
        Export::CorridorGeotiff => bail!("A corridor belongs to a plan. Export it from one."),
        Export::Project => return project.await,
        Export::Model3Lp => program(outcome, Formulation::Three, 3).await?,
        Export::Model4Lp => program(outcome, Formulation::Four, 4).await?,
    };
    Ok(text.into())
}

/// The formats that suit this data.
pub fn formats(outcome: &Outcome) -> Vec<Export> {
    let instance = &outcome.answer.instance;
    let system = track(outcome).map(|track| track.system);
    let offers = [
        (&[Export::ReportJson, Export::RouteCsv, Export::FrontCsv, Export::Project][..], true),
        (&[Export::ControlCsv], outcome.report.control.is_some()),
        (&[Export::RouteGeojson], system.is_some()),
        (&[Export::RouteGpx, Export::RouteKml], system == Some(System::LonLat)),
        (&[Export::GridGeojson], instance.map().is_some()),
        (&[Export::GraphCsv, Export::GraphGraphml], has_one_graph(instance)),
        (&[Export::Model3Lp, Export::Model4Lp], instance.problem.legs.len() == 1),
    ];
    offers.into_iter().filter(|offer| offer.1).flat_map(|offer| offer.0).copied().collect()
}

pub(super) fn pretty_json(report: &impl serde::Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(report).map_err(|error| bad_input!("{error}"))? + "\n")
}

fn track(outcome: &Outcome) -> Option<Track> {
    let instance = &outcome.answer.instance;
    match &instance.domain {
        Domain::Map(map) => {
            Some(Track::on_map(map.metadata(), &outcome.line(), |pixel| map.value_at(pixel)))
        }
        Domain::Network(input) => {
            let route = &outcome.answer.route;
            Track::on_network(input, &instance.path(route), &route.arcs)
        }
    }
}

fn route_geojson(outcome: &Outcome) -> Result<String> {
    let best = &outcome.report.best;
    let ground = outcome.report.ground;
    let properties = json!({
        "level": best.point.level,
        "unit": outcome.answer.instance.nodes().unit(),
        "reliability": best.point.reliability,
        "highest_on_route": ground.map(|ground| ground.highest_on_route),
        "length": ground.map_or(best.length, |ground| ground.length),
        "length_unit": best.length_unit,
        "model": outcome.answer.scenario.model,
        "objective": outcome.answer.scenario.objective,
    });
    geojson::route(track(outcome), &properties)
}

pub(super) async fn route_csv(instance: &Instance, route: &Route, chance: ArcChance) -> String {
    let nodes = instance.nodes();
    let ids = std::iter::once(None).chain(route.arcs.iter().copied().map(Some));
    let rows = instance.path(route).into_iter().zip(ids).map(|(node, id)| {
        let arc = id.map(|id| instance.network().arc(id));
        let capacity = arc.map(|arc| &arc.capacity);
        let point = nodes.coordinates(node);
        let levels =
            capacity.map(|c| instance.scale.levels([c.support()[0], c.nominal(), c.support()[1]]));
        let numbers = [point.map(|p| p.x), point.map(|p| p.y), arc.map(|arc| nodes.length(arc))]
            .into_iter()
            .chain([0, 1, 2].map(|k| levels.map(|levels| levels[k])))
            .chain([id.map(|id| 1.0 - chance(instance.network(), id, route.capacity))]);
        std::iter::once(Cell::Text(nodes.label(node).into()))
            .chain(numbers.map(Cell::from))
            .collect()
    });
    csv::write(&["node", "x", "y", "length", "low", "core", "high", "risk"], rows).await
}

async fn front_csv(front: &[Point]) -> String {
    let row = |point: &Point| {
        [Some(point.level), Some(point.capacity), Some(point.reliability), point.log_reliability]
            .map(Cell::from)
            .into()
    };
    csv::write(&["level", "capacity", "reliability", "log_reliability"], front.iter().map(row))
        .await
}

pub(super) async fn control_csv(steps: Option<&[[f64; 4]]>) -> Result<String> {
    let steps =
        steps.ok_or_else(|| bad_input!("Only a formula's field has a control sequence."))?;
    let rows = (0u32..)
        .zip(steps)
        .map(|(k, &[x, y, vx, vy])| [k.into(), x, y, vx, vy].map(Cell::Number).into());
    Ok(csv::write(&["k", "x", "y", "vx", "vy"], rows).await)
}

async fn grid_geojson(instance: &Instance) -> Result<String> {
    let Some(map) = instance.map() else { bail!("A network has no grid. Export its graph.") };
    let graph = &map.cells;
    let cell = |node: NodeId| {
        let [low, core, high] = map.scale.levels(graph.capacities[node.index()]);
        let name = graph.network.name(node);
        (graph.rects[node.index()], json!({ "node": name, "low": low, "core": core, "high": high }))
    };
    Ok(geojson::cells(&map.metadata().geobox, graph.network.node_ids().map(cell)).await)
}

async fn graph_graphml(instance: &Instance) -> Result<String> {
    let nodes = instance.nodes();
    let ends = [instance.stops[0], instance.stops[instance.stops.len() - 1]];
    let describe = |node| (nodes.label(node), nodes.coordinates(node));
    Ok(graphml::write(&travelled_network(instance)?, instance.is_directed(), ends, describe).await)
}

/// Whether every leg may use the same arcs in the same directions.
fn has_one_graph(instance: &Instance) -> bool {
    let legs = &instance.problem.legs;
    legs.len() == 1
        || (instance.network().zones == 0 && !matches!(legs[0].travel, Travel::Rising(_)))
}

/// The arcs that may be travelled, each pointing the way of travel.
fn travelled_network(instance: &Instance) -> Result<Network> {
    ensure!(
        has_one_graph(instance),
        ["undirected"],
        "Each leg has a graph of its own here. Remove the waypoints, or on a map allow any \
         direction."
    );
    let network = instance.network();
    let leg = &instance.problem.legs[0];
    let arcs = network.arc_ids().filter_map(|id| {
        let [from, to] = instance.ends(id);
        let is_open = !leg.is_barred(network, from) && !leg.is_barred(network, to);
        is_open.then(|| Arc { from, to, ..network.arc(id).clone() })
    });
    Ok(Network::new(network.names.clone(), network.node_count, arcs.collect()))
}

async fn program(outcome: &Outcome, formulation: Formulation, number: u8) -> Result<String> {
    let answer = &outcome.answer;
    let u = answer.route.capacity;
    let program = answer.instance.problem.program(formulation, u, answer.scenario.model)?;
    Ok(lp::write(&program, &format!("Model ({number}) of Tayyebi et al. 2024 at capacity {u}"))
        .await)
}
