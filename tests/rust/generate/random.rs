//! Seeded random numbers, so that a failure can be run again from its seed.

use std::f64::consts::TAU;

/// The mulberry32 generator. It gives the same numbers as tests/support/random.js.
pub struct Random {
    state: u32,
}

impl Random {
    pub fn new(seed: u32) -> Self {
        Self { state: (seed + 1).wrapping_mul(0x9e37_79b1) }
    }

    /// A number from 0 up to, but not including, 1.
    pub fn unit(&mut self) -> f64 {
        self.state = self.state.wrapping_add(0x6d2b_79f5);
        let mut bits = (self.state ^ (self.state >> 15)).wrapping_mul(self.state | 1);
        bits ^= bits.wrapping_add((bits ^ (bits >> 7)).wrapping_mul(bits | 0x3d));
        f64::from(bits ^ (bits >> 14)) / (f64::from(u32::MAX) + 1.0)
    }

    /// A whole number, which may be either of the bounds.
    pub fn integer(&mut self, least: i32, most: i32) -> i32 {
        least + (self.unit() * f64::from(most - least + 1)) as i32
    }

    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        least + self.unit() * (most - least)
    }

    /// True with this probability.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.integer(0, items.len() as i32 - 1) as usize].clone()
    }

    /// A standard normal number, by the Box–Muller transform.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * libm::log(1.0 - self.unit())).sqrt();
        radius * libm::cos(TAU * self.unit())
    }
}
