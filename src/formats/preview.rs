//! A table's first rows, and how they are understood. It works where reading the file fails.

use serde::Serialize;

use super::{
    Bytes, Reading, TableKind,
    contents::contents_of,
    maps,
    networks::{self, Layout, roles},
    table::{self, Row},
    text,
    workbook::{Workbook, is_workbook},
};

const ROWS: usize = 8;
const COLUMNS: usize = 100;
const CHARACTERS: usize = 60;

#[derive(Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TablePreview {
    /// The file's sheets or graphs, and the one that is read.
    pub parts: Vec<String>,
    pub part: Option<String>,
    /// None where there are only parts to choose from.
    pub kind: Option<TableKind>,
    /// Each column's name and role.
    pub columns: Vec<(String, roles::Role)>,
    pub rows: Vec<Vec<String>>,
}

/// The preview of a file that holds a table, or several sheets or graphs.
pub fn preview(name: &str, bytes: &Bytes, reading: &Reading) -> Option<TablePreview> {
    let contents = contents_of(name, bytes, reading).ok()?;
    let [file] = &contents.data[..] else { return None };
    if maps::starts_as_heights(file) {
        return None;
    }
    if is_workbook(&file.bytes) {
        let mut workbook = Workbook::open(&file.bytes).ok()?;
        let sheet = workbook.sheet(reading).ok();
        let csv = sheet.as_ref().map(|sheet| sheet.csv.trim_start_matches('\u{feff}'));
        let table = csv.and_then(|csv| of_table(csv, reading)).unwrap_or_default();
        let part = sheet.map(|sheet| sheet.name);
        return Some(TablePreview { parts: workbook.names(), part, ..table });
    }
    let text = text::decode(&file.bytes, reading.encoding.as_deref()).ok()??.text;
    if networks::is_table(&text) { of_table(&text, reading) } else { of_graphs(&text, reading) }
}

fn of_table(text: &str, reading: &Reading) -> Option<TablePreview> {
    let body = |delimiter, first_row| {
        let mut rows = table::head(text, delimiter);
        rows.retain(|row| row.number >= first_row);
        rows
    };
    let (kind, names, roles, rows) = match Layout::of(text, reading)? {
        Layout::Links(links) => {
            let rows = body(links.delimiter, links.first_row);
            (TableKind::Links, links.names(), roles::of(&links, &rows, reading), rows)
        }
        Layout::Matrix(matrix) => {
            let corner = matrix.labels.is_some().then(String::new);
            let names: Vec<_> = corner.into_iter().chain(matrix.column_names()).collect();
            let roles = vec![roles::Role::Capacity; names.len()];
            (TableKind::Matrix, names, roles, body(matrix.delimiter, matrix.first_row))
        }
    };
    let columns: Vec<_> = names.into_iter().zip(roles).take(COLUMNS).collect();
    let shown = |row: &Row| {
        (0..columns.len())
            .map(|column| row.cell(column).chars().take(CHARACTERS).collect())
            .collect()
    };
    let rows = rows.iter().take(ROWS).map(shown).collect();
    let kind = reading.table.or(Some(kind));
    Some(TablePreview { kind, columns, rows, ..TablePreview::default() })
}

/// A file with several graphs offers them when none is named.
fn of_graphs(text: &str, reading: &Reading) -> Option<TablePreview> {
    reading.part.as_ref()?;
    let error = networks::read(text, &Reading { part: None, ..reading.clone() }).err()?;
    let offered = error.remedies().iter().filter_map(|it| it.change["reading"]["part"].as_str());
    let parts = offered.map(Into::into).collect();
    Some(TablePreview { parts, part: reading.part.clone(), ..TablePreview::default() })
}
