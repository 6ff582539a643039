//! Priority-flood (Barnes, Lehman and Mulla 2014), from one pixel or several.
//!
//! Water rises over the lowest pixel of its shore, and runs into all that lies lower behind it. That
//! pixel is the pass of each one that it floods: the worst on the best way there from the origin.

use std::{cmp::Reverse, collections::VecDeque, ops::ControlFlow};

use radix_heap::RadixHeapMap;

use super::window::{CLOSED, Window, height_of, sort_key};
use crate::{
    geo::{Connectivity, Pixel},
    job,
    raster::Good,
};

/// The order in which water spreads below its level. Any order gives the same levels. But it decides
/// which of two equally high passes is named, so saved results depend on it.
#[derive(Clone, Copy, PartialEq)]
pub enum Spread {
    /// Soon gets far from the origin, which suits a search for one pixel.
    DepthFirst,
    /// Keeps the queue as short as the water's front, which suits a flood of the whole map.
    BreadthFirst,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Dry,
    /// It waits on the shore or in the queue, or it is closed.
    Seen,
    Flooded,
}

/// A flood that has risen only as far as it was asked to.
pub struct PriorityFlood {
    /// Once a pixel is flooded, the index of its pass replaces its sort key. That saves four bytes
    /// a pixel.
    window: Window,
    /// With this, the sort key of the pass replaces it instead.
    keeps_levels: bool,
    states: Vec<State>,
    connectivity: Connectivity,
    spread: Spread,
    /// The index and the sort key of the pixel that the water last rose over.
    pass: u32,
    level: u32,
    /// The pixels beside the water that are above its level, by their sort keys.
    shore: RadixHeapMap<Reverse<u32>, u32>,
    /// Those that are not above it. They all get the same pass, so they need no sorting.
    queue: VecDeque<u32>,
    flooded: usize,
}

impl PriorityFlood {
    pub fn new(
        window: Window,
        origins: &[Pixel],
        connectivity: Connectivity,
        spread: Spread,
    ) -> Self {
        let mut flood = Self {
            states: vec![State::Dry; window.keys.len()],
            pass: 0,
            keeps_levels: false,
            window,
            connectivity,
            spread,
            level: 0,
            shore: RadixHeapMap::new(),
            queue: VecDeque::new(),
            flooded: 0,
        };
        for &origin in origins {
            flood.see(flood.window.index(origin));
        }
        flood
    }

    /// The pixel that the water last had to rise over to flood `pixel`, if it ever does.
    pub async fn pass_of(&mut self, pixel: Pixel) -> Option<Pixel> {
        let index = self.window.index(pixel) as usize;
        self.rise_until(|flood| flood.states[index] == State::Flooded).await?;
        Some(self.window.pixel(self.window.keys[index]))
    }

    /// A pixel as high as that pass. It is quicker to find, as the water need only come beside
    /// `pixel`: if that is higher still, it is its own pass.
    pub async fn any_pass_of(&mut self, pixel: Pixel) -> Option<Pixel> {
        let index = self.window.index(pixel) as usize;
        self.rise_until(|flood| flood.states[index] != State::Dry).await?;
        match (self.states[index], self.window.keys[index]) {
            (State::Flooded, pass) => Some(self.window.pixel(pass)),
            (_, CLOSED) => None,
            (_, key) if key <= self.level => Some(self.window.pixel(self.pass)),
            _ => Some(pixel),
        }
    }

    /// Raises the water until it can go no further.
    pub async fn complete(mut self) -> Flood {
        let all = self.states.len() as f64;
        let mut reported = 0;
        while self.rise_until(|flood| flood.flooded > reported + PIXELS_PER_REPORT).await.is_some()
        {
            reported = self.flooded;
            job::report(reported as f64 / all).await;
        }
        let Self { mut window, states, flooded, .. } = self;
        for (key, state) in window.keys.iter_mut().zip(states) {
            if state == State::Dry && *key != CLOSED {
                *key = CUT_OFF;
            }
        }
        Flood { passes: window, count: flooded }
    }

    /// Raises the water over a height, and until it has come to some pixel of each target. Then it
    /// writes each pixel's level to `levels`, or infinity if that is still dry. Low must be good.
    pub async fn levels(mut self, height: f32, targets: &[&[Pixel]], levels: &mut [f32]) {
        self.keeps_levels = true;
        let key = sort_key(height, Good::Low);
        let mut can_rise = self.rise_until(|flood| flood.level > key).await.is_some();
        let mut dry = targets.to_vec();
        while can_rise {
            let is_wet =
                |&pixel: &Pixel| self.states[self.window.index(pixel) as usize] == State::Flooded;
            dry.retain(|target| !target.iter().any(is_wet));
            if dry.is_empty() {
                break;
            }
            // So looking at the targets never costs more than flooding does.
            let next =
                self.flooded + dry.iter().map(|target| target.len()).sum::<usize>().max(1024);
            can_rise = self.rise_until(|flood| flood.flooded >= next).await.is_some();
        }
        let Window { rect, stride, ref keys, .. } = self.window;
        for (row, levels) in (1..).zip(levels.chunks_exact_mut(rect.width as usize)) {
            let start = row * stride as usize + 1;
            for ((level, &key), &state) in
                levels.iter_mut().zip(&keys[start..]).zip(&self.states[start..])
            {
                *level = if state == State::Flooded { height_of(key) } else { f32::INFINITY };
            }
            job::pause().await;
        }
    }

    /// `None` if the water has gone as far as it can, and the condition still does not hold.
    async fn rise_until(&mut self, is_done: impl Fn(&Self) -> bool) -> Option<()> {
        job::repeat(|| {
            if is_done(self) {
                return ControlFlow::Break(Some(()));
            }
            self.flood_next().map_or(ControlFlow::Break(None), ControlFlow::Continue)
        })
        .await
    }

    /// Floods one more pixel, unless none is left.
    #[inline]
    fn flood_next(&mut self) -> Option<()> {
        let waiting = match self.spread {
            Spread::DepthFirst => self.queue.pop_back(),
            Spread::BreadthFirst => self.queue.pop_front(),
        };
        if waiting.is_none() {
            (Reverse(self.level), self.pass) = self.shore.pop()?;
        }
        let index = waiting.unwrap_or(self.pass);
        self.window.keys[index as usize] = if self.keeps_levels { self.level } else { self.pass };
        self.states[index as usize] = State::Flooded;
        self.flooded += 1;

        let stride = self.window.stride;
        let [north, south] = [index - stride, index + stride];
        let [west, east] = [index - 1, index + 1].map(|next| self.window.across_seam(next));
        for next in [north, south, west, east] {
            self.see(next);
        }
        if self.connectivity == Connectivity::Eight {
            let mut corners = [[west, north], [west, south], [east, north], [east, south]];
            if self.spread == Spread::DepthFirst {
                corners.swap(1, 2);
            }
            for beside @ [across, down] in corners {
                let has_data = |side: u32| self.window.keys[side as usize] != CLOSED;
                if self.connectivity.corner(beside, has_data).is_open() {
                    self.see(across + down - index);
                }
            }
        }
        Some(())
    }

    /// Puts a pixel on the shore or in the queue, the first time that the water comes beside it.
    #[inline]
    fn see(&mut self, index: u32) {
        let state = &mut self.states[index as usize];
        if *state != State::Dry {
            return;
        }
        *state = State::Seen;
        match self.window.keys[index as usize] {
            CLOSED => {}
            key if key <= self.level => self.queue.push_back(index),
            key => self.shore.push(Reverse(key), index),
        }
    }
}

const PIXELS_PER_REPORT: usize = 1 << 16;

/// Marks ground that no water comes to. Index 0 is on the window's border, so it is never a pass.
const CUT_OFF: u32 = 0;

/// A finished flood, which knows every pixel's pass.
pub struct Flood {
    /// Each pixel holds the index of its pass.
    passes: Window,
    /// How many pixels the water came to.
    pub count: usize,
}

impl Flood {
    /// The worst pixel on the best way from the origin, if there is a way.
    #[inline]
    pub fn pass_of(&self, pixel: Pixel) -> Option<Pixel> {
        let pass = self.passes.key(pixel);
        (pass != CLOSED && pass != CUT_OFF).then(|| self.passes.pixel(pass))
    }

    /// Whether a pixel is no-data or a barrier.
    pub fn is_closed(&self, pixel: Pixel) -> bool {
        self.passes.key(pixel) == CLOSED
    }
}
