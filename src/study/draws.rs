//! The limits on draws, of a map or of a network.

use crate::error::{Result, ensure};

/// The most draws. With so many, a chance is known to within one point in a hundred.
const MOST_DRAWS: u32 = 10_000;
/// The most draws times destinations. Each is a number that is kept for the percentiles.
const MOST_KEPT: usize = 10_000_000;

pub fn check_count(draws: u32, destinations: usize) -> Result<()> {
    ensure!(
        draws <= MOST_DRAWS,
        ["draws"],
        "There are {draws} draws, and the limit is {MOST_DRAWS}. So many already give a chance to \
         within 1 point in 100."
    );
    ensure!(
        draws as usize * destinations <= MOST_KEPT,
        ["draws"],
        "{draws} draws are too many for {destinations} destinations. Ask for at most {}, or export \
         the map of chances.",
        MOST_KEPT / destinations.max(1)
    );
    Ok(())
}
