//! The ground along a line, and what climbing and digging cost on it.

use super::grid::{Grid, Pixel};

/// A plan's settings for what is built. Lengths and heights are in metres.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    pub climb: f64,
    /// The level to dig to, and the prices of a tunnel and of a cutting 10 m wide with sides of 1 in 1.
    pub level: f64,
    pub tunnel: f64,
    pub cut: f64,
}

impl Prices {
    /// The effort of the straight line between two pixels' centres, from four samples a pixel.
    pub fn effort(self, grid: &Grid, from: Pixel, to: Pixel) -> f64 {
        let [across, down] = [to.column - from.column, to.row - from.row];
        let pieces = (4.0 * libm::hypot(across.into(), down.into())).ceil() as i32;
        let height = |piece: f64| {
            let share = piece / f64::from(pieces);
            let at = |start: i32, by: i32| f64::from(start) + share * f64::from(by);
            bilinear(grid, at(from.column, across), at(from.row, down))
        };
        let length = grid.distance(from, to) / f64::from(pieces);
        let piece_effort = |piece: f64| {
            let rise = height(piece + 1.0).min(self.level) - height(piece).min(self.level);
            let depth = height(piece + 0.5) - self.level;
            let digging =
                if depth > 0.0 { self.tunnel.min(depth * (10.0 + depth) / self.cut) } else { 0.0 };
            length * (1.0 + digging) + self.climb * rise.abs() / 2.0
        };
        (0..pieces).map(f64::from).map(piece_effort).sum()
    }
}

/// At a point that counts columns and rows from the first pixel's centre.
fn bilinear(grid: &Grid, x: f64, y: f64) -> f64 {
    let [column, row] = [(x as i32).min(grid.width - 2), (y as i32).min(grid.height - 2)];
    let [across, down] = [x - f64::from(column), y - f64::from(row)];
    let along = |row| {
        grid.at(Pixel::new(column, row)) * (1.0 - across)
            + grid.at(Pixel::new(column + 1, row)) * across
    };
    along(row) * (1.0 - down) + along(row + 1) * down
}
