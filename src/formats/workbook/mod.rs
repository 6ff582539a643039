//! Workbooks: XLSX, XLS and ODS. A sheet becomes CSV text, and is then read as any table is.

mod compound;
mod extent;
mod merged;
mod sheet;
#[cfg(test)]
mod tests;

use std::{io::Cursor, rc::Rc};

use calamine::{Data, Dimensions, Ods, Reader, Sheets, Xls, Xlsx};
use extent::damaged;
use sheet::Csv;

use super::{Reading, archive, networks::Layout, table::UNSAVED_FORMULA};
use crate::{
    error::{Error, Result, bad_input, excerpt},
    message::Message,
};

#[derive(Clone, Copy)]
enum Kind {
    Xlsx,
    Xls,
    Ods,
}

fn kind(bytes: &[u8]) -> Option<Kind> {
    if bytes.starts_with(b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1") {
        return Some(Kind::Xls);
    }
    let names = archive::is_zip(bytes).then(|| archive::names(bytes).ok())??;
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    if has("xl/workbook.xml") {
        return Some(Kind::Xlsx);
    }
    (has("content.xml") && extent::is_spreadsheet(bytes)).then_some(Kind::Ods)
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    kind(bytes).is_some()
}

pub struct Workbook<'a> {
    bytes: &'a [u8],
    sheets: Sheets<Cursor<&'a [u8]>>,
}

pub struct Sheet {
    pub name: String,
    pub csv: String,
    /// They say so if it was picked from several, or has merged cells.
    pub notices: Vec<Message>,
    /// Says so if it has formulas whose values were never saved, which may be why it is refused.
    pub of_formulas: Option<Message>,
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let file = Cursor::new(bytes);
        let sheets = match kind(bytes) {
            Some(Kind::Xls) => {
                extent::check_xls(bytes)?;
                Sheets::Xls(Xls::new(file).map_err(damaged)?)
            }
            Some(Kind::Ods) => {
                extent::check_ods(bytes)?;
                Sheets::Ods(Ods::new(file).map_err(damaged)?)
            }
            Some(Kind::Xlsx) | None => {
                extent::check_unpacked(bytes)?;
                Sheets::Xlsx(Xlsx::new(file).map_err(damaged)?)
            }
        };
        Ok(Self { bytes, sheets })
    }

    /// Those of the sheets that hold cells, and not just a chart.
    pub fn names(&self) -> Vec<String> {
        let sheets = self.sheets.sheets_metadata().iter();
        let of_cells = sheets.filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        of_cells.map(|sheet| sheet.name.clone()).collect()
    }

    /// The sheet that the user named, or the only one with anything on it, or with links.
    pub fn sheet(&mut self, reading: &Reading) -> Result<Sheet> {
        let names = self.names();
        extent::check_sheets(names.len())?;
        let mut room = extent::MAX_BYTES;
        let mut read = |name: &String| {
            let sheet = self.read(name, reading, room)?;
            room -= sheet.csv.len().min(room);
            Ok(sheet)
        };
        if let Some(wanted) = &reading.part {
            let named = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
            let numbered = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
            let unknown = || ask(&format!("No sheet is called {}.", excerpt(wanted)), &names);
            return read(named.or_else(numbered).ok_or_else(unknown)?);
        }
        let mut sheets = names.iter().map(read).collect::<Result<Vec<_>>>()?;
        sheets.retain(|sheet| !sheet.csv.is_empty());
        if sheets.len() <= 1 {
            return sheets.pop().ok_or_else(|| bad_input!("The workbook is empty."));
        }
        let filled: Vec<_> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        sheets.retain(|sheet| Layout::of(&sheet.csv, reading).is_some_and(|it| it.is_certain()));
        let [mut sheet] = <[Sheet; 1]>::try_from(sheets)
            .map_err(|_| ask("The workbook has several sheets.", &filled))?;
        let said = format!("Of {} sheets, {} was read.", filled.len(), excerpt(&sheet.name));
        sheet.notices.push(Message::about(&["reading.part"], said));
        Ok(sheet)
    }

    /// `room` is the most bytes that the sheet's text may have.
    fn read(&mut self, name: &str, reading: &Reading, room: usize) -> Result<Sheet> {
        let areas = if reading.earlier_rules { Vec::new() } else { self.merged_areas(name)? };
        let (mut csv, mut cells) = (Csv::new(reading.decimal, room), merged::Cells::new());
        // Only a sheet with merged cells is held whole. Its text is written too, to bound its size.
        let unsaved = self.each_cell(name, reading, &mut |(row, column), value| {
            csv.put(row as usize, column as usize, &value)?;
            if !areas.is_empty() && value != Data::Empty {
                cells.insert((row, column), Rc::new(value));
            }
            Ok(())
        })?;
        let mut notices = Vec::new();
        if merged::spread(&mut cells, &areas)? {
            csv = Csv::new(reading.decimal, room);
            for ((row, column), value) in cells {
                csv.put(row as usize, column as usize, &value)?;
            }
            notices.push("Merged cells were read as holding for all that they span.".into());
        }
        let of_formulas = unsaved.map(|row| {
            Message::from(format!(
                "The workbook has formulas whose values were never saved (the first is in row {}). \
                 Open it in a spreadsheet program, recalculate it and save it.",
                u64::from(row) + 1
            ))
        });
        Ok(Sheet { name: name.into(), csv: csv.finish(), notices, of_formulas })
    }

    fn merged_areas(&mut self, name: &str) -> Result<Vec<Dimensions>> {
        match &mut self.sheets {
            Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(name).map_err(damaged),
            Sheets::Xls(book) => book.merge_cells_by_sheet_name(name).map_err(damaged),
            book => {
                let index = book.sheet_names().iter().position(|other| other == name);
                let content = archive::entry(self.bytes, "content.xml", extent::MAX_BYTES as u64)?;
                merged::in_ods(&content, index.unwrap_or_default())
            }
        }
    }

    /// Gives `take` each cell's row, column and value. Returns the row of the first unsaved formula.
    fn each_cell(
        &mut self,
        name: &str,
        reading: &Reading,
        take: &mut dyn FnMut((u32, u32), Data) -> Result<()>,
    ) -> Result<Option<u32>> {
        // A range has room for every cell between its corners, so XLSX is read cell by cell.
        let Sheets::Xlsx(book) = &mut self.sheets else {
            let range = self.sheets.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                take((top + row as u32, left + column as u32), value.clone())?;
            }
            return Ok(None);
        };
        let (is_uncalculated, mut first_unsaved) = (is_uncalculated(self.bytes), None);
        let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let mut value = Data::from(cell.value);
            let is_stand_in =
                value == Data::Empty || (is_uncalculated && value == Data::Float(0.0));
            if cell.formula.is_some() && is_stand_in && !reading.earlier_rules {
                first_unsaved = first_unsaved.or(Some(cell.pos.0));
                value = Data::String(UNSAVED_FORMULA.into());
            }
            take(cell.pos, value)?;
        }
        Ok(first_unsaved)
    }
}

/// Programs that write formulas without working them out save 0 or nothing as each one's value, and
/// ask the spreadsheet to calculate them when it opens the file.
fn is_uncalculated(xlsx: &[u8]) -> bool {
    archive::entry(xlsx, "xl/workbook.xml", extent::MAX_BYTES as u64).is_ok_and(|xml| {
        let xml = String::from_utf8_lossy(&xml);
        ["1", "true"].iter().any(|yes| xml.contains(&format!("fullCalcOnLoad=\"{yes}\"")))
    })
}

fn ask(problem: &str, names: &[String]) -> Error {
    const MOST_OFFERED: usize = 12;
    let offered = &names[..names.len().min(MOST_OFFERED)];
    let quoted: Vec<_> = offered.iter().map(|name| excerpt(name)).collect();
    let error = bad_input!(["reading.part"], "{problem} Choose one of: {}.", quoted.join(", "));
    offered.iter().fold(error, |error, name| {
        error.with_remedy(name, serde_json::json!({ "reading": { "part": name } }))
    })
}
