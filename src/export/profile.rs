//! A plan's long profile as a table.

use super::csv::{self, Cell};
use crate::{
    error::{Result, bail},
    geo::Planar,
    raster::Precision,
    study::{MapGround, PlanOutcome},
};

/// Rows at a round step of at most half a pixel, and one at the end. `depth` is how far the ground
/// lies beyond the route's level.
pub async fn profile_csv(plan: &PlanOutcome) -> Result<String> {
    let Some(map) = plan.planned.map() else { bail!("A network has no profile.") };
    let MapGround::Original(planning) = &map.ground else {
        bail!("The link holds only a plan. For its profile, open the original map.");
    };
    let (terrain, route) = (planning.ground(), &map.routes.chosen);
    let relief = &terrain.relief;
    let stations = planning.profile(route).stations;
    let end = stations[stations.len() - 1].distance;
    let step = Precision::within(relief.pixel_length / 2.0);
    let distances =
        (0u32..).map(|row| step.value(row.into())).take_while(|&distance| distance < end);
    let row = |distance: f64| {
        let next = stations.partition_point(|station| station.distance < distance).max(1);
        let [from, to] = [stations[next - 1], stations[next]];
        let share = (distance - from.distance) / (to.distance - from.distance);
        let position = relief.wrap.onto_map(from.position.toward(to.position, share));
        let (point, height) = (relief.geobox.coordinates(position), terrain.ground_at(position));
        let sd = relief.geobox.distinct_pixel(position).map(|pixel| terrain.sd(pixel));
        let [ground, level] = [height, route.level].map(|height| Some(plan.units.level(height)));
        let depth = (height - route.level).max(0.0);
        [
            Some(distance),
            Some(point.x),
            Some(point.y),
            ground,
            sd.filter(|sd| !sd.is_nan()),
            level,
            Some(depth),
        ]
        .map(Cell::from)
        .into()
    };
    let header = ["distance", "x", "y", "ground", "sd", "level", "depth"];
    Ok(csv::write(&header, distances.chain([end]).map(row)).await)
}
