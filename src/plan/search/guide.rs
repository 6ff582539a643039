//! A* over the connected parts of blocks, from a leg's end back to its start.
//!
//! A block's open pixels are one `u64`, and shifts find its connected parts. Parts that touch are
//! joined, so unlike a plain quadtree this graph hides no ridge. Its lengths cut some corners and it
//! prices a block as its best pixel, so its costs are close to a lower bound.

use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow, ops::Range};

use crate::{
    geo::{Connectivity, Pixel},
    job,
    plan::{
        blocks::{AREA, Block, SIDE, place},
        cost_model::CostModel,
        terrain::Terrain,
    },
};

const WEST_COLUMN: u64 = 0x0101_0101_0101_0101;
const EAST_COLUMN: u64 = WEST_COLUMN << 7;
/// A length is measured straight from so many parts back. From the last part alone it would depend
/// on the direction, by up to 8 %.
const PARTS_BACK: usize = 3;

struct Part {
    pixels: u64,
    /// The one of them that stands for all.
    centre: Pixel,
    /// What a unit of length costs in it beside itself, at the least.
    rate: f64,
    /// The best way to it so far: its length, the tolls on it, and the part before this.
    length: f64,
    tolls: f64,
    parent: u32,
    is_settled: bool,
}

pub struct Guide<'a> {
    terrain: &'a Terrain,
    costs: CostModel,
    target: Pixel,
    /// For each block, its parts' indices. Index 0 is no part's, and marks a block not yet met.
    ranges: Vec<[u32; 2]>,
    parts: Vec<Part>,
    /// The bits of a float that is not negative sort as it does.
    open: BinaryHeap<Reverse<(u64, u32)>>,
    /// How many pixels the settled parts have.
    pub area: usize,
}

impl<'a> Guide<'a> {
    /// Searches until it comes to `from`. `None` if there is no way.
    pub async fn new(
        terrain: &'a Terrain,
        costs: CostModel,
        [from, to]: [Pixel; 2],
    ) -> Option<Self> {
        let mut guide = Self {
            terrain,
            costs,
            target: from,
            ranges: vec![[0; 2]; terrain.blocks.count()],
            parts: vec![Part::new(0, to, 0.0)],
            open: BinaryHeap::new(),
            area: 0,
        };
        let [last, first] = [guide.meet_part(from)?, guide.meet_part(to)?];
        let part = &mut guide.parts[first];
        (part.centre, part.length, part.parent) = (to, 0.0, first as u32);
        guide.open.push(Reverse((0, first as u32)));
        guide.settle_until(|guide| guide.parts[last].is_settled).await;
        guide.parts[last].is_settled.then_some(guide)
    }

    /// Goes on to every part that a line of at most this cost could visit.
    pub async fn extend_to(&mut self, cost: f64) {
        let is_beyond = |&Reverse((key, _)): &_| f64::from_bits(key) > cost;
        self.settle_until(|guide| guide.open.peek().is_some_and(is_beyond)).await;
    }

    /// The centres of the parts on the best way, from the leg's start.
    pub fn way(&self) -> impl Iterator<Item = Pixel> {
        let parent = |&index: &usize| {
            Some(self.parts[index].parent as usize).filter(|&parent| parent != index)
        };
        std::iter::successors(self.part_at(self.target), parent)
            .map(|index| self.parts[index].centre)
    }

    /// The length and the tolls from a pixel to the leg's end, unless the search stopped short of it.
    #[inline]
    pub fn remaining(&self, pixel: Pixel) -> Option<[f64; 2]> {
        let part = Some(&self.parts[self.part_at(pixel)?]).filter(|part| part.is_settled)?;
        let anchor = self.anchor(part.parent);
        let length = anchor.length + self.terrain.relief.ruler.distance(anchor.centre, pixel);
        Some([length, self.parts[part.parent as usize].tolls])
    }

    /// The part that lengths are measured from, for one whose parent this is.
    #[inline]
    fn anchor(&self, parent: u32) -> &Part {
        (1..PARTS_BACK)
            .fold(&self.parts[parent as usize], |part, _| &self.parts[part.parent as usize])
    }

    #[inline]
    fn part_at(&self, pixel: Pixel) -> Option<usize> {
        let [first, end] = self.ranges[self.terrain.blocks.number(pixel)];
        (first as usize..end as usize)
            .find(|&index| self.parts[index].pixels >> place(pixel) & 1 == 1)
    }

    fn meet_part(&mut self, pixel: Pixel) -> Option<usize> {
        self.meet_block(pixel);
        self.part_at(pixel)
    }

    /// The parts of the block that holds a pixel. They are found when it is first met.
    fn meet_block(&mut self, pixel: Pixel) -> Range<usize> {
        let terrain = self.terrain;
        let range = &mut self.ranges[terrain.blocks.number(pixel)];
        if range[0] == 0 {
            let block = terrain.block(pixel);
            let first = self.parts.len() as u32;
            let mut rest = self.costs.open(block);
            let step = terrain.relief.pixel_length;
            let rate = self.costs.least_toll(block, step) / step;
            while rest != 0 {
                let pixels = first_part(rest, terrain.connectivity);
                self.parts.push(Part::new(pixels, centre(block, pixels), rate));
                rest &= !pixels;
            }
            *range = [first, self.parts.len() as u32];
        }
        range[0] as usize..range[1] as usize
    }

    async fn settle_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        job::repeat(|| {
            if is_done(self) {
                return ControlFlow::Break(());
            }
            let Some(Reverse((_, index))) = self.open.pop() else { return ControlFlow::Break(()) };
            if !std::mem::replace(&mut self.parts[index as usize].is_settled, true) {
                self.settle(index);
            }
            ControlFlow::Continue(())
        })
        .await;
    }

    fn settle(&mut self, index: u32) {
        let terrain = self.terrain;
        let relief = &terrain.relief;
        let Part { pixels, centre, .. } = self.parts[index as usize];
        self.area += pixels.count_ones() as usize;
        let rect = terrain.block(centre).rect;
        let [west, north] = [rect.x, rect.y];
        let [east, south] = [rect.right() - 1, rect.bottom() - 1];
        let on_map = |pixel, offset| {
            Some(relief.wrap.shifted(pixel, offset))
                .filter(|&it| relief.raster.bounds().contains(it))
        };

        // Across a side, this part's pixels along it move to where the next block's lie.
        let is_eight = terrain.connectivity == Connectivity::Eight;
        let column = |set: u64| if is_eight { set | set << 8 | set >> 8 } else { set };
        let row = |set: u64| if is_eight { with_east_and_west(set) } else { set };
        if let Some(next) = on_map([west, north], [-1, 0]) {
            self.enter(index, next, column(pixels & WEST_COLUMN) << (next[0] % SIDE));
        }
        if let Some(next) = on_map([east, north], [1, 0]) {
            self.enter(index, next, column(pixels >> (east % SIDE) & WEST_COLUMN));
        }
        if let Some(next) = on_map([west, north], [0, -1]) {
            self.enter(index, next, row(pixels << 56));
        }
        if let Some(next) = on_map([west, south], [0, 1]) {
            self.enter(index, next, row(pixels >> 56));
        }

        for (y, down) in [(north, -1), (south, 1)] {
            for (x, across) in [(west, -1), (east, 1)] {
                let is_mine = pixels >> place([x, y]) & 1 == 1;
                let Some(next) = on_map([x, y], [across, down]).filter(|_| is_mine) else {
                    continue;
                };
                let is_open = |pixel| self.costs.penalty_at(terrain, pixel) < f64::INFINITY;
                if is_eight || is_open([x, next[1]]) || is_open([next[0], y]) {
                    self.enter(index, next, 1 << place(next));
                }
            }
        }
    }

    /// Offers a way from a settled part to those of another block that have any of `touched`.
    fn enter(&mut self, parent: u32, block: Pixel, touched: u64) {
        if touched == 0 {
            return;
        }
        let ruler = &self.terrain.relief.ruler;
        for index in self.meet_block(block) {
            let (from, to) = (&self.parts[parent as usize], &self.parts[index]);
            if to.is_settled || to.pixels & touched == 0 {
                continue;
            }
            let anchor = self.anchor(parent);
            let length = anchor.length + ruler.distance(anchor.centre, to.centre);
            let tolls =
                from.tolls + from.rate.min(to.rate) * ruler.distance(from.centre, to.centre);
            if length + tolls < to.length + to.tolls {
                let key = length + tolls + ruler.least_distance(to.centre, self.target);
                let to = &mut self.parts[index];
                (to.length, to.tolls, to.parent) = (length, tolls, parent);
                self.open.push(Reverse((key.to_bits(), index as u32)));
            }
        }
    }
}

impl Part {
    fn new(pixels: u64, centre: Pixel, rate: f64) -> Self {
        Self {
            pixels,
            centre,
            rate,
            length: f64::INFINITY,
            tolls: 0.0,
            parent: 0,
            is_settled: false,
        }
    }
}

fn with_east_and_west(set: u64) -> u64 {
    set | (set & !EAST_COLUMN) << 1 | (set & !WEST_COLUMN) >> 1
}

/// The connected part of a set that has its first pixel.
fn first_part(set: u64, connectivity: Connectivity) -> u64 {
    let mut part = if set == u64::MAX { set } else { set & set.wrapping_neg() };
    loop {
        let wide = with_east_and_west(part);
        let rising = if connectivity == Connectivity::Eight { wide } else { part };
        let grown = (wide | rising << 8 | rising >> 8) & set;
        if grown == part {
            return part;
        }
        part = grown;
    }
}

/// The pixel of a set that is nearest to the middle of its block.
fn centre(block: &Block, set: u64) -> Pixel {
    /// The middle 2 × 2 pixels, then 4 × 4, 6 × 6 and all.
    const SQUARES: [u64; 4] = [0x18_1800_0000, 0x3C3C_3C3C_0000, 0x007E_7E7E_7E7E_7E00, u64::MAX];
    let innermost = SQUARES.into_iter().map(|square| square & set).find(|&set| set != 0);
    block.pixel(innermost.map_or(0, u64::trailing_zeros) as usize % AREA)
}
