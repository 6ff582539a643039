//! Keeping low all the way: each stretch takes its own lowest pass in turn.
//!
//! The valley tree tell how low a stretch's pass can be. The shortest line that is within the error
//! of that picks the place to cross the divide, and the stretches to each side are planned alike.

mod spanning_tree;
mod stretch;

use std::rc::Rc;

use self::{
    spanning_tree::SpanningTree,
    stretch::{Sample, Scratch, Stretch},
};
use super::{
    on_map::MapPlanner,
    passes,
    planner::{Planner, Route},
    terrain::Terrain,
};
use crate::{
    error::{Result, ensure},
    geo::{Pixel, Supercover},
};

const MAX_PIXELS: usize = 25_000_000;
/// After this many visits to pixels, the stretches that are left keep to the valley tree.
const MAX_VISITS: usize = 12_000_000;
/// What all the risk that the route may take is worth, in straight lines between the stops.
const PRICE: f64 = 1.0;

/// It has one route, so there is nothing to trade.
pub struct ValleyPlanner {
    planner: Rc<MapPlanner>,
    route: Route,
}

impl ValleyPlanner {
    pub fn new(planner: Rc<MapPlanner>) -> Result<Self> {
        let terrain = &planner.terrain;
        let pixels = terrain.relief.raster.values.len();
        ensure!(
            pixels <= MAX_PIXELS,
            ["reading.crop"],
            "The map has {pixels} pixels, and the limit for keeping low all the way is {} million. \
             Crop it.",
            MAX_PIXELS / 1_000_000
        );
        let best = planner.best()?;
        let costs = planner.cost_model(best.level, PRICE);
        let samples: Vec<_> =
            terrain.pixels().map(|pixel| Sample::of(terrain, costs, pixel)).collect();
        let is_open = |pixel| samples[terrain.relief.raster.index(pixel)].penalty.is_finite();
        let tree = SpanningTree::new(terrain, planner.stops[0], is_open);
        ensure!(
            planner.stops.iter().all(|&stop| tree.contains(stop)),
            "The planner found no route through the valleys."
        );
        let corners = follow(terrain, &samples, &tree, &planner.stops);
        let route = planner.rate_line(corners, costs);
        Ok(Self { planner, route })
    }
}

impl Planner for ValleyPlanner {
    fn best(&self) -> Result<Route> {
        Ok(self.route.clone())
    }

    fn shortest_at(&self, _: f64) -> Result<Vec<Route>> {
        Ok(Vec::new())
    }

    fn likeliest_at(&self, level: f64) -> Result<Option<Route>> {
        Ok(Some(self.at_level(&self.route, level)).filter(|route| route.chance > 0.0))
    }

    fn at_level(&self, route: &Route, level: f64) -> Route {
        self.planner.at_level(route, level)
    }
}

fn follow(
    terrain: &Terrain,
    samples: &[Sample],
    tree: &SpanningTree,
    stops: &[Pixel],
) -> Vec<Pixel> {
    let mut scratch = Scratch::new(samples.len(), MAX_VISITS);
    let mut corners = Vec::new();
    let mut pending: Vec<_> = stops.windows(2).rev().map(|leg| [leg[0], leg[1]]).collect();
    while let Some(ends) = pending.pop() {
        let floor = tree.path(ends);
        scratch.visits_left = scratch.visits_left.saturating_sub(floor.len());
        if scratch.visits_left == 0 {
            corners.extend(floor);
            continue;
        }
        let pass = passes::highest(terrain, &floor).map(|index| [floor[index], floor[index + 1]]);
        let ceiling =
            pass.map_or(f64::NEG_INFINITY, |[top, _]| terrain.height(top) + terrain.sd(top));
        let stretch = Stretch { terrain, samples, ends, ceiling };
        let line = stretch.smoothed(&stretch.search(&mut scratch).unwrap_or(floor));
        let has_pass = passes::highest(terrain, &terrain.pixels_along(&line)).is_some();
        let Some(pass) = pass.filter(|_| has_pass) else {
            corners.extend(line);
            continue;
        };
        let [near, far] = crossing(&stretch, tree, &line, pass).unwrap_or(pass);
        pending.extend([[far, ends[1]], [ends[0], near]]);
    }
    corners.dedup();
    corners
}

/// The lowest step under the ceiling on which a line crosses the divide that `pass` leads over. The
/// line's own highest point would not do: that is as often where it cuts across a hillside.
fn crossing(
    stretch: &Stretch,
    tree: &SpanningTree,
    line: &[Pixel],
    pass: [Pixel; 2],
) -> Option<[Pixel; 2]> {
    let terrain = stretch.terrain;
    let mut pixels = vec![line[0]];
    for pair in line.windows(2) {
        for crossing in Supercover::new(pair[0], pair[1], terrain.relief.wrap) {
            // The step stays in the route, and through a corner it would touch both of these.
            let beside = crossing.beside.filter(|_| !terrain.diagonal).into_iter().flatten();
            pixels.extend(beside.min_by(|&a, &b| terrain.height(a).total_cmp(&terrain.height(b))));
            pixels.push(crossing.pixel);
        }
    }
    let top = |step: &[Pixel; 2]| terrain.height(step[0]).max(terrain.height(step[1]));
    pixels
        .windows(2)
        .map(|step| [step[0], step[1]])
        .filter(|step| top(step) <= stretch.ceiling && tree.crosses_divide(*step, pass))
        .min_by(|a, b| top(a).total_cmp(&top(b)))
}
