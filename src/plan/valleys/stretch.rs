//! A short line between two pixels that has no pass above a ceiling.
//!
//! It may start above the ceiling and end above it. So it may fall, go on under the ceiling and rise
//! again, but never climb above the ceiling and then come down.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::spanning_tree::MOVES;
use crate::{geo::Pixel, job, plan::terrain::Terrain};

/// A short cut is followed up for this many pixels, to see that the line can go on from it.
const LOOK_AHEAD: usize = 64;
const VISITS_PER_PAUSE: usize = 2048;

/// What a search reads of each pixel, worked out once.
#[derive(Clone, Copy)]
pub struct Sample {
    pub penalty: f32,
    height_less_error: f32,
}

impl Sample {
    pub fn of(terrain: &Terrain, pixel: Pixel, penalty: f64) -> Self {
        Self { penalty: penalty as f32, height_less_error: terrain.height_less_error(pixel) as f32 }
    }
}

/// What a line has come through, as far as that limits where it may go.
#[derive(Clone, Copy)]
struct PathState {
    cost: f64,
    /// Its lowest ground so far.
    lowest: f32,
    /// Once it has climbed above the ceiling, going below this would make a pass of the climb.
    floor: f32,
}

impl PathState {
    fn is_rising(self) -> bool {
        self.floor > f32::NEG_INFINITY
    }

    /// Whether a line in this state may go wherever one in the other may. Once the other is rising,
    /// how low they have been no longer matters.
    fn is_as_free_as(self, other: Self) -> bool {
        self.floor <= other.floor && (other.is_rising() || self.lowest >= other.lowest)
    }
}

#[derive(Clone, Copy)]
struct Label {
    pixel: Pixel,
    state: PathState,
    before: u32,
    is_settled: bool,
}

/// What the searches of one route share.
pub struct Scratch {
    /// For each pixel, falling and rising: the number of its label from 1, or 0.
    numbers: Vec<[u32; 2]>,
    pub visits_left: usize,
}

impl Scratch {
    pub fn new(pixels: usize, visits: usize) -> Self {
        Self { numbers: vec![[0; 2]; pixels], visits_left: visits }
    }
}

pub struct Stretch<'a> {
    pub terrain: &'a Terrain,
    pub samples: &'a [Sample],
    pub ends: [Pixel; 2],
    pub ceiling: f64,
}

impl Stretch<'_> {
    fn height(&self, pixel: Pixel) -> f32 {
        self.terrain.good.flip(self.terrain.relief.raster.at(pixel).into()) as f32
    }

    fn start(&self) -> PathState {
        PathState { cost: 0.0, lowest: self.height(self.ends[0]), floor: f32::NEG_INFINITY }
    }

    /// The state after a straight line, unless that is closed or makes a pass above the ceiling.
    fn extend(&self, mut state: PathState, from: Pixel, to: Pixel) -> Option<PathState> {
        let relief = &self.terrain.relief;
        let last = self.height(self.ends[1]);
        state.cost += relief.ruler.distance(from, to);
        let is_allowed = self.terrain.touch(from, to, |pixel| {
            let Sample { penalty, height_less_error } = self.samples[relief.raster.index(pixel)];
            let height = self.height(pixel);
            if f64::from(height) > self.ceiling && height_less_error > state.lowest {
                state.floor = state.floor.max(height_less_error);
            }
            state.lowest = state.lowest.min(height);
            state.cost += f64::from(penalty);
            penalty.is_finite() && state.floor <= height.min(last)
        });
        is_allowed.then_some(state)
    }

    /// A* from pixel to pixel. It keeps one falling and one rising state to each, so with an error it
    /// may miss a way. It also gives up when the visits run out.
    pub async fn search(&self, scratch: &mut Scratch) -> Option<Vec<Pixel>> {
        let first =
            Label { pixel: self.ends[0], state: self.start(), before: 0, is_settled: false };
        let mut labels = vec![first];
        let goal = self.settle(&mut labels, scratch).await;
        for label in &labels {
            scratch.numbers[self.terrain.relief.raster.index(label.pixel)] = [0; 2];
        }
        let back = |&index: &usize| (index > 0).then(|| labels[index].before as usize);
        let mut path: Vec<_> =
            std::iter::successors(Some(goal?), back).map(|index| labels[index].pixel).collect();
        path.reverse();
        Some(path)
    }

    /// Settles labels until one is at the far end, and gives its index.
    async fn settle(&self, labels: &mut Vec<Label>, scratch: &mut Scratch) -> Option<usize> {
        let relief = &self.terrain.relief;
        let [from, to] = self.ends;
        scratch.numbers[relief.raster.index(from)][0] = 1;
        let mut open = BinaryHeap::from([Reverse((0, 0u32))]);
        loop {
            let Reverse((_, before)) = open.pop()?;
            let Label { pixel: here, state, is_settled, .. } = labels[before as usize];
            if is_settled {
                continue;
            }
            if here == to {
                return Some(before as usize);
            }
            labels[before as usize].is_settled = true;
            scratch.visits_left = scratch.visits_left.checked_sub(1)?;
            if scratch.visits_left.is_multiple_of(VISITS_PER_PAUSE) {
                job::pause().await;
            }
            let neighbours = MOVES.into_iter().map(|by| relief.wrap.shifted(here, by));
            for pixel in neighbours.filter(|&pixel| relief.raster.bounds().contains(pixel)) {
                let Some(state) = self.extend(state, here, pixel) else { continue };
                let label = Label { pixel, state, before, is_settled: false };
                let phase = usize::from(state.is_rising());
                let number = &mut scratch.numbers[relief.raster.index(pixel)][phase];
                match number.checked_sub(1).map(|index| &mut labels[index as usize]) {
                    Some(known) if known.is_settled || known.state.cost <= state.cost => continue,
                    Some(known) => *known = label,
                    None => {
                        labels.push(label);
                        *number = labels.len() as u32;
                    }
                }
                let estimate = state.cost + relief.ruler.least_distance(pixel, to);
                open.push(Reverse((estimate.to_bits(), *number - 1)));
            }
        }
    }

    /// The corners of a path that are left once it takes the short cuts that are allowed.
    pub fn smoothed(&self, path: &[Pixel]) -> Vec<Pixel> {
        let mut states = vec![self.start()];
        for step in path.windows(2) {
            match self.extend(states[states.len() - 1], step[0], step[1]) {
                Some(state) => states.push(state),
                None => return path.into(),
            }
        }
        let mut corners = vec![path[0]];
        let mut at = 0;
        let mut state = states[0];
        while at + 1 < path.len() {
            let cut_to = |end: usize| {
                let cut = self.extend(state, path[at], *path.get(end)?)?;
                let by_path = states[end].cost - states[at].cost;
                let is_cheaper = cut.cost - state.cost <= by_path * (1.0 + 1e-9);
                (is_cheaper && self.can_go_on(cut, &path[end..], &states[end..])).then_some(cut)
            };
            let mut end = at + 1;
            let mut next = self.extend(state, path[at], path[end]).unwrap_or(states[end]);
            for stride in (0..=path.len().ilog2()).rev().map(|power| 1 << power) {
                if let Some(cut) = cut_to(end + stride) {
                    end += stride;
                    next = cut;
                }
            }
            corners.push(path[end]);
            at = end;
            state = next;
        }
        corners
    }

    /// Whether a state can follow the rest of a path, whose own states are given.
    fn can_go_on(&self, mut state: PathState, path: &[Pixel], own: &[PathState]) -> bool {
        for (step, &own) in path.windows(2).zip(own).take(LOOK_AHEAD) {
            if state.is_as_free_as(own) {
                return true;
            }
            let Some(next) = self.extend(state, step[0], step[1]) else { return false };
            state = next;
        }
        path.len() <= LOOK_AHEAD
    }
}
