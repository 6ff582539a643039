//! Filters over a lane's footprint: the greatest value under it, and the mean.
//!
//! Each row of the map is prepared once, so that any run of it is summed up in one step. It is then
//! added to every row whose discs reach it. The work grows with the disc's width, and not with its
//! area.

use super::footprint::Footprint;
use crate::{
    geo::{Pixel, Rect, Wrap},
    job,
};

/// A map's size, and how a footprint lies on it.
#[derive(Clone, Copy)]
pub struct Filter<'a> {
    pub footprint: &'a Footprint,
    pub bounds: Rect,
    pub wrap: Wrap,
}

impl Filter<'_> {
    /// Grey-scale dilation. It is infinite where the footprint covers NaN, or leaves the map.
    pub async fn maximum(self, value: impl Fn(Pixel) -> f32) -> Vec<f32> {
        let Rect { width, height, .. } = self.bounds;
        let mut greatest = vec![f32::NEG_INFINITY; self.bounds.area() as usize];
        // A sparse table: level k holds the maximum of the 2^k values from each column on.
        let mut table = Vec::new();
        for row in 0..height {
            let reached = self.rows_that_reach(row);
            let margin = reached.iter().map(|&(_, half)| half).max().unwrap_or(0);
            let known = |pixel| Some(value(pixel)).filter(|value| !value.is_nan());
            table.clear();
            table.push(self.padded(row, margin, known, f32::INFINITY));
            for level in 0..(2 * margin + 1).ilog2() as usize {
                let pairs = table[level].iter().zip(&table[level][1 << level..]);
                table.push(pairs.map(|(&a, &b)| larger(a, b)).collect());
            }
            for (centre_row, half) in reached {
                let level = (2 * half + 1).ilog2() as usize;
                let left = &table[level][margin - half..];
                let right = &table[level][margin + half + 1 - (1 << level)..];
                let out = &mut greatest[centre_row * width as usize..][..width as usize];
                for ((out, &left), &right) in out.iter_mut().zip(left).zip(right) {
                    *out = larger(*out, larger(left, right));
                }
            }
            job::report(f64::from(row) / f64::from(height)).await;
        }
        for (row, out) in (0..).zip(greatest.chunks_exact_mut(width as usize)) {
            let reach = self.footprint.rows_from(row);
            if row < reach || row + reach >= height {
                out.fill(f32::INFINITY);
            }
        }
        greatest
    }

    /// The mean under the footprint, where NaN and the map's outside count as 0.
    pub async fn mean(self, value: impl Fn(Pixel) -> f32) -> Vec<f32> {
        let Rect { width, height, .. } = self.bounds;
        let mut sums = vec![0.0; self.bounds.area() as usize];
        let mut counts = vec![0.0; height as usize];
        for row in 0..height {
            let reached = self.rows_that_reach(row);
            let margin = reached.iter().map(|&(_, half)| half).max().unwrap_or(0);
            let known = |pixel| Some(value(pixel)).filter(|value| !value.is_nan());
            let mut before = vec![0.0];
            for value in self.padded(row, margin, known, 0.0) {
                before.push(before[before.len() - 1] + f64::from(value));
            }
            for (centre_row, half) in reached {
                counts[centre_row] += (2 * half + 1) as f32;
                let (starts, ends) = (&before[margin - half..], &before[margin + half + 1..]);
                let out = &mut sums[centre_row * width as usize..][..width as usize];
                for ((out, start), end) in out.iter_mut().zip(starts).zip(ends) {
                    *out += (end - start) as f32;
                }
            }
            job::report(f64::from(row) / f64::from(height)).await;
        }
        for (out, count) in sums.chunks_exact_mut(width as usize).zip(counts) {
            for sum in out {
                *sum /= count;
            }
        }
        sums
    }

    /// The rows whose discs reach this one, each with the columns that they cover there to a side.
    fn rows_that_reach(self, row: u32) -> Vec<(usize, usize)> {
        let reach = |centre_row: u32| {
            let half = self.footprint.columns_from(centre_row, row)?;
            Some((centre_row as usize, half as usize))
        };
        let above = (0..row).rev().map_while(reach);
        above.chain((row..self.bounds.height).map_while(reach)).collect()
    }

    /// A row with a margin at each end, which is filled from across the seam if the map wraps.
    fn padded(
        self,
        row: u32,
        margin: usize,
        value: impl Fn(Pixel) -> Option<f32>,
        missing: f32,
    ) -> Vec<f32> {
        let margin = margin as i32;
        let at = |column: i32| {
            let pixel = self.wrap.shifted([0, row], [column, 0]);
            Some(pixel).filter(|&pixel| self.bounds.contains(pixel)).and_then(&value)
        };
        let columns = -margin..self.bounds.width as i32 + margin;
        columns.map(|column| at(column).unwrap_or(missing)).collect()
    }
}

/// Unlike `f32::max` it need not heed NaN, so it is one SIMD instruction.
#[inline]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}
