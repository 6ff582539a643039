//! The best routes on a map, each by one plain search with its own cost.

use super::{
    dijkstra::{Step, cheapest},
    grid::{Grid, Pixel},
};

/// The lowest level at which a flood joins the stops, if any does.
pub fn lowest_pass(grid: &Grid, stops: &[Pixel], diagonal: bool) -> Option<f64> {
    let steps = Step::within(grid, 1, diagonal);
    let extend = |level: f64, start, step: &Step| Some(level.max(step.highest_from(grid, start)?));
    let mut pass = f64::NEG_INFINITY;
    for &[from, to] in stops.array_windows() {
        let leg = cheapest(grid, [from, to], &steps, grid.at(from), extend)?;
        pass = pass.max(leg.cost);
    }
    Some(pass)
}

/// The length of the shortest line through the stops that keeps to `level`, or infinity.
///
/// With steps as long as the map this searches the whole visibility graph, and is exact. With
/// shorter ones it is an upper bound.
pub fn shortest_under(grid: &Grid, stops: &[Pixel], steps: &[Step], level: f64) -> f64 {
    let extend = |length: f64, start, step: &Step| {
        let highest = step.highest_from(grid, start)?;
        (highest <= level).then_some(length + step.length)
    };
    let legs = stops.array_windows().map(|&ends| cheapest(grid, ends, steps, 0.0, extend));
    legs.map(|leg| leg.map_or(f64::INFINITY, |leg| leg.cost)).sum()
}

/// Whether some chain of pixels that share sides has a total risk of at most `limit`. A risk of NaN
/// closes its pixel.
pub fn has_chain_within(
    grid: &Grid,
    ends: [Pixel; 2],
    risk_at: impl Fn(Pixel) -> f64,
    limit: f64,
) -> bool {
    let mut steps = Step::within(grid, 1, false);
    steps.retain(|step| step.offset.column == 0 || step.offset.row == 0);
    let extend = |risk: f64, start: Pixel, step: &Step| {
        let further = risk + risk_at(start + step.offset);
        (further <= limit).then_some(further)
    };
    cheapest(grid, ends, &steps, risk_at(ends[0]), extend).is_some()
}

/// The line of least length + `price` × risk, in steps of up to 3 pixels. That is the Lagrangian
/// relaxation of the shortest line within a limit on its risk.
pub fn priced_line(risks: &Grid, ends: [Pixel; 2], price: f64) -> Vec<Pixel> {
    let steps = Step::within(risks, 3, false);
    let extend = |cost: f64, start, step: &Step| {
        // The step before this one has paid for the first pixel.
        let risk: f64 = step.touched_from(start).skip(1).map(|pixel| risks.at(pixel)).sum();
        (!risk.is_nan()).then_some(cost + step.length + price * risk)
    };
    cheapest(risks, ends, &steps, 0.0, extend).expect("the ends are joined").line
}
