//! What a line costs on the pixels.

use super::{normal::loss, terrain::Terrain};
use crate::geo::{Pixel, Supercover};

/// What a line costs: its length, and `price` times the losses of its pixels at `level`.
#[derive(Clone, Copy)]
pub struct CostModel {
    pub level: f64,
    /// A pixel with a greater loss is closed.
    pub most_loss: f64,
    pub price: f64,
}

impl CostModel {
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
        } else {
            self.penalty(height, terrain.error_tile(pixel).sd(pixel))
        }
    }

    /// The cost of a stretch after its first pixel, or infinity if that is over `limit`.
    pub fn cost(self, terrain: &Terrain, [from, to]: [Pixel; 2], length: f64, limit: f64) -> f64 {
        let mut cost = length;
        let mut walk = Supercover::new(from, to, terrain.relief.wrap);
        let mut here = from;
        while cost <= limit && cost.is_finite() {
            let error_tile = terrain.error_tile(here);
            if error_tile.is_safe_at(self.level) {
                walk.skip_within(error_tile.rect);
            }
            let Some(crossing) = walk.next() else { return cost };
            match crossing.beside {
                Some(beside) if terrain.diagonal && !terrain.is_unsealed(beside) => break,
                Some([a, b]) if !terrain.diagonal => {
                    cost = cost + self.penalty_at(terrain, a) + self.penalty_at(terrain, b);
                }
                _ => {}
            }
            here = crossing.pixel;
            cost += self.penalty_at(terrain, here);
        }
        f64::INFINITY
    }
}
