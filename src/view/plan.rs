//! What the page shows of a plan.

use serde::Serialize;

use super::{
    common::{Carried, Common, Layout, MapView, RouteView, network_view, steps},
    profile::{Dug, Station, Stretch, risky_stretches, stations},
    scene::drawn,
};
use crate::{
    api::Plan,
    export,
    geo::{MapPoint, Pixel, Planar, Position},
    network::Network,
    plan::{ErrorSource, MapRoute, Polyline, ProfilePoint, SOURCES, Terrain, limiting_arc, loss},
    solve,
    study::{
        Choice, Inspection, MAX_ALTERNATIVES, MapGround, MapPlan, MapSite, NetworkPlan,
        PlanOutcome, PlanReport, Planned, PlannedRoute, map_route,
    },
};

/// A profile's band reaches this many standard deviations to each side.
const BAND: f64 = 2.0;
/// Pixels with less risk than this are not marked.
const LEAST_RISK: f64 = 1e-4;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct PlanView {
    #[serde(flatten)]
    pub common: Common,
    pub route: RouteView,
    pub report: PlanReport,
    pub sources: Vec<ErrorSource>,
    /// How many cells its grid has.
    pub cells: usize,
    /// The best plan and then its alternatives, if those were asked for.
    pub choices: Vec<ChoiceView>,
    /// With a line of the user's own, whichever of that and the plan is not the route.
    pub beside: Vec<Position>,
    pub dug: Vec<Dug>,
    /// The lane's width in pixels, and where it has the least room.
    pub lane_width: Option<f64>,
    pub narrowest: Option<Position>,
    /// The shoal that stops a ship, unless that is being dredged.
    pub blocked: Option<Position>,
    /// Why there are no more of them, if more were asked for.
    pub no_more: Option<String>,
    pub most_alternatives: u32,
    /// Where the report's passes are drawn.
    pub passes: Vec<Position>,
    pub limiting_link: Option<LinkView>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LinkView {
    pub ends: [Position; 2],
    /// In words, with its unit.
    pub capacity: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ChoiceView {
    pub level: f64,
    pub length: f64,
    /// On a map.
    pub figures: Option<PlannedRoute>,
    pub line: Vec<Position>,
    /// Its worst point, or the middle of its limiting link.
    pub label_at: Position,
}

pub fn view(plan: &Plan) -> PlanView {
    match &plan.outcome.planned {
        Planned::OnMap(map) => on_map(plan, map),
        Planned::OnNetwork(network) => on_network(plan, network),
    }
}

fn on_map(plan: &Plan, map: &MapPlan) -> PlanView {
    let outcome = &plan.outcome;
    let MapPlan { site, routes, .. } = map;
    let wrap = site.geobox().wrap();
    let choice = |Choice { route, worst_at }: &Choice<Polyline>| ChoiceView {
        level: outcome.units.level(route.level),
        length: route.length,
        figures: Some(map_route(map, route, *worst_at, &outcome.units)),
        label_at: Position::centre_of(worst_at.unwrap_or(site.stops[0])),
        line: drawn(wrap, &site.line_of(route)),
    };
    let (geobox, route) = (site.geobox(), &outcome.report.route);
    let position = |[x, y]: [f64; 2]| geobox.point_at(MapPoint { x, y });
    let [pixel_width, _] = geobox.pixel_lengths(Position::centre_of(site.pass));
    let ship = outcome.report.ship.filter(|_| !outcome.scenario.digs());
    let layout = Layout::of_map(&site.metadata, &site.stops, &outcome.scenario);
    let carried = if map.terrain().is_some() { Carried::FileOrPlan } else { Carried::Plan };
    PlanView {
        common: Common { map: Some(map_view(outcome, map)), ..common(plan, layout, carried) },
        route: RouteView {
            length: routes.chosen.length,
            line: drawn(wrap, &site.line_of(&routes.chosen)),
            risky: map
                .terrain()
                .filter(|_| !outcome.scenario.digs())
                .map(|terrain| risky_pixels(map, terrain))
                .unwrap_or_default(),
            steps: Vec::new(),
        },
        report: outcome.report.clone(),
        sources: SOURCES.into(),
        cells: routes.chosen.geometry.cells(site.geobox()).map_or(0, |grid| grid.cells.len()),
        choices: routes.choices.listed.iter().map(choice).collect(),
        beside: routes.beside.iter().flat_map(|route| drawn(wrap, &site.line_of(route))).collect(),
        dug: dug(map, &routes.chosen),
        lane_width: route.width.map(|width| width / pixel_width),
        narrowest: route.narrowest.map(|narrowest| position(narrowest.at)),
        blocked: ship.and_then(|ship| ship.blocked_at).map(position),
        limiting_link: None,
        no_more: routes.choices.end.clone(),
        most_alternatives: MAX_ALTERNATIVES,
        passes: site
            .passes
            .iter()
            .flatten()
            .map(|&(pixel, _)| Position::centre_of(pixel))
            .collect(),
    }
}

fn on_network(plan: &Plan, NetworkPlan { planning, routes, .. }: &NetworkPlan) -> PlanView {
    let instance = &planning.instance;
    let choice = |Choice { route, .. }: &Choice<solve::Route>| {
        let line = instance.line(&route.geometry);
        let (link, _) = limiting_arc(instance.network(), &route.geometry).unzip();
        ChoiceView {
            level: plan.outcome.units.level(route.level),
            length: route.length,
            figures: None,
            label_at: link.map_or(line[0], |link| line[link].toward(line[link + 1], 0.5)),
            line,
        }
    };
    let path = &routes.chosen.geometry;
    PlanView {
        common: Common {
            directed: instance.is_directed(),
            network: Some(network_view(&planning.input)),
            ..common(plan, Layout::of_network(instance), Carried::File)
        },
        route: RouteView {
            length: routes.chosen.length,
            line: instance.line(path),
            risky: risky_stretches(instance, path, Network::chance),
            steps: steps(instance, path, Network::chance),
        },
        report: plan.outcome.report.clone(),
        sources: Vec::new(),
        cells: 0,
        choices: routes.choices.listed.iter().map(choice).collect(),
        no_more: routes.choices.end.clone(),
        most_alternatives: MAX_ALTERNATIVES,
        passes: Vec::new(),
        limiting_link: limiting_arc(instance.network(), path).map(|(_, arc)| LinkView {
            ends: instance.ends(arc).map(|node| instance.nodes().positions()[node.index()]),
            capacity: instance.stated(arc).in_words(&plan.outcome.units.unit),
        }),
        beside: Vec::new(),
        dug: Vec::new(),
        lane_width: None,
        narrowest: None,
        blocked: None,
    }
}

/// All but the map or the network.
fn common(plan: &Plan, layout: Layout, carried: Carried) -> Common {
    let outcome = &plan.outcome;
    let is_own_file = outcome.scenario.has_own_file();
    Common {
        level: outcome.report.route.level,
        length_unit: outcome.units.length_unit.into(),
        layout,
        directed: false,
        unit: outcome.units.unit.clone(),
        good: outcome.units.good,
        map: None,
        network: None,
        notices: outcome.notices.clone(),
        data_notices: outcome.planned.data_notices().iter().map(|it| it.text.clone()).collect(),
        reproduction: plan.reproduction().cloned(),
        exports: export::plan::formats(outcome),
        is_own_file,
        link_carries: if is_own_file { carried } else { Carried::Name },
    }
}

fn map_view(outcome: &PlanOutcome, map: &MapPlan) -> MapView {
    let control = export::plan::control(outcome).ok().flatten();
    let original = match &map.ground {
        MapGround::Original(planning) => Some(&*planning.map),
        MapGround::Thumbnail(_) => None,
    };
    let inspection = Inspection::of_plan(map);
    let along = |terrain| profile(&map.site, &map.routes.chosen, terrain);
    MapView {
        profile: map.terrain().map(along).unwrap_or_default(),
        pass: Some(Position::centre_of(map.site.pass)),
        ..MapView::new(
            &map.site.metadata,
            &outcome.scenario,
            original,
            inspection,
            control.as_deref(),
        )
    }
}

pub fn profile(site: &MapSite, route: &MapRoute, terrain: &Terrain) -> Vec<Station> {
    let geobox = &terrain.relief.geobox;
    // Through corners, a line passes between pixels that it does not touch.
    let touched = terrain.pixels_under(&route.geometry.corners);
    stations(geobox, &site.line_of(route), |from, to| {
        let pixels = terrain
            .relief
            .wrap
            .pixels_under(from, to, geobox.bounds())
            .filter(|pixel| touched.binary_search(pixel).is_ok());
        let worst = pixels.max_by(|&a, &b| terrain.height(a).total_cmp(&terrain.height(b)))?;
        let value = terrain.good.flip(terrain.height(worst));
        Some((value, [-BAND, BAND].map(|side| value + side * terrain.sd(worst))))
    })
}

/// The stretches of a route that are cut or in tunnel.
pub fn dug(plan: &MapPlan, route: &MapRoute) -> Vec<Dug> {
    let MapGround::Original(planning) = &plan.ground else { return Vec::new() };
    let Some(digging) = planning.planner().effort.digging else { return Vec::new() };
    let profile = planning.profile(route);
    let kinds = profile
        .pieces_beyond(route.level)
        .map(|(length, depth)| (length > 0.0).then(|| digging.is_tunnel(depth)));
    let pieces: Vec<_> = kinds.zip(profile.stations.array_windows::<2>()).collect();
    let stretch = |run: &[(Option<bool>, &[ProfilePoint; 2])]| {
        let [first, last] = [run[0].1[0], run[run.len() - 1].1[1]];
        // Two points a pixel are enough to draw it.
        let points =
            run.iter().step_by(2).map(|(_, [from, _])| from.position).chain([last.position]);
        let line = drawn(plan.site.geobox().wrap(), &points.collect::<Vec<_>>());
        Some(Dug { line, span: [first.distance, last.distance], is_tunnel: run[0].0? })
    };
    pieces.chunk_by(|a, b| a.0 == b.0).filter_map(stretch).collect()
}

/// The chance that a pixel is truly above a height.
pub fn risk(terrain: &Terrain, pixel: Pixel, height: f64) -> f64 {
    let margin = height - terrain.height(pixel);
    // An alternative's closed ground has no height.
    if margin.is_nan() { 1.0 } else { -libm::expm1(-loss(margin, terrain.sd(pixel))) }
}

fn risky_pixels(plan: &MapPlan, terrain: &Terrain) -> Vec<Stretch> {
    let route = &plan.routes.chosen;
    let stretch = |pixel| {
        let centre = Position::centre_of(pixel);
        let line = [-0.01, 0.01].map(|by| Position { x: centre.x + by, ..centre }).into();
        Stretch { line, risk: risk(terrain, pixel, route.level) }
    };
    let pixels = terrain.pixels_under(&route.geometry.corners).into_iter();
    pixels.map(stretch).filter(|stretch| stretch.risk >= LEAST_RISK).collect()
}
