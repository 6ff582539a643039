//! Merged cells. A file keeps their value only in the first, and a person reads it in them all.

use std::{collections::BTreeMap, rc::Rc};

use calamine::{Data, Dimensions};
use quick_xml::events::Event;

use super::extent::{MAX_CELLS, count, damaged};
use crate::error::{Result, ensure};

/// A sheet's cells that are not empty, by row and column.
pub type Cells = BTreeMap<(u32, u32), Rc<Data>>;

/// Gives each cell of a merged area its value, and makes one row of a header that has two. Says
/// whether anything changed. Text is not repeated sideways, where it is a title or a note.
pub fn spread(cells: &mut Cells, areas: &[Dimensions]) -> Result<bool> {
    let last_row = cells.last_key_value().map_or(0, |(&(row, _), _)| row);
    let (mut room, before) = (MAX_CELLS, cells.len());
    for &Dimensions { start, end } in areas {
        let Some(value) = cells.get(&start).cloned() else { continue };
        let (bottom, right) =
            (end.0.min(last_row), if is_number(&value) { end.1 } else { start.1 });
        let span = |first: u32, last: u32| u64::from(last.saturating_sub(first)) + 1;
        let size = span(start.0, bottom).saturating_mul(span(start.1, right));
        ensure!(
            size <= room,
            "The sheet's merged cells cover more than the limit of {MAX_CELLS} cells. Unmerge them."
        );
        room -= size;
        for place in (start.0..=bottom).flat_map(|row| (start.1..=right).map(move |at| (row, at))) {
            cells.entry(place).or_insert_with(|| value.clone());
        }
    }
    let is_filled = cells.len() > before;
    Ok(join_header(cells, areas) || is_filled)
}

fn is_number(value: &Data) -> bool {
    matches!(value, Data::Float(_) | Data::Int(_))
}

fn row_of(cells: &Cells, row: u32) -> BTreeMap<u32, String> {
    let cells = cells.range((row, 0)..=(row, u32::MAX));
    cells.map(|(&(_, column), value)| (column, value.to_string())).collect()
}

/// Where a heading such as “Capacity” is merged over “min”, “mode” and “max”, the lower row becomes
/// the whole header. Says whether there was such a heading.
fn join_header(cells: &mut Cells, areas: &[Dimensions]) -> bool {
    let is_data =
        |value: &Data| value.to_string().starts_with(|c: char| c.is_ascii_digit() || c == '(');
    let Some((&(first_data, _), _)) = cells.iter().find(|(_, value)| is_data(value)) else {
        return false;
    };
    let Some(top) = first_data.checked_sub(2) else { return false };
    let (upper, lower) = (row_of(cells, top), row_of(cells, top + 1));
    let is_group = |Dimensions { start, end }: &&Dimensions| {
        let is_title = upper.len() == 1 && lower.keys().next() == Some(&start.1);
        (start.0, end.0) == (top, top)
            && start.1 < end.1
            && !is_title
            && upper.contains_key(&start.1)
            && (start.1..=end.1).all(|column| lower.contains_key(&column))
    };
    let groups: BTreeMap<_, _> =
        areas.iter().filter(is_group).map(|it| (it.start.1, it.end.1)).collect();
    if groups.is_empty() {
        return false;
    }
    let mut uses = BTreeMap::<&str, u32>::new();
    for name in lower.values() {
        *uses.entry(name).or_default() += 1;
    }
    for (&column, own) in &lower {
        let group = groups.range(..=column).next_back().filter(|(_, last)| column <= **last);
        let Some(group) = group.map(|(first, _)| &upper[first]) else { continue };
        // The group's name is kept where it tells two columns apart, and its unit always.
        let unit = group.find(['(', '[']).map_or("", |at| &group[at..]);
        let name = format!("{own} {}", if uses[own.as_str()] > 1 { group } else { unit });
        cells.insert((top + 1, column), Rc::new(Data::String(name.trim_end().into())));
    }
    for &column in upper.keys() {
        if let Some(value) = cells.remove(&(top, column)) {
            cells.entry((top + 1, column)).or_insert(value);
        }
    }
    true
}

/// The merged areas of an ODS file's sheet with this index, which calamine does not give.
pub fn in_ods(content: &[u8], sheet: usize) -> Result<Vec<Dimensions>> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let (mut areas, mut sheets) = (Vec::new(), 0);
    let (mut row, mut next_row, mut column) = (0_u32, 0_u32, 0_u32);
    loop {
        let tag = match reader.read_event().map_err(damaged)? {
            Event::Eof => return Ok(areas),
            Event::Start(tag) | Event::Empty(tag) => tag,
            _ => continue,
        };
        let number = |name| u32::try_from(count(&tag, name)).unwrap_or(u32::MAX);
        match tag.name().into_inner() {
            "table:table" => sheets += 1,
            _ if sheets != sheet + 1 => {}
            "table:table-row" => {
                (row, column) = (next_row, 0);
                next_row = row.saturating_add(number("table:number-rows-repeated"));
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let bottom = row.saturating_add(number("table:number-rows-spanned") - 1);
                let right = column.saturating_add(number("table:number-columns-spanned") - 1);
                let (start, end) = ((row, column), (bottom, right));
                areas.extend((start != end).then_some(Dimensions { start, end }));
                column = column.saturating_add(number("table:number-columns-repeated"));
            }
            _ => {}
        }
    }
}
