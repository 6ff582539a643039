//! The corridor: how much longer a route gets if it must go through each pixel.

use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::{normal::loss, terrain::Terrain};
use crate::{
    geo::{Pixel, Supercover, Wrap},
    raster::Raster,
};

/// The longest step along an axis. Its 32 directions overstate no length by more than 1.4 %.
const REACH: i32 = 3;
const SIDE: i32 = 2 * REACH + 1;

/// A step that is no multiple of another.
struct Step {
    offset: [i32; 2],
    /// The pixels that it touches, as bits of the square around its start, row by row.
    touched: u64,
    /// With `diagonal`, the two that it slips between, if it does.
    beside: Option<[[i32; 2]; 2]>,
}

struct Ground<'a> {
    terrain: &'a Terrain,
    is_open: Vec<bool>,
    steps: Vec<Step>,
}

/// For each pixel, the length of the shortest line through the stops that also visits it, less that
/// of the shortest of all. Lines keep to the pixels of `route`, and to those that each have the
/// `chance` to keep to `level`. Any that they cannot reach is no-data.
pub fn detours(
    terrain: &Terrain,
    stops: &[Pixel],
    route: &[Pixel],
    level: f64,
    chance: f64,
) -> Raster {
    let raster = &terrain.relief.raster;
    let most_loss = -libm::log(chance);
    let keeps = |pixel| {
        let margin = level - terrain.height(pixel);
        let sd = terrain.sd(pixel);
        if sd > 0.0 { loss(margin, sd) <= most_loss } else { margin >= 0.0 }
    };
    let pixels = (0..raster.height).flat_map(|y| (0..raster.width).map(move |x| [x, y]));
    let mut is_open: Vec<_> =
        pixels.map(|pixel| !raster.at(pixel).is_nan() && keeps(pixel)).collect();
    for pixel in terrain.pixels_under(route) {
        is_open[raster.index(pixel)] = true;
    }
    let ground = Ground { terrain, is_open, steps: steps(terrain.diagonal) };

    let mut values = vec![f32::NAN; raster.values.len()];
    let mut behind = ground.distances(stops[0]);
    for &stop in &stops[1..] {
        let ahead = ground.distances(stop);
        let shortest = behind[raster.index(stop)];
        for (value, (behind, ahead)) in values.iter_mut().zip(behind.iter().zip(&ahead)) {
            if behind.is_finite() && ahead.is_finite() {
                *value = value.min((behind + ahead - shortest).max(0.0));
            }
        }
        behind = ahead;
    }
    Raster { values, ..**raster }
}

fn square() -> impl Iterator<Item = [i32; 2]> {
    (-REACH..=REACH).flat_map(|dy| (-REACH..=REACH).map(move |dx| [dx, dy]))
}

fn steps(diagonal: bool) -> Vec<Step> {
    let bit = |[x, y]: Pixel| 1 << (y * SIDE as u32 + x);
    let step = |offset: [i32; 2]| {
        let walk =
            || Supercover::new([REACH as u32; 2], offset.map(|by| (REACH + by) as u32), Wrap::NONE);
        let beside = walk().find_map(|crossing| crossing.beside);
        let brushed = beside.filter(|_| !diagonal).into_iter().flatten();
        let touched = walk().map(|crossing| crossing.pixel).chain(brushed).map(bit).sum();
        let as_offsets = |pair: [Pixel; 2]| pair.map(|pixel| pixel.map(|at| at as i32 - REACH));
        Step { offset, touched, beside: beside.filter(|_| diagonal).map(as_offsets) }
    };
    let is_coprime = |offset: &[i32; 2]| (2..=REACH).all(|k| offset.iter().any(|by| by % k != 0));
    square().filter(is_coprime).map(step).collect()
}

impl Ground<'_> {
    /// Dijkstra's method. Non-negative floats are ordered as their bits are.
    fn distances(&self, from: Pixel) -> Vec<f32> {
        let relief = &self.terrain.relief;
        let (raster, wrap) = (&relief.raster, relief.wrap);
        let mut distances = vec![f32::INFINITY; self.is_open.len()];
        distances[raster.index(from)] = 0.0;
        let mut front = RadixHeapMap::new();
        front.push(Reverse(0), from);
        while let Some((Reverse(bits), pixel)) = front.pop() {
            let so_far = f32::from_bits(bits);
            if so_far > distances[raster.index(pixel)] {
                continue;
            }
            let open = self.open_around(pixel);
            for step in self.steps.iter().filter(|step| open & step.touched == step.touched) {
                let next = wrap.shifted(pixel, step.offset);
                let known = &mut distances[raster.index(next)];
                let is_sealed = |pair: [[i32; 2]; 2]| {
                    !self.terrain.is_unsealed(pair.map(|offset| wrap.shifted(pixel, offset)))
                };
                if *known <= so_far || step.beside.is_some_and(is_sealed) {
                    continue;
                }
                let further = so_far + relief.ruler.distance(pixel, next) as f32;
                if further < *known {
                    *known = further;
                    front.push(Reverse(further.to_bits()), next);
                }
            }
        }
        distances
    }

    fn open_around(&self, pixel: Pixel) -> u64 {
        let relief = &self.terrain.relief;
        let is_open = |offset| {
            let other = relief.wrap.shifted(pixel, offset);
            relief.raster.bounds().contains(other) && self.is_open[relief.raster.index(other)]
        };
        square().enumerate().fold(0, |bits, (bit, offset)| bits | u64::from(is_open(offset)) << bit)
    }
}
