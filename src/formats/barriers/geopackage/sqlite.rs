//! The rows of a table in an SQLite file (<https://www.sqlite.org/fileformat.html>).
//!
//! SQLite itself needs a C compiler to build for the browser, and the readers in Rust that build
//! there trust a damaged file's page numbers and counts. Listing rows takes little of the format.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Error, Result, bad_input, ensure, excerpt};

pub const SIGNATURE: &[u8] = b"SQLite format 3\0";
/// SQLite's own limit. Any further columns are passed over.
const MAX_COLUMNS: usize = 2000;
const HEADER_BYTES: usize = 100;
const INTERIOR_PAGE: u8 = 5;
const LEAF_PAGE: u8 = 13;

/// A cell of a row. No table that we read needs its floats.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Other,
    Integer(i64),
    Text(String),
    Blob(Vec<u8>),
}

pub type Row = Vec<Value>;

pub struct Table {
    pub columns: Vec<String>,
    /// Those that were written before a column was added are shorter.
    pub rows: Vec<Row>,
    /// Each row's id. A column that is the integer primary key is only kept here.
    keys: Vec<u64>,
}

impl Table {
    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|own| own.eq_ignore_ascii_case(name))
    }

    pub fn row_with_key(&self, key: i64) -> Option<&Row> {
        self.rows.get(self.keys.iter().position(|&own| own == key.cast_unsigned())?)
    }

    /// A row's cell as text. It is empty if the row has none.
    pub fn text(&self, row: &Row, column: &str) -> String {
        text(self.column(column).and_then(|at| row.get(at)))
    }
}

pub fn text(value: Option<&Value>) -> String {
    match value {
        Some(Value::Text(text)) => text.clone(),
        Some(Value::Integer(number)) => number.to_string(),
        _ => String::new(),
    }
}

pub struct Database<'a> {
    bytes: &'a [u8],
    page_size: usize,
    /// A page's size, less what extensions keep for themselves at its end.
    usable: usize,
    encoding: &'static Encoding,
    /// Whether recent changes may lie in a second file, the write-ahead log.
    pub has_log: bool,
    /// The rows that describe each table: its type, name, table, first page and SQL.
    schema: Vec<Row>,
    /// A sound file has each page in one place, and no more in its rows than its own size. Holding
    /// it to both ends every loop, and keeps the work in proportion to the file.
    is_read: Vec<bool>,
    bytes_left: usize,
}

fn damaged() -> Error {
    bad_input!("The GeoPackage is damaged or cut short.")
}

impl<'a> Database<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let header = bytes.get(..HEADER_BYTES).ok_or_else(damaged)?;
        let page_size = match unsigned(&header[16..18]) {
            1 => 1 << 16,
            size => size,
        };
        if !page_size.is_power_of_two() || page_size < 512 {
            return Err(damaged());
        }
        let mut database = Self {
            bytes,
            page_size,
            usable: page_size - usize::from(header[20]),
            encoding: match header[59] {
                2 => UTF_16LE,
                3 => UTF_16BE,
                _ => UTF_8,
            },
            has_log: header[18] == 2,
            schema: Vec::new(),
            is_read: vec![false; bytes.len() / page_size],
            bytes_left: bytes.len(),
        };
        (_, database.schema) = database.rows(1).ok_or_else(damaged)?;
        Ok(database)
    }

    /// `None` if there is no such table. Each can be read only once.
    pub fn table(&mut self, name: &str) -> Result<Option<Table>> {
        let is_it = |entry: &&Row| match &entry[..] {
            [Value::Text(kind), Value::Text(own), ..] => {
                kind != "trigger" && own.eq_ignore_ascii_case(name)
            }
            _ => false,
        };
        let Some(entry) = self.schema.iter().find(is_it) else { return Ok(None) };
        let [_, _, _, Value::Integer(first_page), Value::Text(sql)] = &entry[..] else {
            return Err(damaged());
        };
        ensure!(
            *first_page != 0,
            "The layer {} is a view, which only SQLite can work out. Save it as a table: ogr2ogr \
             OUT.gpkg IN.gpkg",
            excerpt(name)
        );
        let mut columns = column_names(sql);
        columns.truncate(MAX_COLUMNS);
        let first_page = usize::try_from(*first_page).map_err(|_| damaged())?;
        let (keys, rows) = self.rows(first_page).ok_or_else(damaged)?;
        Ok(Some(Table { columns, rows, keys }))
    }

    /// Walks a table's B-tree from left to right, for its keys and its rows.
    fn rows(&mut self, root: usize) -> Option<(Vec<u64>, Vec<Row>)> {
        let (mut keys, mut rows, mut waiting) = (Vec::new(), Vec::new(), vec![root]);
        while let Some(number) = waiting.pop() {
            let page = self.page(number)?;
            let header = &page[if number == 1 { HEADER_BYTES } else { 0 }..];
            let start = if header[0] == INTERIOR_PAGE { 12 } else { 8 };
            let pointers = header.get(start..start + 2 * unsigned(&header[3..5]))?;
            let cells = pointers.chunks(2).map(|pointer| page.get(unsigned(pointer)..));
            match header[0] {
                INTERIOR_PAGE => {
                    waiting.push(unsigned(&header[8..12]));
                    for cell in cells.rev() {
                        waiting.push(unsigned(cell?.get(..4)?));
                    }
                    (waiting.len() <= self.is_read.len()).then_some(())?;
                }
                LEAF_PAGE => {
                    for cell in cells {
                        let mut cell = cell?;
                        let length = size(&mut cell)?;
                        keys.push(varint(&mut cell)?);
                        let payload = self.payload(cell, length)?;
                        rows.push(self.record(&payload)?);
                    }
                }
                _ => return None,
            }
        }
        Some((keys, rows))
    }

    /// Pages count from 1.
    fn page(&mut self, number: usize) -> Option<&'a [u8]> {
        let index = number.checked_sub(1)?;
        let was_read = std::mem::replace(self.is_read.get_mut(index)?, true);
        (!was_read).then(|| &self.bytes[index * self.page_size..][..self.usable])
    }

    /// A row's bytes. What does not fit in its cell goes on in a chain of overflow pages.
    fn payload(&mut self, cell: &[u8], length: usize) -> Option<Vec<u8>> {
        /// A cell has at least its pointer, its length and its row's id.
        const CELL_BYTES: usize = 4;
        self.bytes_left = self.bytes_left.checked_sub(length)?.checked_sub(CELL_BYTES)?;
        let (least, most) = ((self.usable - 12) * 32 / 255 - 23, self.usable - 35);
        if length <= most {
            return cell.get(..length).map(Vec::from);
        }
        let filling = least + (length - least) % (self.usable - 4);
        let (local, mut link) =
            cell.split_at_checked(if filling <= most { filling } else { least })?;
        let mut payload = local.to_vec();
        while payload.len() < length {
            link = self.page(unsigned(link.get(..4)?))?;
            payload.extend(link[4..].iter().take(length - payload.len()));
        }
        Some(payload)
    }

    /// A record lists each value's type, which gives its length, and then has the values.
    fn record(&self, payload: &[u8]) -> Option<Row> {
        let (mut types, mut body) = payload.split_at_checked(size(&mut &*payload)?)?;
        varint(&mut types)?;
        let mut row = Vec::new();
        while !types.is_empty() && row.len() < MAX_COLUMNS {
            let serial_type = size(&mut types)?;
            let length = match serial_type {
                0..12 => [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0][serial_type],
                _ => (serial_type - 12) / 2,
            };
            let bytes = body.split_off(..length)?;
            row.push(match serial_type {
                1..=6 => {
                    let top = i64::from(bytes[0].cast_signed());
                    Value::Integer(bytes[1..].iter().fold(top, |n, &byte| n << 8 | i64::from(byte)))
                }
                8 | 9 => Value::Integer(i64::from(serial_type == 9)),
                ..12 => Value::Other,
                _ if serial_type.is_multiple_of(2) => Value::Blob(bytes.into()),
                _ => Value::Text(self.encoding.decode_without_bom_handling(bytes).0.into()),
            });
        }
        Some(row)
    }
}

/// A big-endian number of at most four bytes.
fn unsigned(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// Takes a number whose bytes each hold seven bits, and say whether more follow. A ninth holds eight.
fn varint(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for _ in 0..8 {
        let byte = *bytes.split_off_first()?;
        number = number << 7 | u64::from(byte & 0x7F);
        if byte < 0x80 {
            return Some(number);
        }
    }
    Some(number << 8 | u64::from(*bytes.split_off_first()?))
}

fn size(bytes: &mut &[u8]) -> Option<usize> {
    varint(bytes)?.try_into().ok()
}

/// The first word of each definition in a `CREATE TABLE`. Constraints come after all the columns, so
/// they do no harm.
fn column_names(sql: &str) -> Vec<String> {
    let (mut names, mut depth, mut is_name_next) = (Vec::new(), 0, false);
    let mut rest = sql.trim_start();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let up_to = |end: &str| after.split_once(end).unwrap_or((after, ""));
        let (word, next) = match first {
            '"' | '\'' | '`' => up_to(&rest[..1]),
            '[' => up_to("]"),
            '-' if after.starts_with('-') => ("", up_to("\n").1),
            '/' if after.starts_with('*') => ("", up_to("*/").1),
            '(' | ')' | ',' => {
                depth += i32::from(first == '(') - i32::from(first == ')');
                is_name_next = depth == 1 && first != ')';
                ("", after)
            }
            _ => {
                let ends_word = |c: char| c.is_whitespace() || "(),\"'`[".contains(c);
                rest.split_at(rest.find(ends_word).unwrap_or(rest.len()))
            }
        };
        if !word.is_empty() && std::mem::take(&mut is_name_next) {
            names.push(word.to_owned());
        }
        rest = next.trim_start();
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_found_whatever_their_quotes_types_and_comments() {
        let sql = "CREATE TABLE \"a (b), c\" ( fid INTEGER, -- the key, (or id)\n [the, name] \
                   DECIMAL(9, 2) DEFAULT ',', /* , */ `geom`POINT, CHECK (fid IN (1, 2)))";
        assert_eq!(column_names(sql), ["fid", "the, name", "geom", "CHECK"]);
    }
}
