//! The search of the pixels: A* over a stencil of steps, under a cost model.
//!
//! It keeps arrays only for the blocks that it meets. Each pixel of those has a *slot*: its index in
//! the arrays.

use std::{cmp::Reverse, ops::ControlFlow};

use radix_heap::RadixHeapMap;

use super::band::Band;
use crate::{
    geo::Pixel,
    job,
    plan::{
        blocks::{AREA, SIDE, place},
        cost_model::CostModel,
        stencil::{Stencil, Step, offset_of},
        terrain::Terrain,
    },
    raster::Raster,
};

/// The first block of slots is closed. It stands for all that is off the map or outside the band.
const OUTSIDE: u32 = 0;

/// The heap sorts costs only to these parts of a pixel's length, which saves it much work. With no
/// estimates, any part that is shorter than a step still gives the cheapest line.
const PARTS_WITH_ESTIMATES: f32 = 32.0;
const PARTS_WITHOUT: f32 = 4.0;

/// The cost from a pixel to the end of a line, or infinity for one that is not worth a visit.
pub type Estimate<'a> = &'a dyn Fn(Pixel) -> f64;

pub struct Kernel<'a> {
    terrain: &'a Terrain,
    model: CostModel,
    stencil: &'static Stencil,
    band: Option<&'a Band>,
    estimate: Option<Estimate<'a>>,
    /// Costs are multiplied by this. They then count pixels, which suits single floats on any map.
    scale: f64,
    /// For each block of the map, one more than its first slot, or 0 if it has not been met.
    first_slots: Vec<u32>,
    /// The top left pixel of each block that has slots.
    origins: Vec<Pixel>,
    /// The least cost so far to each slot. It is negated once that is final, and −∞ where the pixel
    /// is closed. So no step can better those, and that needs no test.
    costs: Vec<f32>,
    penalties: Vec<f32>,
    /// The index of the step that leads to each slot.
    came_by: Vec<u8>,
    /// Only if climbing or digging has a price.
    heights: Vec<f32>,
    /// Only with an `estimate`: that of each slot, or NaN until it is asked for.
    estimates: Vec<f32>,
    open: RadixHeapMap<Reverse<u64>, u32>,
    /// The length of each step from each row, which is NaN until the search comes to that row.
    lengths: Vec<f32>,
    /// The slots of the stencil's square around the pixel that is being settled.
    around: [u32; 256],
    pub visits: usize,
}

impl<'a> Kernel<'a> {
    pub fn new(
        terrain: &'a Terrain,
        model: CostModel,
        stencil: &'static Stencil,
        band: Option<&'a Band>,
    ) -> Self {
        Self {
            terrain,
            model,
            stencil,
            band,
            estimate: None,
            scale: terrain.relief.pixel_length.recip(),
            first_slots: vec![0; terrain.blocks.count()],
            origins: vec![[0; 2]],
            costs: vec![f32::NEG_INFINITY; AREA],
            penalties: vec![f32::INFINITY; AREA],
            came_by: vec![0; AREA],
            heights: vec![f32::NAN; AREA],
            estimates: vec![0.0; AREA],
            open: RadixHeapMap::new(),
            lengths: vec![f32::NAN; terrain.relief.raster.height as usize * stencil.steps.len()],
            around: [OUTSIDE; 256],
            visits: 0,
        }
    }

    /// The corners of the cheapest line that costs at most `limit`.
    pub async fn cheapest(
        &mut self,
        [from, to]: [Pixel; 2],
        limit: f64,
        estimate: Option<Estimate<'a>>,
    ) -> Option<Vec<Pixel>> {
        self.estimate = estimate;
        let goal = self.slot(to);
        let limit = ((limit * self.scale) as f32).min(f32::MAX);
        self.start_at(from);
        job::repeat(|| match self.settle_next(limit) {
            None => ControlFlow::Break(None),
            Some(slot) if slot == goal => ControlFlow::Break(Some(())),
            Some(_) => ControlFlow::Continue(()),
        })
        .await?;
        Some(self.trace_back([from, to]))
    }

    /// The cost from one pixel to every other. It is infinite where there is no way.
    pub async fn cost_distances(mut self, from: Pixel) -> Raster {
        self.start_at(from);
        let mut settle = || self.settle_next(f32::MAX).map(drop);
        job::repeat(|| settle().map_or(ControlFlow::Break(()), ControlFlow::Continue)).await;
        let raster = &self.terrain.relief.raster;
        let cost = |pixel| match self.first_slots[self.terrain.blocks.number(pixel)] {
            0 => f32::INFINITY,
            first => self.costs[first as usize - 1 + place(pixel)].abs() / self.scale as f32,
        };
        Raster { values: job::collect(raster.pixels().map(cost)).await, ..**raster }
    }

    fn start_at(&mut self, pixel: Pixel) {
        let slot = self.slot(pixel);
        if self.costs[slot as usize] > 0.0 {
            self.costs[slot as usize] = 0.0;
            self.open.push(Reverse(0), slot);
        }
    }

    /// The line that ends at a settled pixel, with a corner only where it turns.
    fn trace_back(&mut self, [from, to]: [Pixel; 2]) -> Vec<Pixel> {
        let wrap = self.terrain.relief.wrap;
        let (mut line, mut here, mut last_step) = (vec![to], to, None);
        while here != from {
            let slot = self.slot(here);
            let step = self.came_by[slot as usize];
            let offset = self.stencil.steps[usize::from(step)].offset;
            let next = wrap.shifted(here, offset.map(|by| -by));
            // On a map that wraps, too long a stretch would go the other way round.
            let corner = line[line.len() - 1];
            let is_short = wrap.is_short(wrap.apart(corner, here)[0] + offset[0].unsigned_abs());
            if last_step.replace(step).is_some_and(|last| last != step || !is_short) {
                line.push(here);
            }
            here = next;
        }
        line.push(from);
        line.reverse();
        line
    }

    /// Settles the most promising pixel and gives its slot, unless none is left.
    #[inline]
    fn settle_next(&mut self, limit: f32) -> Option<u32> {
        let (least_key, slot, cost) = loop {
            let (Reverse(key), slot) = self.open.pop()?;
            let cost = self.costs[slot as usize];
            if cost.is_sign_positive() {
                break (key, slot, cost);
            }
        };
        self.costs[slot as usize] = -cost;
        self.visits += 1;
        let [left, top] = self.origins[slot as usize / AREA];
        let here = [left + slot % SIDE, top + slot / SIDE % SIDE];
        self.find_slots_around(here);
        let steps = &self.stencil.steps;
        let lengths = self.lengths_from(here[1]);

        // Few steps can gain anything, and which ones is unpredictable. So they are listed first,
        // with no branch.
        let mut promising = 0u128;
        for (&end, length) in self.stencil.ends.iter().zip(&self.lengths[lengths..]).rev() {
            let end = self.around[usize::from(end)] as usize;
            promising =
                promising << 1 | u128::from(cost + length + self.penalties[end] < self.costs[end]);
        }
        while promising != 0 {
            let index = promising.trailing_zeros() as usize;
            promising &= promising - 1;
            let (step, length) = (&steps[index], self.lengths[lengths + index]);
            let end = self.around[usize::from(step.end)] as usize;
            let further = cost + length + self.beside_length(here, slot, step, length);
            if further < self.costs[end] {
                let (key, parts) = match self.estimate {
                    Some(estimate) => {
                        if self.estimates[end].is_nan() {
                            let there = self.terrain.relief.wrap.shifted(here, step.offset);
                            self.estimates[end] = (estimate(there) * self.scale) as f32;
                        }
                        (further + self.estimates[end], PARTS_WITH_ESTIMATES)
                    }
                    None => (further, PARTS_WITHOUT),
                };
                if key <= limit {
                    (self.costs[end], self.came_by[end]) = (further, index as u8);
                    // Estimates are rough, so a key may be under the last. This heap cannot go back.
                    self.open.push(Reverse(((key * parts) as u64).max(least_key)), end as u32);
                }
            }
        }
        Some(slot)
    }

    /// What a step from the pixel that is being settled costs, beside its length.
    #[inline]
    fn beside_length(&self, here: Pixel, slot: u32, step: &Step, length: f32) -> f32 {
        let relief = &self.terrain.relief;
        let slot_at = |number: u8| self.around[usize::from(number)] as usize;
        let penalty = |number: u8| self.penalties[slot_at(number)];
        let mut cost: f32 = step.entered.iter().copied().map(penalty).sum();
        if let Some(beside) = step.beside {
            let has_data = |number: u8| {
                let offset = offset_of(number, self.stencil.radius);
                relief.raster.has_data(relief.wrap.shifted(here, offset))
            };
            let corner = self.terrain.connectivity.corner(beside, has_data);
            cost += corner.add_to(0.0, |number| penalty(number).into()) as f32;
        }
        if self.model.effort.is_length() || cost == f32::INFINITY {
            return cost;
        }
        let piece = f64::from(length) * relief.pixel_length / step.samples.len() as f64;
        let mut last = f64::from(self.heights[slot as usize]);
        let mut extra = 0.0;
        for weights in &step.samples {
            let parts =
                weights.iter().map(|&(number, share)| self.heights[slot_at(number)] * share);
            // Beside no-data the ground is taken to go on as it was.
            let next =
                Some(f64::from(parts.sum::<f32>())).filter(|it| !it.is_nan()).unwrap_or(last);
            extra += self.model.effort.extra(self.model.level, [last, next], piece);
            last = next;
        }
        cost + (extra * self.scale) as f32
    }

    /// Where the lengths of the steps from a row start. A step that cannot be taken is infinite.
    #[inline]
    fn lengths_from(&mut self, row: u32) -> usize {
        let (relief, steps) = (&self.terrain.relief, &self.stencil.steps);
        let first = row as usize * steps.len();
        if self.lengths[first].is_nan() {
            for (length, Step { offset: [across, down], .. }) in
                self.lengths[first..].iter_mut().zip(steps)
            {
                let there = [across.unsigned_abs(), row.wrapping_add_signed(*down)];
                *length = if relief.wrap.is_short(there[0]) && there[1] < relief.raster.height {
                    (relief.ruler.distance([0, row], there) * self.scale) as f32
                } else {
                    f32::INFINITY
                };
            }
        }
        first
    }

    /// Fills `around`. The square lies in at most four blocks, unless it meets an edge or is wide.
    #[inline]
    fn find_slots_around(&mut self, centre: Pixel) {
        let relief = &self.terrain.relief;
        let radius = self.stencil.radius;
        let side = 2 * radius as u32 + 1;
        let [left, top] = centre.map(|at| at.wrapping_sub(radius as u32));
        let [right, bottom] = centre.map(|at| at + radius as u32);
        let bounds = relief.raster.bounds();
        if side > SIDE || !bounds.contains([left, top]) || !bounds.contains([right, bottom]) {
            for number in 0..(side * side) as u8 {
                let pixel = relief.wrap.shifted(centre, offset_of(number, radius));
                self.around[usize::from(number)] = self.slot(pixel);
            }
            return;
        }
        let firsts = [[left, top], [right, top], [left, bottom], [right, bottom]]
            .map(|corner| self.first_slot(corner));
        let mut number = 0u8;
        for y in top % SIDE..top % SIDE + side {
            for x in left % SIDE..left % SIDE + side {
                let first = firsts[(y / SIDE * 2 + x / SIDE) as usize % 4];
                self.around[usize::from(number)] = first + place([x, y]) as u32;
                number = number.wrapping_add(1);
            }
        }
    }

    #[inline]
    fn slot(&mut self, pixel: Pixel) -> u32 {
        if !self.terrain.relief.raster.bounds().contains(pixel) {
            return OUTSIDE;
        }
        self.first_slot(pixel) + place(pixel) as u32
    }

    /// That of the block which holds a pixel of the map.
    #[inline]
    fn first_slot(&mut self, pixel: Pixel) -> u32 {
        let number = self.terrain.blocks.number(pixel);
        if self.first_slots[number] == 0 {
            self.first_slots[number] = self.meet(number, pixel) + 1;
        }
        self.first_slots[number] - 1
    }

    /// Gives slots to the block with this number, which holds this pixel.
    #[inline(never)]
    fn meet(&mut self, number: usize, pixel: Pixel) -> u32 {
        if self.band.is_some_and(|band| !band.contains(number)) {
            return OUTSIDE;
        }
        let block = self.terrain.block(pixel);
        let first = self.costs.len();
        let penalties: [f32; AREA] =
            std::array::from_fn(|place| (self.model.penalty(block, place) * self.scale) as f32);
        let unreached =
            |penalty: f32| if penalty < f32::INFINITY { f32::INFINITY } else { f32::NEG_INFINITY };
        self.origins.push(block.pixel(0));
        self.costs.extend(penalties.map(unreached));
        self.penalties.extend(penalties);
        self.came_by.extend([0; AREA]);
        if self.estimate.is_some() {
            self.estimates.extend([f32::NAN; AREA]);
        }
        if !self.model.effort.is_length() {
            self.heights.extend(block.heights);
        }
        first as u32
    }
}
