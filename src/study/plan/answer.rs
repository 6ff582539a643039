//! The routes of a plan on a map: the one that is picked or that saved work holds, and the user's own.

use std::rc::Rc;

use super::{
    choices::Choices,
    on_map::{MapPlanning, passes_of},
    pick::{Candidates, Picker},
    planned::{MapGround, MapPlan, Routes},
    settings::Resume,
    site::MapSite,
    units::Units,
};
use crate::{
    error::{ErrorKind, Result},
    plan::{MapRoute, Polyline, is_sound, traced},
    scenario::Scenario,
};

/// `best` is the planning with no ground closed, and `taken` that of the alternative that is taken.
pub async fn answer(
    [best, taken]: [Rc<MapPlanning>; 2],
    choices: &Choices<Polyline>,
    scenario: &Scenario,
    resume: &Resume,
) -> Result<(MapPlan, Units)> {
    let units = Units::of_map(&best.site.metadata, best.site.good);
    let asked = scenario.asked_level().map(|level| units.height(level));
    let own = own_line(&best, scenario, asked).await?;
    let router = &taken.search.planner;
    let candidates = Candidates::Searched(&taken.search);
    let picker = Picker { candidates, scenario, units: &units, geobox: Some(best.site.geobox()) };
    let planned = match held(&best, resume).await {
        Some(route) => route,
        None => match Box::pin(picker.chosen()).await {
            // The user's line is rated at any level, even where no plan can keep to it.
            Err(error) if own.is_some() && error.kind() == ErrorKind::NoRoute => {
                taken.search.best.clone()
            }
            chosen => chosen?,
        },
    };
    let is_best = planned.geometry.corners == taken.search.best.geometry.corners;
    let planned = if is_best && planned.level == taken.search.best.level {
        MapRoute { geometry: taken.search.best.geometry.clone(), ..planned }
    } else {
        router.finished(planned)
    };

    // An alternative has a pass of its own. The first planner reported that, and not the lowest.
    let site = if router.first.is_some() { &taken.site } else { &best.site };
    let passes = scenario.valleys.then(|| match router.first {
        Some(_) => site.passes.clone().unwrap_or_default(),
        None => passes_of(best.terrain(), &planned),
    });
    let site = Rc::new(MapSite { passes, ..MapSite::clone(site) });
    let mut routes = picker.around(planned, choices).await;
    if let Some(own) = own {
        let own = MapRoute {
            geometry: Polyline { grid: routes.chosen.geometry.grid.clone(), ..own.geometry },
            ..own
        };
        let Routes { chosen, beside, .. } = &mut routes;
        *beside = Some(if scenario.line_beside { own } else { std::mem::replace(chosen, own) });
    }
    let is_own_chosen = routes.chosen.geometry.drawn.is_some();
    let ground = MapGround::Original(if is_own_chosen { best } else { taken });
    Ok((MapPlan { site, ground, routes, asked, ship: None }, units))
}

/// The line that saved work holds, rated on the map, unless it is no route there.
async fn held(planning: &MapPlanning, resume: &Resume) -> Option<MapRoute> {
    let Resume::WithLine(corners, height) = resume else { return None };
    is_sound(planning.terrain(), corners, &planning.site.stops).then_some(())?;
    Some(planning.planner().rate_at(Polyline::through(corners.clone()), *height).await)
}

async fn own_line(
    planning: &MapPlanning,
    scenario: &Scenario,
    asked: Option<f64>,
) -> Result<Option<MapRoute>> {
    if scenario.line.is_empty() {
        return Ok(None);
    }
    let (line, pixels) = traced(planning.terrain(), &scenario.line)?;
    let geometry = Polyline { drawn: Some(line.into()), ..Polyline::through(pixels) };
    let planner = planning.planner();
    Ok(Some(match asked.filter(|height| height.is_finite()) {
        Some(height) => planner.rate_at(geometry, height).await,
        None => planner.rate(geometry, f64::INFINITY).await,
    }))
}
