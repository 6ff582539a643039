//! What the user should know about a plan.

use super::{
    planned::{MapGround, MapPlan, NetworkPlan, Routes},
    ship,
    units::{Units, percent},
};
use crate::{
    geo::{Pixel, Position, Wrap, describe_length},
    message::{Code, Message},
    plan::MAX_PASSES,
    scenario::Scenario,
    study::notice::{Notice, about_both_ways, about_places},
};

pub fn on_map(plan: &MapPlan, scenario: &Scenario, units: &Units) -> Vec<Notice> {
    let mut notices = about_places(scenario, plan.site.geobox());
    if plan.routes.chosen.geometry.drawn.is_none() {
        notices.extend(unsure(&plan.routes, scenario, units));
        notices.extend(on_edge(plan));
        notices.extend(detour(plan, scenario));
    }
    notices.extend(better_alternative(&plan.routes).filter(|_| !scenario.digs()));
    notices.extend(ship::notice(plan, scenario, units));
    notices.extend(unused_layer(plan));
    if plan.routes.planned().geometry.is_rough {
        notices.push(Notice::new(
            "The search ran out of budget. This is the best line so far, and its level and chance are true, but a better one may exist. Crop the map to search all of it.",
        ));
    }
    notices.extend(shortfall(&plan.routes, scenario));
    if plan.site.passes.as_ref().is_some_and(|passes| passes.len() == MAX_PASSES) {
        notices.push(Notice::new(format!("Only the route's {MAX_PASSES} main passes are listed.")));
    }
    notices
}

pub fn on_network(plan: &NetworkPlan, scenario: &Scenario, units: &Units) -> Vec<Notice> {
    let (routes, instance) = (&plan.routes, &plan.planning.instance);
    let both_ways = plan.planning.wider_both_ways.map(|wider| {
        let [wider, widest] = [wider, instance.problem.widest()].map(|it| instance.describe(it));
        about_both_ways(&format!("the best level on the values as given is {wider}, not {widest}"))
    });
    let doubt = unreliable(routes, scenario).or_else(|| unsure(routes, scenario, units));
    doubt.into_iter().chain(shortfall(routes, scenario)).chain(both_ways).collect()
}

/// Says so if a network's links fail so often that no route is sure enough of any level.
fn unreliable<G>(routes: &Routes<G>, scenario: &Scenario) -> Option<Notice> {
    let most = routes.trade_off.best().chance;
    (most < scenario.sure && routes.chosen.chance < scenario.sure).then(|| {
        Notice::new(format!(
            "No route is {} % sure of any level, as its links may be out of service. The likeliest \
             works {} % of the time.",
            percent(scenario.sure),
            percent(most)
        ))
    })
}

fn unsure<G>(routes: &Routes<G>, scenario: &Scenario, units: &Units) -> Option<Notice> {
    (routes.chosen.chance < scenario.sure).then(|| {
        Notice::new(format!(
            "No route is {} % sure of {}, so this is the likeliest. The best level that is so sure is {}.",
            percent(scenario.sure),
            units.describe(routes.chosen.level),
            units.describe(routes.trade_off.best().level)
        ))
    })
}

/// Says so if the map has an error layer that the plan did not use.
fn unused_layer(plan: &MapPlan) -> Option<Notice> {
    let MapGround::Original(planning) = &plan.ground else { return None };
    let name = &planning.map.error_layer.as_ref().filter(|_| plan.site.error.layer.is_none())?.name;
    Some(Notice::new(if planning.search.planner.first.is_some() {
        format!(
            "This plan was saved before error layers were read, and is shown as it was. Change any \
             setting to plan with the layer “{name}”."
        )
    } else {
        format!(
            "With an error of 0 the values are taken as they are, so the layer “{name}” is not used."
        )
    }))
}

/// Says why an alternative has a better level than the best plan, if one has.
fn better_alternative<G>(routes: &Routes<G>) -> Option<Notice> {
    let (best, others) = routes.choices.listed.split_first()?;
    let number = 1 + others.iter().position(|other| other.route.level < best.route.level)?;
    Some(Notice::new(format!(
        "Alternative {number} has a slightly better level than the best plan. That is within the \
         error: a plan gives up about a tenth of it to be shorter."
    )))
}

/// Says so if waypoints have not kept the route near the line through them.
fn detour(plan: &MapPlan, scenario: &Scenario) -> Option<Notice> {
    const FAR: f64 = 1.2;
    let geobox = plan.site.geobox();
    let straight = geobox.length(&geobox.wrap().line_through(&plan.site.stops));
    let is_far = plan.routes.chosen.length > FAR * straight;
    (is_far && !scenario.via.is_empty() && !scenario.digs()).then(|| {
        let text = format!(
            "All legs between the waypoints share one level, and each goes round any ground beyond \
             it. Straight from stop to stop it is only {}. To rate a line as it is drawn, give it \
             as your own line.",
            describe_length(straight, geobox.length_unit())
        );
        Notice::new(Message::about(&["line"], text))
    })
}

/// Says so if the trade-off was cut short, where the result rests on it.
fn shortfall<G>(routes: &Routes<G>, scenario: &Scenario) -> Option<Notice> {
    let is_used = scenario.trade_off || scenario.level.is_some() || scenario.max_length.is_some();
    routes.trade_off.shortfall.clone().filter(|_| is_used).map(Notice::new)
}

/// Says so if the line turns on the map's edge, where the map and not the ground may have stopped it.
fn on_edge(plan: &MapPlan) -> Option<Notice> {
    const NEAR: f64 = 0.01;
    const POLE: f64 = 89.9;
    let site = &plan.site;
    let geobox = Some(site.geobox()).filter(|geobox| geobox.converts_to_lon_lat())?;
    let corners = &plan.routes.chosen.geometry.corners;
    let wraps = geobox.wrap() != Wrap::NONE;
    // No map goes on beyond a pole.
    let is_pole = |row: u32| {
        let edge = geobox.lon_lat(Position { y: row.into(), ..geobox.centre() });
        wraps && edge.is_some_and(|edge| edge.lat.abs() > POLE)
    };
    let is_near = |&[x, y]: &Pixel| {
        let is_small = |gap: u32, side: u32| f64::from(gap) <= NEAR * f64::from(side);
        (!wraps && is_small(x.min(geobox.width - 1 - x), geobox.width))
            || (is_small(y, geobox.height) && !is_pole(0))
            || (is_small(geobox.height - 1 - y, geobox.height) && !is_pole(geobox.height))
    };
    let strays = !site.stops.iter().any(is_near) && corners.iter().any(is_near);
    // A stop on the edge explains a line there, but not a pass.
    (strays || (!site.pass_is_a_stop && is_near(&site.pass))).then(|| {
        let text = "The route reaches the map's edge, so a larger map may hold a better one.";
        Notice::new(Message::from(text).coded(Code::RouteAtEdge))
    })
}
