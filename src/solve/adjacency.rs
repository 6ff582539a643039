//! The ways out of each node of a graph.

use super::graph::Graph;

/// One way out of a node.
#[derive(Clone, Copy, Debug, Default)]
pub struct Step {
    pub link: u32,
    pub to: u32,
}

/// Steps grouped by the node that they leave.
#[derive(Clone, Debug)]
pub struct Adjacency {
    starts: Vec<u32>,
    steps: Vec<Step>,
}

impl Adjacency {
    /// Steps lead `along` the links, `against` them, or both.
    pub fn new(graph: &Graph, along: bool, against: bool) -> Self {
        let mut starts = vec![0u32; graph.node_count + 1];
        for link in &graph.links {
            starts[link.tail as usize] += u32::from(along);
            starts[link.head as usize] += u32::from(against);
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Each group fills from its end, which leaves `starts` at the beginnings.
        let mut steps = vec![Step::default(); total as usize];
        let mut add = |from: u32, step| {
            starts[from as usize] -= 1;
            steps[starts[from as usize] as usize] = step;
        };
        for (index, link) in graph.links.iter().enumerate().rev() {
            if along {
                add(link.tail, Step { link: index as u32, to: link.head });
            }
            if against {
                add(link.head, Step { link: index as u32, to: link.tail });
            }
        }
        Self { starts, steps }
    }

    #[inline]
    pub fn from(&self, node: u32) -> &[Step] {
        &self.steps[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}
