//! Points or nodes in a table, which may have title rows, notes and any usual delimiter.

use unicode_normalization::UnicodeNormalization;

use super::place;
use crate::{
    error::{Result, bail, excerpt},
    formats::{
        Decimal,
        names::name_column,
        numbers::{is_blank, is_number},
        table::{self, DELIMITERS, Row},
        text::key,
    },
    geo::{GeoBox, Pair},
};

const DEGREES: [&[&str]; 2] = [
    &["lon", "long", "lng", "longitude", "longitud", "länge", "laenge", "längengrad"],
    &["lat", "latitude", "latitud", "breite", "breitengrad"],
];
const PLANAR: [&[&str]; 2] = [
    &["x", "easting", "east", "rechtswert", "ostwert", "e"],
    &["y", "northing", "north", "hochwert", "nordwert", "n"],
];
/// What a heading may have before or after an axis's name, as in `POINT_X` or `lat_dd`.
const AFFIXES: [&str; 12] = [
    "decimal",
    "point",
    "coord",
    "coordinate",
    "utm",
    "gps",
    "dd",
    "deg",
    "degrees",
    "wgs84",
    "m",
    "dms",
];

/// The columns that hold a point.
struct Axes {
    columns: [usize; 2],
    are_degrees: bool,
}

impl Axes {
    fn in_header(header: &Row) -> Option<Self> {
        let keys: Vec<_> = header.cells.iter().map(|cell| key(cell)).collect();
        let has_affix = |key: &str, name: &str| {
            let rests = [key.strip_prefix(name), key.strip_suffix(name)];
            name.len() + key.len() > 3
                && rests.into_iter().flatten().any(|it| AFFIXES.contains(&it))
        };
        let column = |names: &[&str]| {
            let plain = names.iter().find_map(|name| keys.iter().position(|key| key == name));
            plain.or_else(|| keys.iter().position(|key| names.iter().any(|it| has_affix(key, it))))
        };
        [(DEGREES, true), (PLANAR, false)].into_iter().find_map(|([x, y], are_degrees)| {
            Some(Self { columns: [column(x)?, column(y)?], are_degrees })
        })
    }

    fn cells<'a>(&self, row: &'a Row) -> [&'a str; 2] {
        self.columns.map(|column| row.cell(column))
    }

    /// What is no point stays as it is written, and the ranked table then says so.
    fn place(&self, row: &Row, decimal: Decimal, geobox: &GeoBox) -> String {
        let cells = self.cells(row);
        let other = if decimal == Decimal::Point { Decimal::Comma } else { Decimal::Point };
        let number =
            |cell| decimal.parse(cell).or_else(|| other.parse(cell)).filter(|it| it.is_finite());
        let written = cells.join(", ");
        match (cells.map(number), Pair::parse(&written)) {
            ([Some(x), Some(y)], _) => place::text([x, y], self.are_degrees, geobox),
            (_, Some(Pair::Degrees(point))) => place::text(point, true, geobox),
            _ => written,
        }
    }
}

/// The first row that names the axes, those axes, and the rows under it.
fn under_header(text: &str) -> Result<Option<(Row, Axes, Vec<Row>)>> {
    for delimiter in DELIMITERS {
        let mut head = table::head(text, delimiter).into_iter();
        let Some((axes, header)) = head.find_map(|row| Some((Axes::in_header(&row)?, row))) else {
            continue;
        };
        let is_body =
            |row: &Row| row.number > header.number && row.cells != header.cells && !is_comment(row);
        let body = table::rows(text, delimiter)?.filter(is_body).collect();
        return Ok(Some((header, axes, body)));
    }
    Ok(None)
}

/// The fence around a table that was copied from Markdown counts too.
fn starts_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("```")
}

fn is_total(row: &Row) -> bool {
    row.cells.len() > 1 && ["total", "sum"].contains(&&*key(row.cell(0)))
}

fn is_comment(row: &Row) -> bool {
    starts_comment(row.cell(0)) && !row.cells.iter().skip(1).any(|cell| is_number(cell))
}

/// The rows of a table with no header, by the first delimiter that its first line has.
fn bare_rows(text: &str, delimiters: &[u8]) -> Result<Vec<Row>> {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !starts_comment(line)).unwrap_or_default();
    let delimiter = delimiters.iter().find(|mark| first.as_bytes().contains(mark));
    Ok(table::rows(text, *delimiter.unwrap_or(&b'\t'))?.filter(|row| !is_comment(row)).collect())
}

/// The column of names, or else one name a line.
pub fn nodes(text: &str) -> Result<Vec<String>> {
    // A node may well be called "Station" or "Town", so fewer words make a heading here.
    const HEADINGS: [&str; 7] = ["name", "label", "node", "destination", "place", "title", "id"];
    let column_in = |row: &Row| {
        HEADINGS.iter().find_map(|name| row.cells.iter().position(|cell| key(cell) == *name))
    };
    let mut rows = bare_rows(text, &DELIMITERS[..3])?;
    rows.pop_if(|last| is_total(last));
    let may_be_header = |&(at, row): &(usize, &Row)| at == 0 || row.cells.len() > 1;
    let mut candidates = rows.iter().enumerate().take(10).filter(may_be_header);
    let header = candidates.find_map(|(at, row)| Some((at + 1, column_in(row)?)));
    let (start, column) = header.unwrap_or_default();
    let names = rows[start..].iter().map(|row| row.cell(column));
    Ok(names.filter(|name| !name.is_empty()).map(Into::into).collect())
}

pub fn points(text: &str, geobox: &GeoBox) -> Result<Vec<String>> {
    // East Asian keyboards type digits and signs in full width.
    let narrow =
        |c: char| if ('＋'..='９').contains(&c) { c.nfkc().next().unwrap_or(c) } else { c };
    let text = &text.chars().map(narrow).collect::<String>();
    let Some((header, axes, mut rows)) = under_header(text)? else {
        return bare_rows(text, &DELIMITERS)?.iter().map(unheaded).collect();
    };
    let has_digits = |cell: &&str| cell.contains(|c: char| c.is_ascii_digit());
    let names = name_column(&header.cells, |column| {
        let is_word = |cell| !is_blank(cell) && !is_number(cell);
        let mut placed = rows.iter().filter(|row| axes.cells(row).iter().any(has_digits));
        !axes.columns.contains(&column) && placed.any(|row| is_word(row.cell(column)))
    });
    let name = |row: &Row| names.map_or("", |column| row.cell(column)).to_owned();
    // A place whose coordinates are missing stays, to be listed as that. Notes and units go.
    rows.retain(|row| {
        row.cells.len() > 1 && (!name(row).is_empty() || axes.cells(row).iter().any(has_digits))
    });

    // “46,620” and “500,000” could each be read in two ways, of which only one lies on the map.
    let on_map = |decimal| {
        let places = rows.iter().take(100).map(|row| axes.place(row, decimal, geobox));
        places.filter(|place| geobox.locate(place).is_ok()).count()
    };
    let is_comma = on_map(Decimal::Comma) > on_map(Decimal::Point);
    let decimal = if is_comma { Decimal::Comma } else { Decimal::Point };
    // A place may truly be called Total, but a sum of coordinates is off the map.
    rows.retain(|row| !is_total(row) || geobox.locate(&axes.place(row, decimal, geobox)).is_ok());
    Ok(rows.iter().map(|row| place::named(&name(row), &axes.place(row, decimal, geobox))).collect())
}

/// A place as it is typed, with perhaps a name before or after it.
fn unheaded(row: &Row) -> Result<String> {
    let number =
        |cell: &String| cell.replace(',', ".").parse().ok().filter(|it: &f64| it.is_finite());
    let numbers: Vec<_> = row.cells.iter().map(number).collect();
    let has_digits = |cell: &String| cell.contains(|c: char| c.is_ascii_digit());
    Ok(match numbers[..] {
        [Some(x), Some(y)] => format!("{x},{y}"),
        [None, Some(x), Some(y)] => place::named(row.cell(0), &format!("{x},{y}")),
        [Some(x), Some(y), None] => place::named(row.cell(2), &format!("{x},{y}")),
        [_] | [_, _] if row.cells.iter().all(has_digits) => row.cells.join(","),
        _ => bail!(
            "Row {}: {} is not a point. Expected x,y or name,x,y, or a header that names the \
             columns x and y, or lon and lat.",
            row.number,
            excerpt(&row.cells.join(","))
        ),
    })
}
