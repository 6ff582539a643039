//! Seeded random numbers that are the same on every platform.
//!
//! Links reproduce results by drawing the same numbers again, so nothing here may ever change.

use rand_core::Rng;
use rand_pcg::Pcg32;

pub struct Random(Pcg32);

impl Random {
    /// One of the many independent streams that a seed has.
    pub fn new(seed: u32, stream: u64) -> Self {
        // PCG streams that start from one state are correlated, so the state varies as well.
        let state = (stream ^ u64::from(seed).rotate_left(17)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        Self(Pcg32::new(state.wrapping_add(seed.into()), stream))
    }

    /// A whole number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        match u32::try_from(bound) {
            Ok(0..=0xFFFF) => (u64::from(self.0.next_u32()) * bound) >> 32,
            _ => ((u128::from(self.0.next_u64()) * u128::from(bound)) >> 64) as u64,
        }
    }

    pub fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// A number in `[0, 1)`.
    pub fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }
}
