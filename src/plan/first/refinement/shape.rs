//! The grid that a route was found on, as it is shown and saved.

use super::{CellId, Refinement};
use crate::{
    geo::Rect,
    quadtree::shape::{Node, Shape},
};

impl Refinement<'_> {
    /// All the splits that the searches of a journey's legs made, where `is_shown` allows.
    pub fn shape(legs: &[Self], is_shown: &impl Fn(Rect) -> bool) -> Shape {
        let mut stack = legs.iter().map(|leg| (leg, CellId::ROOT)).collect();
        let mut nodes = Vec::new();
        visit(&mut stack, 0, is_shown, &mut nodes);
        Shape { nodes, is_square: false }
    }
}

/// The legs' cells at one place are those of `stack` from `top` on.
fn visit(
    stack: &mut Vec<(&Refinement, CellId)>,
    top: usize,
    is_shown: &impl Fn(Rect) -> bool,
    nodes: &mut Vec<Node>,
) {
    let (grid, id) = stack[top];
    let end = stack.len();
    let first_quarter = |(grid, id): (&Refinement, CellId)| {
        Some(grid.cells[id.index()].quarters.0).filter(|&first| first != CellId::ROOT.0)
    };
    let is_split = stack[top..].iter().any(|&cell| first_quarter(cell).is_some());
    if !is_split || !is_shown(grid.rect(id)) {
        let cell = grid.cells[id.index()];
        let penalty = if is_split { grid.cell(cell.block, id).penalty } else { cell.penalty };
        nodes.push(if penalty.is_finite() { Node::Open } else { Node::Closed });
        return;
    }
    nodes.push(Node::Split);
    for quarter in 0..grid.quarters(id).count() as u32 {
        for index in top..end {
            let leg = stack[index].0;
            stack.extend(first_quarter(stack[index]).map(|first| (leg, CellId(first + quarter))));
        }
        visit(stack, end, is_shown, nodes);
        stack.truncate(end);
    }
}
