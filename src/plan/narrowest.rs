//! The place where a lane has the least room: where the ground that keeps to its level is narrowest,
//! at right angles to the line.

use super::{figures::Narrowest, rating::Rater, route::MapRoute};
use crate::geo::{Planar, Position, line::subdivided, norm};

/// The distance between two cross-sections, and between two points of one, in pixels.
const SPACING: f64 = 1.0;
const STEP: f64 = 0.25;

/// Ground keeps to the route's level where each pixel is sure of it by itself.
pub fn narrowest(rater: &Rater, route: &MapRoute, width: f64) -> Option<Narrowest> {
    let MapRoute { level, worst, .. } = *route;
    let (lanes, ground) = (&rater.terrain, rater.terrain.ground());
    let (geobox, wrap) = (&ground.relief.geobox, ground.relief.wrap);
    let margin = rater.margin().max(0.0);
    let pixel_at = |point| geobox.distinct_pixel(wrap.onto_map(point));
    let keeps = |point| {
        pixel_at(point).is_some_and(|at| ground.height(at) + margin * ground.sd(at) <= level)
    };
    let step = STEP * ground.relief.pixel_length;

    // Each cross-section's middle, and the step in pixels for one unit of length along it.
    let mut sections = Vec::new();
    for &ends @ [from, to] in route.geometry.unrolled(wrap).array_windows() {
        let [east, north] = geobox.pixel_lengths(from);
        let along = [(to.x - from.x) * east, (to.y - from.y) * north];
        let aside = [-along[1] / norm(along) / east, along[0] / norm(along) / north];
        if from.distance_to(to) > 0.0 {
            sections.extend(subdivided(&ends, SPACING).map(|middle| (middle, aside)));
        }
    }
    // No section is followed further than the narrowest so far, so the worst points go first.
    let height = |point| pixel_at(point).map_or(f64::INFINITY, |pixel| lanes.height(pixel));
    sections.sort_by(|a, b| height(b.0).total_cmp(&height(a.0)));

    let mut least = f64::from(geobox.width + geobox.height) * ground.relief.pixel_length;
    let mut narrowest = None;
    for (middle, [dx, dy]) in sections {
        let point = |by: f64| Position { x: middle.x + by * dx, y: middle.y + by * dy };
        // Under a lane that keeps to the level there is nothing to find.
        let clear = if worst.min(height(middle)) <= level { width / 2.0 } else { 0.0 };
        let room = |side: f64| {
            let distances = (0u32..).map(|steps| clear + f64::from(steps) * step);
            distances
                .take_while(|&by| by < least && keeps(point(side * by)))
                .last()
                .unwrap_or(clear)
        };
        let [left, right] = [room(-1.0), room(1.0)];
        if left + right < least {
            least = left + right;
            let at = geobox.coordinates(wrap.onto_map(middle)).into();
            narrowest = Some(Narrowest { at, width: least });
        }
    }
    narrowest
}
