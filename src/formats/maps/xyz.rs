//! XYZ grids: a row for each pixel's centre, in any order.

use super::{
    decoded::Decoded,
    xyz_header::{Header, names_an_end},
};
use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    formats::{Reading, TableKind},
    formats::{
        numbers::{Decimal, is_blank, is_number},
        table::{self, DELIMITERS, Row},
    },
    geo::{Georef, check_size},
    message::Message,
    raster::{Origin, Raster},
};

/// With fewer than one point in this many pixels, the points are scattered and not a grid.
const SPARSEST: usize = 20;

struct Layout {
    delimiter: u8,
    first_row: usize,
    /// The columns of x, y and the value, and how many there are in all.
    columns: [usize; 3],
    width: usize,
    /// Without one, three columns of numbers could also be a network's links.
    header: Option<Header>,
    /// Three headings that say nothing of what their columns are.
    unknown_headings: Option<Vec<String>>,
    decimal: Decimal,
}

/// Reads a grid, if that is what the text is.
pub fn read(name: &str, text: &str, reading: &Reading) -> Result<Option<Decoded>> {
    if !reading.ends.is_empty() || reading.table.is_some_and(|kind| kind != TableKind::Map) {
        return Ok(None);
    }
    let is_named = reading.table.is_some() || name.to_lowercase().ends_with(".xyz");
    let Some(layout) =
        DELIMITERS.into_iter().find_map(|delimiter| layout(text, delimiter, is_named, reading))
    else {
        return Ok(None);
    };
    let is_declared = layout.header.is_some() || is_named;
    let points = match points(text, &layout) {
        Err(_) if !is_declared => return Ok(None),
        points => points?,
    };
    if let Some(headings) = &layout.unknown_headings {
        return Ok(under_unknown_headings(&points, headings));
    }
    // Nodes are numbered with whole numbers, and hardly ever have every possible link.
    let could_be_links = !is_declared
        && points.iter().all(|point| point.place.iter().all(|x| x.fract() == 0.0 && *x >= 0.0));
    match grid(&points) {
        Ok(decoded) if could_be_links && decoded.raster.values.len() != points.len() => Ok(None),
        Err(_) if could_be_links => Ok(None),
        Ok(_) if could_be_links && is_bipartite(&points) => Ok(None),
        Ok(mut decoded) if could_be_links && points.iter().any(|point| point.place == [1.0; 2]) => {
            let said = "The table has no header, and was read as a map's x, y and value.";
            decoded.provenance.notices.push(Message::about(&["reading.table"], said));
            Ok(Some(decoded))
        }
        Ok(decoded) => Ok(Some(described(decoded, layout.header))),
        Err(error) if is_named => Err(error),
        Err(error) => {
            let kind = |kind: &str| serde_json::json!({ "reading": { "table": kind } });
            let error =
                error.about(&["reading.table"]).with_remedy("The rows are links", kind("links"));
            Err(error.with_remedy("It is a matrix", kind("matrix")))
        }
    }
}

/// Such a table is a map only if its places form a grid, and could hardly be the numbers of nodes.
fn under_unknown_headings(points: &[Point], headings: &[String]) -> Option<Decoded> {
    const FEWEST_POINTS: usize = 100;
    const LEAST_COORDINATE: f64 = 10_000.0;
    let places = || points.iter().flat_map(|point| point.place);
    let has_fractions = places().any(|place| place.fract() != 0.0);
    let is_far_out =
        points.len() >= FEWEST_POINTS && places().all(|place| place.abs() >= LEAST_COORDINATE);
    let mut decoded = (has_fractions || is_far_out).then(|| grid(points).ok())??;
    // Links between nodes such as 1.1 and 1.2 would leave most of a grid empty.
    if 3 * points.len() <= 2 * decoded.raster.values.len() {
        return None;
    }
    let [x, y, value] = [0, 1, 2].map(|column| excerpt(&headings[column]));
    let said = format!(
        "The rows form a grid, so {x} was read as a map's x (east), {y} as its y (north) and {value} \
         as its value."
    );
    decoded.note(Message::about(&["reading.table"], said));
    Some(decoded)
}

/// Whether the places number some nodes from 0 or 1, and then go on to number those that they lead to.
fn is_bipartite(points: &[Point]) -> bool {
    let span = |axis: usize| {
        let values = points.iter().map(|point| point.place[axis]);
        values.fold([f64::INFINITY, 0.0], |[low, high], value| [low.min(value), value.max(high)])
    };
    let ([first, last_source], [first_sink, last]) = (span(0), span(1));
    let pairs = (first_sink - first) * (last - last_source);
    first <= 1.0 && first_sink == last_source + 1.0 && pairs == points.len() as f64
}

fn described(mut decoded: Decoded, header: Option<Header>) -> Decoded {
    let Some(header) = header else { return decoded };
    if header.is_in_feet {
        decoded.unit = "ft".into();
    }
    // Some tables give heights under the name of depth, and then they are negative.
    decoded.provenance.vertical.is_depth =
        header.is_depth && decoded.raster.extremes().max > -decoded.raster.extremes().min;
    if let Some(name) = header.guessed {
        decoded.note(format!(
            "No column is called z or elevation, so {} was taken as the value.",
            excerpt(&name)
        ));
    }
    decoded
}

fn layout(text: &str, delimiter: u8, is_named: bool, reading: &Reading) -> Option<Layout> {
    let head = table::head(text, delimiter);
    let is_data = |row: &Row| {
        row.cells.len() >= 3 && row.cells.iter().filter(|cell| is_number(cell)).count() >= 2
    };
    let first = head.iter().position(is_data)?;
    let header = head[..first].iter().find_map(|row| Header::of(&row.cells));
    let unknown_headings = (head[..first].iter())
        .rfind(|row| row.cells.len() == 3 && !row.cells[0].starts_with('#'))
        .filter(|_| header.is_none() && !is_named)
        .map(|row| row.cells.clone());
    let is_of_links = unknown_headings.iter().flatten().any(|cell| names_an_end(cell));
    let (columns, width) = header
        .as_ref()
        .map(|header| (header.columns, header.width))
        .or((head[first].cells.len() == 3 && !is_of_links).then_some(([0, 1, 2], 3)))?;
    // Coordinates such as 49,125 are far likelier to have decimals than to be grouped.
    let usual = |value: &str| {
        Some(if value.contains(',') && delimiter != b',' { Decimal::Comma } else { Decimal::Point })
    };
    let cells = head[first..].iter().flat_map(|row| &row.cells).map(String::as_str);
    let decimal = reading.decimal.or_else(|| Decimal::detect(cells, usual).ok())?;
    Some(Layout {
        delimiter,
        first_row: head[first].number,
        columns,
        width,
        header,
        unknown_headings,
        decimal,
    })
}

/// A spreadsheet's errors, such as `#N/A` and `#REF!`, start as comments do.
fn is_comment(row: &Row) -> bool {
    let first = &row.cells[0];
    let is_error = !first.contains(' ') && (first == "#N/A" || first.ends_with(['!', '?']));
    first.starts_with('#') && !is_error
}

struct Point {
    place: [f64; 2],
    value: f32,
    row: u32,
}

fn points(text: &str, layout: &Layout) -> Result<Vec<Point>> {
    let point = |Row { number, cells }: Row| {
        ensure!(
            cells.len() <= layout.width,
            "Row {number} has {} cells, and the others have {}.",
            cells.len(),
            layout.width
        );
        let [x, y, value] =
            layout.columns.map(|column| cells.get(column).map_or("", String::as_str));
        let parse = |cell: &str| {
            let parsed = layout.decimal.parse(cell).filter(|parsed| parsed.is_finite());
            parsed.ok_or_else(|| {
                bad_input!(
                    "Row {number} says {}, and {} is not a number.",
                    excerpt(&cells.join(" ")),
                    excerpt(cell)
                )
            })
        };
        let value = if is_blank(value) { f32::NAN } else { parse(value)? as f32 };
        Ok(Point { place: [parse(x)?, parse(y)?], value, row: number as u32 })
    };
    let is_data = |row: &Row| row.number >= layout.first_row && !is_comment(row);
    table::rows(text, layout.delimiter)?.filter(is_data).map(point).collect()
}

/// Evenly spaced coordinates.
struct Axis {
    first: f64,
    step: f64,
    count: u32,
}

impl Axis {
    /// Coordinates are rounded, and whole rows may be missing, so steps are counted gap by gap.
    fn through(mut values: Vec<f64>) -> Option<Self> {
        values.sort_unstable_by(f64::total_cmp);
        let (first, span) = (*values.first()?, values.last()? - values.first()?);
        let mut gaps: Vec<_> = values
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|&gap| gap > span * 1e-7)
            .collect();
        gaps.sort_unstable_by(f64::total_cmp);
        let usual = *gaps.get(gaps.len().saturating_sub(1) / 2)?;
        let steps: f64 = gaps.iter().map(|gap| (gap / usual).round()).sum();
        let axis = Self { first, step: span / steps, count: (steps + 1.0) as u32 };
        let is_on = |&value: &f64| {
            ((value - first) / axis.step - f64::from(axis.index(value))).abs() <= 0.2
        };
        values.iter().all(is_on).then_some(axis)
    }

    fn index(&self, value: f64) -> u32 {
        ((value - self.first) / self.step).round() as u32
    }

    fn edges(&self) -> [f64; 2] {
        [-0.5, f64::from(self.count) - 0.5].map(|index| self.first + index * self.step)
    }
}

fn grid(points: &[Point]) -> Result<Decoded> {
    let axes =
        [0, 1].map(|axis| Axis::through(points.iter().map(|point| point.place[axis]).collect()));
    let (x, y) = match axes {
        [Some(x), Some(y)]
            if u64::from(x.count) * u64::from(y.count) <= (SPARSEST * points.len()) as u64 =>
        {
            (x, y)
        }
        _ => bail!(
            "The points do not lie on a regular grid of at least 2 × 2. Grid them first, for \
             example with gdal_grid."
        ),
    };
    check_size(x.count.into(), y.count.into())?;
    let mut raster = Raster {
        width: x.count,
        height: y.count,
        values: vec![f32::NAN; x.count as usize * y.count as usize],
    };
    for &Point { place: [east, north], value, row } in points {
        let index = raster.index([x.index(east), y.count - 1 - y.index(north)]);
        let earlier = std::mem::replace(&mut raster.values[index], value);
        ensure!(
            earlier.is_nan() || earlier == value,
            "Row {row} gives {east}, {north} the value {value}, and an earlier row gave it \
             {earlier}."
        );
    }
    let ([west, east], [south, north]) = (x.edges(), y.edges());
    let mut decoded = Decoded::new(raster, "XYZ grid");
    decoded.georef = Some(Georef::new([west, south, east, north], None));
    decoded.provenance.origin = Origin::Table;
    Ok(decoded)
}
