//! One flood from an origin, which finds every pixel's pass.

use std::{cmp::Reverse, collections::VecDeque};

use radix_heap::RadixHeapMap;

use super::{
    surface::Surface,
    window::{CLOSED, Window},
};
use crate::geo::Pixel;

/// Marks ground that no flood comes to. Square 0 is on the border, so it is never a pass.
const CUT_OFF: u32 = 0;

pub struct Flood {
    /// Each index holds the index of its pass.
    passes: Window,
    /// How many pixels the flood comes to in the end.
    pub count: usize,
}

impl Flood {
    /// Raises the flood at `origin`, which must be open, until it can go no further.
    pub fn new(surface: Surface, origin: Pixel, through_corners: bool) -> Self {
        let mut flood = PriorityFlood::new(surface, origin, through_corners);
        let count = std::iter::from_fn(|| flood.rise()).sum();
        let PriorityFlood { mut window, is_met, .. } = flood;
        for (index, _) in window.keys.iter_mut().zip(is_met).filter(|(_, is_met)| !is_met) {
            *index = CUT_OFF;
        }
        Self { passes: window, count }
    }

    /// The worst pixel on the best way from the origin, if there is a way.
    #[inline]
    pub fn pass_of(&self, pixel: Pixel) -> Option<Pixel> {
        let pass = self.passes.keys[self.passes.index(pixel) as usize];
        (pass != CLOSED && pass != CUT_OFF).then(|| self.passes.pixel(pass))
    }

    /// Whether a pixel is no-data or a barrier.
    pub fn is_closed(&self, pixel: Pixel) -> bool {
        self.passes.keys[self.passes.index(pixel) as usize] == CLOSED
    }
}

/// A flood that has risen only as far as it had to.
pub struct PriorityFlood {
    /// A index's pass takes the place of its sort_key, so that a pixel costs five bytes.
    window: Window,
    through_corners: bool,
    is_met: Vec<bool>,
    level: u32,
    shore: RadixHeapMap<Reverse<u32>, u32>,
    /// Pixels under the flood need no order, and a queue of them stays as short as its front.
    flooded: VecDeque<u32>,
}

impl PriorityFlood {
    pub fn new(surface: Surface, origin: Pixel, through_corners: bool) -> Self {
        let window = surface.window(&[surface.raster.bounds()]);
        let start = window.index(origin);
        let mut is_met: Vec<_> = window.keys.iter().map(|&index| index == CLOSED).collect();
        is_met[start as usize] = true;
        let mut shore = RadixHeapMap::new();
        shore.push(Reverse(window.keys[start as usize]), start);
        Self { window, through_corners, is_met, level: 0, shore, flooded: VecDeque::new() }
    }

    /// The worst pixel on the best way from the origin to an open pixel, if there is a way.
    pub fn rise_to(&mut self, surface: Surface, pixel: Pixel) -> Option<Pixel> {
        let index = self.window.index(pixel) as usize;
        while !self.is_met[index] {
            self.rise()?;
        }
        let is_under = surface.sort_key(pixel) < self.level;
        Some(if is_under { self.window.pixel(self.window.keys[index]) } else { pixel })
    }

    /// Rises over the lowest pixel of the shore, and says how many pixels that floods.
    #[inline]
    fn rise(&mut self) -> Option<usize> {
        let Self { window, through_corners, is_met, level, shore, flooded } = self;
        let pass;
        (Reverse(*level), pass) = shore.pop()?;
        flooded.push_back(pass);
        let stride = window.stride;
        let mut count = 0;
        while let Some(index) = flooded.pop_front() {
            window.keys[index as usize] = pass;
            count += 1;
            let mut meet = |next: u32| {
                if std::mem::replace(&mut is_met[next as usize], true) {
                    return;
                }
                match window.keys[next as usize] {
                    sort_key if sort_key <= *level => flooded.push_back(next),
                    sort_key => shore.push(Reverse(sort_key), next),
                }
            };
            let [west, east] = [index - 1, index + 1].map(|next| window.landing(next));
            let [north, south] = [index - stride, index + stride];
            for next in [north, south, west, east] {
                meet(next);
            }
            if *through_corners {
                let is_open = |side: u32| window.keys[side as usize] != CLOSED;
                for side in [west, east] {
                    for (corner, other) in [(side - stride, north), (side + stride, south)] {
                        if is_open(side) || is_open(other) {
                            meet(corner);
                        }
                    }
                }
            }
        }
        Some(count)
    }
}
