//! Towns in the command: names become coordinates, and a pass gets its nearest town.

use super::terminal;
use crate::{
    Plan, Result, Scenario,
    api::Workspace,
    atlas::{BUILT_IN_TOWNS, Gazetteer, is_name},
    geo::{GeoBox, MapPoint},
};

fn towns_on(map: &GeoBox) -> Result<Gazetteer> {
    let mut gazetteer = Gazetteer::read(BUILT_IN_TOWNS)?;
    gazetteer.lay_on(Some(map));
    Ok(gazetteer)
}

/// The towns, if any of the places is a name on a map. In a network, names are those of nodes.
async fn towns_for<'a>(
    study: &Workspace,
    scenario: &Scenario,
    mut places: impl Iterator<Item = &'a str>,
) -> Result<Option<Gazetteer>> {
    if !places.any(is_name) {
        return Ok(None);
    }
    study.stages.inputs.geobox(scenario).await?.as_ref().map(towns_on).transpose()
}

/// The town's coordinates. Says what the name was taken for.
fn look_up(towns: &Gazetteer, name: &str) -> Result<String> {
    let town = towns.resolve(name)?;
    terminal::say(&format!("“{}” is {}, at {}.", name.trim(), town.label(), town.place()));
    Ok(town.place())
}

/// Puts coordinates in place of the stops that are names.
pub async fn resolve_stops(study: &Workspace, scenario: &mut Scenario) -> Result<()> {
    let stops = scenario.from.iter().chain(&scenario.via).chain(&scenario.to);
    let Some(towns) = towns_for(study, scenario, stops.map(String::as_str)).await? else {
        return Ok(());
    };
    let stops = scenario.from.iter_mut().chain(&mut scenario.via).chain(&mut scenario.to);
    for stop in stops.filter(|stop| is_name(stop)) {
        *stop = look_up(&towns, stop)?;
    }
    Ok(())
}

/// The same for a reach's destinations, which keep their names. As with coordinates, one that is
/// not on the map does not stop the others from being ranked.
pub async fn resolve_destinations(
    study: &Workspace,
    scenario: &Scenario,
    destinations: &mut [String],
) -> Result<()> {
    let places = destinations.iter().map(|text| title_and_place(text).1);
    let Some(towns) = towns_for(study, scenario, places).await? else { return Ok(()) };
    for destination in destinations {
        let (title, place) = title_and_place(destination);
        if !is_name(place) {
            continue;
        }
        if let Err(error) = look_up(&towns, place) {
            terminal::say(&error.message().text);
        }
        if let Some(town) = towns.find(place) {
            *destination = format!("{}={}", title.unwrap_or(&town.name), town.place());
        }
    }
    Ok(())
}

fn title_and_place(destination: &str) -> (Option<&str>, &str) {
    destination.rsplit_once('=').map_or((None, destination), |(title, place)| (Some(title), place))
}

/// "Nauders, AT, 6.5 km from the pass".
pub fn nearest_to_pass(plan: &Plan) -> Option<String> {
    let map = plan.outcome.planned.map()?.site.geobox();
    let pass = map.point_at(MapPoint::from(plan.report().pass.at?));
    let towns = map.converts_to_lon_lat().then(|| towns_on(map).ok())??;
    let nearby = towns.nearest(pass)?;
    Some(format!("{}, {:.1} km from the pass", nearby.town.label(), nearby.metres / 1000.0))
}
