//! Delimited text as rows of trimmed cells.

use csv::{ReaderBuilder, StringRecord};

use super::guard::unguarded;
use crate::error::{Result, bail, ensure};

/// The most columns in a table, as in a spreadsheet, and the most attributes of a network's links.
pub const MAX_COLUMNS: usize = 16_384;
/// What stands in the table of a workbook for a formula whose value was never saved.
pub const UNSAVED_FORMULA: &str = "=unsaved formula";
/// The delimiters to try, most telling first. A space stands for any run of blanks.
pub const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
/// A table must start within this many rows, and this many bytes.
const HEAD_ROWS: usize = 60;
const HEAD_BYTES: usize = 1 << 20;

pub struct Row {
    /// The line that it starts on, which is its number in a spreadsheet.
    pub number: usize,
    /// Empty cells at the end are left off.
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// The first rows, from which to tell what a table is. They cost little whatever the text.
pub fn head(text: &str, delimiter: u8) -> Vec<Row> {
    let start = &text[..text.floor_char_boundary(HEAD_BYTES)];
    let lines = start.rsplit_once('\n').filter(|_| start.len() < text.len());
    split(lines.map_or(start, |(whole, _)| whole), delimiter).take(HEAD_ROWS).collect()
}

/// The rows that are not blank.
pub fn rows(text: &str, delimiter: u8) -> Result<impl Iterator<Item = Row>> {
    check(text, delimiter)?;
    Ok(split(text, delimiter))
}

/// Refuses text whose first line has too many columns for it to be known as a table.
pub fn check_first_line(text: &str) -> Result<()> {
    let line = text.lines().next().unwrap_or_default();
    let count = |delimiter| line.split(delimiter).take(MAX_COLUMNS + 1).count();
    ['\t', ';', ','].into_iter().try_for_each(|delimiter| check_width(1, count(delimiter)))
}

pub fn check_width(row: usize, columns: usize) -> Result<()> {
    ensure!(columns <= MAX_COLUMNS, "Row {row} has more than the limit of {MAX_COLUMNS} columns.");
    Ok(())
}

/// Finds what the CSV reader would let pass: a row too wide to hold, and a quote that swallows rows.
fn check(text: &str, delimiter: u8) -> Result<()> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    let (mut line, mut columns) = (1, 1);
    let ends_cell = |byte: &u8| [delimiter, b'\n', b'\r'].contains(byte);
    while at < bytes.len() {
        if bytes[at] == b'"' {
            let quoted = quoted_length(&text[at..]).map(|length| &text[at..at + length]);
            let breaks = quoted.map_or(0, |quoted| quoted.matches('\n').count());
            at += quoted.map_or(0, str::len);
            // A second stray quote closes the first, but in the middle of a cell.
            let is_whole = bytes.get(at).is_none_or(|next| ends_cell(next) || *next == b' ');
            if quoted.is_none() || (breaks > 0 && !is_whole) {
                bail!(
                    "Row {line}: a quote is never closed. Close it, or write it as \"\" within quotes."
                );
            }
            line += breaks;
        }
        at += bytes[at..].iter().position(ends_cell).unwrap_or(bytes.len() - at);
        columns = if bytes.get(at) == Some(&delimiter) { columns + 1 } else { 1 };
        check_width(line, columns)?;
        line += usize::from(bytes.get(at) == Some(&b'\n'));
        at += 1;
    }
    Ok(())
}

/// How far the quotes reach that the text starts with, if they are closed.
fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 0;
    while text[length..].starts_with('"') {
        length += text[length + 1..].find('"')? + 2;
    }
    Some(length)
}

fn split(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut reader = ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut line, mut counted) = (StringRecord::new(), 1, 0);
    let all = std::iter::from_fn(move || {
        // Reading text from memory, with any number of cells a row, cannot fail.
        reader.read_record(&mut record).ok().filter(|&more| more)?;
        // The reader's own line count leaves out the blank lines just before a row.
        let start = record.position()?.byte() as usize;
        let start = start
            + text.as_bytes()[start..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        line += text.get(counted..start)?.matches('\n').count();
        counted = start;
        Some(Row { number: line, cells: cells(&record, delimiter) })
    });
    all.filter(|row| !row.cells.is_empty())
}

fn cells(record: &StringRecord, delimiter: u8) -> Vec<String> {
    let pieces =
        record.iter().take(MAX_COLUMNS).filter(|cell| delimiter != b' ' || !cell.is_empty());
    let mut cells: Vec<String> = Vec::with_capacity(record.len().min(MAX_COLUMNS));
    // An unquoted tri(1,2,3) or (1,2,3) is split by the reader, and is put together again here.
    let mut opened = None;
    for piece in pieces {
        let piece = piece.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
        cells.push(unwrapped(piece));
        if piece.contains([')', ']']) {
            if let Some(start) = opened.take().filter(|_| !piece.contains(['(', '['])) {
                let whole =
                    cells.split_off(start).join(char::from(delimiter).encode_utf8(&mut [0; 4]));
                cells.push(whole);
            }
        } else if opens_brackets(piece) {
            opened = Some(cells.len() - 1);
        }
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

fn opens_brackets(cell: &str) -> bool {
    let forms = ["", "tri", "trap", "gauss", "lr", "points"];
    cell.split_once(['(', '['])
        .is_some_and(|(name, _)| forms.iter().any(|form| name.eq_ignore_ascii_case(form)))
}

/// A cell without quotes that follow a space, Excel's `="…"`, or the apostrophe that keeps a
/// spreadsheet from running it as a formula.
fn unwrapped(cell: &str) -> String {
    let quoted = cell
        .strip_prefix('=')
        .unwrap_or(cell)
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    match quoted.filter(|inside| !inside.contains('"')) {
        Some(inside) => inside.into(),
        None if cell.contains('\'') => unguarded(cell),
        None => cell.into(),
    }
}
