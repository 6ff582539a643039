//! How a quadtree is split, without any values.

use super::grid::{Cell, Grid};
use crate::{geo::Rect, raster::Precision};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Split,
    Open,
    /// No route may enter it.
    Closed,
}

/// A tree in preorder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    pub nodes: Vec<Node>,
    /// Whether its root is [the square over the map](Self::square_over), and not the map itself.
    pub is_square: bool,
}

impl Shape {
    /// The least square that holds a map, and whose side is a power of two.
    pub fn square_over(map: Rect) -> Rect {
        let side = map.width.max(map.height).next_power_of_two();
        Rect { width: side, height: side, ..map }
    }

    /// The leaves within `bounds`. Open ones have a triangle of zeros. `None` if this is no tree.
    pub fn grid(&self, bounds: Rect) -> Option<Grid> {
        let mut nodes = self.nodes.iter().copied();
        let mut cells = Vec::new();
        collect(
            if self.is_square { Self::square_over(bounds) } else { bounds },
            &mut nodes,
            &mut cells,
        )?;
        cells.retain(|cell| bounds.contains([cell.rect.x, cell.rect.y]));
        for Cell { rect, .. } in &mut cells {
            rect.width = rect.width.min(bounds.right() - rect.x);
            rect.height = rect.height.min(bounds.bottom() - rect.y);
        }
        nodes.next().is_none().then_some(Grid { step: Precision(0), cells })
    }
}

fn collect(
    rect: Rect,
    nodes: &mut impl Iterator<Item = Node>,
    cells: &mut Vec<Cell>,
) -> Option<()> {
    match nodes.next()? {
        Node::Split if rect.area() == 1 => return None,
        Node::Split => rect.quarters().try_for_each(|quarter| collect(quarter, nodes, cells))?,
        leaf => cells.push(Cell { rect, triangle: (leaf == Node::Open).then_some([0; 3]) }),
    }
    Some(())
}
