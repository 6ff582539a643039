//! Tables of links: CSV, TSV, and cells pasted from a spreadsheet.

use std::{borrow::Borrow, collections::BTreeSet};

use super::{
    Draft, Reading,
    attribute::Attributes,
    direction::{self, Direction, Flag},
    draft::Ways,
    ends,
    layout::{Layout, Links},
    notation::is_capacity,
    unit::Unit,
};
use crate::{
    error::{Result, bad_input, ensure, excerpt},
    formats::{
        numbers::{is_blank, is_number},
        reading::NO_COLUMN,
        table::{self, Row, UNSAVED_FORMULA},
        text::key,
    },
    message::Message,
};

/// Reads a table of links or a matrix, if that is what the text is.
pub fn read(text: &str, reading: &Reading) -> Result<Option<Draft>> {
    match Layout::of(text, reading) {
        Some(Layout::Matrix(matrix)) => matrix.read(text).map(Some),
        Some(Layout::Links(Links { doubt: Some(doubt), .. })) => Err(doubt),
        Some(Layout::Links(links)) => {
            let rows = table::rows(text, links.delimiter)?;
            let mut table = Table::new(&links, reading)?;
            if let Some(column) = table.may_hold_codes(reading) {
                table.look_for_codes(column, table::rows(text, links.delimiter)?, reading)?;
            }
            table.read(rows).map(Some)
        }
        None => table::check_first_line(text).map(|()| None),
    }
}

pub enum Column {
    End,
    /// A coordinate of the first or second end.
    Coordinate(usize, String),
    Direction(Flag),
    /// A column such as `direction`, which may say “both” or hold anything else.
    Remark,
    Attribute,
}

/// A table of links, with what each column is for.
pub struct Table<'a> {
    layout: &'a Links,
    pub names: Vec<String>,
    pub columns: Vec<Column>,
    direction: Option<(Flag, usize)>,
    /// Whether any cell may say that its link is undirected, as Gephi's do under “Type”.
    heeds_words: bool,
    /// Whether a remark may also turn its link round.
    heeds_backward: bool,
}

impl<'a> Table<'a> {
    pub fn new(layout: &'a Links, reading: &Reading) -> Result<Self> {
        let names = layout.names();
        let flagged = |column: usize| Some((Flag::named(&names[column])?, column));
        let direction = match reading.direction_column.as_deref() {
            None => (0..names.len()).filter_map(flagged).min(),
            Some(NO_COLUMN) => None,
            Some(wanted) => {
                let column = layout.column(wanted).ok_or_else(|| {
                    bad_input!(
                        ["reading.direction_column"],
                        "No column is called {}.",
                        excerpt(wanted)
                    )
                })?;
                flagged(column).or(Some((Flag::Directed, column)))
            }
        };
        let heeds_words = reading.direction_column.is_none();
        let is_remark = |name: &str| {
            let is_of_roads = ["dirtravel", "traveldir", "traveldirection"].contains(&name);
            ["direction", "dir"].contains(&name) || (is_of_roads && !reading.earlier_rules)
        };
        let end_keys = layout.ends.map(|end| key(&names[end]));
        let column = |(column, name): (usize, &String)| {
            let name = key(name);
            let coordinate = (0..2).find_map(|end| {
                let axis = name.strip_prefix(&end_keys[end])?;
                ["x", "y", "lon", "lat"]
                    .contains(&axis)
                    .then(|| Column::Coordinate(end, axis.into()))
            });
            match direction {
                _ if layout.ends.contains(&column) => Column::End,
                Some((flag, at)) if at == column => Column::Direction(flag),
                None if heeds_words && is_remark(&name) => Column::Remark,
                _ => coordinate.unwrap_or(Column::Attribute),
            }
        };
        let columns = names.iter().enumerate().map(column).collect();
        Ok(Self {
            layout,
            names,
            columns,
            direction,
            heeds_words,
            heeds_backward: !reading.earlier_rules,
        })
    }

    /// The column whose values must all be seen to tell what they mean.
    pub fn may_hold_codes(&self, reading: &Reading) -> Option<usize> {
        let may = |column: &Column| {
            matches!(column, Column::Remark | Column::Direction(Flag::Directed | Flag::OneWay))
        };
        self.columns.iter().position(may).filter(|_| !reading.earlier_rules)
    }

    pub fn look_for_codes(
        &mut self,
        column: usize,
        rows: impl Iterator<Item = impl Borrow<Row>>,
        reading: &Reading,
    ) -> Result<()> {
        /// No set of codes has so many spellings, so the rest need not be kept.
        const ENOUGH: usize = 32;
        let mut values = BTreeSet::new();
        for row in rows {
            let row = row.borrow();
            if self.is_body(row) && !is_blank(row.cell(column)) && !self.is_note(row) {
                values.insert(row.cell(column).to_owned());
            }
            if values.len() == ENOUGH {
                break;
            }
        }
        let heading = &self.names[column];
        if direction::has_codes((heading, Flag::named(heading)), &values, reading.letters)? {
            self.columns[column] = Column::Direction(Flag::Codes);
            self.direction = Some((Flag::Codes, column));
        }
        Ok(())
    }

    fn is_body(&self, row: &Row) -> bool {
        row.number >= self.layout.first_row && row.cells != self.layout.headings
    }

    /// The table's attributes, with the values of these rows.
    pub fn attributes(&self, rows: &[Row]) -> Attributes {
        let mut attributes = Attributes::default();
        for (column, name) in self.names.iter().enumerate() {
            if matches!(self.columns[column], Column::Attribute | Column::Remark) {
                attributes.declare(name);
                (0..)
                    .zip(rows)
                    .for_each(|(link, row)| attributes.set(link, name, row.cell(column)));
            }
        }
        attributes
    }

    fn read(&self, rows: impl Iterator<Item = Row>) -> Result<Draft> {
        let layout = self.layout;
        let mut draft = Draft::of_table(layout.delimiter);
        draft.attributes = self.attributes(&[]);
        draft.ways = if self.direction.is_some() { Ways::Stated } else { Ways::Assumed };
        draft.guesses.extend(layout.notice.clone());
        let mut impassable = Vec::new();
        let (mut skipped, mut first_note, mut swallower) = (0, None, None);
        for row in rows.filter(|row| self.is_body(row)) {
            if self.is_units(&row) {
                self.take_units(&mut draft, &row);
            }
            if self.is_note(&row) {
                skipped += 1;
                first_note = first_note.or((!row.cell(0).starts_with('#')).then_some(row));
                continue;
            }
            swallower = swallower.or(self.holds_rows(&row).then_some(row.number));
            self.add_link(&mut draft, &row)
                .map_err(|error| error.at(format!("Row {}", row.number)))?;
            impassable.extend(draft.latest_link().filter(|it| it.is_closed).map(|it| it.place));
        }
        draft.guesses.extend(impassable.first().map(|first| {
            let said = format!(
                "{} link(s) have no way in which they can always be travelled, and are left out (the \
                 first is row {first}).",
                impassable.len()
            );
            Message::about(&["reading.direction_column"], said)
        }));
        if let Some(Row { number, cells }) = first_note {
            let first = excerpt(cells.join(" ").trim());
            draft.notices.push(format!(
                "{skipped} row(s) are not links and were skipped. Row {number} says {first}."
            ));
        }
        draft.notices.extend(swallower.map(|number| {
            format!(
                "Row {number} has lines in quotes that look like links. They were read as text."
            )
        }));
        self.note_directions(&mut draft);
        Ok(draft)
    }

    fn note_directions(&self, draft: &mut Draft) {
        if let Some((Flag::Codes, column)) = self.direction {
            let said = format!(
                "{} was read as codes: F, FT or 1 is forward, T, TF or -1 backward, and B, 0 or \
                 nothing both ways.",
                excerpt(&self.names[column])
            );
            draft.guesses.push(Message::about(&["reading.direction_column"], said));
        }
        let is_guess = |column: &Column| {
            matches!(column, Column::Direction(Flag::OneWay | Flag::TwoWay) | Column::Remark)
        };
        // OSMnx lists a two-way street once for each way.
        if let Some(column) = self.columns.iter().position(is_guess)
            && !draft.direct_links_listed_both_ways()
        {
            let said = format!(
                "{} was taken to say which links go both ways.",
                excerpt(&self.names[column])
            );
            draft.guesses.push(Message::about(&["reading.direction_column"], said));
        }
    }

    fn is_units(&self, row: &Row) -> bool {
        row.number == self.layout.first_row
            && self.layout.ends.iter().all(|&end| is_blank(row.cell(end)))
            && !row.cells.iter().any(|cell| is_capacity(cell))
    }

    fn take_units(&self, draft: &mut Draft, row: &Row) {
        for ((name, column), cell) in self.names.iter().zip(&self.columns).zip(&row.cells) {
            let unit = cell.trim_matches(['(', ')', '[', ']']);
            if matches!(column, Column::Attribute)
                && Unit::known(unit).is_some()
                && let Some(attribute) = draft.attributes.declare(name)
            {
                attribute.unit = Some(unit.into());
            }
        }
    }

    /// A comment, a line of prose, or a row of units or totals.
    fn is_note(&self, row: &Row) -> bool {
        let ([from, to], first) = (self.layout.ends, row.cell(0));
        let has_no_end = if from == to {
            ends::pair(row.cell(to)).is_none()
        } else {
            row.cell(from.max(to)).is_empty()
        };
        let is_total = has_no_end && ["total", "sum"].contains(&key(first).as_str());
        let is_comment =
            first.starts_with('#') && !row.cells.iter().skip(2).any(|cell| is_capacity(cell));
        // A link written with another delimiter is one cell too, and must not pass for prose.
        let is_stray_link =
            || first.rsplit_once(['\t', ';', ',']).is_some_and(|(_, last)| is_number(last.trim()));
        let is_prose =
            row.cells.len() == 1 && has_no_end && !is_stray_link() && !first.contains('\n');
        is_total || is_comment || is_prose || self.is_units(row)
    }

    /// Whether two stray quotes may have made one cell of several rows.
    fn holds_rows(&self, row: &Row) -> bool {
        let is_row =
            |line: &str| line.split(char::from(self.layout.delimiter)).count() == self.names.len();
        row.cells.iter().any(|cell| cell.contains('\n') && cell.lines().skip(1).any(is_row))
    }

    fn add_link(&self, draft: &mut Draft, row: &Row) -> Result<()> {
        let (cells, width) = (&row.cells, self.names.len());
        ensure!(
            cells.len() <= width,
            "there are {} cells under {width} headings; the extra one is {}. Put quotes around values \
             that contain the delimiter.",
            cells.len(),
            excerpt(&cells[width])
        );
        let [from, to] = self.end_names(row)?.map(|name| draft.node(name));
        let way = self.way(row)?;
        let ends = if way == Direction::Backward { [to, from] } else { [from, to] };
        draft.link(ends, way != Direction::Both, row.number)?;
        if let Some(link) = draft.latest_link() {
            link.is_turned = way == Direction::Backward;
            link.is_closed = way == Direction::Neither;
        }
        if way != Direction::Forward {
            draft.ways = Ways::Stated;
        }
        for ((column, name), cell) in self.columns.iter().zip(&self.names).zip(cells) {
            match column {
                Column::Attribute | Column::Remark => draft.set(name, cell),
                Column::Coordinate(end, axis) => draft.describe_node([from, to][*end], axis, cell),
                Column::End | Column::Direction(_) => {}
            }
        }
        Ok(())
    }

    fn end_names<'r>(&self, row: &'r Row) -> Result<[&'r str; 2]> {
        let [from, to] = self.layout.ends;
        if from == to {
            return ends::pair(row.cell(from)).ok_or_else(|| {
                let (name, cell) = (&self.names[from], excerpt(row.cell(from)));
                bad_input!(
                    ["reading.ends"],
                    "{name} is {cell}. Expected two nodes, such as (1, 2)."
                )
            });
        }
        for end in [from, to] {
            ensure!(row.cell(end) != UNSAVED_FORMULA, "{} has no value.", self.names[end]);
            ensure!(
                !row.cell(end).is_empty(),
                "{} is empty in {}. Expected a node's name.",
                self.names[end],
                excerpt(&row.cells.join(" "))
            );
        }
        Ok([row.cell(from), row.cell(to)])
    }

    fn way(&self, row: &Row) -> Result<Direction> {
        // An empty cell at the row's end is left off, and may still mean something.
        let stated = self.direction.map(|(flag, at)| flag.way(&self.names[at], row.cell(at)));
        for (column, cell) in self.columns.iter().zip(&row.cells) {
            match column {
                Column::Remark if direction::in_words(cell) == Some(Direction::Both) => {
                    return Ok(Direction::Both);
                }
                Column::Remark
                    if self.heeds_backward
                        && direction::in_words(cell) == Some(Direction::Backward) =>
                {
                    return Ok(Direction::Backward);
                }
                Column::Attribute
                    if self.heeds_words && cell.eq_ignore_ascii_case("undirected") =>
                {
                    return Ok(Direction::Both);
                }
                _ => {}
            }
        }
        stated.unwrap_or(Ok(Direction::Forward))
    }
}
