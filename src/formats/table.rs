//! Delimited text as rows of trimmed cells.

use csv::{ReaderBuilder, StringRecord};

/// The delimiters to try, most telling first. A space stands for any run of blanks.
pub const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
/// A table must start within this many rows.
pub const HEAD_ROWS: usize = 60;

pub struct Row {
    /// The line that it starts on, which is its number in a spreadsheet.
    pub number: usize,
    /// Empty cells at the end are left off.
    pub cells: Vec<String>,
}

/// The rows that are not blank.
pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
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
    let mut cells: Vec<String> = Vec::with_capacity(record.len());
    let mut is_open = false;
    for cell in record.iter().filter(|cell| delimiter != b' ' || !cell.is_empty()) {
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
        // An unquoted tri(1,2,3) is split by the reader, and is put together again here.
        if let Some(last) = cells.last_mut().filter(|_| is_open) {
            last.extend([" ", cell]);
        } else {
            cells.push(unwrapped(cell).into());
            is_open = ["tri(", "trap(", "gauss(", "lr(", "points("]
                .iter()
                .any(|start| cell.starts_with(start));
        }
        is_open &= !cell.ends_with(')');
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// A cell without quotes that follow a space, Excel's `="…"`, or the apostrophe that keeps a
/// spreadsheet from running it as a formula.
fn unwrapped(cell: &str) -> &str {
    let quoted = cell
        .strip_prefix('=')
        .unwrap_or(cell)
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let guarded = || cell.strip_prefix('\'').filter(|rest| needs_guard(rest));
    quoted.filter(|inside| !inside.contains('"')).or_else(guarded).unwrap_or(cell)
}

/// Whether a spreadsheet would take this text for a formula, or [`rows`] would change it.
pub fn needs_guard(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t', '\r', '\'', '"', '#'])
}
