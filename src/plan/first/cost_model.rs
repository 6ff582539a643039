//! What a line costs the first planner: its length, and a penalty for the risk that it takes.

use crate::{
    geo::{Pixel, Supercover},
    plan::{
        blocks::place,
        normal::{SAFE, loss},
        smoothing::LineCost,
        terrain::Terrain,
    },
};

#[derive(Clone, Copy)]
pub struct CostModel {
    /// The height at which losses are taken.
    pub level: f64,
    /// A pixel with a greater loss is closed.
    pub most_loss: f64,
    /// The length that a loss of 1 is worth.
    pub price: f64,
}

impl CostModel {
    /// What it costs, beside the length, to touch a pixel. It is infinite for one that is closed.
    #[inline]
    pub fn penalty(self, height: f64, sd: f64) -> f64 {
        // No-data has a NaN loss, and is closed too.
        Some(loss(self.level - height, sd))
            .filter(|&loss| loss <= self.most_loss)
            .map_or(f64::INFINITY, |loss| loss * self.price)
    }

    #[inline]
    pub fn penalty_at(self, terrain: &Terrain, pixel: Pixel) -> f64 {
        let height = terrain.height(pixel);
        if height.is_nan() {
            f64::INFINITY
        } else if self.level - height
            > (SAFE + 0.01) * f64::from(terrain.block(pixel).sds[place(pixel)].next_up())
        {
            // A block's deviations are rounded, so they can only tell that there is no risk at all.
            0.0
        } else {
            self.penalty(height, terrain.sd(pixel))
        }
    }
}

impl LineCost for CostModel {
    fn cost(self, terrain: &Terrain, [from, to]: [Pixel; 2], length: f64, limit: f64) -> f64 {
        let mut cost = length;
        let mut line = Supercover::new(from, to, terrain.relief.wrap);
        let mut here = from;
        while cost <= limit && cost.is_finite() {
            let block = terrain.block(here);
            if block.is_safe_at(self.level) {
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
}
