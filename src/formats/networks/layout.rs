//! How a table is laid out: its delimiter, its header, and where its links' ends are.

use std::collections::HashSet;

use serde_json::json;

use super::{Reading, ends, matrix::Matrix, notation::is_capacity};
use crate::{
    error::{Error, bad_input, excerpt},
    formats::{
        numbers::{is_blank, is_number},
        reading::TableKind,
        table::{self, DELIMITERS, Row},
    },
    message::Message,
};

pub enum Layout {
    Links(Links),
    Matrix(Matrix),
}

/// A table with a row for each link.
pub struct Links {
    pub delimiter: u8,
    /// The number of the first row that is data, or could be.
    pub first_row: usize,
    /// As the file has them, or as they were made up.
    pub headings: Vec<String>,
    /// The same column twice, if it holds pairs.
    pub ends: [usize; 2],
    pub notice: Option<Message>,
    /// Why it cannot be read until the user has said more.
    pub doubt: Option<Error>,
}

impl Layout {
    /// The layout of a table of links or a matrix, if the text is one.
    pub fn of(text: &str, reading: &Reading) -> Option<Self> {
        let heads = DELIMITERS.map(|delimiter| (delimiter, table::head(text, delimiter)));
        let links = |detect: &dyn Fn(u8, &[Row]) -> Option<Links>| {
            heads.iter().find_map(|(delimiter, head)| detect(*delimiter, head))
        };
        let may_be_matrix = reading.table.is_none() && reading.ends.is_empty();
        let matrix = |detect: fn(u8, &[Row]) -> Option<Matrix>| {
            heads.iter().find_map(|(delimiter, head)| detect(*delimiter, head))
        };
        if reading.table == Some(TableKind::Matrix) {
            return matrix(Matrix::labelled).or_else(|| matrix(Matrix::declared)).map(Self::Matrix);
        }
        if may_be_matrix && let Some(matrix) = matrix(Matrix::labelled) {
            return Some(Self::Matrix(matrix));
        }
        let headed = links(&|delimiter, head| by_wanted_ends(delimiter, head, &reading.ends))
            .or_else(|| links(&by_header));
        if may_be_matrix
            && headed.is_none()
            && reading.capacity.is_none()
            && let Some(matrix) = matrix(Matrix::rectangular)
                .or_else(|| heads.iter().find_map(|(mark, head)| Matrix::bare(text, *mark, head)))
        {
            return Some(Self::Matrix(matrix));
        }
        let found = headed
            .or_else(|| links(&by_pairs))
            .or_else(|| links(&|delimiter, head| by_position(delimiter, head, 2, reading)))
            .or_else(|| links(&|delimiter, head| with_capacity_first(delimiter, head, reading)))?;
        Some(Self::Links(found.ending_at(&reading.ends)))
    }

    /// Whether it was known by its headings, and not just by its shape.
    pub fn is_certain(&self) -> bool {
        match self {
            Self::Links(links) => {
                !ends::by_usual_names(&links.headings).is_empty() && links.first_row > 1
            }
            Self::Matrix(matrix) => matrix.labels.is_some(),
        }
    }
}

impl Links {
    fn new(delimiter: u8, header: &Row, ends: [usize; 2]) -> Self {
        let (first_row, headings) = (header.number + 1, header.cells.clone());
        Self { delimiter, first_row, headings, ends, notice: None, doubt: None }
    }

    /// The headings, with the column's number added where one is empty or comes a second time.
    pub fn names(&self) -> Vec<String> {
        let mut seen = HashSet::from([""]);
        let numbered = (1..).zip(&self.headings).map(|(number, heading)| {
            if seen.insert(heading) {
                heading.clone()
            } else {
                format!("{heading} (column {number})").trim_start().into()
            }
        });
        numbered.collect()
    }

    /// The column with this name, or this number from 1.
    pub fn column(&self, wanted: &str) -> Option<usize> {
        let names = self.names();
        let numbered =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < names.len());
        position(&names, wanted).or_else(numbered)
    }

    /// With the end columns that the user named, if any.
    fn ending_at(self, wanted: &[String]) -> Self {
        let columns: Vec<_> = wanted.iter().take(3).map(|name| self.column(name)).collect();
        let ends = match columns[..] {
            [] => return self,
            [Some(pairs)] => [pairs; 2],
            [Some(from), Some(to)] if from != to => [from, to],
            _ => {
                let doubt = bad_input!(
                    ["reading.ends"],
                    "The ends are to be {}. Expected two of the columns {}, or one that holds pairs.",
                    excerpt(&wanted.join(", ")),
                    excerpt(&self.names().join(", "))
                );
                return Self { doubt: Some(doubt), ..self };
            }
        };
        Self { ends, notice: None, doubt: None, ..self }
    }

    fn said(&self) -> Message {
        let [from, to] = self.ends.map(|end| excerpt(&self.headings[end]));
        Message::about(
            &["reading.ends"],
            format!("Links were read as leading from {from} to {to}."),
        )
    }

    fn asking(self) -> Self {
        let names = self.names();
        let error = bad_input!(
            ["reading.ends"],
            "It is not clear which columns are a link's two ends. Name two of {}.",
            excerpt(&names.join(", "))
        );
        let doubt = [&names[1..3], &names[..2]].iter().fold(error, |error, ends| {
            let label = format!("From {} to {}", excerpt(&ends[0]), excerpt(&ends[1]));
            error.with_remedy(&label, json!({ "reading": { "ends": ends } }))
        });
        Self { doubt: Some(doubt), ..self }
    }
}

fn position(names: &[String], wanted: &str) -> Option<usize> {
    let exact = names.iter().position(|name| name == wanted.trim());
    exact.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted.trim())))
}

/// The header is the row that has the names which the user gave.
fn by_wanted_ends(delimiter: u8, head: &[Row], wanted: &[String]) -> Option<Links> {
    let has = |row: &Row, name: &String| !is_number(name) && position(&row.cells, name).is_some();
    let is_header =
        |row: &&Row| row.cells.len() > wanted.len() && wanted.iter().all(|name| has(row, name));
    let header = head.iter().find(is_header).filter(|_| !wanted.is_empty())?;
    Some(Links::new(delimiter, header, [0, 1]))
}

/// A row that names both ends is the header, and all above it is titles.
fn by_header(delimiter: u8, head: &[Row]) -> Option<Links> {
    head.iter().enumerate().find_map(|(index, row)| {
        let pairs = ends::by_usual_names(&row.cells);
        let mut links = Links::new(delimiter, row, *pairs.first()?);
        links.notice = (pairs.len() > 1).then(|| links.said());
        // A title such as "Links from A to B" has both words too, but no numbers below it.
        let is_data = |next: &Row| {
            next.cells.iter().skip(2).any(|cell| is_capacity(cell))
                && next.cells.len() == row.cells.len()
        };
        (delimiter != b' ' || head.get(index + 1).is_some_and(is_data)).then_some(links)
    })
}

/// The header, if there is one, and the rows from the first that is data, if most are as wide.
fn body(head: &[Row], is_data: impl Fn(&Row) -> bool) -> Option<(Option<&Row>, &[Row])> {
    let (above, rows) = head.split_at(head.iter().position(is_data)?);
    let width = rows[0].cells.len();
    let alike = rows.iter().filter(|row| row.cells.len() == width).count();
    (2 * alike > rows.len()).then(|| (above.last().filter(|row| row.cells.len() == width), rows))
}

/// The first links may have a blank or a word for their capacity. This is where they start among the
/// rows `above` the first that has a number.
fn first_link(above: &[Row], rows: &[Row]) -> usize {
    const PLACEHOLDERS: [&str; 6] = ["tbd", "tbc", "tba", "?", "unknown", "default"];
    let width = rows[0].cells.len();
    let nodes: HashSet<_> = rows.iter().flat_map(|row| [row.cell(0), row.cell(1)]).collect();
    let lacks_value =
        |cell: &String| is_blank(cell) || PLACEHOLDERS.contains(&&*cell.to_lowercase());
    let is_link = |&index: &usize| {
        let cells = &above[index].cells;
        let Some((ends, rest)) = cells.split_at_checked(2).filter(|_| cells.len() <= width) else {
            return false;
        };
        let has_node = ends.iter().any(|end| nodes.contains(end.as_str()));
        let has_no_value = rest.iter().all(lacks_value);
        // A header may be “A,B,speed” over the nodes A and B, so one sign alone is not enough.
        let has_header = above[..index].iter().any(|row| row.cells.len() == width);
        if has_header { has_node || has_no_value } else { has_node && has_no_value }
    };
    (0..above.len()).rev().take_while(is_link).last().unwrap_or(above.len())
}

/// Headings for a table that has none. `ends` are those of its first columns.
fn made_up(ends: &[&str], width: usize) -> Vec<String> {
    let rest: &[&str] = match width - ends.len() {
        1 => &["capacity"],
        3 => &["low", "core", "high"],
        _ => return (1..=width).map(|column| format!("column {column}")).collect(),
    };
    ends.iter().chain(rest).map(ToString::to_string).collect()
}

fn headless(delimiter: u8, first: &Row, names: &[&str]) -> Links {
    let headings = made_up(names, first.cells.len());
    let said = format!(
        "The table has no header, and was read as: {}.",
        headings[..headings.len().min(8)].join(", ")
    );
    Links {
        delimiter,
        first_row: first.number,
        headings,
        ends: [0, names.len() - 1],
        notice: Some(Message::about(&["reading.ends", "reading.table"], said)),
        doubt: None,
    }
}

/// Papers write an arc as a pair, in one column.
fn by_pairs(delimiter: u8, head: &[Row]) -> Option<Links> {
    let (header, rows) = body(head, |row| row.cells.iter().skip(1).any(|cell| is_capacity(cell)))?;
    let column = ends::column_of_pairs(header.map(|row| &row.cells[..]), rows)?;
    let Some(header) = header else { return Some(headless(delimiter, &rows[0], &["arc"])) };
    let said = format!("{} was read as each link's two ends.", excerpt(&header.cells[column]));
    let notice = Some(Message::about(&["reading.ends"], said));
    Some(Links { notice, ..Links::new(delimiter, header, [column; 2]) })
}

/// With no known header, the ends are the first two columns. A capacity comes after `skipped` ones.
fn by_position(delimiter: u8, head: &[Row], skipped: usize, reading: &Reading) -> Option<Links> {
    let is_data = |row: &Row| {
        row.cells.len() >= 3 && row.cells[skipped..].iter().any(|cell| is_capacity(cell))
    };
    let (mut header, rows) = body(head, is_data)?;
    let mut first_row = rows[0].number;
    let above = &head[..head.len() - rows.len()];
    let start = first_link(above, rows);
    if start < above.len() && !reading.earlier_rules {
        header = above[..start].last().filter(|row| row.cells.len() == rows[0].cells.len());
        first_row = above[start].number;
    }
    let header = header.filter(|row| !row.cells[2..].iter().all(|cell| is_blank(cell)));
    let matched = header.and_then(|header| ends::by_matching_names(&header.cells));
    let links = header.map_or_else(
        || Links { first_row, ..headless(delimiter, &rows[0], &["from", "to"]) },
        |header| {
            let links = Links::new(delimiter, header, matched.unwrap_or([0, 1]));
            Links { notice: Some(links.said()), ..links }
        },
    );
    let is_unclear =
        matched.is_none() && ends::starts_with_an_id(header.map(|row| row.cell(0)), rows);
    Some(if is_unclear { links.asking() } else { links })
}

/// A table whose only numbers are where its ends should be. Prose is too like that to count.
fn with_capacity_first(delimiter: u8, head: &[Row], reading: &Reading) -> Option<Links> {
    by_position(delimiter, head, 0, reading)
        .filter(|_| delimiter != b' ' && head.len() > 1)
        .map(Links::asking)
}
