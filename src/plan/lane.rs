//! A line with a width. The search still moves a point, but on a terrain where each pixel is as bad
//! as the worst one under a lane that is centred on it. The rating goes back to the map's own pixels.

use std::rc::Rc;

use super::{
    blocks::place,
    dilation::Filter,
    footprint::Footprint,
    terrain::{Lane, Relief, Terrain},
};
use crate::{geo::Pixel, job, raster::Raster};

/// A lane's deviation is the one that gives it the right height this many deviations up, which is
/// about where levels lie.
const DEVIATIONS: f32 = 2.0;

/// The terrain that the centre of a lane moves on. `design` is the height to dig to, if any.
pub async fn widened(ground: Rc<Terrain>, footprint: Footprint, design: Option<f64>) -> Terrain {
    job::begin("Fitting the lane").await;
    let Relief { raster, geobox, wrap, .. } = &*ground.relief;
    let filter = Filter { footprint: &footprint, bounds: raster.bounds(), wrap: *wrap };
    let sign = ground.good.flip(1.0) as f32;
    let height = |pixel| sign * raster.at(pixel);
    let as_raster = |values| Raster { values, ..**raster };
    let worst = filter.maximum(height).await;

    let mut error = ground.error.clone();
    if !error.is_even() {
        let upper =
            |pixel: Pixel| height(pixel) + DEVIATIONS * ground.block(pixel).sds[place(pixel)];
        let mut sds = filter.maximum(upper).await;
        sds.iter_mut().zip(&worst).for_each(|(sd, worst)| *sd = (*sd - worst) / DEVIATIONS);
        error = error.replaced_by(as_raster(sds));
    }

    let value = |height: f32| if height.is_finite() { sign * height } else { f32::NAN };
    let values = as_raster(worst.into_iter().map(value).collect());
    let relief = Relief::of_distinct(Rc::new(values), geobox.clone());
    let mut terrain = Terrain::new(Rc::new(relief), error, ground.good, ground.connectivity);
    terrain.lane = Some(Rc::new(Lane { ground, footprint, dug: None }));
    match design {
        Some(design) => dug_to(&terrain, design).await.unwrap_or(terrain),
        None => terrain,
    }
}

/// The same lanes with the prices of digging to a height, unless they have those already or routes
/// have no width.
pub(super) async fn dug_to(lanes: &Terrain, design: f64) -> Option<Terrain> {
    let Lane { ground, footprint, dug } = &**lanes.lane.as_ref()?;
    dug.as_ref().is_none_or(|&(height, _)| height != design).then_some(())?;
    let Relief { raster: worst, wrap, .. } = &*lanes.relief;
    let filter = Filter { footprint, bounds: worst.bounds(), wrap: *wrap };
    let (sign, level) = (ground.good.flip(1.0) as f32, design as f32);
    let depth = |pixel| (sign * ground.relief.raster.at(pixel) - level).max(0.0);
    let mut values = filter.mean(depth).await;
    for (value, &worst) in values.iter_mut().zip(&worst.values) {
        *value = if sign * worst > level { sign * (level + *value) } else { worst };
    }
    let dug = Some((design, Raster { values, ..**worst }));
    let mut terrain = lanes.closing(lanes.closed.clone());
    terrain.lane =
        Some(Rc::new(Lane { ground: ground.clone(), footprint: footprint.clone(), dug }));
    Some(terrain)
}
