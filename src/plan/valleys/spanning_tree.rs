//! A minimum spanning tree of the open pixels, which follows the valley floors.
//!
//! Between any two pixels its path takes the lowest pass, and so does every part of that path. But
//! it winds through every hollow, so it only tells how low a stretch can keep.

use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow};

use crate::{
    geo::{Connectivity, Pixel},
    job,
    network::Regions,
    plan::terrain::Terrain,
};

/// Sides, and then corners. Each is beside its opposite.
pub const MOVES: [[i32; 2]; 8] =
    [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1], [1, -1], [-1, 1]];

#[derive(Clone, Copy, Default)]
struct Node {
    /// Its place in preorder, and the place after its last descendant.
    first: u32,
    end: u32,
    /// The move to its parent.
    up: u8,
}

pub struct SpanningTree<'a> {
    terrain: &'a Terrain,
    nodes: Vec<Node>,
}

impl<'a> SpanningTree<'a> {
    /// The tree of all that `root` reaches over open pixels.
    pub async fn new(terrain: &'a Terrain, root: Pixel, is_open: impl Fn(Pixel) -> bool) -> Self {
        let (raster, wrap) = (&terrain.relief.raster, terrain.relief.wrap);
        let mut links = links(terrain, is_open).await;
        let mut nodes = vec![Node::default(); links.len()];
        let mut count = 1;
        let mut stack = vec![root];
        job::repeat(|| {
            let Some(&pixel) = stack.last() else { return ControlFlow::Break(()) };
            let index = raster.index(pixel);
            if links[index] == 0 {
                nodes[index].end = count;
                stack.pop();
                return ControlFlow::Continue(());
            }
            let down = links[index].trailing_zeros() as u8;
            let up = down ^ 1;
            let child = wrap.shifted(pixel, MOVES[usize::from(down)]);
            links[index] ^= 1 << down;
            links[raster.index(child)] ^= 1 << up;
            nodes[raster.index(child)] = Node { first: count, end: 0, up };
            count += 1;
            stack.push(child);
            ControlFlow::Continue(())
        })
        .await;
        Self { terrain, nodes }
    }

    fn node(&self, pixel: Pixel) -> Node {
        self.nodes[self.terrain.relief.raster.index(pixel)]
    }

    pub fn contains(&self, pixel: Pixel) -> bool {
        self.node(pixel).end > 0
    }

    fn is_under(&self, pixel: Pixel, ancestor: Pixel) -> bool {
        let Node { first, end, .. } = self.node(ancestor);
        (first..end).contains(&self.node(pixel).first)
    }

    /// The path between two of the tree's pixels.
    pub fn path(&self, [from, to]: [Pixel; 2]) -> Vec<Pixel> {
        let climb = |start: Pixel, other: Pixel| {
            std::iter::successors(Some(start), move |&pixel| {
                let up = MOVES[usize::from(self.node(pixel).up)];
                (!self.is_under(other, pixel)).then(|| self.terrain.relief.wrap.shifted(pixel, up))
            })
        };
        let down: Vec<_> = climb(to, from).collect();
        climb(from, to).chain(down.into_iter().rev().skip(1)).collect()
    }

    /// Whether a step crosses the divide that one link of the tree is the lowest way over.
    pub fn crosses_divide(&self, step: [Pixel; 2], [a, b]: [Pixel; 2]) -> bool {
        let child = if self.is_under(a, b) { a } else { b };
        self.is_under(step[0], child) != self.is_under(step[1], child)
    }
}

/// Kruskal's algorithm. For each pixel, its links as bits of [`MOVES`].
async fn links(terrain: &Terrain, is_open: impl Fn(Pixel) -> bool) -> Vec<u8> {
    let (raster, wrap) = (&terrain.relief.raster, terrain.relief.wrap);
    let by_height = |a: Pixel, b: Pixel| terrain.height(a).total_cmp(&terrain.height(b));

    let moves = if terrain.connectivity == Connectivity::Eight { &MOVES[..] } else { &MOVES[..4] };
    let mut regions = Regions::new(raster.values.len());
    let mut is_flooded = vec![false; raster.values.len()];
    let mut links = vec![0; raster.values.len()];
    let mut lower = Vec::new();
    job::for_each(rising(terrain, is_open).await, |pixel| {
        let index = raster.index(pixel);
        let neighbours = moves.iter().map(|&by| wrap.shifted(pixel, by)).enumerate();
        lower.extend(neighbours.filter(|&(_, next)| {
            raster.bounds().contains(next)
                && is_flooded[raster.index(next)]
                && terrain.joins(pixel, next)
        }));
        lower.sort_by(|a, b| by_height(a.1, b.1));
        for (way, next) in lower.drain(..) {
            let other = raster.index(next);
            if regions.of(index) != regions.of(other) {
                regions.join(index, other);
                links[index] |= 1 << way;
                links[other] |= 1 << (way ^ 1);
            }
        }
        is_flooded[index] = true;
    })
    .await;
    links
}

/// The open pixels from the lowest up, and row by row where they are equally high. Sorting them all
/// at once could not pause, so runs are sorted apart and then merged.
async fn rising(terrain: &Terrain, is_open: impl Fn(Pixel) -> bool) -> impl Iterator<Item = Pixel> {
    const RUN: usize = 1 << 18;
    let raster = &terrain.relief.raster;
    let key = |pixel| {
        let bits = (terrain.height(pixel) as f32).to_bits();
        // Flipping all bits of a negative float, and the sign of any other, puts the bits in order.
        let height = if bits >> 31 == 1 { !bits } else { bits | 1 << 31 };
        u64::from(height) << 32 | raster.index(pixel) as u64
    };
    let mut keys = job::collect(raster.pixels().filter(|&pixel| is_open(pixel)).map(key)).await;
    let mut heads = BinaryHeap::new();
    for (start, run) in (0usize..).step_by(RUN).zip(keys.chunks_mut(RUN)) {
        run.sort_unstable();
        heads.push(Reverse((run[0], start)));
        job::pause().await;
    }
    let width = raster.width;
    std::iter::from_fn(move || {
        let Reverse((key, at)) = heads.pop()?;
        let next = keys.get(at + 1).filter(|_| !(at + 1).is_multiple_of(RUN));
        heads.extend(next.map(|&key| Reverse((key, at + 1))));
        Some([key as u32 % width, key as u32 / width])
    })
}
