//! The cheapest line of one leg: solve on the cells, split those that flatter the route, and solve
//! again, until it is as good on the pixels.

use super::{
    band::Band,
    refinement::Refinement,
    search::{self, PricedLine},
    smoothing::smoothed,
};
use crate::{
    error::{Result, ensure},
    geo::Pixel,
};

/// The most cells in the grids of one search.
const MAX_CELLS: usize = 8_000_000;
/// After each so many rounds, cells are halved wherever the search goes. That happens in every
/// round once rounds take this many visits.
const ROUNDS_PER_DOUBLING: u32 = 6;
const COSTLY_ROUND: usize = 200_000;
/// A line is taken once it costs at most this share more on the pixels than on the cells.
const MAX_UNDERESTIMATE: f64 = 0.003;
/// A line is repaired on the pixels once a round has raised its cost by less than this share.
const STALLED: f64 = 0.005;
/// The pixels in a line's first band. It is widened for as long as that gains this share.
const FIRST_BAND: usize = 6000;
const WIDEST_BAND: usize = 2_000_000;
const WORTH_WIDENING: f64 = 0.01;

/// What searches have used of their limits.
#[derive(Clone, Copy)]
pub struct Budget {
    visits: usize,
    most_visits: usize,
    /// The cells of the journey's other legs.
    pub cells: usize,
}

impl Budget {
    pub fn up_to(most_visits: usize) -> Self {
        Self { visits: 0, most_visits, cells: 0 }
    }

    fn is_within_limits(self, cells: usize) -> bool {
        self.visits <= self.most_visits && self.cells + cells <= MAX_CELLS
    }
}

pub fn cheapest(grid: &mut Refinement, budget: &mut Budget) -> Result<Option<Vec<Pixel>>> {
    let mut last_cost = 0.0;
    let mut repaired: Option<PricedLine> = None;
    for round in 1.. {
        let visits_before = budget.visits;
        let found = search::cheapest(grid, |cells| {
            budget.visits += 1;
            budget.is_within_limits(cells)
        });
        ensure!(
            budget.is_within_limits(grid.len()),
            ["reading.crop"],
            "The map is too intricate to plan on, like noise or a maze: the limits are {} million \
             cells in a grid and {} million steps of search. Crop it, or smooth it.",
            MAX_CELLS / 1_000_000,
            budget.most_visits / 1_000_000
        );
        let Some(found) = found else { break };
        let is_costly = budget.visits - visits_before > COSTLY_ROUND;

        let underestimated = grid.underestimated(&found.corners);
        let allowed = MAX_UNDERESTIMATE * found.cost;
        if underestimated.iter().map(|(_, excess)| excess).sum::<f64>() <= allowed {
            let line = cheaper(smoothed(grid.terrain, grid.costs, &found.corners), repaired);
            return Ok(Some(improved(grid, line, FIRST_BAND, budget)));
        }
        // The last rounds only chase a line round small obstacles, which is quicker on the pixels.
        if found.cost < last_cost * (1.0 + STALLED)
            && repaired.as_ref().is_none_or(|line| line.cost > found.cost)
            && let Some(line) = in_band(grid, &found.corners, FIRST_BAND, budget)
        {
            repaired = Some(cheaper(line, repaired));
        }
        if let Some(line) = repaired.take_if(|line| line.cost <= found.cost) {
            let is_far_off = line.cost < found.cost * (1.0 - WORTH_WIDENING);
            return Ok(Some(if is_far_off {
                improved(grid, line, 8 * FIRST_BAND, budget)
            } else {
                line.corners
            }));
        }
        last_cost = found.cost;

        let least = allowed / underestimated.len() as f64;
        for (pixel, _) in underestimated.into_iter().filter(|&(_, excess)| excess >= least) {
            grid.refine_at(pixel);
        }
        if round % ROUNDS_PER_DOUBLING == 0 || is_costly {
            grid.double_refinement_factor();
        }
    }
    Ok(None)
}

fn cheaper(line: PricedLine, other: Option<PricedLine>) -> PricedLine {
    other.filter(|other| other.cost < line.cost).unwrap_or(line)
}

fn in_band(
    grid: &Refinement,
    corners: &[Pixel],
    pixels: usize,
    budget: &mut Budget,
) -> Option<PricedLine> {
    let band = Band::around(grid.terrain, corners, pixels);
    budget.visits += band.pixel_count();
    Some(smoothed(grid.terrain, grid.costs, &band.cheapest(grid.costs, grid.ends)?))
}

/// Where the pixels hold a much better line than the cells found, the ground is so broken that a
/// better one yet may lie further off.
fn improved(
    grid: &Refinement,
    mut line: PricedLine,
    mut pixels: usize,
    budget: &mut Budget,
) -> Vec<Pixel> {
    loop {
        let before = line.cost;
        let other = in_band(grid, &line.corners, pixels, budget);
        line = cheaper(line, other);
        pixels *= 8;
        if line.cost > before * (1.0 - WORTH_WIDENING) || pixels > WIDEST_BAND {
            return line.corners;
        }
    }
}
