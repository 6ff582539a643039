//! The normal distribution, as a pixel's loss: −ln of its chance to keep to a level.

use std::{f64::consts::SQRT_2, sync::LazyLock};

/// A pixel this many deviations beyond a level cannot keep to it, since the fuzzy number `gauss`
/// is cut off there.
pub const SUPPORT: f64 = 4.0;
/// A pixel this many deviations clear of a level fails once in a thousand million.
pub const SAFE: f64 = 6.0;
const ENTRIES_A_DEVIATION: f64 = 64.0;

/// The loss at evenly spaced margins, from −[`SUPPORT`] to [`SAFE`] deviations.
static LOSSES: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let count = ((SUPPORT + SAFE) * ENTRIES_A_DEVIATION) as u32 + 2;
    let z = |index: u32| f64::from(index) / ENTRIES_A_DEVIATION - SUPPORT;
    (0..count).map(|index| -libm::log1p(-libm::erfc(z(index) / SQRT_2) / 2.0)).collect()
});

/// The loss of a pixel that is `margin` under the level. The loss is convex, so interpolating never
/// understates it.
#[inline]
pub fn loss(margin: f64, sd: f64) -> f64 {
    if margin >= SAFE * sd {
        return 0.0;
    }
    let place = (margin / sd + SUPPORT) * ENTRIES_A_DEVIATION;
    if place >= 0.0 {
        let pair = &LOSSES[place as usize..];
        pair[0] + (pair[1] - pair[0]) * (place - f64::from(place as u32))
    } else {
        f64::INFINITY
    }
}

/// Bisects for the least value between two bounds that `holds`. It must hold for all above that too.
pub fn least_where(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..24 {
        let middle = low.midpoint(high);
        if holds(middle) { high = middle } else { low = middle }
    }
    high
}

/// How many deviations a value must keep clear of the level, to have at most this loss.
pub fn margin_for(most_loss: f64) -> f64 {
    least_where(-SUPPORT, SAFE, |margin| loss(margin, 1.0) <= most_loss)
}
