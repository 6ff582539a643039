//! The corridor: how much longer a route gets if it must go through each pixel.
//!
//! It is the sum of two cost-distance rasters, one from each end of a leg, as in a GIS.

use std::{cmp::Reverse, ops::ControlFlow};

use radix_heap::RadixHeapMap;

use super::{
    cost_model::CostModel,
    effort::Effort,
    normal::{loss, margin_for},
    search::Kernel,
    stencil::{self, Stencil},
    terrain::Terrain,
};
use crate::{geo::Pixel, job, raster::Raster};

/// The longest step along an axis. Its 32 directions overstate no length by more than 1.4 %.
const RADIUS: i32 = 3;
const SQUARE: u8 = ((2 * RADIUS + 1) * (2 * RADIUS + 1)) as u8;
const PIXELS_PER_REPORT: usize = 1 << 14;

/// A step of the stencil. Sets of pixels are bits of the square around its start, row by row.
struct Step {
    offset: [i32; 2],
    /// How far that is in the map's array.
    stride: isize,
    /// The pixels that it enters.
    entered: u64,
    /// The two pixels beside the corner that it goes through, if it does.
    beside: Option<[u8; 2]>,
}

/// The pixels that lines may use.
struct OpenGround<'a> {
    terrain: &'a Terrain,
    is_open: Vec<bool>,
    steps: Vec<Step>,
}

/// For each pixel, the length of the shortest line through the stops that also visits it, less that
/// of the shortest of all. Lines keep to the pixels of `route`, and to those that each have the
/// `chance` to keep to `level`. Any that they cannot reach is no-data. Where climbing or digging has
/// a price, effort takes the place of length.
pub async fn detours(
    terrain: &Terrain,
    stops: &[Pixel],
    route: &[Pixel],
    level: f64,
    chance: f64,
    effort: Effort,
) -> Raster {
    job::begin("Finding the corridor").await;
    let raster = &terrain.relief.raster;
    let most_loss = -libm::log(chance);
    let keeps = |pixel| {
        let margin = level - terrain.height(pixel);
        let sd = terrain.sd(pixel);
        if sd > 0.0 { loss(margin, sd) <= most_loss } else { margin >= 0.0 }
    };
    let mut is_open =
        job::collect(raster.pixels().map(|pixel| raster.has_data(pixel) && keeps(pixel))).await;
    for pixel in terrain.pixels_under(route) {
        is_open[raster.index(pixel)] = true;
    }
    let visits = stops.len() * is_open.iter().filter(|&&is_open| is_open).count();
    let ground = OpenGround { terrain, is_open, steps: steps(raster.width) };
    let margin = margin_for(most_loss);
    let costs = CostModel { level, margin, price: 0.0, effort };

    let mut progress =
        (0..visits).step_by(PIXELS_PER_REPORT).map(|done| done as f64 / visits as f64);
    let mut values = vec![f32::NAN; raster.values.len()];
    // Plain lengths need only a bit and a distance for each pixel, where the kernel takes five times
    // the memory.
    let mut distances = async |from| {
        if effort.is_length() {
            return ground.distances(from, &mut progress).await;
        }
        Kernel::new(terrain, costs, Stencil::reaching(2), None).cost_distances(from).await.values
    };
    let mut behind = distances(stops[0]).await;
    for &stop in &stops[1..] {
        let ahead = distances(stop).await;
        let shortest = behind[raster.index(stop)];
        let pixels = values.iter_mut().zip(behind.iter().zip(&ahead));
        job::for_each(pixels, |(value, (behind, ahead))| {
            if behind.is_finite() && ahead.is_finite() {
                *value = value.min((behind + ahead - shortest).max(0.0));
            }
        })
        .await;
        behind = ahead;
    }
    Raster { values, ..**raster }
}

fn steps(width: u32) -> Vec<Step> {
    let step = |stencil::Step { offset, entered, beside, .. }| Step {
        offset,
        stride: offset[1] as isize * width as isize + offset[0] as isize,
        entered: entered.into_iter().map(|number| 1 << number).sum(),
        beside,
    };
    stencil::steps(RADIUS).into_iter().map(step).collect()
}

impl OpenGround<'_> {
    /// Each pixel's distance from one, by Dijkstra's algorithm. `progress` gives the next share to
    /// report, after each [`PIXELS_PER_REPORT`].
    async fn distances(&self, from: Pixel, progress: &mut impl Iterator<Item = f64>) -> Vec<f32> {
        let raster = &self.terrain.relief.raster;
        let mut distances = vec![f32::INFINITY; self.is_open.len()];
        let lengths = self.step_lengths();
        distances[raster.index(from)] = 0.0;
        // Floats that are not negative are ordered as their bits are.
        let mut open = RadixHeapMap::new();
        open.push(Reverse(0), from);
        while !open.is_empty() {
            let mut settled = 0;
            job::repeat(|| {
                let Some((Reverse(bits), pixel)) = open.pop() else {
                    return ControlFlow::Break(());
                };
                if f32::from_bits(bits) <= distances[raster.index(pixel)] {
                    self.relax(pixel, &mut distances, &lengths, |next, distance| {
                        open.push(Reverse(distance.to_bits()), next);
                    });
                    settled += 1;
                }
                if settled < PIXELS_PER_REPORT {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            })
            .await;
            job::report(progress.next().unwrap_or(1.0)).await;
        }
        distances
    }

    /// Tries each step from a settled pixel, and tells `improved` of the distances that it lowers.
    #[inline]
    fn relax(
        &self,
        pixel: Pixel,
        distances: &mut [f32],
        lengths: &[f32],
        mut improved: impl FnMut(Pixel, f32),
    ) {
        let relief = &self.terrain.relief;
        let (raster, wrap) = (&relief.raster, relief.wrap);
        let connectivity = self.terrain.connectivity;
        let here = raster.index(pixel);
        let so_far = distances[here];
        let is_inner = self.is_inner(pixel);
        let open = self.open_around(pixel, is_inner);
        let is_open = |number: u8| open >> number & 1 == 1;
        let has_data =
            |number: u8| raster.has_data(wrap.shifted(pixel, stencil::offset_of(number, RADIUS)));
        let lengths = &lengths[pixel[1] as usize * self.steps.len()..];
        for (step, length) in self.steps.iter().zip(lengths) {
            if open & step.entered != step.entered {
                continue;
            }
            let next = || wrap.shifted(pixel, step.offset);
            let index =
                if is_inner { here.wrapping_add_signed(step.stride) } else { raster.index(next()) };
            let further = so_far + length;
            let is_passable = |beside| connectivity.corner(beside, has_data).allows(is_open);
            if further < distances[index] && step.beside.is_none_or(is_passable) {
                distances[index] = further;
                improved(next(), further);
            }
        }
    }

    /// The length of each step from each row. One that leaves the map is never taken.
    fn step_lengths(&self) -> Vec<f32> {
        let relief = &self.terrain.relief;
        let last_row = relief.raster.height - 1;
        let from_row = |row: u32| {
            self.steps.iter().map(move |&Step { offset: [across, down], .. }| {
                let there = relief.wrap.shifted([0, row], [across.abs(), 0])[0];
                relief
                    .ruler
                    .distance([0, row], [there, row.saturating_add_signed(down).min(last_row)])
                    as f32
            })
        };
        (0..=last_row).flat_map(from_row).collect()
    }

    /// Whether the square around a pixel meets no edge of the map.
    fn is_inner(&self, [x, y]: Pixel) -> bool {
        let (raster, radius) = (&self.terrain.relief.raster, RADIUS as u32);
        x >= radius && y >= radius && x + radius < raster.width && y + radius < raster.height
    }

    /// The open pixels of the square around one, as bits.
    #[inline]
    fn open_around(&self, pixel: Pixel, is_inner: bool) -> u64 {
        const SIDE: usize = 2 * RADIUS as usize + 1;
        let relief = &self.terrain.relief;
        if is_inner {
            let corner = relief.raster.index(pixel.map(|at| at - RADIUS as u32));
            let row = |down: usize| {
                let flags = &self.is_open[corner + down * relief.raster.width as usize..][..SIDE];
                flags.iter().rev().fold(0, |bits, &is_open| bits << 1 | u64::from(is_open))
            };
            return (0..SIDE).fold(0, |bits, down| bits | row(down) << (down * SIDE));
        }
        let is_open = |number| {
            let other = relief.wrap.shifted(pixel, stencil::offset_of(number, RADIUS));
            relief.raster.bounds().contains(other) && self.is_open[relief.raster.index(other)]
        };
        (0..SQUARE).fold(0, |bits, number| bits | u64::from(is_open(number)) << number)
    }
}
