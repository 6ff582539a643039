//! The cheapest line on the pixels themselves, within a band around one that is nearly right.
//!
//! Among scattered obstacles a line can see far past a pixel that it cannot see, which a search
//! from neighbour to neighbour misses. This one tries every step of up to a few pixels.

use std::sync::LazyLock;

use super::{cost_model::CostModel, indexed_heap::IndexedHeap, terrain::Terrain};
use crate::geo::{Pixel, Supercover, Wrap};

/// A band is made of square tiles with this side.
const TILE: u32 = 4;
const TILE_AREA: usize = (TILE * TILE) as usize;
/// The longest step along an axis. Its 80 directions overstate no length by more than 0.5 %.
const REACH: i32 = 5;
const SIDE: usize = 2 * REACH as usize + 1;

const STEP_COUNT: usize = 80;

/// A step that is no multiple of another. Pixels are given by their place in the square around its
/// start.
struct Step {
    offset: [i32; 2],
    end: u8,
    entered: Vec<u8>,
    /// The two pixels beside the corner that it goes through, if it does.
    beside: Option<[u8; 2]>,
}

static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| {
    let is_coprime = |offset: &[i32; 2]| (2..=REACH).all(|k| offset.iter().any(|by| by % k != 0));
    let place = |[x, y]: Pixel| (y * SIDE as u32 + x) as u8;
    let step = |offset: [i32; 2]| {
        let end = offset.map(|by| (REACH + by) as u32);
        let walk = || Supercover::new([REACH as u32; 2], end, Wrap::NONE);
        let entered = walk().map(|crossing| place(crossing.pixel)).collect();
        let beside = walk().find_map(|crossing| crossing.beside).map(|pair| pair.map(place));
        Step { offset, end: place(end), entered, beside }
    };
    (0..SIDE * SIDE).map(offset_of).filter(is_coprime).map(step).collect()
});

fn offset_of(place: usize) -> [i32; 2] {
    [(place % SIDE) as i32 - REACH, (place / SIDE) as i32 - REACH]
}

pub struct Band<'a> {
    terrain: &'a Terrain,
    /// For each tile of the map, row by row: its number, or 0 if it is not in the band.
    numbers: Vec<u32>,
    columns: u32,
    /// Each tile's column and row. The first stands for all that is outside, and is closed.
    tiles: Vec<[u32; 2]>,
}

impl<'a> Band<'a> {
    /// The tiles under a line, and rings around those until they hold `pixels`.
    pub fn around(terrain: &'a Terrain, corners: &[Pixel], pixels: usize) -> Self {
        let raster = &terrain.relief.raster;
        let wrap = terrain.relief.wrap;
        let [columns, rows] = [raster.width, raster.height].map(|side| side.div_ceil(TILE));
        let numbers = vec![0; columns as usize * rows as usize];
        let mut band = Self { terrain, numbers, columns, tiles: vec![[0; 2]] };
        for pixel in terrain.pixels_under(corners) {
            // A line that is right may need the pixel next to one that is nearly so.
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

    /// A pixel's place in the band's arrays. It may be off the map.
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

    /// A* over the band's pixels.
    pub fn cheapest(&self, costs: CostModel, [from, to]: [Pixel; 2]) -> Option<Vec<Pixel>> {
        let relief = &self.terrain.relief;
        let penalty = |slot: usize| {
            let is_inside = slot >= TILE_AREA && relief.raster.bounds().contains(self.pixel(slot));
            if is_inside { costs.penalty_at(self.terrain, self.pixel(slot)) } else { f64::INFINITY }
        };
        let penalties: Vec<_> = (0..self.pixel_count()).map(penalty).collect();
        // Nothing can better a negative cost, which marks pixels that are closed or settled.
        let mut costs: Vec<_> = penalties
            .iter()
            .map(|penalty| if penalty.is_finite() { f64::INFINITY } else { -1.0 })
            .collect();
        let mut came_from = vec![0u32; costs.len()];
        let [start, goal] = [from, to].map(|end| self.slot(end));
        costs[start] = costs[start].min(0.0);
        let mut open = IndexedHeap::default();
        open.set(start as u32, 0.0);
        let mut lengths = vec![None; relief.raster.height as usize];
        let steps = &STEPS[..STEP_COUNT];
        let ends: [u8; STEP_COUNT] = std::array::from_fn(|step| steps[step].end);
        let mut around = [0; 256];
        while let Some(slot) = open.pop() {
            let cost = std::mem::replace(&mut costs[slot as usize], -1.0);
            if cost < 0.0 {
                break;
            }
            if slot as usize == goal {
                let back = |&slot: &usize| (slot != start).then(|| came_from[slot] as usize);
                let mut line: Vec<_> =
                    std::iter::successors(Some(goal), back).map(|slot| self.pixel(slot)).collect();
                line.reverse();
                return Some(line);
            }
            let here = self.pixel(slot as usize);
            let lengths =
                lengths[here[1] as usize].get_or_insert_with(|| self.step_lengths(here[1]));
            self.find_slots_around(here, &mut around);
            let slot_at = |place: u8| around[usize::from(place)] as usize;
            let penalty_at = |place: u8| penalties[slot_at(place)];

            // Few steps can gain anything. Listing them first takes no branch that might be missed.
            let mut promising = [0; STEP_COUNT + 1];
            let mut count = 0;
            for (step, (&end, length)) in ends.iter().zip(&**lengths).enumerate() {
                promising[count] = step as u8;
                count += usize::from(cost + length + penalty_at(end) < costs[slot_at(end)]);
            }
            for &step in &promising[..count] {
                let Step { offset, end, entered, beside } = &steps[usize::from(step)];
                let mut further = cost + lengths[usize::from(step)];
                further += entered.iter().copied().map(penalty_at).sum::<f64>();
                further +=
                    beside.map_or(0.0, |beside| self.corner_penalty(here, beside, penalty_at));
                let end = slot_at(*end);
                if further < costs[end] {
                    costs[end] = further;
                    came_from[end] = slot;
                    let there = relief.wrap.shifted(here, *offset);
                    open.set(end as u32, further + relief.ruler.least_distance(there, to));
                }
            }
        }
        None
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
        for (across, column) in (-REACH..).zip(&mut columns) {
            let [x, _] = wrap.shifted(centre, [across, 0]);
            *column = ((x / TILE) as usize, x % TILE);
            is_inside &= x < raster.width;
        }
        for (down, slots) in (-REACH..=REACH).zip(slots.as_chunks_mut::<SIDE>().0) {
            let y = centre[1].wrapping_add_signed(down);
            if is_inside && y < raster.height {
                let tiles = &self.numbers[(y / TILE * self.columns) as usize..];
                for (slot, &(tile, x)) in slots.iter_mut().zip(&columns) {
                    *slot = tiles[tile] * TILE_AREA as u32 + y % TILE * TILE + x;
                }
            } else {
                for (across, slot) in (-REACH..).zip(slots) {
                    *slot = self.slot(wrap.shifted(centre, [across, down])) as u32;
                }
            }
        }
    }

    #[inline]
    fn corner_penalty(&self, here: Pixel, beside: [u8; 2], penalty: impl Fn(u8) -> f64) -> f64 {
        if !self.terrain.diagonal {
            return penalty(beside[0]) + penalty(beside[1]);
        }
        let pixel_at = |place: u8| self.terrain.relief.wrap.shifted(here, offset_of(place.into()));
        if self.terrain.is_unsealed(beside.map(pixel_at)) { 0.0 } else { f64::INFINITY }
    }
}
