//! Paths that are only roughly the shortest, at a few steps' work for each pixel.

use super::window::Window;
use crate::geo::Pixel;

const MOVES: [[i32; 2]; 8] = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];
const UNSEEN: u8 = u8::MAX;
const CLOSED: u8 = UNSEEN - 1;

/// They spread through corners every other time, which makes them nearly round.
pub struct Wavefront {
    window: Window,
    origin: u32,
    /// They cross no index that is worse.
    pub limit: u32,
    /// For each index that they have reached, the move that led to it.
    came_by: Vec<u8>,
    outermost: Vec<u32>,
    is_corners_turn: bool,
}

impl Wavefront {
    pub fn new(window: Window, origin: Pixel, limit: u32) -> Self {
        let mark = |&sort_key: &u32| if sort_key <= limit { UNSEEN } else { CLOSED };
        let mut came_by: Vec<_> = window.keys.iter().map(mark).collect();
        let origin = window.index(origin);
        came_by[origin as usize] = 0;
        Self { window, origin, limit, came_by, outermost: vec![origin], is_corners_turn: false }
    }

    /// A path from a pixel to the origin. They spread only as far as that needs.
    pub fn path_from(&mut self, pixel: Pixel) -> Option<Vec<Pixel>> {
        let mut index = self.window.index(pixel);
        while self.came_by[index as usize] == UNSEEN && !self.outermost.is_empty() {
            self.spread();
        }
        let mut path = vec![pixel];
        while index != self.origin {
            let came_by = MOVES.get(usize::from(self.came_by[index as usize]))?;
            index = self.step(index, came_by.map(|by| -by));
            path.push(self.window.pixel(index));
        }
        Some(path)
    }

    fn spread(&mut self) {
        let moves = if self.is_corners_turn { &MOVES } else { &MOVES[..4] };
        let mut ripple = Vec::with_capacity(2 * self.outermost.len());
        for (number, &[dx, dy]) in (0..).zip(moves) {
            for &index in &self.outermost {
                let next = self.step(index, [dx, dy]);
                let is_open = |by| self.came_by[self.step(index, by) as usize] != CLOSED;
                if self.came_by[next as usize] == UNSEEN && is_open([dx, 0]) && is_open([0, dy]) {
                    self.came_by[next as usize] = number;
                    ripple.push(next);
                }
            }
        }
        self.outermost = ripple;
        self.is_corners_turn ^= true;
    }

    #[inline]
    fn step(&self, index: u32, [dx, dy]: [i32; 2]) -> u32 {
        let next = index.wrapping_add_signed(dx + dy * self.window.stride as i32);
        if self.window.wrap.period().is_some() { self.window.landing(next) } else { next }
    }
}
