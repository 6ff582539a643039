//! How wide a lane could be, if only no-data, barriers and the map's edge stood in its way.

use super::{footprint::Footprint, terrain::Relief};
use crate::{job, raster::Raster};

/// For each pixel, twice the distance to the nearest centre of one that is closed or off the map. A
/// lane that is centred on the pixel fits if it is narrower than that.
///
/// It is the Euclidean distance transform of Felzenszwalb and Huttenlocher (2012): first down each
/// column, and then along each row as the lower envelope of a parabola for each column.
pub async fn clearances(relief: &Relief, footprint: &Footprint) -> Raster {
    let raster = &relief.raster;
    let width = raster.width as usize;
    let mut values = rows_to_closed(raster).await;
    for (row, gaps) in (0..).zip(values.chunks_exact_mut(width)) {
        let [across, down] = footprint.pixel_size(row);
        let square = |&gap: &f32| libm::pow(f64::from(gap) * down / across, 2.0);
        let squares: Vec<_> = gaps.iter().map(square).collect();
        // Beyond each end lies the row again if the map wraps, and else one closed pixel.
        let beyond = if relief.wrap.period().is_some() { &squares[..] } else { &[0.0] };
        let least = lower_envelope(&[beyond, &squares, beyond].concat());
        for (gap, square) in gaps.iter_mut().zip(&least[beyond.len()..]) {
            *gap = if *square > 0.0 { (2.0 * across * square.sqrt()) as f32 } else { f32::NAN };
        }
        job::pause().await;
    }
    Raster { values, ..**raster }
}

/// How many rows each pixel is from the nearest closed one in its column, or from the map's outside.
async fn rows_to_closed(raster: &Raster) -> Vec<f32> {
    let width = raster.width as usize;
    let mut gaps: Vec<f32> = Vec::with_capacity(raster.values.len());
    job::for_each(raster.values.iter().enumerate(), |(index, value)| {
        let above = index.checked_sub(width).map_or(0.0, |above| gaps[above]);
        gaps.push(if value.is_nan() { 0.0 } else { above + 1.0 });
    })
    .await;
    job::for_each((0..gaps.len()).rev(), |index| {
        let below = gaps.get(index + width).copied().unwrap_or(0.0);
        gaps[index] = gaps[index].min(below + 1.0);
    })
    .await;
    gaps
}

/// For each x, the least of (x − i)² + `heights[i]`.
fn lower_envelope(heights: &[f64]) -> Vec<f64> {
    // The parabolas of the envelope from left to right: each one's i, and the x where it takes over.
    let mut envelope: Vec<(f64, f64)> = Vec::new();
    let lifted = |i: f64| heights[i as usize] + i * i;
    for i in (0..heights.len()).map(|i| i as f64) {
        let crossing = |other: f64| (lifted(i) - lifted(other)) / (2.0 * (i - other));
        while envelope.pop_if(|&mut (other, start)| crossing(other) <= start).is_some() {}
        envelope.push((i, envelope.last().map_or(f64::NEG_INFINITY, |last| crossing(last.0))));
    }
    let lowest = |x: f64| {
        let (i, _) = envelope[envelope.partition_point(|&(_, start)| start <= x) - 1];
        (x - i) * (x - i) + heights[i as usize]
    };
    (0..heights.len()).map(|x| lowest(x as f64)).collect()
}
