//! Limits on the work of a map's searches. They count steps and not seconds, so that a map is
//! refused on every machine or on none.

use crate::error::{Result, ensure};

/// The most cells in the grids of one search, over all of its legs.
const MAX_CELLS: usize = 8_000_000;

/// What searches have used of their limits.
#[derive(Clone, Copy)]
pub struct Budget {
    /// How many cells and pixels they have visited.
    pub(super) visits: usize,
    most_visits: usize,
    /// The cells in the grids of the legs before the one that is being searched.
    pub(super) earlier_cells: usize,
}

impl Budget {
    pub(super) const FOR_ONE_ROUTE: Self = Self::up_to(20_000_000);
    pub(super) const FOR_A_TRADE_OFF: Self = Self::up_to(50_000_000);

    const fn up_to(most_visits: usize) -> Self {
        Self { visits: 0, most_visits, earlier_cells: 0 }
    }

    /// Whether the search of a leg may go on, now that its grid has so many cells.
    pub(super) fn allows(self, cells: usize) -> bool {
        self.visits <= self.most_visits && self.earlier_cells + cells <= MAX_CELLS
    }

    pub(super) fn check(self, cells: usize) -> Result<()> {
        ensure!(
            self.allows(cells),
            ["reading.crop"],
            "The map is too intricate to plan on, like noise or a maze: the limits are {} million \
             cells in a grid and {} million steps of search. Crop it, or smooth it.",
            MAX_CELLS / 1_000_000,
            self.most_visits / 1_000_000
        );
        Ok(())
    }
}
