//! Workbooks: XLSX, XLS and ODS. A sheet becomes CSV text, and is then read as any table is.

mod compound;
mod extent;
mod sheet;
#[cfg(test)]
mod tests;

use std::io::Cursor;

use calamine::{Data, Ods, Reader, Sheets, Xls, Xlsx};
use extent::damaged;
use sheet::Csv;

use super::{Reading, archive, networks::Layout};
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

pub struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

pub struct Sheet {
    pub name: String,
    pub csv: String,
    /// Says so if it was picked from several.
    pub notice: Option<Message>,
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let file = Cursor::new(bytes);
        Ok(Self(match kind(bytes) {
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
        }))
    }

    /// Those of the sheets that hold cells, and not just a chart.
    pub fn names(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter();
        let of_cells = sheets.filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        of_cells.map(|sheet| sheet.name.clone()).collect()
    }

    /// The sheet that the user named, or the only one with anything on it, or with links.
    pub fn sheet(&mut self, reading: &Reading) -> Result<Sheet> {
        let names = self.names();
        extent::check_sheets(names.len())?;
        let mut room = extent::MAX_BYTES;
        let mut read = |name: &String| {
            let csv = self.csv(name, Csv::new(reading.decimal, room))?;
            room -= csv.len().min(room);
            Ok(Sheet { name: name.clone(), csv, notice: None })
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
        let [sheet] = <[Sheet; 1]>::try_from(sheets)
            .map_err(|_| ask("The workbook has several sheets.", &filled))?;
        let said = format!("Of {} sheets, {} was read.", filled.len(), excerpt(&sheet.name));
        Ok(Sheet { notice: Some(Message::about(&["reading.part"], said)), ..sheet })
    }

    fn csv(&mut self, name: &str, mut csv: Csv) -> Result<String> {
        // A range has room for every cell between its corners, so XLSX is read cell by cell.
        if let Sheets::Xlsx(book) = &mut self.0 {
            let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                csv.put(row as usize, column as usize, &Data::from(cell.get_value().clone()))?;
            }
        } else {
            let range = self.0.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                csv.put(top as usize + row, left as usize + column, value)?;
            }
        }
        Ok(csv.finish())
    }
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
