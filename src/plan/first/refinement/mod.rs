//! The quadtree of one search, with every cell taken at its best.
//!
//! No route can do better on the pixels than it does on these cells. So a route that is as good on
//! the pixels as on the cells is the best, and only the cells that underestimate the
//! pixels under a route need be split.

mod neighbours;
mod shape;

use super::cost_model::CostModel;
use crate::{
    geo::{Pixel, Rect, Supercover, norm},
    job,
    plan::{normal::SAFE, terrain::Terrain},
    quadtree::Block,
};

/// Cells are so small that about this many of them lie along the straight way between the stops.
const CELLS_ACROSS: f64 = 32.0;
/// The side of the table that remembers which leaf holds a pixel.
const HINT_SIDE: u32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CellId(pub u32);

impl CellId {
    pub const ROOT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
struct Cell {
    block: Block,
    parent: CellId,
    /// The first of its quarters. If it is not split this is the root, which is no cell's quarter.
    quarters: CellId,
    /// The least penalty of any of its pixels.
    penalty: f64,
    /// Whether some of its pixels may cost much more than that, or be closed.
    may_hide_obstacle: bool,
    /// Whether it is too large for where it lies. It is split only once a search comes to it.
    must_split: bool,
}

impl Cell {
    fn leaf_penalty(&self) -> f64 {
        if self.must_split { f64::NAN } else { self.penalty }
    }
}

#[derive(Clone, Copy)]
struct Leaf {
    rect: Rect,
    /// NaN if the cell is split, or is due to be.
    penalty: f64,
    /// Where its list of neighbours starts and ends.
    neighbours: [u32; 2],
}

pub struct Refinement<'a> {
    pub terrain: &'a Terrain,
    pub costs: CostModel,
    pub ends: [Pixel; 2],
    /// A cell that may hide an obstacle must be this many times smaller than one that cannot.
    factor: f64,
    cells: Vec<Cell>,
    /// What searches read most of each cell, kept apart so that it stays in the processor's cache.
    leaves: Vec<Leaf>,
    /// A cache of [`Self::leaf_at`], indexed by a pixel's column and row modulo [`HINT_SIDE`].
    hints: Vec<CellId>,
    /// The cells' lists of neighbours, end to end.
    neighbours: Vec<CellId>,
}

impl<'a> Refinement<'a> {
    pub fn new(terrain: &'a Terrain, ends: [Pixel; 2], costs: CostModel) -> Self {
        let mut grid = Self {
            terrain,
            costs,
            ends,
            factor: 2.0,
            cells: Vec::new(),
            leaves: Vec::new(),
            hints: vec![
                CellId::ROOT;
                (HINT_SIDE * HINT_SIDE.min(terrain.relief.raster.height)) as usize
            ],
            neighbours: Vec::new(),
        };
        let relief = &terrain.relief;
        grid.add(relief.pyramid().root(&relief.raster), CellId::ROOT);
        grid
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn rect(&self, cell: CellId) -> Rect {
        self.leaves[cell.index()].rect
    }

    /// The least penalty of any pixel in this cell, which must be a leaf.
    #[inline]
    pub fn penalty(&self, cell: CellId) -> f64 {
        self.leaves[cell.index()].penalty
    }

    pub async fn set_costs(&mut self, costs: CostModel) {
        self.costs = costs;
        self.reprice_leaves().await;
    }

    /// Halves the cells that may hide an obstacle, wherever a search goes from now on.
    pub async fn double_refinement_factor(&mut self) {
        self.factor *= 2.0;
        self.reprice_leaves().await;
    }

    async fn reprice_leaves(&mut self) {
        job::for_each(0..self.cells.len(), |index| {
            let Cell { block, parent, quarters, .. } = self.cells[index];
            if quarters == CellId::ROOT {
                self.cells[index] = self.cell(block, parent);
                self.leaves[index].penalty = self.cells[index].leaf_penalty();
            }
        })
        .await;
    }

    fn cell(&self, block: Block, parent: CellId) -> Cell {
        let Block { rect, extremes, .. } = block;
        let leaf = |penalty, may_hide_obstacle, must_split| Cell {
            block,
            parent,
            quarters: CellId::ROOT,
            penalty,
            may_hide_obstacle,
            must_split,
        };
        if rect.area() == 1 || !extremes.has_data() {
            return leaf(self.costs.penalty_at(self.terrain, [rect.x, rect.y]), false, false);
        }
        let closed = &self.terrain.closed;
        if closed.iter().any(|disc| disc.covers(rect)) {
            return leaf(f64::INFINITY, false, false);
        }
        let [a, b] = [extremes.min, extremes.max].map(|value| self.terrain.good.flip(value.into()));
        let [best, worst] = [a.min(b), a.max(b)];
        // This planner is given no error layer, so any pixel will do.
        let [least_sd, most_sd] = [0.0, (worst - best) * (worst - best) / 4.0]
            .map(|variance| self.terrain.error.sd_at([0, 0], variance));
        // Above the level a larger deviation lowers the loss, so the lower bound takes the largest.
        let penalty =
            self.costs.penalty(best, if best <= self.costs.level { least_sd } else { most_sd });

        let centre = rect.central_pixel();
        let apart = |end: Pixel| norm(self.terrain.relief.wrap.apart(end, centre).map(f64::from));
        let largest = (apart(self.ends[0]) + apart(self.ends[1])) / CELLS_ACROSS;
        let may_hide_obstacle = extremes.nodata > 0
            || closed.iter().any(|disc| disc.meets(rect))
            || (best < worst && worst + SAFE / 2.0 * most_sd > self.costs.level);
        let side = f64::from(rect.width.max(rect.height))
            * if may_hide_obstacle { self.factor } else { 1.0 };
        let holds_an_end = self.ends.iter().any(|&end| rect.contains(end));
        leaf(penalty, may_hide_obstacle, holds_an_end || (penalty.is_finite() && side > largest))
    }

    fn add(&mut self, block: Block, parent: CellId) {
        let cell = self.cell(block, parent);
        self.leaves.push(Leaf {
            rect: block.rect,
            penalty: cell.leaf_penalty(),
            neighbours: [0; 2],
        });
        self.cells.push(cell);
    }

    fn split(&mut self, parent: CellId) {
        let relief = &self.terrain.relief;
        let first = CellId(self.cells.len() as u32);
        for block in relief.pyramid().quarters(&relief.raster, self.cells[parent.index()].block) {
            self.add(block, parent);
        }
        self.cells[parent.index()].quarters = first;
        self.leaves[parent.index()].penalty = f64::NAN;
    }

    /// The leaf that holds a pixel. The search for it starts at a cell nearby.
    #[inline]
    pub fn leaf_at(&mut self, pixel: Pixel, near: CellId) -> CellId {
        let place = (pixel[1] % HINT_SIDE * HINT_SIDE + pixel[0] % HINT_SIDE) as usize;
        let Leaf { rect, penalty, .. } = self.leaves[self.hints[place].index()];
        if penalty.is_nan() || !rect.contains(pixel) {
            self.hints[place] = self.find_leaf(pixel, near);
        }
        self.hints[place]
    }

    #[inline(never)]
    fn find_leaf(&mut self, pixel: Pixel, mut near: CellId) -> CellId {
        while !self.rect(near).contains(pixel) {
            near = self.cells[near.index()].parent;
        }
        loop {
            let cell = &self.cells[near.index()];
            if cell.quarters != CellId::ROOT {
                near = CellId(cell.quarters.0 + cell.block.rect.quarter_at(pixel));
            } else if cell.must_split {
                self.split(near);
            } else {
                return near;
            }
        }
    }

    /// The penalties along a stretch that starts in `cell`, and how many cells it enters.
    pub fn penalties_along(&mut self, mut cell: CellId, from: Pixel, to: Pixel) -> (f64, u32) {
        let mut line = Supercover::new(from, to, self.terrain.relief.wrap);
        let mut penalties = 0.0;
        let mut entered = 0;
        while penalties < f64::INFINITY {
            let rect = self.rect(cell);
            if rect.width > 1 || rect.height > 1 {
                penalties += self.penalty(cell) * f64::from(line.skip_within(rect));
            }
            let Some(crossing) = line.next() else { break };
            if let Some(beside) = crossing.beside {
                penalties = self.terrain.corner(beside).add_to(penalties, |pixel| {
                    let touched = self.leaf_at(pixel, cell);
                    self.penalty(touched)
                });
            }
            cell = self.leaf_at(crossing.pixel, cell);
            penalties += self.penalty(cell);
            entered += 1;
        }
        (penalties, entered)
    }

    /// The pixels under a line that cost more than their cells do, each with the excess.
    pub fn underestimated(&mut self, corners: &[Pixel]) -> Vec<(Pixel, f64)> {
        let terrain = self.terrain;
        let mut near = CellId::ROOT;
        let mut underestimated = Vec::new();
        for pair in corners.windows(2) {
            terrain.touch(pair[0], pair[1], |pixel| {
                near = self.leaf_at(pixel, near);
                let excess = self.costs.penalty_at(terrain, pixel) - self.penalty(near);
                underestimated.extend((excess > 0.0).then_some((pixel, excess)));
                true
            });
        }
        underestimated
    }

    /// Splits the cells at a pixel down to that pixel. Those beside it are split too, less the
    /// further off they are, since the next route will try there.
    pub fn refine_at(&mut self, pixel: Pixel) {
        let leaf = self.leaf_at(pixel, CellId::ROOT);
        if self.rect(leaf).area() > 1 {
            self.refine_around(CellId::ROOT, pixel);
        }
    }

    fn refine_around(&mut self, id: CellId, pixel: Pixel) {
        let Cell { block: Block { rect, .. }, quarters, penalty, may_hide_obstacle, .. } =
            self.cells[id.index()];
        let side = rect.width.max(rect.height);
        let is_leaf = quarters == CellId::ROOT;
        if side == 1 || rect.gap_to(pixel) > 2 * side || (is_leaf && !penalty.is_finite()) {
            return;
        }
        if is_leaf {
            if !rect.contains(pixel) && !may_hide_obstacle {
                return;
            }
            self.split(id);
        }
        for quarter in self.quarters(id) {
            self.refine_around(quarter, pixel);
        }
    }

    fn quarters(&self, cell: CellId) -> impl Iterator<Item = CellId> + use<> {
        let first = self.cells[cell.index()].quarters.0;
        let rect = self.rect(cell);
        let count = rect.width.min(2) * rect.height.min(2);
        (first..first + count).map(CellId)
    }
}
