//! The quadtree's leaves.

use super::{
    scale::Step,
    sheet::{Pixel, Position},
};

/// A rectangle of whole pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Rect {
    pub fn right(self) -> u32 {
        self.x + self.width
    }

    pub fn bottom(self) -> u32 {
        self.y + self.height
    }

    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub fn centre(self) -> Position {
        [f64::from(self.x + self.right()) / 2.0, f64::from(self.y + self.bottom()) / 2.0]
    }

    /// The least rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self {
            x,
            y,
            width: self.right().max(other.right()) - x,
            height: self.bottom().max(other.bottom()) - y,
        }
    }

    pub fn contains(self, [column, row]: Pixel) -> bool {
        (self.x..self.right()).contains(&column) && (self.y..self.bottom()).contains(&row)
    }

    /// The quarters in Z order: north-west, north-east, south-west, south-east. A rectangle one
    /// pixel thick has only two.
    pub fn quarters(self) -> impl Iterator<Item = Self> {
        let halves = |start: u32, size: u32| {
            [(start, size.div_ceil(2)), (start + size.div_ceil(2), size / 2)]
        };
        let columns = halves(self.x, self.width);
        (halves(self.y, self.height).into_iter())
            .flat_map(move |(y, height)| columns.map(|(x, width)| Self { x, y, width, height }))
            .filter(|quarter| quarter.area() > 0)
    }

    /// This part of an array that is `width` items wide.
    pub fn cut_from<T: Copy>(self, items: &[T], width: u32) -> Vec<T> {
        let rows =
            items.chunks_exact(width as usize).skip(self.y as usize).take(self.height as usize);
        rows.map(|row| &row[self.x as usize..self.right() as usize]).collect::<Vec<_>>().concat()
    }

    /// The ends of the side that two neighbours share.
    pub fn shared_side(self, other: Self) -> [Position; 2] {
        let start = [self.x.max(other.x), self.y.max(other.y)];
        let end = [self.right().min(other.right()), self.bottom().min(other.bottom())];
        [start.map(f64::from), end.map(f64::from)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub rect: Rect,
    /// Low, core and high in the map's own values, as whole numbers of the grid's step. A cell has
    /// data in all of its pixels or in none, and then it has no triangle.
    pub triangle: Option<[i32; 3]>,
}

/// Cells that tile a map, in Z order.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    /// Triangles are rounded to this, so that a link can carry them whole.
    pub step: Step,
    pub cells: Vec<Cell>,
}

impl Grid {
    pub fn values(&self, triangle: [i32; 3]) -> [f64; 3] {
        triangle.map(|count| self.step.value(count.into()))
    }

    pub fn cell_at(&self, pixel: Pixel) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.rect.contains(pixel))
    }

    /// Splits cells until no two different stops share one. `split` grids a quarter of a cell.
    pub fn separating<E>(
        &self,
        stops: &[Pixel],
        split: &impl Fn(&Cell, Rect, &mut Vec<Cell>) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut cells = Vec::with_capacity(self.cells.len());
        self.cells.iter().try_for_each(|cell| separate(cell, stops, split, &mut cells))?;
        Ok(Self { step: self.step, cells })
    }

    /// Calls `visit` once for each two cells that share a side of any length, by their indices.
    ///
    /// In Z order a cell comes after all those to its left and above it. So the last cell seen in a
    /// row or a column is the neighbour there.
    pub fn for_each_neighbours(&self, mut visit: impl FnMut(usize, usize)) {
        let Some(last) = self.cells.last() else { return };
        let mut last_in_row = vec![0u32; last.rect.bottom() as usize];
        let mut last_in_column = vec![0u32; last.rect.right() as usize];
        for (index, Cell { rect, .. }) in self.cells.iter().enumerate() {
            let left = &mut last_in_row[rect.y as usize..rect.bottom() as usize];
            let above = &mut last_in_column[rect.x as usize..rect.right() as usize];
            for (side, is_inside) in [(left, rect.x > 0), (above, rect.y > 0)] {
                if is_inside {
                    side.chunk_by(|a, b| a == b).for_each(|run| visit(run[0] as usize, index));
                }
                side.fill(index as u32);
            }
        }
    }
}

fn separate<E>(
    cell: &Cell,
    stops: &[Pixel],
    split: &impl Fn(&Cell, Rect, &mut Vec<Cell>) -> Result<(), E>,
    out: &mut Vec<Cell>,
) -> Result<(), E> {
    let mut inside = stops.iter().filter(|&&stop| cell.rect.contains(stop));
    let first = inside.next();
    if inside.all(|stop| Some(stop) == first) {
        out.push(*cell);
        return Ok(());
    }
    let mut parts = Vec::new();
    cell.rect.quarters().try_for_each(|quarter| split(cell, quarter, &mut parts))?;
    parts.iter().try_for_each(|part| separate(part, stops, split, out))
}
