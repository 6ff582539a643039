//! What the page shows of the paper's method.

use serde::Serialize;

use super::{
    common::{Carried, Common, Layout, MapView, RouteView, network_view, steps},
    profile::{profile, risky_stretches},
    scene::drawn,
};
use crate::{
    api::Solution,
    export,
    network::Network,
    study::{Domain, Inspection, MapGraph, Outcome, Report},
};

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct PaperView {
    #[serde(flatten)]
    pub common: Common,
    pub route: RouteView,
    pub report: Report,
}

pub fn view(solution: &Solution) -> PaperView {
    let outcome = &solution.outcome;
    let answer = &outcome.answer;
    let instance = &answer.instance;
    let nodes = instance.nodes();
    let best = &outcome.report.best;
    let (layout, map, network, carried) = match &instance.domain {
        Domain::Map(map) => (
            Layout::of_map(map.metadata(), &map.stops, &answer.scenario),
            Some(map_view(outcome, map)),
            None,
            Carried::Cells,
        ),
        Domain::Network(input) => {
            (Layout::of_network(instance), None, Some(network_view(input)), Carried::File)
        }
    };
    let is_own_file = answer.scenario.has_own_file();
    let route = RouteView {
        length: outcome.report.ground.map_or(best.length, |ground| ground.length),
        line: drawn(instance.wrap(), &outcome.line()),
        risky: risky_stretches(instance, &answer.route, Network::survival),
        steps: steps(instance, &answer.route, Network::survival),
    };
    let common = Common {
        level: best.point.level,
        length_unit: best.length_unit.clone(),
        layout,
        directed: instance.is_directed(),
        unit: nodes.unit().into(),
        good: instance.scale.good,
        map,
        network,
        notices: outcome.notices.iter().cloned().chain(answer.worse_link()).collect(),
        data_notices: nodes.data_notices().iter().map(|notice| notice.text.clone()).collect(),
        reproduction: solution.reproduction().cloned(),
        exports: export::solution::formats(outcome),
        is_own_file,
        link_carries: if is_own_file { carried } else { Carried::Name },
    };
    PaperView { common, route, report: outcome.report.clone() }
}

fn map_view(outcome: &Outcome, map: &MapGraph) -> MapView {
    let metadata = map.metadata();
    let inspection = Inspection::of_gridded(&map.gridded);
    MapView {
        profile: profile(&outcome.answer.instance, &outcome.answer.route, &outcome.line()),
        pass: outcome
            .report
            .ground
            .map(|ground| metadata.geobox.point_at(ground.lowest_pass_at.into())),
        ceiling: Some(map.scale.zero),
        ..MapView::new(
            metadata,
            &outcome.answer.scenario,
            map.gridded.pixels.as_ref().map(|pixels| &*pixels.map),
            inspection,
            outcome.report.control.as_deref(),
        )
    }
}
