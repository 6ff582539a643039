//! What the page shows of a plan.

use super::{
    plan_view::{ChoiceView, PlanView},
    probe::{self, Probe, Subject},
    profile::{Station, Stretch, risky_stretches, stations},
    scene::{drawn, edges},
    summary::{Carried, Layout, MapView, View, network_view, steps},
};
use crate::{
    api::Plan,
    export,
    geo::{Pixel, Position, Rect},
    plan::{SOURCES, SUPPORT, Terrain, Way, limiting_arc, loss},
    raster::Precision,
    study::{Choice, Domain, Inspection, MAX_ALTERNATIVES, MapSite, PlanOutcome, Site},
};

/// A profile's band reaches this many standard deviations to each side.
const BAND: f64 = 2.0;
/// Pixels with less risk than this are not marked.
const LEAST_RISK: f64 = 1e-4;

pub fn view(plan: &Plan) -> View {
    let outcome = &plan.outcome;
    let planning = &outcome.planning;
    let route = &outcome.report.route;
    let (layout, network, carried) = match &planning.site {
        Site::Map(map) => {
            let carried = if map.terrain().is_some() { Carried::FileOrPlan } else { Carried::Plan };
            (Layout::of_map(&map.metadata, &map.stops, &outcome.scenario), None, carried)
        }
        Site::Network(instance) => {
            let input = if let Domain::Network(input) = &instance.domain {
                Some(network_view(input))
            } else {
                None
            };
            (Layout::of_network(instance), input, Carried::File)
        }
    };
    let on_network = outcome.on_network();
    let is_own_file = outcome.scenario.has_own_file();
    View {
        report: None,
        plan: Some(plan_view(outcome)),
        level: route.level,
        length: route.length,
        length_unit: route.length_unit.clone(),
        line: drawn(outcome.wrap(), &outcome.line_of(&outcome.route)),
        risky: on_network.map_or_else(
            || risky_pixels(outcome),
            |(instance, path)| risky_stretches(instance, path),
        ),
        layout,
        directed: on_network.is_some_and(|(instance, _)| instance.is_directed()),
        unit: planning.unit().into(),
        good: planning.good(),
        map: planning.map().map(|map| map_view(outcome, map)),
        network,
        steps: on_network.map(|(instance, path)| steps(instance, path)).unwrap_or_default(),
        notices: outcome.notices.clone(),
        data_notices: planning.data_notices().iter().map(|notice| notice.text.clone()).collect(),
        reproduction: plan.reproduction().cloned(),
        exports: export::plan::formats(outcome),
        is_own_file,
        link_carries: if is_own_file { carried } else { Carried::Name },
    }
}

fn plan_view(plan: &PlanOutcome) -> PlanView {
    let map = plan.planning.map();
    let grid = map.and_then(|map| plan.route.way.grid(&map.metadata.geobox));
    let passes = map.iter().flat_map(|map| map.passes.iter().flatten());
    PlanView {
        report: plan.report.clone(),
        sources: SOURCES.into(),
        cells: grid.map_or(0, |grid| grid.cells.len()),
        choices: plan.choices.listed.iter().map(|choice| choice_view(plan, choice)).collect(),
        no_more: plan.choices.end.clone(),
        most_alternatives: MAX_ALTERNATIVES,
        passes: passes.map(|&(pixel, _)| Position::centre_of(pixel)).collect(),
    }
}

fn choice_view(plan: &PlanOutcome, Choice { route, worst_at }: &Choice) -> ChoiceView {
    let line = plan.line_of(route);
    let on_link = || {
        let (Site::Network(instance), Way::Arcs(path)) = (&plan.planning.site, &route.way) else {
            return None;
        };
        let (index, _) = limiting_arc(instance.network(), path)?;
        let (from, to) = (line.get(index)?, line.get(index + 1)?);
        Some(Position { x: from.x.midpoint(to.x), y: from.y.midpoint(to.y) })
    };
    ChoiceView {
        level: plan.planning.level(route.level),
        length: route.length,
        label_at: worst_at.map(Position::centre_of).or_else(on_link).unwrap_or(line[0]),
        line: drawn(plan.wrap(), &line),
    }
}

fn map_view(plan: &PlanOutcome, map: &MapSite) -> MapView {
    let control = export::plan::control(plan).ok().flatten();
    MapView {
        has_pixels: map.terrain().is_some(),
        profile: map.terrain().map(|terrain| profile(plan, terrain)).unwrap_or_default(),
        pass: Some(Position::centre_of(map.pass)),
        ..MapView::new(&map.metadata, &plan.scenario, Inspection::of_site(map), control.as_deref())
    }
}

fn profile(plan: &PlanOutcome, terrain: &Terrain) -> Vec<Station> {
    let Way::Line { corners, .. } = &plan.route.way else { return Vec::new() };
    let geobox = &terrain.relief.geobox;
    // Through corners, a line passes between pixels that it does not touch.
    let touched = terrain.pixels_under(corners);
    stations(geobox, &plan.line_of(&plan.route), |from, to| {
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

fn risk(terrain: &Terrain, pixel: Pixel, height: f64) -> f64 {
    let margin = height - terrain.height(pixel);
    // An alternative's closed ground has no height.
    if margin.is_nan() { 1.0 } else { -libm::expm1(-loss(margin, terrain.sd(pixel))) }
}

fn risky_pixels(plan: &PlanOutcome) -> Vec<Stretch> {
    let terrain = plan.planning.map().and_then(MapSite::terrain);
    let (Some(terrain), Way::Line { corners, .. }) = (terrain, &plan.route.way) else {
        return Vec::new();
    };
    let stretch = |pixel| {
        let centre = Position::centre_of(pixel);
        let line = [-0.01, 0.01].map(|by| Position { x: centre.x + by, ..centre }).into();
        Stretch { line, risk: risk(terrain, pixel, plan.route.level) }
    };
    terrain
        .pixels_under(corners)
        .into_iter()
        .map(stretch)
        .filter(|stretch| stretch.risk >= LEAST_RISK)
        .collect()
}

/// The link within `reach` of a point, or the pixel there, judged at `level`.
pub fn probe(plan: &PlanOutcome, point: Position, reach: f64, level: f64) -> Probe {
    let map = match &plan.planning.site {
        Site::Map(map) => map,
        Site::Network(instance) => {
            let found = probe::probe(instance, point, reach, level);
            let subject =
                found.subject.map(|subject| Subject { closed: subject.risk == 1.0, ..subject });
            return Probe { subject, ..found };
        }
    };
    let geobox = &map.metadata.geobox;
    let Some(pixel) = geobox.distinct_pixel(point) else { return Probe::default() };
    let Some(terrain) = map.terrain() else {
        let raster = map.raster();
        let coarse =
            [(pixel[0], raster.width, geobox.width), (pixel[1], raster.height, geobox.height)].map(
                |(at, coarse, fine)| (u64::from(at) * u64::from(coarse) / u64::from(fine)) as u32,
            );
        let value = Some(f64::from(raster.at(coarse))).filter(|value| !value.is_nan());
        return Probe::of_pixel(geobox, pixel, value, None);
    };
    let subject = map.value_at(pixel).map(|value| {
        const STEPS: i32 = 24;
        let sd = terrain.sd(pixel);
        let deviations = (-STEPS..=STEPS).map(|step| SUPPORT * f64::from(step) / f64::from(STEPS));
        let shown = Precision::within(if sd > 0.0 { sd / 10.0 } else { value.abs() / 1e5 });
        let risk = risk(terrain, pixel, plan.planning.height(level));
        Subject {
            title: "This pixel".into(),
            outline: deviations
                .map(|z| [shown.round(value + z * sd), libm::exp(-z * z / 2.0)])
                .collect(),
            nominal: shown.round(value),
            risk,
            closed: risk == 1.0,
            shape: edges(Rect { x: pixel[0], y: pixel[1], width: 1, height: 1 }),
            is_cell: true,
        }
    });
    Probe::of_pixel(geobox, pixel, map.value_at(pixel), subject)
}
