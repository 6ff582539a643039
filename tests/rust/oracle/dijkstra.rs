//! Dijkstra's algorithm on pixels, with any steps and any cost.

use std::{
    cmp::{Ordering, Reverse},
    collections::BinaryHeap,
};

use super::{
    grid::{Grid, Pixel},
    supercover::{Supercover, is_sealed},
};

/// A straight move that can start from any pixel.
pub struct Step {
    pub offset: Pixel,
    /// In the map's units.
    pub length: f64,
    /// What it meets, as offsets from its start.
    cover: Supercover,
}

impl Step {
    /// The steps of at most `reach` pixels each way. Only offsets whose two parts are coprime are
    /// needed, since a longer step in the same direction is several of those.
    pub fn within(grid: &Grid, reach: i32, diagonal: bool) -> Vec<Self> {
        let origin = Pixel::new(0, 0);
        Pixel::offsets(reach)
            .filter(|offset| greatest_common_divisor(offset.column.abs(), offset.row.abs()) == 1)
            .map(|offset| Self {
                offset,
                length: grid.distance(origin, offset),
                cover: Supercover::new(origin, offset, diagonal),
            })
            .collect()
    }

    /// The pixels that the step touches, with `start` as the first.
    pub fn touched_from(&self, start: Pixel) -> impl Iterator<Item = Pixel> {
        self.cover.pixels.iter().map(move |&offset| start + offset)
    }

    /// The highest value that the step touches, unless no-data stops it.
    pub fn highest_from(&self, grid: &Grid, start: Pixel) -> Option<f64> {
        let is_closed = |&[one, other]: &[Pixel; 2]| is_sealed(grid, [start + one, start + other]);
        let highest = grid.highest(self.touched_from(start));
        if highest.is_nan() || self.cover.corners.iter().any(is_closed) {
            return None;
        }
        Some(highest)
    }
}

/// The cheapest way between two pixels.
pub struct Cheapest {
    pub cost: f64,
    /// The ends of its steps.
    pub line: Vec<Pixel>,
}

/// Searches from `from`, which costs `initial`, to `to`.
///
/// `extend` takes the cost so far, a pixel and a step from it. It gives the cost after that step,
/// which must not be less, or `None` if the step is closed.
pub fn cheapest(
    grid: &Grid,
    [from, to]: [Pixel; 2],
    steps: &[Step],
    initial: f64,
    extend: impl Fn(f64, Pixel, &Step) -> Option<f64>,
) -> Option<Cheapest> {
    let mut costs = vec![f64::INFINITY; grid.values.len()];
    let mut previous = vec![None; grid.values.len()];
    let mut queue = BinaryHeap::from([Reverse((Cost(initial), from))]);
    costs[grid.index(from)] = initial;

    while let Some(Reverse((Cost(cost), pixel))) = queue.pop() {
        if pixel == to {
            let backwards = std::iter::successors(Some(to), |&at| previous[grid.index(at)]);
            let mut line: Vec<_> = backwards.collect();
            line.reverse();
            return Some(Cheapest { cost, line });
        }
        if cost > costs[grid.index(pixel)] {
            continue;
        }
        for step in steps {
            let next = pixel + step.offset;
            if !grid.contains(next) || costs[grid.index(next)] <= cost {
                continue;
            }
            if let Some(further) = extend(cost, pixel, step)
                && further < costs[grid.index(next)]
            {
                costs[grid.index(next)] = further;
                previous[grid.index(next)] = Some(pixel);
                queue.push(Reverse((Cost(further), next)));
            }
        }
    }
    None
}

/// A cost with the total order that a heap needs.
struct Cost(f64);

impl Ord for Cost {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Cost {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cost {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cost {}

fn greatest_common_divisor(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
