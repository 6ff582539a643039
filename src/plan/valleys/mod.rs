//! Keeping low all the way: each stretch takes its own lowest pass in turn.
//!
//! A minimum spanning tree tells how low a stretch's pass can be. The shortest line that is within
//! the error of that picks the place to cross the divide, and the stretches to each side of it are
//! planned in the same way.

mod spanning_tree;
mod stretch;

use std::cmp::min_by;

use self::{
    spanning_tree::SpanningTree,
    stretch::{Sample, Scratch, Stretch},
};
use super::{passes, terrain::Terrain};
use crate::{
    error::{Result, ensure},
    geo::{Corner, Pixel, Supercover},
    job,
};

const MAX_PIXELS: usize = 25_000_000;
/// After this many visits to pixels, the stretches that are left follow the spanning tree.
const MAX_VISITS: usize = 12_000_000;
/// What the route's whole allowed loss is worth, as a multiple of the distance between the stops.
pub const PRICE: f64 = 1.0;

pub fn check_size(terrain: &Terrain) -> Result<()> {
    let pixels = terrain.relief.raster.values.len();
    ensure!(
        pixels <= MAX_PIXELS,
        ["reading.crop"],
        "The map has {pixels} pixels, and the limit for keeping low all the way is {} million. \
         Crop it.",
        MAX_PIXELS / 1_000_000
    );
    Ok(())
}

/// The corners of the line through the stops that keeps low all the way. `penalty` prices the risk
/// of each pixel at the best level, and is infinite for one that is closed.
pub async fn line(
    terrain: &Terrain,
    stops: &[Pixel],
    penalty: &dyn Fn(Pixel) -> f64,
) -> Result<Vec<Pixel>> {
    let raster = &terrain.relief.raster;
    let samples =
        job::collect(raster.pixels().map(|pixel| Sample::of(terrain, pixel, penalty(pixel)))).await;
    let is_open = |pixel| samples[raster.index(pixel)].penalty.is_finite();
    let tree = SpanningTree::new(terrain, stops[0], is_open).await;
    ensure!(
        stops.iter().all(|&stop| tree.contains(stop)),
        "The planner found no route through the valleys."
    );
    Ok(follow(terrain, &samples, &tree, stops).await)
}

/// Splits each leg at its pass, and each part again at its own, until no part has a pass left.
async fn follow(
    terrain: &Terrain,
    samples: &[Sample],
    tree: &SpanningTree<'_>,
    stops: &[Pixel],
) -> Vec<Pixel> {
    let mut scratch = Scratch::new(samples.len(), MAX_VISITS);
    let mut corners = Vec::new();
    let mut pending: Vec<_> = stops.windows(2).rev().map(|leg| [leg[0], leg[1]]).collect();
    while let Some(ends) = pending.pop() {
        job::pause().await;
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
        let line = stretch.smoothed(&stretch.search(&mut scratch).await.unwrap_or(floor));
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
            // The step that is chosen stays in the route. So go round a corner by its lower side,
            // as going through it would touch the higher one too.
            if let Some(Corner::Touches([a, b])) = crossing.beside.map(|two| terrain.corner(two)) {
                pixels.push(min_by(a, b, |&a, &b| terrain.height(a).total_cmp(&terrain.height(b))));
            }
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
