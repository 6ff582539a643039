//! The grid that the page draws for a route: the blocks that were searched, merged up a quadtree
//! where they are alike, and split down to the pixels where the route passes close to its level.

use crate::{
    geo::{Pixel, Rect},
    plan::{blocks::SIDE, cost_model::CostModel, terrain::Terrain},
    quadtree::shape::{Node, Shape},
};

/// The tree over [`Shape::square_over`] the map. `under` has the route's pixels, sorted. If
/// `is_whole` is false, the tree is split only along those, which keeps it small.
pub fn shape(terrain: &Terrain, costs: CostModel, under: &[Pixel], is_whole: bool) -> Shape {
    let mut builder = Builder { terrain, costs, is_whole, nodes: Vec::new() };
    builder.add(Shape::square_over(terrain.relief.raster.bounds()), &mut under.to_vec());
    Shape { nodes: builder.nodes, is_square: true }
}

struct Builder<'a> {
    terrain: &'a Terrain,
    costs: CostModel,
    is_whole: bool,
    nodes: Vec<Node>,
}

impl Builder<'_> {
    /// Adds a square's subtree. `under` has the route's pixels that are in it.
    fn add(&mut self, square: Rect, under: &mut Vec<Pixel>) {
        let is_on_map = self.terrain.relief.raster.bounds().contains([square.x, square.y]);
        if !is_on_map || (under.is_empty() && !self.is_whole) {
            return self.nodes.push(Node::Closed);
        }
        if square.width <= SIDE
            && let Some(leaf) = self.leaf(square, !under.is_empty())
        {
            return self.nodes.push(leaf);
        }
        let start = self.nodes.len();
        self.nodes.push(Node::Split);
        for quarter in square.quarters() {
            self.add(
                quarter,
                &mut under.extract_if(.., |pixel| quarter.contains(*pixel)).collect(),
            );
        }
        if let [a, b, c, d] = self.nodes[start + 1..]
            && a == b
            && b == c
            && c == d
        {
            self.nodes.truncate(start);
            self.nodes.push(a);
        }
    }

    /// What a square within one block is, unless it must be split.
    fn leaf(&self, square: Rect, is_on_route: bool) -> Option<Node> {
        let Some(block) = self.terrain.blocks.known([square.x, square.y]) else {
            return Some(Node::Closed);
        };
        let row = (u64::MAX >> (64 - square.width)) << (square.x % SIDE);
        let all = (square.y..square.bottom()).fold(0, |set, y| set | row << (y % SIDE * SIDE));
        match self.costs.open(block) & all {
            0 => Some(Node::Closed),
            open if open == all || !is_on_route => Some(Node::Open),
            _ => None,
        }
    }
}
