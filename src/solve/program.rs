//! Models (3) and (4) as zero-one programs.

use super::{
    graph::{Graph, Kind},
    level::{Level, losses},
    problem::Problem,
    settings::Model,
    weight::{Loss, Weight},
};
use crate::error::{Result, bail};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

pub struct Column {
    pub name: String,
    pub cost: f64,
    /// A real variable runs from 0 to this. The others are zero-one.
    pub real_up_to: Option<f64>,
}

pub struct Row {
    /// The equation that it comes from.
    pub label: &'static str,
    pub terms: Vec<(usize, f64)>,
    pub relation: Relation,
    pub value: f64,
}

/// A link in one direction of travel.
#[derive(Clone, Copy)]
pub struct Traversal {
    pub link: usize,
    pub tail: u32,
    pub head: u32,
}

/// A program to minimise. Its first columns are the x of its traversals.
pub struct Program {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    pub(super) traversals: Vec<Traversal>,
}

impl Program {
    /// Model (4). On a graph with cycles it still needs subtour elimination.
    pub(super) fn model_4(level: &Level, model: Model) -> Self {
        let cost = |link: usize| Some(level.costs[link].loss()).filter(|loss| loss.is_finite());
        let mut program = Self::flow(level.graph, "4b", cost);
        if model == Model::Nominal {
            let attaining = program.traversals_where(|step| level.attains[step.link]);
            program.add("4c", attaining, Relation::AtLeast, 1.0);
        }
        program
    }

    /// Model (3), which keeps the arcs below the level and shuts them out with a big M.
    fn model_3(problem: &Problem, graph: &Graph, u: f64, model: Model) -> Self {
        let capacity = |link: usize| &problem.network.arc(graph.links[link].arc).capacity;
        let big = (0..graph.links.len()).map(|link| capacity(link).nominal()).fold(u, f64::max);
        // An arc that cannot survive would have an infinite coefficient, and is left out.
        let cost = |link: usize| {
            Some(Loss::of(capacity(link).survival(u))).filter(|loss| loss.is_finite())
        };
        let mut program = Self::flow(graph, "3d", cost);
        let mut marks = Vec::new();
        for (x, step) in program.traversals.clone().into_iter().enumerate() {
            // Divided by the big M, so that capacities in the billions do not upset a solver.
            let [nominal, level] =
                [capacity(step.link).nominal(), u].map(|value| value / big.max(f64::MIN_POSITIVE));
            program.add("3b", vec![(x, 1.0 - nominal)], Relation::AtMost, 1.0 - level);
            if model == Model::Nominal {
                let y = program.column(program.columns[x].name.replace('x', "y"), None);
                program.add("3c", vec![(x, nominal), (y, 1.0 - level)], Relation::AtMost, 1.0);
                // As printed, an arc that is not on the path could satisfy (3e).
                program.add("marked", vec![(y, 1.0), (x, -1.0)], Relation::AtMost, 0.0);
                marks.push((y, 1.0));
            }
        }
        if model == Model::Nominal {
            program.add("3e", marks, Relation::AtLeast, 1.0);
        }
        program
    }

    /// The objective, and one unit of flow from source to target, over the links that have a cost.
    fn flow(graph: &Graph, label: &'static str, cost: impl Fn(usize) -> Option<Loss>) -> Self {
        let mut program = Self { columns: Vec::new(), rows: Vec::new(), traversals: Vec::new() };
        let mut balances = vec![Vec::new(); graph.node_count];
        for (index, link) in graph.links.iter().enumerate() {
            let Some(loss) = cost(index) else { continue };
            let both = [(link.tail, link.head, ""), (link.head, link.tail, "r")];
            for &(tail, head, suffix) in &both[..=usize::from(graph.kind == Kind::Undirected)] {
                if head != graph.source && tail != graph.target {
                    let x = program.column(format!("x{}{suffix}", link.arc.0 + 1), None);
                    program.columns[x].cost = loss.to_f64();
                    program.traversals.push(Traversal { link: index, tail, head });
                    balances[tail as usize].push((x, 1.0));
                    balances[head as usize].push((x, -1.0));
                }
            }
        }
        for (node, terms) in (0..).zip(balances) {
            let supply = f64::from(node == graph.source) - f64::from(node == graph.target);
            if graph.kind != Kind::Acyclic {
                let leaving: Vec<_> = terms.iter().copied().filter(|term| term.1 > 0.0).collect();
                if leaving.len() > 1 {
                    program.add("once", leaving, Relation::AtMost, 1.0);
                }
            }
            if !terms.is_empty() || supply != 0.0 {
                program.add(label, terms, Relation::Equal, supply);
            }
        }
        program
    }

    /// Miller, Tucker and Zemlin's rows, which number the nodes along the path. They forbid every
    /// cycle at once, so a file needs no solver callbacks.
    fn forbid_cycles(&mut self, graph: &Graph) {
        let n = graph.node_count as f64;
        let order: Vec<_> = (1..=graph.node_count)
            .map(|node| self.column(format!("p{node}"), Some(n - 1.0)))
            .collect();
        for (x, Traversal { tail, head, .. }) in self.traversals.clone().into_iter().enumerate() {
            let terms = vec![(order[tail as usize], 1.0), (order[head as usize], -1.0), (x, n)];
            self.add("order", terms, Relation::AtMost, n - 1.0);
        }
    }

    pub(super) fn traversals_where(&self, is_in: impl Fn(&Traversal) -> bool) -> Vec<(usize, f64)> {
        self.traversals
            .iter()
            .enumerate()
            .filter(|(_, step)| is_in(step))
            .map(|(x, _)| (x, 1.0))
            .collect()
    }

    fn column(&mut self, name: String, real_up_to: Option<f64>) -> usize {
        self.columns.push(Column { name, cost: 0.0, real_up_to });
        self.columns.len() - 1
    }

    pub(super) fn add(
        &mut self,
        label: &'static str,
        terms: Vec<(usize, f64)>,
        relation: Relation,
        value: f64,
    ) {
        self.rows.push(Row { label, terms, relation, value });
    }
}

/// Which of the paper's two programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formulation {
    Three,
    Four,
}

impl Problem {
    /// A program for level `u` that stands alone. Its optimum is −ln of the reliability.
    pub fn program(&self, formulation: Formulation, u: f64, model: Model) -> Result<Program> {
        let [graph] = self.graphs.as_slice() else {
            bail!("Models (3) and (4) describe one leg. Remove the waypoints to export them.");
        };
        let mut program = match formulation {
            Formulation::Three => Program::model_3(self, graph, u, model),
            Formulation::Four => Program::model_4(
                &Level::new(&self.network, graph, u, losses(&self.network, graph, u)),
                model,
            ),
        };
        if graph.kind != Kind::Acyclic {
            program.forbid_cycles(graph);
        }
        Ok(program)
    }
}
