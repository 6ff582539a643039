//! A plan's sweep: the threshold tightens along the trade-off, until the stops part.

use serde::Serialize;

use super::{
    frame::{Drawn, Frame},
    plan::{dug, profile},
    scene::{self, Scene, segments},
};
use crate::{
    geo::Position,
    network::ArcId,
    plan::{Route, limiting_arc, sure_capacity},
    raster::{Precision, Rgba},
    study::{Instance, MapPlan, PlanOutcome, Planned, Point, Routes, TradeOffPoint, map_route},
};

/// Beside the trade-off's own levels, a sweep has this many evenly spaced ones.
const EVEN_LEVELS: u32 = 36;
/// The threshold mask's longer side, at most.
const MASK_SIDE: u32 = 1280;
const MASK_COLOUR: [u8; 4] = [10, 14, 22, 255];

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TradeOffView {
    pub points: Vec<TradeOffPoint>,
    pub is_complete: bool,
    /// The sweep's levels so far, the easiest first.
    pub levels: Vec<f64>,
}

impl TradeOffView {
    pub fn of(plan: &PlanOutcome) -> Self {
        let (_, is_complete) = plan.planned.trade_off();
        let levels = heights(plan).into_iter().map(|height| plan.units.level(height)).collect();
        let (mut points, easiest) = (plan.trade_off(), easiest_height(plan));
        points.retain(|point| plan.units.height(point.level) <= easiest);
        Self { points, is_complete, levels }
    }
}

/// The highest level that is worth showing. A ship that has water all the way has no use for the
/// shorter routes that cross land.
fn easiest_height(plan: &PlanOutcome) -> f64 {
    let (points, _) = plan.planned.trade_off();
    let [best, ..] = points[0];
    if plan.scenario.ship_depth().is_some() && best < 0.0 { 0.0 } else { f64::INFINITY }
}

/// The sweep's levels as heights, falling.
fn heights(plan: &PlanOutcome) -> Vec<f64> {
    let (points, _) = plan.planned.trade_off();
    let easiest = easiest_height(plan);
    let mut heights: Vec<_> = points.into_iter().map(|[height, ..]| height).collect();
    heights.retain(|&height| height <= easiest);
    if plan.scenario.digs() {
        heights.reverse();
        return heights;
    }
    let best = heights[0];
    // Where there is nothing to trade, the ground still drops out from its very top.
    let top = if let [_, .., last] = heights[..] { last } else { worst_height(plan).min(easiest) };
    let step = (top - best) / f64::from(EVEN_LEVELS);
    let precision = Precision::within(step / 2.0);
    let even = (1..EVEN_LEVELS).map(|k| precision.round(best + step * f64::from(k)));
    heights.extend(even.filter(|_| step > 0.0));
    heights.sort_unstable_by(|a, b| b.total_cmp(a));
    heights.dedup();
    heights
}

/// The height at which nothing has dropped out yet.
fn worst_height(plan: &PlanOutcome) -> f64 {
    match &plan.planned {
        Planned::OnMap(map) => {
            let [a, b] = map.site.metadata.range.map(|end| plan.units.height(end));
            a.max(b)
        }
        Planned::OnNetwork(network) => {
            let arcs = network.planning.instance.network().arcs.iter();
            arcs.map(|arc| -arc.capacity.support()[0]).fold(f64::NEG_INFINITY, f64::max)
        }
    }
}

/// The plan whose answer is the route of a frame. The last frame, the cut, has only the plan's own.
pub fn drawn_in(plan: &PlanOutcome, index: usize) -> PlanOutcome {
    heights(plan).get(index).map_or_else(|| plan.clone(), |&height| plan.eased_to(height))
}

/// A frame, and on a map its grid and its threshold mask.
pub fn frame(plan: &PlanOutcome, index: usize) -> (Frame, Option<(Scene, Rgba)>) {
    let heights = heights(plan);
    // A route that digs gets through at any level, so its sweep has no cut.
    let index = index.min(heights.len() - usize::from(plan.scenario.digs()));
    let is_cut = index == heights.len();
    let height = heights[index - usize::from(is_cut)];
    let step = Step { plan, index, is_cut, height };
    match &plan.planned {
        Planned::OnMap(map) => {
            let MapPlan { site, routes, .. } = map;
            let line_of = |route: &_| scene::drawn(site.geobox().wrap(), &site.line_of(route));
            let (mut frame, route) = step.frame(routes, line_of);
            if let (Some(drawn), Some(terrain)) = (&mut frame.route, map.terrain()) {
                drawn.profile = profile(site, route, terrain);
                drawn.dug = dug(map, route);
            }
            if let Some(drawn) = &mut frame.route {
                let at_own_level = MapPlan { asked: None, ..map.clone() };
                drawn.figures = Some(map_route(&at_own_level, route, None, &plan.units));
            }
            // The stops part where the pass itself drops out.
            let highest = if is_cut { site.pass_height.next_down() } else { height };
            if is_cut {
                frame.level = plan.units.level(site.pass_height);
            }
            (frame, Some((scene::of_line(&route.geometry, site.geobox()), mask(map, highest))))
        }
        Planned::OnNetwork(on_network) => {
            let instance = &on_network.planning.instance;
            let network = instance.network();
            let (frame, route) =
                step.frame(&on_network.routes, |route| instance.line(&route.geometry));
            let asked = if is_cut { (-height).next_up() } else { -height };
            let is_dropped = |&arc: &ArcId| network.chance(arc, asked) < plan.scenario.sure;
            let limiting = limiting_arc(network, &route.geometry);
            let marks = limiting.into_iter().flat_map(|(_, arc)| segments(instance, arc)).collect();
            (Frame { marks, dropped: network.arc_ids().filter(is_dropped).count(), ..frame }, None)
        }
    }
}

/// One level of a sweep.
struct Step<'a> {
    plan: &'a PlanOutcome,
    index: usize,
    is_cut: bool,
    height: f64,
}

impl Step<'_> {
    /// The shortest route that is sure of this level, and a frame that has only the routes.
    fn frame<'r, G>(
        &self,
        routes: &'r Routes<G>,
        line_of: impl Fn(&Route<G>) -> Vec<Position>,
    ) -> (Frame, &'r Route<G>) {
        let units = &self.plan.units;
        let route = routes.trade_off.shortest_within(self.height);
        let drawn = |route: &Route<G>| Drawn {
            point: Point {
                level: units.level(route.level),
                capacity: -route.level,
                reliability: route.chance,
                log_reliability: Some(libm::log(route.chance)),
            },
            line: line_of(route),
            length: route.length,
            profile: Vec::new(),
            dug: Vec::new(),
            figures: None,
        };
        let frame = Frame {
            index: self.index,
            level: units.level(self.height),
            is_cut: self.is_cut,
            route: (!self.is_cut).then(|| drawn(route)),
            ghost: Some(drawn(&routes.chosen)),
            marks: Vec::new(),
            dropped: 0,
        };
        (frame, route)
    }
}

/// A network's arcs in the order in which they stop being sure.
pub fn network_scene(instance: &Instance, sure: f64) -> Scene {
    let key = |arc| sure_capacity(instance.network(), &[arc], sure);
    Scene { levels: Vec::new(), ..scene::sorted_by(instance, key) }
}

/// Opaque where the ground is higher than `highest`.
fn mask(map: &MapPlan, highest: f64) -> Rgba {
    let raster = map.raster().thinned(MASK_SIDE);
    let is_dropped = |pixel| map.site.good.flip(raster.at(pixel).into()) > highest;
    Rgba::painted(raster.bounds(), |pixel| if is_dropped(pixel) { MASK_COLOUR } else { [0; 4] })
}
