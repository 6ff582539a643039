//! The lowest pass, by flooding.

use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::window::{CLOSED, Window};
use crate::geo::Pixel;

/// Raises the flood at `from` until it reaches `to`. The last pixel that it had to rise over is the
/// pass. Pixels join through their sides, and through the corners that `is_open_corner` allows.
pub fn lowest(
    mut window: Window,
    [from, to]: [Pixel; 2],
    is_open_corner: Option<&dyn Fn(Pixel, Pixel) -> bool>,
) -> Option<Pixel> {
    let (start, goal, stride) = (window.index(from), window.index(to), window.stride);
    let mut shore = RadixHeapMap::new();
    shore.push(Reverse(std::mem::replace(&mut window.keys[start as usize], CLOSED)), start);
    // Pixels under the flood need no order.
    let mut flooded = Vec::new();
    loop {
        let (Reverse(level), gate) = shore.pop().filter(|&(level, _)| level != Reverse(CLOSED))?;
        flooded.push(gate);
        while let Some(index) = flooded.pop() {
            if index == goal {
                return Some(window.pixel(gate));
            }
            let mut enter = |window: &mut Window, next: u32| match std::mem::replace(
                &mut window.keys[next as usize],
                CLOSED,
            ) {
                CLOSED => {}
                sort_key if sort_key <= level => flooded.push(next),
                sort_key => shore.push(Reverse(sort_key), next),
            };
            let west = window.landing(index - 1);
            let east = window.landing(index + 1);
            for next in [index - stride, index + stride, west, east] {
                enter(&mut window, next);
            }
            let Some(is_open_corner) = is_open_corner else { continue };
            for next in [west - stride, east - stride, west + stride, east + stride] {
                if window.keys[next as usize] != CLOSED
                    && is_open_corner(window.pixel(index), window.pixel(next))
                {
                    enter(&mut window, next);
                }
            }
        }
    }
}
