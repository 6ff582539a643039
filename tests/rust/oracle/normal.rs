//! The standard normal distribution.

use std::f64::consts::TAU;

/// The probability of a value below `z`, by its series, to about 1e-15.
pub fn normal_below(z: f64) -> f64 {
    if z.abs() > 8.0 {
        return if z > 0.0 { 1.0 } else { 0.0 };
    }
    let mut total = z;
    let mut term = z;
    let mut odd = 3.0;
    while term.abs() > 1e-17 {
        term *= z * z / odd;
        total += term;
        odd += 2.0;
    }
    (0.5 + total * libm::exp(-z * z / 2.0) / TAU.sqrt()).clamp(0.0, 1.0)
}
