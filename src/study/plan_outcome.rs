//! The whole result of a plan: the route that is picked from the trade-off, and its report.

use std::rc::Rc;

use serde_json::json;

use super::{
    choices::{Choice, Choices},
    instance::Instance,
    notice::{Notice, about_places},
    plan_report::{LimitingLink, Pass, PlanReport, PlannedRoute, RoutePass},
    planning::{MapSite, Planning, Site},
};
use crate::{
    error::{Error, Result, bad_input, ensure},
    formats::Bytes,
    geo::{Amount, Pixel, Position, Wrap, describe_length},
    message::Message,
    plan::{MAX_PASSES, Route, Way, limiting_arc},
    scenario::{Mode, Scenario},
    solve,
};

pub struct PlanOutcome {
    pub scenario: Scenario,
    pub planning: Rc<Planning>,
    pub route: Route,
    pub choices: Choices,
    pub report: PlanReport,
    pub notices: Vec<Notice>,
    /// The file that the data came from, if it is at hand.
    pub file: Option<Bytes>,
}

impl PlanOutcome {
    /// `recorded` is the route that a link brought for this very scenario.
    pub(super) fn new(
        scenario: &Scenario,
        planning: Rc<Planning>,
        choices: &Choices,
        recorded: Option<Route>,
        file: Option<Bytes>,
    ) -> Result<Self> {
        let route = recorded.map_or_else(|| pick(&planning, scenario), Ok)?;
        let choices = choices.first(scenario.alternatives as usize);
        let trade_off = scenario.trade_off.then(|| planning.points(&planning.trade_off()));
        let uses_trade_off =
            scenario.trade_off || scenario.level.is_some() || scenario.max_length.is_some();
        let shortfall = planning.trade_off_so_far().shortfall.clone().filter(|_| uses_trade_off);
        let places = planning.map().map(|map| about_places(scenario, &map.metadata.geobox));
        let notices: Vec<_> = places
            .into_iter()
            .flatten()
            .chain(unsure(&planning, &route))
            .chain(on_edge(&planning, &route))
            .chain(shortfall.map(Notice::new))
            .chain(many_passes(&planning))
            .collect();

        let error = planning.map().map(|map| map.error.clone());
        // The page has a line of its own for this.
        let assumed = error.iter().filter(|error| error.assumed).map(|error| {
            Message::about(
                &["error"],
                format!("The error is {}. Give the map's own, or its source.", error.text),
            )
        });
        let about_data = match &planning.site {
            Site::Map(_) => &[],
            Site::Network(instance) => instance.reported_notices(),
        };
        let messages = about_data
            .iter()
            .cloned()
            .chain(assumed)
            .chain(notices.iter().map(|notice| notice.message.clone()))
            .chain(choices.end.clone().map(Message::from));
        let worded = messages.map(|message| message.with_flags()).collect();
        let taken = choices.listed.get(scenario.take as usize);
        let worst_at = taken
            .filter(|taken| is_same_line(&taken.route, &route))
            .and_then(|taken| taken.worst_at);
        let listed = |choice: &Choice| describe(&planning, &choice.route, choice.worst_at);
        let report = PlanReport {
            route: describe(&planning, &route, worst_at),
            pass: pass(&planning),
            error,
            trade_off,
            alternatives: choices
                .listed
                .split_first()
                .map(|(_, rest)| rest.iter().map(listed).collect()),
            apart: choices.apart,
            passes: passes(&planning),
            notices: worded,
        };
        let scenario = Scenario { mode: Mode::Plan, ..scenario.clone() };
        Ok(Self { scenario, planning, route, choices, report, notices, file })
    }

    /// A route's unrolled line.
    pub fn line_of(&self, route: &Route) -> Vec<Position> {
        match (&route.way, &self.planning.site) {
            (Way::Line { corners, .. }, _) => self.wrap().line_through(corners),
            (Way::Arcs(path), Site::Network(instance)) => instance.line(path),
            (Way::Arcs(_), Site::Map(_)) => Vec::new(),
        }
    }

    pub fn wrap(&self) -> Wrap {
        self.planning.map().map_or(Wrap::NONE, |map| map.metadata.geobox.wrap())
    }

    /// On a network, the graph and the route's arcs in it.
    pub fn on_network(&self) -> Option<(&Rc<Instance>, &solve::Route)> {
        match (&self.planning.site, &self.route.way) {
            (Site::Network(instance), Way::Arcs(path)) => Some((instance, path)),
            _ => None,
        }
    }
}

fn pick(planning: &Planning, scenario: &Scenario) -> Result<Route> {
    match (scenario.level, &scenario.max_length) {
        (None, None) => Ok(planning.trade_off_so_far().routes()[0].clone()),
        (Some(level), None) => for_level(planning, level),
        (None, Some(length)) => within(planning, length),
        (Some(_), Some(_)) => {
            Err(bad_input!(["level", "max_length"], "Give a level or a longest length, not both."))
        }
    }
}

/// The shortest route that is sure of the level, or else the likeliest.
fn for_level(planning: &Planning, level: f64) -> Result<Route> {
    ensure!(level.is_finite(), ["level"], "The level is {level}. Expected a finite number.");
    let height = planning.height(level);
    let best = planning.trade_off_so_far().routes()[0].clone();
    if height >= best.level {
        let trade_off = planning.trade_off();
        let route = trade_off.routes().iter().rfind(|route| route.level <= height).unwrap_or(&best);
        let judged = planning.planner.as_ref().map(|planner| planner.at_level(route, height));
        // The chance at the route's own level holds at any easier one.
        return Ok(judged.unwrap_or_else(|| Route { level: height, ..route.clone() }));
    }
    let reached = format!(
        "The best level that is {} % sure is {}.",
        percent(planning.sure),
        planning.describe(best.level)
    );
    let planner = planning
        .planner
        .as_ref()
        .ok_or_else(|| bad_input!("{reached} To look beyond it, open the original map."))?;
    planner.likeliest_at(height)?.ok_or_else(|| {
        Error::no_route(format!("No route can keep to {}. {reached}", planning.describe(height)))
            .about(&["level"])
            .with_remedy("Plan for the best level", json!({ "level": null }))
    })
}

/// The route with the best level within a length.
fn within(planning: &Planning, length: &Amount) -> Result<Route> {
    let unit = planning.length_unit();
    let longest = length.length_in(unit, planning.map().map(|map| &map.metadata.geobox));
    let longest = longest.map_err(|error| error.at("The longest length").about(&["max_length"]))?;
    let best = planning.trade_off_so_far().routes()[0].clone();
    if best.length <= longest {
        return Ok(best);
    }
    if planning.map().is_some_and(|map| map.passes.is_some()) {
        let [longest, length] = [longest, best.length].map(|length| describe_length(length, unit));
        return Err(Error::no_route(format!(
            "The route that keeps low all the way is {length} long, which is over {longest}."
        ))
        .about(&["max_length", "valleys"])
        .with_remedy("Allow any length", json!({ "max_length": null })));
    }
    let trade_off = planning.trade_off();
    let routes = trade_off.routes();
    routes.iter().find(|route| route.length <= longest).cloned().ok_or_else(|| {
        let shortest = &routes[routes.len() - 1];
        Error::no_route(format!(
            "No route is as short as {}. The shortest is {}, at level {}.",
            describe_length(longest, unit),
            describe_length(shortest.length, unit),
            planning.describe(shortest.level)
        ))
        .about(&["max_length"])
        .with_remedy("Take the shortest", json!({ "max_length": shortest.length }))
    })
}

fn unsure(planning: &Planning, route: &Route) -> Option<Notice> {
    (route.chance < planning.sure).then(|| {
        Notice::new(format!(
            "No route is {} % sure of {}, so this is the likeliest. The best level that is so sure is {}.",
            percent(planning.sure),
            planning.describe(route.level),
            planning.describe(planning.trade_off_so_far().routes()[0].level)
        ))
    })
}

/// Says so if the line turns on the map's edge, where the map and not the ground may have stopped it.
fn on_edge(planning: &Planning, route: &Route) -> Option<Notice> {
    const NEAR: f64 = 0.01;
    const POLE: f64 = 89.9;
    let map = planning.map().filter(|map| map.metadata.geobox.converts_to_lon_lat())?;
    let Way::Line { corners, .. } = &route.way else { return None };
    let geobox = &map.metadata.geobox;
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
    let strays = !map.stops.iter().any(is_near) && corners.iter().any(is_near);
    // A stop on the edge explains a line there, but not a pass.
    (strays || (!map.pass_is_a_stop && is_near(&map.pass))).then(|| {
        Notice::new("The route reaches the map's edge, so a larger map may hold a better one.")
    })
}

fn many_passes(planning: &Planning) -> Option<Notice> {
    let passes = planning.map()?.passes.as_ref()?;
    (passes.len() == MAX_PASSES)
        .then(|| Notice::new(format!("Only the route's {MAX_PASSES} main passes are listed.")))
}

fn is_same_line(a: &Route, b: &Route) -> bool {
    matches!((&a.way, &b.way), (Way::Line { corners: a, .. }, Way::Line { corners: b, .. }) if a == b)
}

fn place(map: &MapSite, pixel: Pixel) -> [f64; 2] {
    map.metadata.geobox.coordinates(Position::centre_of(pixel)).into()
}

fn passes(planning: &Planning) -> Option<Vec<RoutePass>> {
    let map = planning.map()?;
    let pass =
        |&(pixel, height)| RoutePass { level: planning.level(height), at: place(map, pixel) };
    Some(map.passes.as_ref()?.iter().map(pass).collect())
}

fn percent(share: f64) -> f64 {
    (share * 1e8).round() / 1e6
}

fn pass(planning: &Planning) -> Pass {
    match &planning.site {
        Site::Map(map) => Pass {
            level: planning.level(map.pass_height),
            at: Some(place(map, map.pass)),
            is_a_stop: map.pass_is_a_stop,
        },
        Site::Network(instance) => Pass {
            level: instance.scale.level(instance.problem.widest()),
            at: None,
            is_a_stop: false,
        },
    }
}

fn describe(planning: &Planning, route: &Route, worst_at: Option<Pixel>) -> PlannedRoute {
    let figures = PlannedRoute {
        level: planning.level(route.level),
        chance: route.chance,
        worst: planning.level(route.worst),
        worst_at: planning.map().zip(worst_at).map(|(map, pixel)| place(map, pixel)),
        length: route.length,
        length_unit: planning.length_unit().into(),
        line: None,
        path: None,
        labels: None,
        limiting_link: None,
    };
    match (&planning.site, &route.way) {
        (Site::Map(map), Way::Line { corners, .. }) => {
            let line = corners.iter().map(|&corner| place(map, corner)).collect();
            PlannedRoute { line: Some(line), ..figures }
        }
        (Site::Network(instance), Way::Arcs(arcs)) => {
            let network = instance.network();
            let path = instance.path(arcs);
            let labels: Vec<_> = path.iter().map(|&node| instance.nodes().label(node)).collect();
            let limiting_link = limiting_arc(network, arcs).map(|(index, arc)| LimitingLink {
                from: labels[index].clone(),
                to: labels[index + 1].clone(),
                capacity: instance.stated(arc).to_string(),
                survival: network.arc(arc).capacity.survival(arcs.capacity),
            });
            let path = Some(path.iter().map(|&node| network.name(node).into()).collect());
            PlannedRoute {
                path,
                labels: instance.nodes().has_labels().then_some(labels),
                limiting_link,
                ..figures
            }
        }
        _ => figures,
    }
}
