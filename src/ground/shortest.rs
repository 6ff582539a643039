//! A short line over open pixels: A* in eight directions, and then path smoothing.

use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow};

use super::window::{MOVES, Window};
use crate::{
    geo::{GeoBox, Pixel, Position, Wrap, norm},
    job,
};

/// Added to a pixel's `came_by` once its distance is final.
const SETTLED: u8 = 0x80;
/// How often each corner of the smoothed line is given the chance to slide along the path.
const ROUNDS: usize = 3;

/// A line between the centres of `ends` that touches no pixel whose sort key is over `limit`.
pub async fn line(
    window: &Window,
    geobox: &GeoBox,
    ends: [Pixel; 2],
    limit: u32,
) -> Option<Vec<Position>> {
    let path = window.wrap.line_through(&grid_path(window, geobox, ends, limit).await?);
    let is_clear = |from: usize, to: usize| {
        let mut pixels = window.wrap.pixels_under(path[from], path[to], window.rect);
        pixels.all(|pixel| window.key(pixel) <= limit)
    };
    let [east, north] = geobox.pixel_lengths(window.rect.centre());
    let apart = |from: usize, to: usize| {
        norm([(path[to].x - path[from].x) * east, (path[to].y - path[from].y) * north])
    };
    let corners = if geobox.wrap() == Wrap::NONE {
        smoothed(path.len(), is_clear, apart)
    } else {
        smoothed_on_globe(&path, geobox, is_clear)
    };
    Some(corners.into_iter().map(|corner| path[corner]).collect())
}

/// Across the world, what is straight on the map may be longer than the steps that it would replace.
fn smoothed_on_globe(
    path: &[Position],
    geobox: &GeoBox,
    is_clear: impl Fn(usize, usize) -> bool,
) -> Vec<usize> {
    let apart = |from: usize, to: usize| geobox.distance(path[from], path[to]);
    let mut along = vec![0.0];
    for step in 1..path.len() {
        along.push(along[step - 1] + apart(step - 1, step));
    }
    let is_shorter = |from, to| apart(from, to) <= (along[to] - along[from]) * (1.0 + 1e-6);
    smoothed(path.len(), |from, to| is_shorter(from, to) && is_clear(from, to), apart)
}

/// The shortest path by single steps. A diagonal one needs both of the pixels beside it open.
async fn grid_path(
    window: &Window,
    geobox: &GeoBox,
    [from, to]: [Pixel; 2],
    limit: u32,
) -> Option<Vec<Pixel>> {
    // The length of a step across, down and diagonally, in each row and at the least.
    let with_diagonal =
        |[east, north]: [f64; 2]| [east, north, norm([east, north])].map(|length| length as f32);
    let rows: Vec<_> = (window.rect.y..window.rect.bottom())
        .map(|y| {
            with_diagonal(
                geobox.pixel_lengths(Position { y: f64::from(y) + 0.5, ..window.rect.centre() }),
            )
        })
        .collect();
    let [east, north, diagonal] = with_diagonal(
        [0, 1].map(|axis| rows.iter().map(|row| row[axis].into()).fold(f64::INFINITY, f64::min)),
    );
    let remaining = |pixel: Pixel| {
        let [across, down] = window.wrap.apart(pixel, to).map(|steps| steps as f32);
        let both = across.min(down);
        both * diagonal + (across - both) * east + (down - both) * north
    };
    let is_open = |index: u32| window.keys[index as usize] <= limit;

    // For each pixel: its distance, and 1 + the move that led to it.
    let (mut distance, mut came_by) = (vec![0f32; window.keys.len()], vec![0u8; window.keys.len()]);
    let (start, goal) = (window.index(from), window.index(to));
    let mut open = BinaryHeap::from([Reverse(u64::from(start))]);
    let settle_next = || {
        let Some(Reverse(entry)) = open.pop() else { return ControlFlow::Break(None) };
        let index = entry as u32;
        if index == goal {
            return ControlFlow::Break(Some(()));
        }
        if came_by[index as usize] >= SETTLED {
            return ControlFlow::Continue(());
        }
        came_by[index as usize] |= SETTLED;
        let [x, y] = window.pixel(index);
        let lengths = rows[(y - window.rect.y) as usize];
        for (number, [dx, dy]) in (1..).zip(MOVES) {
            let next = window.step(index, [dx, dy]);
            let seen = came_by[next as usize];
            if seen < SETTLED && is_open(next) && window.allows(index, [dx, dy], is_open) {
                let further =
                    distance[index as usize] + lengths[(dx.abs() + 2 * dy.abs() - 1) as usize];
                if seen == 0 || further < distance[next as usize] {
                    (distance[next as usize], came_by[next as usize]) = (further, number);
                    let estimate = further + remaining(window.wrap.shifted([x, y], [dx, dy]));
                    open.push(Reverse(u64::from(estimate.to_bits()) << 32 | u64::from(next)));
                }
            }
        }
        ControlFlow::Continue(())
    };
    job::repeat(settle_next).await?;

    let back = |&index: &u32| {
        (index != start).then(|| {
            window.step(
                index,
                MOVES[usize::from(came_by[index as usize] % SETTLED) - 1].map(|by| -by),
            )
        })
    };
    let mut path: Vec<_> =
        std::iter::successors(Some(goal), back).map(|index| window.pixel(index)).collect();
    path.reverse();
    Some(path)
}

/// The indices of a path's points to keep as corners, so that a clear line joins each to the next.
fn smoothed(
    count: usize,
    is_clear: impl Fn(usize, usize) -> bool,
    apart: impl Fn(usize, usize) -> f64,
) -> Vec<usize> {
    let strides = || (0..=count.ilog2()).rev().map(|power| 1usize << power);
    let furthest_from = |&corner: &usize| {
        let leap = |seen: usize, stride| {
            if seen + stride < count && is_clear(corner, seen + stride) {
                seen + stride
            } else {
                seen
            }
        };
        (corner + 1 < count).then(|| strides().fold(corner + 1, leap))
    };
    let mut corners: Vec<_> = std::iter::successors(Some(0), furthest_from).collect();
    for _ in 0..ROUNDS {
        for index in (1..corners.len().saturating_sub(1)).rev() {
            let (before, after) = (corners[index - 1], corners[index + 1]);
            if is_clear(before, after) {
                corners.remove(index);
                continue;
            }
            let length = |corner| apart(before, corner) + apart(corner, after);
            for shift in strides().flat_map(|stride| [-(stride as isize), stride as isize]) {
                let moved = corners[index].wrapping_add_signed(shift);
                if (before + 1..after).contains(&moved)
                    && length(moved) < length(corners[index])
                    && is_clear(before, moved)
                    && is_clear(moved, after)
                {
                    corners[index] = moved;
                }
            }
        }
    }
    corners
}
