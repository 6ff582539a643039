//! The corridor as a layer over the map.

use serde::Serialize;

use crate::{
    error::Result,
    job,
    raster::{Precision, Rgba},
    study::MapPlan,
};

/// Each band holds the detours of up to this share of the route's length. The darkest comes first.
const BANDS: [(f64, [u8; 4]); 3] =
    [(0.02, [94, 34, 160, 175]), (0.08, [140, 86, 206, 130]), (0.2, [186, 150, 232, 105])];
/// The picture's longer side, at most.
const SIDE: u32 = 2400;

/// A colour, and the longest detour that has it.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct CorridorBand {
    pub detour: f64,
    pub colour: [u8; 4],
}

pub async fn corridor(plan: &MapPlan, sure: f64) -> Result<(Rgba, Vec<CorridorBand>)> {
    let detours = plan.detours(sure).await?;
    let bands = BANDS.map(|(share, colour)| {
        let detour = share * plan.routes.chosen.length;
        CorridorBand { detour: Precision::within(detour).round(detour), colour }
    });
    let stride = detours.width.max(detours.height).div_ceil(SIDE);
    let [width, height] = [detours.width, detours.height].map(|side| side.div_ceil(stride));
    // The least of a block, so that a way of one pixel still shows.
    let mut least = vec![f32::NAN; width as usize * height as usize];
    for (y, row) in (0..).zip(detours.values.chunks_exact(detours.width as usize)) {
        job::pause().await;
        let blocks = least[(y / stride * width) as usize..].iter_mut();
        for (block, part) in blocks.zip(row.chunks(stride as usize)) {
            *block = part.iter().copied().fold(*block, f32::min);
        }
    }
    let colour = |detour: f32| {
        bands
            .iter()
            .find(|band| f64::from(detour) <= band.detour)
            .map_or([0; 4], |band| band.colour)
    };
    Ok((
        Rgba { width, height, pixels: job::collect(least.into_iter().map(colour)).await },
        bands.into(),
    ))
}
