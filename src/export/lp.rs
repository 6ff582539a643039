//! CPLEX LP files, which HiGHS, Gurobi, CBC and GLPK all read.

use crate::{
    job,
    solve::{Program, Relation},
};

/// Some readers refuse long lines.
const TERMS_A_LINE: usize = 5;

pub async fn write(program: &Program, title: &str) -> String {
    let sum = |terms: &[(usize, f64)]| {
        // The format has no empty sum.
        let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
        let term = |&(column, factor): &(usize, f64)| {
            let name = program.columns.get(column).map_or("x0", |column| &column.name);
            format!("{} {} {name}", if factor < 0.0 { '-' } else { '+' }, factor.abs())
        };
        let lines = terms
            .chunks(TERMS_A_LINE)
            .map(|line| line.iter().map(term).collect::<Vec<_>>().join(" "));
        lines.collect::<Vec<_>>().join("\n   ")
    };
    let costs: Vec<_> = program.columns.iter().map(|column| column.cost).enumerate().collect();
    let mut lines = vec![
        format!("\\ {title}"),
        "\\ The reliability is exp(-v). xN is 1 if the route takes arc N of the exported graph,"
            .into(),
        "\\ and xNr if it takes that edge backward.".into(),
        "Minimize".into(),
        format!(" v: {}", sum(&costs)),
        "Subject To".into(),
    ];
    let rows = program.rows.iter().enumerate().map(|(index, row)| {
        let relation = match row.relation {
            Relation::AtMost => "<=",
            Relation::Equal => "=",
            Relation::AtLeast => ">=",
        };
        format!(" r{}_{}: {} {relation} {}", index + 1, row.label, sum(&row.terms), row.value)
    });
    job::for_each(rows, |line| lines.push(line)).await;
    lines.push("Bounds".into());
    lines.extend(
        program
            .columns
            .iter()
            .filter_map(|column| Some(format!(" 0 <= {} <= {}", column.name, column.real_up_to?))),
    );
    lines.push("Binary".into());
    lines.extend(
        program
            .columns
            .iter()
            .filter(|column| column.real_up_to.is_none())
            .map(|column| format!(" {}", column.name)),
    );
    lines.join("\n") + "\nEnd\n"
}
