//! Paths that are only roughly the shortest: a breadth-first wavefront, as in Lee's maze router.
//!
//! It needs no priority queue, so a pixel costs only a few steps of work.

use super::window::{MOVES, Window};
use crate::{geo::Pixel, job};

const UNSEEN: u8 = u8::MAX;
const CLOSED: u8 = UNSEEN - 1;

/// It spreads diagonally every other time, which makes it an octagon, and so nearly round.
pub struct Wavefront {
    window: Window,
    origin: u32,
    /// It crosses no pixel with a greater sort key.
    pub limit: u32,
    /// For each pixel that it has reached, which of the [`MOVES`] led there.
    came_by: Vec<u8>,
    /// The pixels that it reached last.
    front: Vec<u32>,
    is_diagonal_next: bool,
}

impl Wavefront {
    pub fn new(window: Window, origin: Pixel, limit: u32) -> Self {
        let mark = |&key: &u32| if key <= limit { UNSEEN } else { CLOSED };
        let mut came_by: Vec<_> = window.keys.iter().map(mark).collect();
        let origin = window.index(origin);
        came_by[origin as usize] = 0;
        Self { window, origin, limit, came_by, front: vec![origin], is_diagonal_next: false }
    }

    /// A path from a pixel to the origin. The front spreads only as far as that needs.
    pub async fn path_from(&mut self, pixel: Pixel) -> Option<Vec<Pixel>> {
        let mut index = self.window.index(pixel);
        while self.came_by[index as usize] == UNSEEN && !self.front.is_empty() {
            self.spread();
            job::pause().await;
        }
        let mut path = vec![pixel];
        while index != self.origin {
            let came_by = MOVES.get(usize::from(self.came_by[index as usize]))?;
            index = self.window.step(index, came_by.map(|by| -by));
            path.push(self.window.pixel(index));
        }
        Some(path)
    }

    fn spread(&mut self) {
        let moves = if self.is_diagonal_next { &MOVES } else { &MOVES[..4] };
        let mut front = Vec::with_capacity(2 * self.front.len());
        for (number, &offset) in (0..).zip(moves) {
            for &index in &self.front {
                let next = self.window.step(index, offset);
                let is_open = |side: u32| self.came_by[side as usize] != CLOSED;
                if self.came_by[next as usize] == UNSEEN
                    && self.window.allows(index, offset, is_open)
                {
                    self.came_by[next as usize] = number;
                    front.push(next);
                }
            }
        }
        self.front = front;
        self.is_diagonal_next ^= true;
    }
}
