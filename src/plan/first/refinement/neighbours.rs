//! The cells beside a cell. A list serves from one search to the next, until one of them splits.

use super::{CellId, Refinement};
use crate::geo::Connectivity;

impl Refinement<'_> {
    /// The open leaves that share a side with this one, or a corner where that counts.
    #[inline]
    pub fn open_neighbours(&mut self, cell: CellId, open: &mut Vec<CellId>) {
        if !self.recall_neighbours(cell, open) {
            let start = self.neighbours.len() as u32;
            self.list_neighbours(cell);
            self.leaves[cell.index()].neighbours = [start, self.neighbours.len() as u32];
            self.recall_neighbours(cell, open);
        }
    }

    /// The open ones of a cell's listed neighbours, and whether that list still holds.
    #[inline]
    fn recall_neighbours(&self, cell: CellId, open: &mut Vec<CellId>) -> bool {
        let [start, end] = self.leaves[cell.index()].neighbours;
        open.clear();
        open.extend_from_slice(&self.neighbours[start as usize..end as usize]);
        let mut holds = start < end;
        let mut count = 0;
        for index in 0..open.len() {
            let penalty = self.penalty(open[index]);
            open[count] = open[index];
            count += usize::from(penalty < f64::INFINITY);
            holds &= !penalty.is_nan();
        }
        open.truncate(count);
        holds
    }

    fn list_neighbours(&mut self, cell: CellId) {
        let terrain = self.terrain;
        let bounds = terrain.relief.raster.bounds();
        let rect = self.rect(cell);
        let first = [rect.x, rect.y];
        let last = [rect.right() - 1, rect.bottom() - 1];
        let [left, top] = terrain.relief.wrap.shifted(first, [-1, -1]);
        let [right, bottom] = terrain.relief.wrap.shifted(last, [1, 1]);
        let sides =
            [([rect.x, top], 0), ([rect.x, bottom], 0), ([left, rect.y], 1), ([right, rect.y], 1)];
        for (mut pixel, axis) in sides.into_iter().filter(|&(start, _)| bounds.contains(start)) {
            let mut near = cell;
            while pixel[axis] <= last[axis] {
                near = self.leaf_at(pixel, near);
                self.neighbours.push(near);
                let beside = self.rect(near);
                pixel[axis] = [beside.right(), beside.bottom()][axis];
            }
        }
        if terrain.connectivity == Connectivity::Eight {
            for (corner, pixel) in [
                (first, [left, top]),
                ([last[0], first[1]], [right, top]),
                ([first[0], last[1]], [left, bottom]),
                (last, [right, bottom]),
            ] {
                if bounds.contains(pixel) && terrain.joins(corner, pixel) {
                    let beside = self.leaf_at(pixel, cell);
                    self.neighbours.push(beside);
                }
            }
        }
    }
}
