//! How much room a workbook would take, found before it is opened. A small file can declare a vast
//! sheet, and calamine sets aside room for every cell of an XLS or ODS file.

use std::io::{self, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::compound;
use crate::{
    error::{Error, Result, bad_input, ensure},
    formats::archive,
};

/// The most bytes in a workbook once it is unpacked, and in the text of its cells.
pub const MAX_BYTES: usize = 256 << 20;
/// The most cells of an XLS or ODS file, with the empty ones above and to the left of others.
pub const MAX_CELLS: u64 = 5_000_000;
pub const MAX_SHEETS: usize = 256;

pub fn damaged(error: impl std::fmt::Display) -> Error {
    bad_input!("The workbook cannot be read: {error}. Save its sheet as CSV.")
}

pub fn too_large() -> Error {
    bad_input!(
        "The workbook holds more than the limit of {} MB. Save its sheet as CSV.",
        MAX_BYTES >> 20
    )
}

pub fn check_sheets(count: usize) -> Result<()> {
    ensure!(count <= MAX_SHEETS, "The workbook has more than the limit of {MAX_SHEETS} sheets.");
    Ok(())
}

fn check_cells(count: u64) -> Result<()> {
    ensure!(
        count <= MAX_CELLS,
        "The workbook's sheets span more than the limit of {MAX_CELLS} cells. Save the one that you \
         need as XLSX or CSV."
    );
    Ok(())
}

/// Whether an Open Document file holds sheets, and not text or slides.
pub fn is_spreadsheet(bytes: &[u8]) -> bool {
    const TYPE: &[u8; 46] = b"application/vnd.oasis.opendocument.spreadsheet";
    let mut start = [0; TYPE.len()];
    let zip = ZipArchive::new(Cursor::new(bytes));
    zip.is_ok_and(|mut zip| {
        zip.by_name("mimetype").is_ok_and(|mut entry| entry.read_exact(&mut start).is_ok())
    }) && start == *TYPE
}

/// The sizes that a zip states may be false, so its files are unpacked and counted.
pub fn check_unpacked(bytes: &[u8]) -> Result<()> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MAX_BYTES as u64;
    for index in 0..zip.len() {
        let mut entry = zip.by_index(index).map_err(damaged)?.take(room + 1);
        let length = io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(length).ok_or_else(too_large)?;
    }
    Ok(())
}

/// The rectangles that the sheets' filled cells span, each from its sheet's first cell.
#[derive(Default)]
struct Span {
    in_earlier_sheets: u64,
    rows: u64,
    columns: u64,
}

impl Span {
    fn cells(&self) -> u64 {
        self.rows.saturating_mul(self.columns).saturating_add(self.in_earlier_sheets)
    }

    fn reach(&mut self, rows: u64, columns: u64) -> Result<()> {
        self.rows = self.rows.max(rows);
        self.columns = self.columns.max(columns);
        check_cells(self.cells())
    }

    fn end_sheet(&mut self) {
        *self = Self { in_earlier_sheets: self.cells(), ..Self::default() };
    }
}

/// In ODS a row, a cell and a space may each be repeated any number of times.
pub fn check_ods(bytes: &[u8]) -> Result<()> {
    check_unpacked(bytes)?;
    let content = archive::entry(bytes, "content.xml", MAX_BYTES as u64)?;
    let mut reader = quick_xml::Reader::from_reader(&content[..]);
    let (mut span, mut text) = (Span::default(), 0_u64);
    let (mut rows, mut columns, mut row_copies, mut copies) = (0_u64, 0_u64, 1, 1);
    loop {
        let start = reader.buffer_position();
        let event = reader.read_event().map_err(damaged)?;
        let mut length = reader.buffer_position() - start;
        match &event {
            Event::Eof => return Ok(()),
            Event::Start(tag) | Event::Empty(tag) => match tag.name().into_inner() {
                "table:table-row" => {
                    row_copies = count(tag, "table:number-rows-repeated");
                    (rows, columns, length) = (rows.saturating_add(row_copies), 0, 0);
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeats = count(tag, "table:number-columns-repeated");
                    columns = columns.saturating_add(repeats);
                    copies = repeats.saturating_mul(row_copies);
                    let is_value = |name: &str| name.contains("value") || name.contains("formula");
                    if tag.attributes().flatten().any(|it| is_value(it.key.into_inner())) {
                        span.reach(rows, columns)?;
                    } else {
                        length = 0;
                    }
                }
                "text:p" => span.reach(rows, columns)?,
                "text:s" => length = count(tag, "text:c"),
                _ => length = 0,
            },
            Event::End(tag) => {
                length = 0;
                match tag.name().into_inner() {
                    "table:table-row" => copies = 1,
                    "table:table" if columns > 0 => {
                        span.end_sheet();
                        (rows, columns) = (0, 0);
                    }
                    _ => {}
                }
            }
            Event::Text(words) if words.trim().is_empty() && span.cells() == 0 => length = 0,
            _ => {}
        }
        text = text.saturating_add(length.saturating_mul(copies));
        if text > MAX_BYTES as u64 {
            return Err(too_large());
        }
    }
}

pub fn count(tag: &BytesStart, name: &str) -> u64 {
    let value = tag.attributes().flatten().find(|attribute| attribute.key.into_inner() == name);
    value.map_or(1, |attribute| attribute.value.parse().unwrap_or(u64::MAX).max(1))
}

/// Walks the records of an XLS file. Those of cells start with their row and column.
pub fn check_xls(bytes: &[u8]) -> Result<()> {
    const CELLS: [u16; 8] = [0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];
    const SEVERAL_NUMBERS: u16 = 0x00BD;
    const SHEET: u16 = 0x0085;
    const END: u16 = 0x000A;
    let stream = compound::stream(bytes, &["Workbook", "Book"])
        .ok_or_else(|| damaged("it is damaged, has a password, or is another kind of document"))?;
    let word = |at: usize| compound::number::<2>(&stream, at).map(|word| word as u16);
    // Each record's kind, and where its contents start and end.
    let records = |start: usize| {
        let record = |at: usize| Some((word(at)?, at + 4, at + 4 + usize::from(word(at + 2)?)));
        std::iter::successors(record(start), move |&(.., end)| record(end))
            .take_while(|it| it.0 != END)
    };
    let sheets: Vec<_> = records(0).filter(|record| record.0 == SHEET).collect();
    check_sheets(sheets.len())?;
    let mut span = Span::default();
    for start in sheets.iter().filter_map(|&(_, at, _)| compound::number::<4>(&stream, at)) {
        for (kind, at, end) in records(start).filter(|record| CELLS.contains(&record.0)) {
            let column = word(if kind == SEVERAL_NUMBERS { end - 2 } else { at + 2 });
            let [rows, columns] = [word(at), column].map(|index| u64::from(index.unwrap_or(0)) + 1);
            span.reach(rows, columns)?;
        }
        span.end_sheet();
    }
    Ok(())
}
