//! Path smoothing, or string pulling: a line's corners are dropped, moved and cut off for as long as
//! that makes it cheaper on the pixels.

use super::terrain::Terrain;
use crate::{geo::Pixel, job};

const PASSES: usize = 4;
/// The most corners in a row that are dropped at once.
const MOST_SKIPPED: usize = 3;
/// Passes end once one gains less than this share of the cost.
const LEAST_GAIN: f64 = 3e-4;
const DIRECTIONS: [[i32; 2]; 8] =
    [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];

/// What smoothing needs of a cost model.
pub trait LineCost: Copy {
    /// The cost of a straight stretch after its first pixel, or infinity if that is over `limit`.
    fn cost(self, terrain: &Terrain, ends: [Pixel; 2], length: f64, limit: f64) -> f64;
}

/// A line, and what it costs under some cost model.
pub struct PricedLine {
    pub corners: Vec<Pixel>,
    pub cost: f64,
}

struct Smoother<'a, C> {
    terrain: &'a Terrain,
    costs: C,
}

/// A corner, and the cost of the stretch that leads to it.
type Corner = (Pixel, f64);

/// The line must touch no pixel that `costs` closes. Its ends stay where they are.
pub async fn smoothed(terrain: &Terrain, costs: impl LineCost, corners: &[Pixel]) -> PricedLine {
    let smoother = Smoother { terrain, costs };
    let stretch = |&[from, to]: &[Pixel; 2]| {
        let length = terrain.relief.ruler.distance(from, to);
        (to, costs.cost(terrain, [from, to], length, f64::INFINITY))
    };
    let mut line: Vec<Corner> =
        std::iter::once((corners[0], 0.0)).chain(corners.array_windows().map(stretch)).collect();
    let total = |line: &[Corner]| line.iter().map(|corner| corner.1).sum::<f64>();
    for _ in 0..PASSES {
        let before = total(&line);
        line = smoother.pass(&line).await;
        if total(&line) > before * (1.0 - LEAST_GAIN) {
            break;
        }
    }
    PricedLine { cost: total(&line), corners: line.into_iter().map(|corner| corner.0).collect() }
}

impl<C: LineCost> Smoother<'_, C> {
    /// The line from `from` through `corners`, if it costs less than `limit`.
    fn under<const N: usize>(
        &self,
        from: Pixel,
        corners: [Pixel; N],
        limit: f64,
    ) -> Option<[Corner; N]> {
        let start = |index: usize| if index == 0 { from } else { corners[index - 1] };
        let lengths: [f64; N] = std::array::from_fn(|index| {
            self.terrain.relief.ruler.distance(start(index), corners[index])
        });
        let mut slack = limit - lengths.iter().sum::<f64>();
        let mut line = corners.map(|pixel| (pixel, 0.0));
        for (index, corner) in line.iter_mut().enumerate() {
            (slack >= 0.0).then_some(())?;
            let length = lengths[index];
            corner.1 =
                self.costs.cost(self.terrain, [start(index), corner.0], length, length + slack);
            slack -= corner.1 - length;
        }
        (slack >= 0.0).then_some(line)
    }

    /// Goes along the line once, and improves each bend in turn.
    async fn pass(&self, line: &[Corner]) -> Vec<Corner> {
        let mut done = line[..2].to_vec();
        for &next in &line[2..] {
            job::pause().await;
            if self.go_straight(&mut done, next) {
                continue;
            }
            let bend = [done[done.len() - 1], next];
            done.pop();
            let from = done[done.len() - 1].0;
            let bend = self.moved(from, bend);
            match self.cut(from, bend) {
                Some(cut) => done.extend(cut),
                None => done.extend(bend),
            }
        }
        done.dedup_by_key(|corner| corner.0);
        done
    }

    /// Goes on to `next` from one of the last few corners, if that costs no more than by the rest.
    fn go_straight(&self, done: &mut Vec<Corner>, next: Corner) -> bool {
        let mut cost = next.1;
        for kept in (1..done.len()).rev().take(MOST_SKIPPED) {
            cost += done[kept].1;
            if let Some(straight) = self.under(done[kept - 1].0, [next.0], cost * (1.0 + 1e-12)) {
                done.truncate(kept);
                done.extend(straight);
                return true;
            }
        }
        false
    }

    /// The bend with its corner moved, in long steps and then in short ones.
    fn moved(&self, from: Pixel, mut bend: [Corner; 2]) -> [Corner; 2] {
        let to = bend[1].0;
        let wrap = self.terrain.relief.wrap;
        let bounds = self.terrain.relief.raster.bounds();
        let mut step =
            self.steps_between(from, bend[0].0).max(self.steps_between(bend[0].0, to)).div_ceil(2);
        while step > 0 {
            let [x, y] = bend[0].0;
            let around = DIRECTIONS.map(|way| wrap.shifted([x, y], way.map(|by| by * step as i32)));
            let along = [from, to].map(|end| self.toward([x, y], end, step));
            let limit = cost_of(bend) * (1.0 - 1e-6);
            let mut places = along
                .into_iter()
                .chain(around)
                .filter(|&pixel| pixel != [x, y] && bounds.contains(pixel));
            match places.find_map(|pixel| self.under(from, [pixel, to], limit)) {
                Some(better) => bend = better,
                None => step /= 2,
            }
        }
        bend
    }

    /// The bend with its corner cut off, so that it can hug a round obstacle.
    fn cut(&self, from: Pixel, bend: [Corner; 2]) -> Option<[Corner; 3]> {
        let [(corner, _), (to, _)] = bend;
        let longest = self.steps_between(from, corner).max(self.steps_between(corner, to));
        let mut steps = std::iter::successors(Some(longest / 2), |step| Some(step / 2))
            .take_while(|&step| step > 0);
        steps.find_map(|step| {
            let corners = [self.toward(corner, from, step), self.toward(corner, to, step), to];
            self.under(from, corners, cost_of(bend) * (1.0 - 1e-4))
        })
    }

    fn steps_between(&self, from: Pixel, to: Pixel) -> u32 {
        let [across, down] = self.terrain.relief.wrap.apart(from, to);
        across.max(down)
    }

    /// The pixel so many steps from one toward another, but no more than halfway.
    fn toward(&self, from: Pixel, to: Pixel, steps: u32) -> Pixel {
        let wrap = self.terrain.relief.wrap;
        let share = (f64::from(steps) / f64::from(self.steps_between(from, to).max(1))).min(0.5);
        let [from, to] = wrap.stretch(from, to).map(|end| end.map(f64::from));
        wrap.fold([0, 1].map(|axis| (from[axis] + share * (to[axis] - from[axis])).round() as u32))
    }
}

fn cost_of(bend: [Corner; 2]) -> f64 {
    bend[0].1 + bend[1].1
}
