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
    let as_values = |mut heights: Vec<f32>| {
        for height in &mut heights {
            *height = if height.is_finite() { sign * *height } else { f32::NAN };
        }
        as_raster(heights)
    };
    let worst = filter.maximum(height).await;

    let mut error = ground.error.clone();
    if !error.is_even() {
        let upper =
            |pixel: Pixel| height(pixel) + DEVIATIONS * ground.block(pixel).sds[place(pixel)];
        let mut sds = filter.maximum(upper).await;
        sds.iter_mut().zip(&worst).for_each(|(sd, worst)| *sd = (*sd - worst) / DEVIATIONS);
        error = error.replaced_by(as_raster(sds));
    }

    let mut dug = None;
    if let Some(design) = design.map(|design| design as f32) {
        let mut heights = filter.mean(|pixel| (height(pixel) - design).max(0.0)).await;
        for (depth, &worst) in heights.iter_mut().zip(&worst) {
            *depth = if worst > design && worst.is_finite() { design + *depth } else { worst };
        }
        dug = Some(as_values(heights));
    }

    let relief = Relief::of_distinct(Rc::new(as_values(worst)), geobox.clone());
    let mut terrain = Terrain::new(Rc::new(relief), error, ground.good, ground.connectivity);
    terrain.lane = Some(Rc::new(Lane { ground, footprint, dug }));
    terrain
}
