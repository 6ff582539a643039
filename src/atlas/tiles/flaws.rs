//! The faults that tiles are known to have, and how each is found.

use super::{area::SIDE, terrarium::VOID};
use crate::raster::Raster;

/// From this zoom on, the default service has 0 in place of much of the sea floor.
pub const FLAT_SEA_ZOOM: u32 = 11;
/// A wild line is at most so many pixels wide.
const WIDEST: usize = 3;
/// A line that stands out moderately is wild only if it keeps to one row or column for so long.
const STRAIGHT_RUN: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Flaw {
    /// It is black, which marks no-data, or has a height that no place on Earth has.
    Void,
    /// It stands far above or below the ground on both sides of it, as pixels do where surveys meet.
    Wild,
    /// It is exactly 0, like much around it.
    FlatSea,
}

/// The flaw of each pixel of some whole tiles. `pixel_length` is in metres.
pub fn find(raster: &Raster, zoom: u32, pixel_length: f64) -> Vec<Option<Flaw>> {
    let mut flaws: Vec<_> =
        raster.values.iter().map(|&value| (value == VOID).then_some(Flaw::Void)).collect();
    let (width, height) = (raster.width as usize, raster.height as usize);
    mark_wild(
        raster,
        [height, width],
        |row, column| row * width + column,
        pixel_length,
        &mut flaws,
    );
    mark_wild(
        raster,
        [width, height],
        |column, row| row * width + column,
        pixel_length,
        &mut flaws,
    );
    // A shore may have a few pixels at 0 by chance.
    let is_zero = |value: &&f32| **value == 0.0;
    if zoom >= FLAT_SEA_ZOOM && raster.values.iter().filter(is_zero).count() >= SIDE as usize {
        for (flaw, _) in flaws.iter_mut().zip(&raster.values).filter(|(_, value)| is_zero(value)) {
            flaw.get_or_insert(Flaw::FlatSea);
        }
    }
    flaws
}

/// Looks along each of some parallel lines for the wild lines that cross them. `index` gives the pixel
/// at a position on a line.
fn mark_wild(
    raster: &Raster,
    [lines, length]: [usize; 2],
    index: impl Fn(usize, usize) -> usize,
    pixel_length: f64,
    flaws: &mut [Option<Flaw>],
) {
    // True ridges are neither as steep as the first and dead straight, nor as steep as the second.
    let moderate = pixel_length.clamp(100.0, 3000.0) as f32;
    let extreme = (5.0 * pixel_length).max(500.0) as f32;
    // For each position, on how many lines in a row it has stood out.
    let mut runs = vec![0; length];
    for line in 0..lines {
        let values = (0..length).map(|at| (at, raster.values[index(line, at)]));
        let known: Vec<_> = values.filter(|(_, value)| value.is_finite()).collect();
        for (rank, &(at, _)) in known.iter().enumerate() {
            let (excess, has_two_sides) = standing_out(&known, rank, moderate);
            runs[at] = if excess > moderate { runs[at] + 1 } else { 0 };
            let marked = match runs[at] {
                STRAIGHT_RUN => STRAIGHT_RUN,
                run => usize::from(run > STRAIGHT_RUN || (has_two_sides && excess > extreme)),
            };
            for earlier in 0..marked {
                flaws[index(line - earlier, at)].get_or_insert(Flaw::Wild);
            }
        }
    }
}

/// How far a pixel stands above, or below, the ground on both sides of a narrow band that it is in. The
/// band's two edges must be steps of over `least`. At a line's end there is only one side.
fn standing_out(line: &[(usize, f32)], rank: usize, least: f32) -> (f32, bool) {
    let value = |rank: usize| line[rank].1;
    let is_step = |a: usize, b: usize| (value(a) - value(b)).abs() > least;
    let mut best = (0.0, false);
    for first in rank.saturating_sub(WIDEST - 1)..=rank {
        let before = first.checked_sub(1);
        if before.is_some_and(|before| !is_step(before, first)) {
            continue;
        }
        for last in rank..line.len().min(first + WIDEST) {
            let after = Some(last + 1).filter(|&after| after < line.len());
            let Some(one) = before.or(after).filter(|_| after.is_none_or(|it| is_step(last, it)))
            else {
                continue;
            };
            let sides = [value(one), value(after.unwrap_or(one))];
            let (low, high) = (sides[0].min(sides[1]), sides[0].max(sides[1]));
            let excess = (value(rank) - high).max(low - value(rank));
            if excess > best.0 {
                best = (excess, before.is_some() && after.is_some());
            }
        }
    }
    best
}
