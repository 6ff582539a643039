//! The cheapest line over the cells of a quadtree, at any angle.
//!
//! It is A* over the paper's graph of cells, in the manner of Lazy Theta* (Nash, Koenig and Tovey
//! 2010): a cell is reached straight from a corner some cells back, where that costs no more. Going
//! from centre to centre would overstate lengths by up to 41 %, and so choose the wrong valley.

use std::ops::ControlFlow;

use super::{
    indexed_heap::IndexedHeap,
    limits,
    refinement::{CellId, Refinement},
};
use crate::{
    geo::Pixel,
    job,
    plan::{budget::Budget, smoothing::PricedLine},
};

/// A straight stretch enters about this many cells at the most. Longer ones gain little.
const LONGEST_STRETCH: u32 = 10;

/// A point where a line may turn.
#[derive(Clone, Copy)]
struct Corner {
    pixel: Pixel,
    cell: CellId,
    cost: f64,
    /// The index of the corner before it on the best line there.
    before: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// The cost assumes that the stretch from the corner is clear, which is tested only when the
    /// cell is visited. That is what makes the search lazy.
    Guessed,
    /// The cost is that of a real line.
    Checked,
    /// The cost is final.
    Settled,
}

/// The best known way to a cell's central pixel.
#[derive(Clone, Copy)]
struct Label {
    cost: f64,
    /// The corner that its last stretch starts at.
    corner: u32,
    /// The corner at its own centre, once it is settled.
    own: u32,
    /// How many cells that last stretch enters.
    entered: u32,
    state: State,
}

const UNSEEN: Label =
    Label { cost: f64::INFINITY, corner: 0, own: 0, entered: 0, state: State::Checked };

struct Search<'g, 'a> {
    grid: &'g mut Refinement<'a>,
    labels: Vec<Label>,
    corners: Vec<Corner>,
    open: IndexedHeap,
    /// The open neighbours of the cell that is being visited, kept here to reuse their memory.
    neighbours: Vec<CellId>,
}

/// The cheapest line between the grid's ends. It gives `None` also when the budget runs out.
pub async fn cheapest(grid: &mut Refinement<'_>, budget: &mut Budget) -> Option<PricedLine> {
    let [from, to] = grid.ends;
    let [start, goal] = grid.ends.map(|end| grid.leaf_at(end, CellId::ROOT));
    let cost = grid.penalty(start);
    (cost.is_finite() && grid.penalty(goal).is_finite()).then_some(())?;
    let mut search = Search {
        grid,
        labels: Vec::new(),
        corners: vec![Corner { pixel: from, cell: start, cost, before: 0 }],
        open: IndexedHeap::default(),
        neighbours: Vec::new(),
    };
    search.queue(start, Label { cost, ..UNSEEN });
    job::repeat(|| search.visit_next(goal, budget)).await?;
    Some(search.line_to(to, search.labels[goal.index()]))
}

impl Search<'_, '_> {
    /// Visits the most promising cell. It breaks at the goal, or with `None` if it cannot go on.
    #[inline]
    fn visit_next(&mut self, goal: CellId, budget: &mut Budget) -> ControlFlow<Option<()>> {
        let Some(cell) = self.open.pop().map(CellId) else { return ControlFlow::Break(None) };
        budget.visits += 1;
        if !limits::allows(*budget, self.grid.len()) {
            return ControlFlow::Break(None);
        }
        let mut neighbours = std::mem::take(&mut self.neighbours);
        self.grid.open_neighbours(cell, &mut neighbours);
        if self.confirm(cell, &neighbours) {
            if cell == goal {
                return ControlFlow::Break(Some(()));
            }
            self.settle(cell, &neighbours);
        }
        self.neighbours = neighbours;
        ControlFlow::Continue(())
    }

    /// Whether a cell's cost holds. If it was guessed too low, the cell goes back into the queue.
    #[inline]
    fn confirm(&mut self, cell: CellId, neighbours: &[CellId]) -> bool {
        let label = self.labels[cell.index()];
        if label.state == State::Guessed {
            let checked = self.check(cell, label, neighbours);
            if checked.cost > label.cost * (1.0 + 1e-9) {
                self.queue(cell, checked);
                return false;
            }
            self.labels[cell.index()] = checked;
        }
        true
    }

    fn label(&self, cell: CellId) -> Label {
        self.labels.get(cell.index()).copied().unwrap_or(UNSEEN)
    }

    fn centre(&self, cell: CellId) -> Pixel {
        self.grid.rect(cell).central_pixel()
    }

    #[inline]
    fn distance(&self, from: Pixel, to: Pixel) -> f64 {
        self.grid.terrain.relief.ruler.distance(from, to)
    }

    fn queue(&mut self, cell: CellId, label: Label) {
        if cell.index() >= self.labels.len() {
            self.labels.resize(self.grid.len(), UNSEEN);
        }
        self.labels[cell.index()] = label;
        let ruler = &self.grid.terrain.relief.ruler;
        self.open
            .set(cell.0, label.cost + ruler.least_distance(self.centre(cell), self.grid.ends[1]));
    }

    /// Offers each neighbour the way straight from this cell's last corner.
    fn settle(&mut self, cell: CellId, neighbours: &[CellId]) {
        let label = self.labels[cell.index()];
        let here = self.centre(cell);
        let own = self.add_corner(here, cell, label.cost, label.corner);
        self.labels[cell.index()] = Label { own, state: State::Settled, ..label };
        let corner = if label.entered < LONGEST_STRETCH { label.corner } else { own };
        let from = self.corners[corner as usize].pixel;
        let so_far = label.cost - self.distance(from, here);
        for &next in neighbours {
            let known = self.label(next);
            if known.state == State::Settled {
                continue;
            }
            let cost = so_far + self.distance(from, self.centre(next)) + self.grid.penalty(next);
            if cost < known.cost {
                self.queue(next, Label { cost, corner, state: State::Guessed, ..known });
            }
        }
    }

    /// What a guess truly costs, or else the best way from any settled neighbour.
    fn check(&mut self, cell: CellId, guess: Label, neighbours: &[CellId]) -> Label {
        let mut best = self.straight(guess.corner, cell);
        if best.cost <= guess.cost * (1.0 + 1e-9) {
            return best;
        }
        let to = self.centre(cell);
        for &neighbour in neighbours {
            let label = self.label(neighbour);
            if label.state != State::Settled {
                continue;
            }
            // Whether a straight stretch from this neighbour gets here, or could not help if it did.
            let mut is_seen = false;
            for corner in [label.corner, label.own] {
                let Corner { pixel, cost, .. } = self.corners[corner as usize];
                if cost + self.distance(pixel, to) >= best.cost {
                    is_seen = true;
                } else if corner != guess.corner {
                    let other = self.straight(corner, cell);
                    is_seen |= other.cost.is_finite();
                    best = if other.cost < best.cost { other } else { best };
                }
            }
            if !is_seen || self.grid.rect(neighbour).area() != self.grid.rect(cell).area() {
                let other = self.across_border(neighbour, label.own, cell);
                best = if other.cost < best.cost { other } else { best };
            }
        }
        best
    }

    fn straight(&mut self, corner: u32, cell: CellId) -> Label {
        let (cost, entered) = self.cost_to(corner, self.centre(cell));
        Label { cost, corner, own: 0, entered, state: State::Checked }
    }

    fn cost_to(&mut self, corner: u32, to: Pixel) -> (f64, u32) {
        let Corner { pixel, cell, cost, .. } = self.corners[corner as usize];
        let (penalties, entered) = self.grid.penalties_along(cell, pixel, to);
        (cost + self.distance(pixel, to) + penalties, entered)
    }

    /// The way between neighbours that touches no third cell: it turns on each side of their border.
    fn across_border(&mut self, neighbour: CellId, mut corner: u32, cell: CellId) -> Label {
        let [near, far] = [neighbour, cell].map(|cell| self.grid.rect(cell));
        let wrap = self.grid.terrain.relief.wrap;
        let entry = wrap.nearest(far, wrap.nearest(near, far.central_pixel()));
        for (pixel, cell) in [(wrap.nearest(near, entry), neighbour), (entry, cell)] {
            let (cost, _) = self.cost_to(corner, pixel);
            corner = self.add_corner(pixel, cell, cost, corner);
        }
        self.straight(corner, cell)
    }

    fn add_corner(&mut self, pixel: Pixel, cell: CellId, cost: f64, before: u32) -> u32 {
        self.corners.push(Corner { pixel, cell, cost, before });
        self.corners.len() as u32 - 1
    }

    fn line_to(&self, end: Pixel, label: Label) -> PricedLine {
        let back = |&corner: &u32| (corner > 0).then(|| self.corners[corner as usize].before);
        let earlier = std::iter::successors(Some(label.corner), back)
            .map(|corner| self.corners[corner as usize].pixel);
        let mut corners: Vec<_> = std::iter::once(end).chain(earlier).collect();
        corners.dedup();
        corners.reverse();
        PricedLine { corners, cost: label.cost }
    }
}
