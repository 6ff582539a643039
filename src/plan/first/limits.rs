//! Where the first planner gives up.

use crate::{
    error::{Result, ensure},
    plan::budget::Budget,
};

/// The most cells in the grids of one search, over all of its legs.
const MAX_CELLS: usize = 8_000_000;

pub const FOR_ONE_ROUTE: Budget = Budget::up_to(20_000_000);

/// Whether the search of a leg may go on, now that its grid has so many cells.
pub fn allows(budget: Budget, cells: usize) -> bool {
    budget.visits <= budget.most_visits && budget.earlier_cells + cells <= MAX_CELLS
}

pub fn check(budget: Budget, cells: usize) -> Result<()> {
    ensure!(
        allows(budget, cells),
        ["reading.crop"],
        "The map is too intricate to plan on, like noise or a maze: the limits are {} million \
         cells in a grid and {} million steps of search. Crop it, or smooth it.",
        MAX_CELLS / 1_000_000,
        budget.most_visits / 1_000_000
    );
    Ok(())
}
