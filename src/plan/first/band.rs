//! The cheapest line on the pixels themselves, within a band around one that is nearly right.
//!
//! Among scattered obstacles a straight stretch can be clear though no chain of neighbours along it
//! is as cheap. So this A* search tries every step of up to five pixels.

use std::{ops::ControlFlow, sync::LazyLock};

use super::{cost_model::CostModel, indexed_heap::IndexedHeap};
use crate::{
    geo::{Pixel, Wrap},
    job,
    plan::{
        stencil::{self, Step},
        terrain::Terrain,
    },
};

/// A band is made of square tiles with this side.
const TILE: u32 = 4;
const TILE_AREA: usize = (TILE * TILE) as usize;
/// The longest step along an axis. Its 80 directions overstate no length by more than 0.5 %.
const RADIUS: i32 = 5;
const SIDE: usize = 2 * RADIUS as usize + 1;
const STEP_COUNT: usize = 80;

static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| stencil::steps(RADIUS));

/// The tiles near a line. Each of their pixels has a *slot*: its index in the search's arrays.
pub struct Band<'a> {
    terrain: &'a Terrain,
    /// For each tile of the map, row by row: its number, or 0 if it is not in the band.
    numbers: Vec<u32>,
    columns: u32,
    /// Each tile's column and row. The first stands for all that is outside, and is closed.
    tiles: Vec<[u32; 2]>,
}

impl<'a> Band<'a> {
    /// The tiles under a line, and rings of more around those, until they hold this many `pixels`.
    pub fn around(terrain: &'a Terrain, corners: &[Pixel], pixels: usize) -> Self {
        let raster = &terrain.relief.raster;
        let wrap = terrain.relief.wrap;
        let [columns, rows] = [raster.width, raster.height].map(|side| side.div_ceil(TILE));
        let numbers = vec![0; columns as usize * rows as usize];
        let mut band = Self { terrain, numbers, columns, tiles: vec![[0; 2]] };
        for pixel in terrain.pixels_under(corners) {
            // The best line may lie one pixel to either side, and that may be in the next tile.
            for offset in [[-1, -1], [-1, 1], [1, -1], [1, 1]] {
                let [x, y] = wrap.shifted(pixel, offset);
                let column = if x < raster.width { x } else { pixel[0] };
                let row = if y < raster.height { y } else { pixel[1] };
                band.add([column / TILE, row / TILE]);
            }
        }
        let tiling = wrap.period().map_or(Wrap::NONE, |_| Wrap::every(columns));
        let mut next = 1;
        while next < band.tiles.len() && band.pixel_count() < pixels {
            let sides = [[-1, 0], [1, 0], [0, -1], [0, 1]]
                .map(|side| tiling.shifted(band.tiles[next], side));
            for tile in sides.into_iter().filter(|&[column, row]| column < columns && row < rows) {
                band.add(tile);
            }
            next += 1;
        }
        band
    }

    pub fn pixel_count(&self) -> usize {
        self.tiles.len() * TILE_AREA
    }

    fn add(&mut self, [column, row]: [u32; 2]) {
        let number = &mut self.numbers[(row * self.columns + column) as usize];
        if *number == 0 {
            *number = self.tiles.len() as u32;
            self.tiles.push([column, row]);
        }
    }

    /// A pixel that is off the map or outside the band gets a slot of the first, closed, tile.
    #[inline]
    fn slot(&self, [x, y]: Pixel) -> usize {
        if !self.terrain.relief.raster.bounds().contains([x, y]) {
            return 0;
        }
        let tile = self.numbers[(y / TILE * self.columns + x / TILE) as usize];
        tile as usize * TILE_AREA + (y % TILE * TILE + x % TILE) as usize
    }

    fn pixel(&self, slot: usize) -> Pixel {
        let [column, row] = self.tiles[slot / TILE_AREA];
        [column * TILE + slot as u32 % TILE, row * TILE + slot as u32 / TILE % TILE]
    }

    /// The corners of the cheapest line between two pixels that keeps within the band.
    pub async fn cheapest(&self, model: CostModel, [from, to]: [Pixel; 2]) -> Option<Vec<Pixel>> {
        let relief = &self.terrain.relief;
        let penalty = |slot: usize| {
            let is_inside = slot >= TILE_AREA && relief.raster.bounds().contains(self.pixel(slot));
            if is_inside { model.penalty_at(self.terrain, self.pixel(slot)) } else { f64::INFINITY }
        };
        let penalties = job::collect((0..self.pixel_count()).map(penalty)).await;
        let initial = |penalty: &f64| if penalty.is_finite() { f64::INFINITY } else { FINAL };
        let mut search = Search {
            band: self,
            to,
            costs: penalties.iter().map(initial).collect(),
            came_from: vec![0; penalties.len()],
            penalties,
            open: IndexedHeap::default(),
            lengths: vec![None; relief.raster.height as usize],
            ends: std::array::from_fn(|step| STEPS[step].end),
            around: [0; 256],
        };
        let [start, goal] = [from, to].map(|end| self.slot(end));
        search.costs[start] = search.costs[start].min(0.0);
        search.open.set(start as u32, 0.0);
        job::repeat(|| search.settle_next(goal)).await?;

        let back = |&slot: &usize| (slot != start).then(|| search.came_from[slot] as usize);
        let slots = std::iter::successors(Some(goal), back);
        let mut line: Vec<_> = slots.map(|slot| self.pixel(slot)).collect();
        line.reverse();
        Some(line)
    }

    /// The length of each step from a row. It is infinite if the step cannot be taken.
    fn step_lengths(&self, row: u32) -> Box<[f64; STEP_COUNT]> {
        let relief = &self.terrain.relief;
        Box::new(std::array::from_fn(|step| {
            let [across, down] = STEPS[step].offset;
            let there = [across.unsigned_abs(), row.wrapping_add_signed(down)];
            let is_possible = relief.wrap.is_short(there[0]) && there[1] < relief.raster.height;
            if is_possible { relief.ruler.distance([0, row], there) } else { f64::INFINITY }
        }))
    }

    /// Lists the slots of the square around a pixel, row by row.
    #[inline]
    fn find_slots_around(&self, centre: Pixel, slots: &mut [u32; 256]) {
        let raster = &self.terrain.relief.raster;
        let wrap = self.terrain.relief.wrap;
        // A slot is the sum of what its column and its row give, so each is worked out only once.
        let mut columns = [(0, 0); SIDE];
        let mut is_inside = true;
        for (across, column) in (-RADIUS..).zip(&mut columns) {
            let [x, _] = wrap.shifted(centre, [across, 0]);
            *column = ((x / TILE) as usize, x % TILE);
            is_inside &= x < raster.width;
        }
        for (down, slots) in (-RADIUS..=RADIUS).zip(slots.as_chunks_mut::<SIDE>().0) {
            let y = centre[1].wrapping_add_signed(down);
            if is_inside && y < raster.height {
                let tiles = &self.numbers[(y / TILE * self.columns) as usize..];
                for (slot, &(tile, x)) in slots.iter_mut().zip(&columns) {
                    *slot = tiles[tile] * TILE_AREA as u32 + y % TILE * TILE + x;
                }
            } else {
                for (across, slot) in (-RADIUS..).zip(slots) {
                    *slot = self.slot(wrap.shifted(centre, [across, down])) as u32;
                }
            }
        }
    }
}

/// The cost of a pixel that is closed or settled. No step can better it, so that needs no test.
const FINAL: f64 = -1.0;

/// The state of an A* search. Its vectors have an entry for each slot, but for `lengths`.
struct Search<'a> {
    band: &'a Band<'a>,
    to: Pixel,
    penalties: Vec<f64>,
    costs: Vec<f64>,
    came_from: Vec<u32>,
    open: IndexedHeap,
    /// For each row of the map that the search has come to, the length of each step from it.
    lengths: Vec<Option<Box<[f64; STEP_COUNT]>>>,
    /// Where each step ends, kept close together for the innermost loop.
    ends: [u8; STEP_COUNT],
    /// The slots around the pixel that is being settled. With 256, a `u8` needs no bounds check.
    around: [u32; 256],
}

impl Search<'_> {
    /// Settles the most promising pixel. It breaks at the goal, or with `None` if there is no way.
    #[inline]
    fn settle_next(&mut self, goal: usize) -> ControlFlow<Option<()>> {
        let Self { band, to, penalties, costs, came_from, open, lengths, ends, around } = self;
        let Some(slot) = open.pop() else { return ControlFlow::Break(None) };
        let cost = std::mem::replace(&mut costs[slot as usize], FINAL);
        if cost < 0.0 || slot as usize == goal {
            return ControlFlow::Break((cost >= 0.0).then_some(()));
        }
        let relief = &band.terrain.relief;
        let here = band.pixel(slot as usize);
        let lengths = lengths[here[1] as usize].get_or_insert_with(|| band.step_lengths(here[1]));
        band.find_slots_around(here, around);
        let slot_at = |number: u8| around[usize::from(number)] as usize;
        let penalty_at = |number: u8| penalties[slot_at(number)];
        let has_data = |number: u8| {
            relief.raster.has_data(relief.wrap.shifted(here, stencil::offset_of(number, RADIUS)))
        };

        // Few steps can gain anything, and which ones is unpredictable. So they are listed first,
        // with no branch.
        let mut promising = [0; STEP_COUNT + 1];
        let mut count = 0;
        for (step, (&end, length)) in ends.iter().zip(&**lengths).enumerate() {
            promising[count] = step as u8;
            count += usize::from(cost + length + penalty_at(end) < costs[slot_at(end)]);
        }
        let steps = &STEPS[..STEP_COUNT];
        for &step in &promising[..count] {
            let Step { offset, end, entered, beside, .. } = &steps[usize::from(step)];
            let mut further = cost + lengths[usize::from(step)];
            further += entered.iter().copied().map(penalty_at).sum::<f64>();
            if let Some(beside) = *beside {
                let corner = band.terrain.connectivity.corner(beside, has_data);
                further += corner.add_to(0.0, penalty_at);
            }
            let end = slot_at(*end);
            if further < costs[end] {
                costs[end] = further;
                came_from[end] = slot;
                let there = relief.wrap.shifted(here, *offset);
                open.set(end as u32, further + relief.ruler.least_distance(there, *to));
            }
        }
        ControlFlow::Continue(())
    }
}
