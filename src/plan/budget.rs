//! Limits on the work of a map's searches. They count steps and not seconds, so that a plan is the
//! same on every machine.

/// What searches have used of their limits.
#[derive(Clone, Copy)]
pub struct Budget {
    /// How many cells and pixels they have visited.
    pub(super) visits: usize,
    pub(super) most_visits: usize,
    /// Whether a search was left out for want of it.
    pub(super) was_short: bool,
    /// For the first planner, the cells in the grids of the legs before the one that is being searched.
    pub(super) earlier_cells: usize,
}

impl Budget {
    pub const FOR_A_PLAN: Self = Self::up_to(100_000_000);
    pub(super) const FOR_A_TRADE_OFF: Self = Self::up_to(50_000_000);

    pub(super) const fn up_to(most_visits: usize) -> Self {
        Self { visits: 0, most_visits, was_short: false, earlier_cells: 0 }
    }

    /// Whether a search must be left out. If so, that is remembered.
    pub(super) fn runs_short(&mut self) -> bool {
        self.was_short |= self.visits > self.most_visits;
        self.was_short
    }
}
