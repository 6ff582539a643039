//! What a line costs on the pixels: its length, its effort, and a penalty for the risk that it takes.
//!
//! The wanted chance limits the sum of a route's losses. Putting a price on loss turns that limit
//! into a cost, as in Lagrangian relaxation, so that a plain shortest-path search can heed it.

use super::{
    blocks::{AREA, Block, place},
    effort::Effort,
    normal::{SUPPORT, loss},
    smoothing::LineCost,
    stencil::SAMPLES_A_PIXEL,
    terrain::Terrain,
};
use crate::geo::{Pixel, Planar, Position, Supercover};

#[derive(Clone, Copy)]
pub struct CostModel {
    /// The height at which losses are taken, or down to which the route is dug.
    pub level: f64,
    /// A pixel is closed unless it is this many standard deviations under the level.
    pub margin: f64,
    /// The length that a loss of 1 is worth.
    pub price: f64,
    pub effort: Effort,
}

impl CostModel {
    /// The same costs, with every pixel open that has any chance.
    pub fn closing_least(self) -> Self {
        Self { margin: -SUPPORT, ..self }
    }

    /// The level that decides which pixels are open. Digging gets through any that has a height.
    #[inline]
    fn ceiling(self) -> f64 {
        if self.effort.digging.is_some() { f64::INFINITY } else { self.level }
    }

    /// The set of a block's open pixels.
    #[inline]
    pub fn open(self, block: &Block) -> u64 {
        let ceiling = self.ceiling();
        if block.is_safe_at(ceiling) && block.rect.area() == AREA as u64 {
            return u64::MAX;
        }
        let is_open = |place: usize| {
            ceiling - f64::from(block.heights[place]) >= self.margin * f64::from(block.sds[place])
        };
        (0..AREA).fold(0, |set, place| set | u64::from(is_open(place)) << place)
    }

    /// What it costs to touch the pixel at a place in a block. It is infinite if that is closed.
    #[inline]
    pub fn penalty(self, block: &Block, place: usize) -> f64 {
        let room = self.ceiling() - f64::from(block.heights[place]);
        let sd = f64::from(block.sds[place]);
        // No-data fails this test too.
        if room >= self.margin * sd { loss(room, sd) * self.price } else { f64::INFINITY }
    }

    #[inline]
    pub fn penalty_at(self, terrain: &Terrain, pixel: Pixel) -> f64 {
        self.penalty(terrain.block(pixel), place(pixel))
    }

    /// A lower bound on what one pixel's length of line costs beside itself, anywhere in a block.
    pub fn least_toll(self, block: &Block, pixel_length: f64) -> f64 {
        match self.effort.digging {
            Some(digging) => digging.rate(block.lowest - self.level) * pixel_length,
            None => loss((self.level - block.lowest).max(0.0), block.least_sd) * self.price,
        }
    }

    /// The penalties of the pixels that a stretch touches after its first, or infinity once they
    /// are over `limit`.
    fn penalties(self, terrain: &Terrain, [from, to]: [Pixel; 2], limit: f64) -> f64 {
        let mut cost = 0.0;
        let mut line = Supercover::new(from, to, terrain.relief.wrap);
        let mut here = from;
        while cost <= limit && cost < f64::INFINITY {
            let block = terrain.block(here);
            if block.is_safe_at(self.ceiling()) {
                line.skip_within(block.rect);
            }
            let Some(crossing) = line.next() else { return cost };
            if let Some(beside) = crossing.beside {
                cost = terrain.corner(beside).add_to(cost, |pixel| self.penalty_at(terrain, pixel));
            }
            here = crossing.pixel;
            cost += self.penalty_at(terrain, here);
        }
        f64::INFINITY
    }

    /// What climbing and digging add to a stretch, or infinity once that is over `limit`.
    fn extra(self, terrain: &Terrain, [from, to]: [Pixel; 2], length: f64, limit: f64) -> f64 {
        let wrap = terrain.relief.wrap;
        let [across, down] = wrap.apart(from, to);
        let pieces = (across.max(down) * SAMPLES_A_PIXEL).max(1);
        let [start, end] = wrap.stretch(from, to).map(Position::centre_of);
        let mut last = terrain.ground_at(start);
        let mut extra = 0.0;
        for piece in 1..=pieces {
            let next = terrain.ground_at(start.toward(end, f64::from(piece) / f64::from(pieces)));
            extra += self.effort.extra(self.level, [last, next], length / f64::from(pieces));
            last = next;
            if extra > limit {
                return f64::INFINITY;
            }
        }
        extra
    }
}

impl LineCost for CostModel {
    fn cost(self, terrain: &Terrain, ends: [Pixel; 2], length: f64, limit: f64) -> f64 {
        let cost = length + self.penalties(terrain, ends, limit - length);
        if self.effort.is_length() || cost == f64::INFINITY {
            return cost;
        }
        cost + self.extra(terrain, ends, length, limit - cost)
    }
}
