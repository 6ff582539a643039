//! Model (4), handed to the integer solver `microlp`.

use microlp::{ComparisonOp, OptimizationDirection};

use super::{
    level::{Level, Path},
    program::{Program, Relation, Traversal},
    settings::{Model, Ties},
    weight::Cost,
};
use crate::error::{Result, bad_input, ensure};

/// The most arcs for this method: twice the paper's largest network.
const MAX_ARCS: usize = 10_000;

/// The cheapest simple path under `limit`.
pub fn cheapest(level: &Level, model: Model, ties: Ties, limit: Cost) -> Result<Option<Path>> {
    let arcs = level.graph.links.len();
    ensure!(
        arcs <= MAX_ARCS,
        "The milp method takes up to {MAX_ARCS} arcs, and this graph has {arcs}. Use the fast \
         method."
    );
    let mut program = Program::model_4(level, model);
    let Some(mut best) = simple_path(&mut program, level)? else { return Ok(None) };
    if ties == Ties::Shortest {
        // A second program: the least length at the loss just found.
        let losses =
            program.columns.iter().enumerate().map(|(x, column)| (x, column.cost)).collect();
        program.add("reliable", losses, Relation::AtMost, best.cost.loss().to_f64() + 1e-10);
        let longest =
            f64::from(level.graph.links.iter().map(|link| link.length).max().unwrap_or(1));
        for (column, step) in program.columns.iter_mut().zip(&program.traversals) {
            column.cost = f64::from(level.graph.links[step.link].length) / longest;
        }
        best =
            simple_path(&mut program, level)?.filter(|path| path.cost < best.cost).unwrap_or(best);
    }
    Ok((best.cost < limit).then_some(best))
}

/// Solves, and while the answer has a cycle apart from its path, forbids that and solves again.
fn simple_path(program: &mut Program, level: &Level) -> Result<Option<Path>> {
    let graph = level.graph;
    loop {
        let Some(chosen) = optimum(program)? else { return Ok(None) };
        let mut leaving = vec![None; graph.node_count];
        for x in chosen {
            leaving[program.traversals[x].tail as usize] = Some(program.traversals[x]);
        }
        let mut follow = |start: u32| {
            let mut node = start;
            std::iter::from_fn(|| leaving[node as usize].take().inspect(|step| node = step.head))
                .collect::<Vec<_>>()
        };
        let path = follow(graph.source);
        let cycles: Vec<_> =
            (0..graph.node_count as u32).map(follow).filter(|cycle| !cycle.is_empty()).collect();
        // Cycles that cost nothing may come along, and do no harm unless one of them satisfies
        // (4c).
        let attains =
            |traversals: &[Traversal]| traversals.iter().any(|step| level.attains[step.link]);
        if attains(&path) || !cycles.iter().any(|cycle| attains(cycle)) {
            return Ok(Some(level.path(path.iter().map(|step| step.link as u32).collect())));
        }
        for cycle in cycles {
            let is_on = |node: u32| cycle.iter().any(|step| step.tail == node);
            let inside = program.traversals_where(|step| is_on(step.tail) && is_on(step.head));
            program.add("subtour", inside, Relation::AtMost, cycle.len() as f64 - 1.0);
        }
    }
}

/// The columns that are 1 in an optimum, or `None` if the program is infeasible.
fn optimum(program: &Program) -> Result<Option<Vec<usize>>> {
    let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<_> =
        program.columns.iter().map(|column| problem.add_binary_var(column.cost)).collect();
    for row in &program.rows {
        let terms: Vec<_> = row.terms.iter().map(|&(x, factor)| (variables[x], factor)).collect();
        let relation = match row.relation {
            Relation::AtMost => ComparisonOp::Le,
            Relation::Equal => ComparisonOp::Eq,
            Relation::AtLeast => ComparisonOp::Ge,
        };
        problem.add_constraint(terms.as_slice(), relation, row.value);
    }
    match problem.solve().map(microlp::SolveOutcome::into_solution) {
        Ok(Ok(solution)) => Ok(Some(
            (0..variables.len()).filter(|&x| solution.var_value(variables[x]) > 0.5).collect(),
        )),
        Err(microlp::Error::Infeasible) => Ok(None),
        Ok(Err(_)) => Err(bad_input!("The integer solver stopped early. Use the fast method.")),
        Err(error) => Err(bad_input!("The integer solver failed ({error}). Use the fast method.")),
    }
}
