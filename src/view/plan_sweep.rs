//! A plan's sweep: the threshold tightens along the trade-off, until the stops part.

use serde::Serialize;

use super::{
    frame::{Drawn, Frame},
    scene::{self, Scene, in_sweep_order, segments},
};
use crate::{
    network::ArcId,
    plan::{Route, Way, limiting_arc, sure_capacity},
    raster::{Precision, Rgba},
    study::{Instance, MapSite, PlanOutcome, Planning, Point, Site, TradeOffPoint},
};

/// Beside the trade-off's own levels, a sweep has this many evenly spaced ones.
const EVEN_LEVELS: u32 = 36;
/// The mask's longer side, at most.
const MASK_SIDE: u32 = 1280;
const MASK_COLOUR: [u8; 4] = [10, 14, 22, 255];

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TradeOffView {
    pub points: Vec<TradeOffPoint>,
    pub is_complete: bool,
    /// The sweep's levels, the easiest first, once it is complete.
    pub levels: Vec<f64>,
}

/// Takes the trade-off one step further.
pub fn advance(planning: &Planning) -> TradeOffView {
    planning.advance();
    let is_complete = planning.trade_off_so_far().is_complete();
    let heights = if is_complete { heights(planning) } else { Vec::new() };
    let levels = heights.into_iter().map(|height| planning.level(height)).collect();
    TradeOffView { points: planning.points(&planning.trade_off_so_far()), is_complete, levels }
}

/// The sweep's levels as heights, falling.
fn heights(planning: &Planning) -> Vec<f64> {
    let mut heights: Vec<_> =
        planning.trade_off().routes().iter().map(|route| route.level).collect();
    let best = heights[0];
    // Where there is nothing to trade, the ground still drops out from its very top.
    let top = if let [_, .., last] = heights[..] { last } else { worst_height(planning) };
    let step = (top - best) / f64::from(EVEN_LEVELS);
    let precision = Precision::within(step / 2.0);
    let even = (1..EVEN_LEVELS).map(|k| precision.round(best + step * f64::from(k)));
    heights.extend(even.filter(|_| step > 0.0));
    heights.sort_unstable_by(|a, b| b.total_cmp(a));
    heights.dedup();
    heights
}

/// The height at which nothing has dropped out yet.
fn worst_height(planning: &Planning) -> f64 {
    match &planning.site {
        Site::Map(map) => {
            let [a, b] = map.metadata.range.map(|end| planning.height(end));
            a.max(b)
        }
        Site::Network(instance) => {
            let heights = instance.network().arcs.iter().map(|arc| -arc.capacity.support()[0]);
            heights.fold(f64::NEG_INFINITY, f64::max)
        }
    }
}

/// A frame, and on a map its grid and its mask.
pub fn frame(plan: &PlanOutcome, index: usize) -> (Frame, Option<(Scene, Rgba)>) {
    let planning = &plan.planning;
    let heights = heights(planning);
    let index = index.min(heights.len());
    let is_cut = index == heights.len();
    let height = heights[index - usize::from(is_cut)];
    let trade_off = planning.trade_off();
    let routes = trade_off.routes();
    let route = routes.iter().rfind(|route| route.level <= height).unwrap_or(&routes[0]);
    let drawn = |route: &Route| Drawn {
        point: Point {
            level: planning.level(route.level),
            capacity: -route.level,
            reliability: route.chance,
            log_reliability: Some(libm::log(route.chance)),
        },
        line: scene::drawn(plan.wrap(), &plan.line_of(route)),
        length: route.length,
    };
    let frame = Frame {
        index,
        level: planning.level(height),
        is_cut,
        route: (!is_cut).then(|| drawn(route)),
        ghost: Some(drawn(&plan.route)),
        marks: Vec::new(),
        dropped: 0,
    };
    match &planning.site {
        Site::Map(map) => {
            let grid = scene::of_way(&route.way, &map.metadata.geobox);
            // The stops part where the pass itself drops out.
            let highest = if is_cut { map.pass_height.next_down() } else { height };
            let level = if is_cut { planning.level(map.pass_height) } else { frame.level };
            (Frame { level, ..frame }, Some((grid, mask(map, highest))))
        }
        Site::Network(instance) => {
            let network = instance.network();
            let asked = if is_cut { (-height).next_up() } else { -height };
            let is_dropped =
                |&arc: &ArcId| network.arc(arc).capacity.survival(asked) < planning.sure;
            let limiting =
                if let Way::Arcs(path) = &route.way { limiting_arc(network, path) } else { None };
            let marks = limiting.into_iter().flat_map(|(_, arc)| segments(instance, arc)).collect();
            (Frame { marks, dropped: network.arc_ids().filter(is_dropped).count(), ..frame }, None)
        }
    }
}

/// A network's arcs in the order in which they stop being sure.
pub fn network_scene(instance: &Instance, sure: f64) -> Scene {
    let network = instance.network();
    let arcs = network.arc_ids().flat_map(|arc| {
        let capacity = sure_capacity(&[&network.arc(arc).capacity], sure);
        segments(instance, arc).map(move |segment| (capacity, segment))
    });
    Scene { arcs: in_sweep_order(arcs.collect()), levels: Vec::new(), ..scene::scene(instance) }
}

/// Opaque where the ground is higher than `highest`.
fn mask(map: &MapSite, highest: f64) -> Rgba {
    let raster = map.raster().thinned(MASK_SIDE);
    let is_dropped = |pixel| map.good.flip(raster.at(pixel).into()) > highest;
    Rgba::painted(raster.bounds(), |pixel| if is_dropped(pixel) { MASK_COLOUR } else { [0; 4] })
}
