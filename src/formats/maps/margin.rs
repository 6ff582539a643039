//! The pixels beside no-data, which resampling may have blended with the number that stood for it.

use crate::{
    error::{Result, ensure},
    raster::{Extremes, Raster},
};

const WIDEST: u32 = 100;
/// Blends are sought this many pixels from no-data. They are so wide only in a much enlarged map.
const WIDEST_BLEND: usize = 16;

/// Turns all pixels within `width` of no-data into no-data.
pub fn clear(raster: &mut Raster, width: u32) -> Result<()> {
    ensure!(
        width <= WIDEST,
        ["reading.nodata_margin"],
        "The margin of no-data is {width} pixels. Expected at most {WIDEST}."
    );
    let distances = distances(raster);
    for (value, distance) in raster.values.iter_mut().zip(distances) {
        if u32::from(distance) <= width {
            *value = f32::NAN;
        }
    }
    Ok(())
}

/// The width of a margin whose values are far beyond those of all the ground further in, and the
/// value that is furthest out.
pub fn blended(raster: &Raster, all: Extremes) -> Option<(u32, f32)> {
    // This spares most maps the distances.
    let least_step = (all.max - all.min) / (4 * WIDEST_BLEND) as f32;
    let is_abrupt = |end: f32| step_from(raster, end) > least_step;
    if all.nodata == 0 || !(is_abrupt(all.min) || is_abrupt(all.max)) {
        return None;
    }
    // Each ring is at one distance, and the last has all the rest.
    let mut rings = [(Extremes::EMPTY, 0_u32); WIDEST_BLEND + 2];
    for (&value, distance) in raster.values.iter().zip(distances(raster)) {
        let (ring, count) = &mut rings[usize::from(distance).min(WIDEST_BLEND + 1)];
        (ring.min, ring.max, *count) = (ring.min.min(value), ring.max.max(value), *count + 1);
    }
    let with_data = raster.values.len() as u32 - all.nodata;
    let (mut inner, mut inner_count) = rings[WIDEST_BLEND + 1];
    for (distance, &(ring, count)) in rings.iter().enumerate().take(WIDEST_BLEND + 1).skip(1).rev()
    {
        // A few pixels in the middle do not show the range of the ground.
        if inner_count > with_data / 2 && inner.min < inner.max {
            let range = inner.max - inner.min;
            // A blend with 0 is a share of the true height.
            let is_sunk = inner.min > range / 10.0 && ring.min < inner.min / 2.0;
            if is_sunk || ring.min < inner.min - range / 2.0 {
                return Some((distance as u32, all.min));
            }
            if ring.max > inner.max + range {
                return Some((distance as u32, all.max));
            }
        }
        (inner, inner_count) = (inner.union(ring), inner_count + count);
    }
    None
}

/// The greatest difference between the first pixel with this value and its neighbours.
pub fn step_from(raster: &Raster, value: f32) -> f32 {
    let first = raster.values.iter().position(|&other| other == value);
    let around = first.into_iter().flat_map(|index| raster.around(index as u32));
    around.map(|index| (raster.values[index as usize] - value).abs()).fold(0.0, f32::max)
}

/// Each pixel's chessboard distance from no-data, up to 255, in Rosenfeld and Pfaltz's two passes.
fn distances(raster: &Raster) -> Vec<u8> {
    let width = raster.width as usize;
    let start = |value: &f32| if value.is_nan() { 0 } else { u8::MAX };
    let mut distances: Vec<_> = raster.values.iter().map(start).collect();
    // The second pass is the first, on the map turned round.
    for _ in 0..2 {
        let mut above = vec![u8::MAX; width + 2];
        for row in distances.chunks_exact_mut(width) {
            let mut left = u8::MAX;
            for (distance, upper) in row.iter_mut().zip(above.windows(3)) {
                let nearest = left.min(upper[0]).min(upper[1]).min(upper[2]);
                left = nearest.saturating_add(1).min(*distance);
                *distance = left;
            }
            above[1..=width].copy_from_slice(row);
        }
        distances.reverse();
    }
    distances
}
