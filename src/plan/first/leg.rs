//! The cheapest line of one leg, by adaptive refinement.
//!
//! A cell is priced as its best pixel, so the cheapest line over the cells is a lower bound. Each
//! round searches the cells, and splits those under the line that underestimated its pixels. Once
//! the line costs the same on the pixels as on the cells, no other can be much cheaper.

use super::{band::Band, limits, refinement::Refinement, search};
use crate::{
    error::Result,
    geo::Pixel,
    plan::{
        budget::Budget,
        smoothing::{PricedLine, smoothed},
    },
};

/// To bound the number of rounds, the grid's refinement factor doubles after each so many.
const ROUNDS_PER_DOUBLING: u32 = 6;
/// It doubles in every round once a round takes this many visits.
const COSTLY_ROUND: usize = 200_000;
/// A line is taken once it costs at most this share more on the pixels than on the cells.
const MAX_UNDERESTIMATE: f64 = 0.003;
/// The rounds have stalled when one raises the line's cost by less than this share.
const STALLED: f64 = 0.005;
/// The number of pixels in the first band around a line, and in the widest.
const FIRST_BAND: usize = 6000;
const WIDEST_BAND: usize = 2_000_000;
/// The band is widened for as long as that saves this share of the cost.
const WORTH_WIDENING: f64 = 0.01;

/// The corners of the cheapest line between the grid's ends, unless they are cut off.
pub async fn cheapest(
    grid: &mut Refinement<'_>,
    budget: &mut Budget,
) -> Result<Option<Vec<Pixel>>> {
    let mut last_cost = 0.0;
    // The best line that is known to be open on the pixels: an upper bound.
    let mut repaired: Option<PricedLine> = None;
    for round in 1.. {
        let visits_before = budget.visits;
        let found = search::cheapest(grid, budget).await;
        limits::check(*budget, grid.len())?;
        let Some(found) = found else { break };
        let is_costly = budget.visits - visits_before > COSTLY_ROUND;

        let underestimated = grid.underestimated(&found.corners);
        let allowed = MAX_UNDERESTIMATE * found.cost;
        if underestimated.iter().map(|(_, excess)| excess).sum::<f64>() <= allowed {
            let line = cheaper(smoothed(grid.terrain, grid.costs, &found.corners).await, repaired);
            return Ok(Some(improved(grid, line, FIRST_BAND, budget).await));
        }
        // Late rounds only move the line round small obstacles, which is quicker on the pixels.
        if found.cost < last_cost * (1.0 + STALLED)
            && repaired.as_ref().is_none_or(|line| line.cost > found.cost)
            && let Some(line) = in_band(grid, &found.corners, FIRST_BAND, budget).await
        {
            repaired = Some(cheaper(line, repaired));
        }
        if let Some(line) = repaired.take_if(|line| line.cost <= found.cost) {
            let is_far_off = line.cost < found.cost * (1.0 - WORTH_WIDENING);
            return Ok(Some(if is_far_off {
                improved(grid, line, 8 * FIRST_BAND, budget).await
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
            grid.double_refinement_factor().await;
        }
    }
    Ok(None)
}

fn cheaper(line: PricedLine, other: Option<PricedLine>) -> PricedLine {
    other.filter(|other| other.cost < line.cost).unwrap_or(line)
}

/// The cheapest line within a band of so many pixels around another.
async fn in_band(
    grid: &Refinement<'_>,
    corners: &[Pixel],
    pixels: usize,
    budget: &mut Budget,
) -> Option<PricedLine> {
    let band = Band::around(grid.terrain, corners, pixels);
    budget.visits += band.pixel_count();
    let corners = band.cheapest(grid.costs, grid.ends).await?;
    Some(smoothed(grid.terrain, grid.costs, &corners).await)
}

/// Searches ever wider bands. Where one holds a much better line than the cells found, the ground
/// is so broken that a better one yet may lie further off.
async fn improved(
    grid: &Refinement<'_>,
    mut line: PricedLine,
    mut pixels: usize,
    budget: &mut Budget,
) -> Vec<Pixel> {
    loop {
        let before = line.cost;
        let other = in_band(grid, &line.corners, pixels, budget).await;
        line = cheaper(line, other);
        pixels *= 8;
        if line.cost > before * (1.0 - WORTH_WIDENING) || pixels > WIDEST_BAND {
            return line.corners;
        }
    }
}
