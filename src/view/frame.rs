//! The threshold sweep, one level at a time as the animation asks.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{
    profile::{Dug, Station, profile},
    scene::{drawn, flatten, segments},
};
use crate::{
    error::Result,
    geo::Position,
    network::ArcId,
    solve::{Method, Route, Solver, SolverSettings},
    study::{Answer, Instance, PlannedRoute, Point},
};

/// The most arcs that light up in one frame.
const MAX_MARKS: usize = 20_000;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Drawn {
    pub point: Point,
    pub line: Vec<Position>,
    pub length: f64,
    /// It is empty on a network.
    pub profile: Vec<Station>,
    /// These two are only for a plan on a map.
    pub dug: Vec<Dug>,
    pub figures: Option<PlannedRoute>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Frame {
    pub index: usize,
    pub level: f64,
    /// The last frame lies just past the last level, and shows the cut.
    pub is_cut: bool,
    /// The level's best route. In the nominal model a level may have none.
    pub route: Option<Drawn>,
    /// The best route so far.
    pub ghost: Option<Drawn>,
    /// The level's bottleneck arcs, or the cut.
    pub marks: Vec<[f32; 4]>,
    /// How many of the scene's cells, or else of its arcs, are beyond the threshold.
    pub dropped: usize,
}

/// The levels of one solution that were played, each better than all those before it.
#[derive(Default)]
pub struct Playback {
    records: BTreeMap<usize, Route>,
}

impl Playback {
    pub fn frame(&mut self, answer: &Answer, index: usize) -> Result<Frame> {
        let instance = &answer.instance;
        let problem = &instance.problem;
        let network = instance.network();
        let scale = instance.scale;
        let index = index.min(problem.levels.len());
        let is_cut = index == problem.levels.len();
        let u = problem.levels[index - usize::from(is_cut)];

        let settings =
            SolverSettings { method: Method::default(), ..answer.scenario.solver_settings() };
        let route = if is_cut { None } else { Solver::new(problem, settings).at_level(u)? };
        let better = |a: &'_ Route, b: &'_ Route| answer.objective.prefers(a, b);
        // Play may skip levels, so the front stands in for those that it skipped.
        let known = answer.solved.front.routes().iter().chain([&answer.route]);
        let earlier = self
            .records
            .range(..index)
            .map(|(_, route)| route)
            .chain(known.filter(|r| r.capacity <= u));
        let ghost =
            earlier.chain(&route).reduce(|best, r| if better(r, best) { r } else { best }).cloned();
        if let Some(record) = route.as_ref().filter(|&route| Some(route) == ghost.as_ref()) {
            self.records.insert(index, record.clone());
        }

        let nominal = |arc: ArcId| network.arc(arc).capacity.nominal();
        let marks: Vec<_> = if is_cut {
            problem
                .cut()
                .into_iter()
                .take(MAX_MARKS)
                .flat_map(|arc| across(instance, arc))
                .collect()
        } else {
            let bottlenecks = network.arc_ids().filter(|&arc| nominal(arc) == u);
            bottlenecks.take(MAX_MARKS).flat_map(|arc| segments(instance, arc)).collect()
        };
        let is_dropped = |capacity: f64| capacity < u || (is_cut && capacity == u);
        let dropped = match instance.map() {
            Some(map) => {
                map.cells.capacities.iter().filter(|[_, core, _]| is_dropped(*core)).count()
            }
            None => network.arc_ids().filter(|&arc| is_dropped(nominal(arc))).count(),
        };
        // The card describes the ghost only where the level has no route of its own.
        let has_route = route.is_some();
        let [route, ghost] = [(route, true), (ghost, !has_route)].map(|(route, is_described)| {
            let route = route?;
            let line = instance.line(&route);
            Some(Drawn {
                point: Point::of(&route, scale),
                line: drawn(instance.wrap(), &line),
                length: instance.length(&route),
                profile: if is_described { profile(instance, &route, &line) } else { Vec::new() },
                dug: Vec::new(),
                figures: None,
            })
        });
        Ok(Frame { index, level: scale.level(u), is_cut, route, ghost, marks, dropped })
    }
}

/// The side between an arc's two cells. A network has no cells, so there it is the arc itself.
fn across(instance: &Instance, arc: ArcId) -> Vec<[f32; 4]> {
    let Some(map) = instance.map() else { return segments(instance, arc).collect() };
    let [(from, _), (to, _)] = map.cells.side_by_side(instance.ends(arc));
    let side = from.shared_side(to);
    // The seam shows at both edges of the map.
    let is_seam = map.cells.wrap.period() == Some(from.x.max(to.x));
    let twin = is_seam.then(|| side.map(|end| map.cells.wrap.onto_map(end)));
    std::iter::once(side).chain(twin).map(flatten).collect()
}
