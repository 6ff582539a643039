//! Bisection.

/// The last point at which `holds` is true, between one where it is and one where it is not.
pub fn bisect(mut holds: impl FnMut(f64) -> bool, mut yes: f64, mut no: f64, rounds: u32) -> f64 {
    for _ in 0..rounds {
        let middle = yes.midpoint(no);
        if holds(middle) {
            yes = middle;
        } else {
            no = middle;
        }
    }
    yes
}
