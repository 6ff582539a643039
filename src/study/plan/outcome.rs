//! The whole result of a plan: its routes, its notices and its report.

use super::{
    choices::Choice,
    notices,
    planned::{MapPlan, NetworkPlan, Planned, Routes},
    report::{LimitingLink, Pass, PlanReport, PlannedRoute, RoutePass, TradeOffPoint},
    search::Advance,
    settings::Resume,
    units::Units,
};
use crate::{
    formats::Bytes,
    geo::Pixel,
    message::Message,
    plan::{MapRoute, NetworkRoute, Polyline, Route, limiting_arc},
    scenario::{Mode, Scenario},
    study::{graph::Instance, notice::Notice},
};

#[derive(Clone)]
pub struct PlanOutcome {
    pub scenario: Scenario,
    pub planned: Planned,
    pub units: Units,
    pub report: PlanReport,
    pub notices: Vec<Notice>,
    /// The file that the data came from, if it is at hand.
    pub file: Option<Bytes>,
}

impl PlanOutcome {
    pub(super) fn new(
        scenario: &Scenario,
        planned: Planned,
        units: Units,
        file: Option<Bytes>,
    ) -> Self {
        let (notices, report) = match &planned {
            Planned::OnMap(plan) => {
                let notices = notices::on_map(plan, scenario, &units);
                let report = map_report(plan, scenario, &units, &notices);
                (notices, report)
            }
            Planned::OnNetwork(plan) => {
                let notices = notices::on_network(plan, scenario, &units);
                let report = network_report(plan, &units, &notices);
                (notices, report)
            }
        };
        let scenario = Scenario { mode: Mode::Plan, ..scenario.clone() };
        let mut outcome = Self { scenario, planned, units, report, notices, file };
        outcome.report.trade_off = outcome.scenario.trade_off.then(|| outcome.trade_off());
        outcome
    }

    /// The same result with more of its trade-off.
    pub async fn advanced(&self, extent: Advance) -> Self {
        Self { planned: self.planned.advanced(extent).await, ..self.clone() }
    }

    /// The same plan, whose answer is the shortest route of its trade-off that is sure of a height.
    pub fn eased_to(&self, height: f64) -> Self {
        fn ease<G: Clone>(routes: &mut Routes<G>, height: f64) -> f64 {
            routes.chosen = routes.trade_off.shortest_within(height).clone();
            routes.chosen.level
        }
        let mut planned = self.planned.clone();
        let height = match &mut planned {
            Planned::OnMap(plan) => {
                let height = ease(&mut plan.routes, height);
                (plan.asked, plan.routes.beside, plan.ship) = (Some(height), None, None);
                height
            }
            Planned::OnNetwork(plan) => ease(&mut plan.routes, height),
        };
        let level = Some(self.units.level(height));
        let scenario = Scenario { level, max_length: None, ..self.scenario.clone() };
        Self::new(&scenario, planned, self.units.clone(), self.file.clone())
    }

    /// What saved work must hold, to give this plan again.
    pub fn resume(&self) -> Resume {
        match &self.planned {
            Planned::OnMap(MapPlan { routes, .. }) if routes.chosen.geometry.grid.is_square => {
                let route = routes.planned();
                Resume::WithLine(route.geometry.corners.to_vec(), route.level)
            }
            // A network's plan is exact, so there is no line to hold. Version 2 gives the same, but for a
            // level, a length or links that may fail.
            Planned::OnNetwork(NetworkPlan { planning, .. })
                if !planning.search.picks_from_trade_off
                    && (self.scenario.level.is_some()
                        || self.scenario.max_length.is_some()
                        || !planning.input.network.availabilities.is_empty()) =>
            {
                Resume::WithLine(Vec::new(), 0.0)
            }
            _ => Resume::ByFirstPlanner,
        }
    }

    /// The points of the trade-off, as far as it is known.
    pub fn trade_off(&self) -> Vec<TradeOffPoint> {
        let has_prices = self.scenario.climb > 0.0 || self.scenario.digs();
        let point = |[height, length, effort]: [f64; 3]| TradeOffPoint {
            level: self.units.level(height),
            length,
            effort: has_prices.then_some(effort),
        };
        self.planned.trade_off().0.into_iter().map(point).collect()
    }
}

fn map_report(
    plan: &MapPlan,
    scenario: &Scenario,
    units: &Units,
    notices: &[Notice],
) -> PlanReport {
    let MapPlan { site, routes, .. } = plan;
    let describe = |route: &MapRoute, worst_at| map_route(plan, route, worst_at, units);
    let is_chosen =
        |taken: &&Choice<Polyline>| taken.route.geometry.corners == routes.chosen.geometry.corners;
    let taken = routes.choices.listed.get(scenario.take as usize).filter(is_chosen);
    // The page has a line of its own for this, so it is only in the report.
    let assumed = site.error.assumed.then(|| {
        let text = format!("The error is {}. Give the map's own, or its source.", site.error.text);
        Message::about(&["error"], text)
    });
    let pass = |&(pixel, height)| RoutePass { level: units.level(height), at: site.place(pixel) };
    PlanReport {
        route: describe(&routes.chosen, taken.and_then(|taken| taken.worst_at)),
        beside: routes.beside.as_ref().map(|route| describe(route, None)),
        pass: Pass {
            level: units.level(site.pass_height),
            at: Some(site.place(site.pass)),
            is_a_stop: site.pass_is_a_stop,
        },
        error: Some(site.error.clone()),
        vertical_datum: site.metadata.vertical.datum.clone(),
        ship: plan.ship,
        any_route_chance: None,
        trade_off: None,
        alternatives: alternatives(routes, |choice| describe(&choice.route, choice.worst_at)),
        apart: routes.choices.apart,
        passes: site.passes.as_ref().map(|passes| passes.iter().map(pass).collect()),
        notices: in_words(assumed.as_slice(), notices, routes),
    }
}

pub fn map_route(
    plan: &MapPlan,
    route: &MapRoute,
    worst_at: Option<Pixel>,
    units: &Units,
) -> PlannedRoute {
    let geobox = plan.site.geobox();
    let place = |point| geobox.coordinates(geobox.wrap().onto_map(point)).into();
    let more = plan.figures(route);
    PlannedRoute {
        worst_at: worst_at.map(|pixel| plan.site.place(pixel)),
        line: Some(match &route.geometry.drawn {
            Some(points) => points.iter().copied().map(place).collect(),
            None => route.geometry.corners.iter().map(|&corner| plan.site.place(corner)).collect(),
        }),
        width: Some(plan.site.width).filter(|&width| width > 0.0),
        narrowest: more.and_then(|more| more.narrowest),
        effort: more.map(|_| route.effort),
        ascent: more.map(|more| more.ascent),
        descent: more.map(|more| more.descent),
        steepest: more.map(|more| more.steepest),
        beyond: more.and_then(|more| more.beyond),
        ..figures(route, units)
    }
}

fn network_report(plan: &NetworkPlan, units: &Units, notices: &[Notice]) -> PlanReport {
    let NetworkPlan { planning, routes, widest_routes } = plan;
    let instance = &planning.instance;
    let widest = instance.scale.level(instance.problem.widest());
    // The route's own chance is exact, so a share below it can only be the luck of the draws.
    let Route { geometry, chance, .. } = &routes.chosen;
    let any_route = widest_routes.as_ref().map(|it| it.share_with(geometry.capacity).max(*chance));
    PlanReport {
        route: network_route(instance, &routes.chosen, units),
        beside: None,
        pass: Pass { level: widest, at: None, is_a_stop: false },
        error: None,
        vertical_datum: None,
        ship: None,
        any_route_chance: any_route,
        trade_off: None,
        alternatives: alternatives(routes, |choice| network_route(instance, &choice.route, units)),
        apart: None,
        passes: None,
        notices: in_words(instance.reported_notices(), notices, routes),
    }
}

fn network_route(instance: &Instance, route: &NetworkRoute, units: &Units) -> PlannedRoute {
    let network = instance.network();
    let arcs = &route.geometry;
    let path = instance.path(arcs);
    let labels: Vec<_> = path.iter().map(|&node| instance.nodes().label(node)).collect();
    let limiting_link = limiting_arc(network, arcs).map(|(index, arc)| LimitingLink {
        from: labels[index].clone(),
        to: labels[index + 1].clone(),
        capacity: instance.stated(arc).to_string(),
        survival: network.chance(arc, arcs.capacity),
    });
    PlannedRoute {
        path: Some(path.iter().map(|&node| network.name(node).into()).collect()),
        labels: instance.nodes().has_labels().then_some(labels),
        limiting_link,
        ..figures(route, units)
    }
}

/// What every route has.
fn figures<G>(route: &Route<G>, units: &Units) -> PlannedRoute {
    PlannedRoute {
        level: units.level(route.level),
        chance: route.chance,
        worst: units.level(route.worst),
        worst_at: None,
        length: route.length,
        length_unit: units.length_unit.into(),
        width: None,
        narrowest: None,
        effort: None,
        ascent: None,
        descent: None,
        steepest: None,
        beyond: None,
        line: None,
        path: None,
        labels: None,
        limiting_link: None,
    }
}

fn alternatives<G>(
    routes: &Routes<G>,
    describe: impl Fn(&Choice<G>) -> PlannedRoute,
) -> Option<Vec<PlannedRoute>> {
    let (_best, others) = routes.choices.listed.split_first()?;
    Some(others.iter().map(describe).collect())
}

/// A report's notices: those about the data, about the plan, and about its alternatives.
fn in_words<G>(about_data: &[Message], notices: &[Notice], routes: &Routes<G>) -> Vec<String> {
    let messages = about_data.iter().chain(notices.iter().map(|notice| &notice.message));
    messages.map(Message::with_flags).chain(routes.choices.end.clone()).collect()
}
