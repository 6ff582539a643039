//! CSV tables.

use std::fmt::Write;

use crate::{
    formats::guard::guarded,
    job,
    network::{Arc, Network},
};

pub enum Cell<'a> {
    Number(f64),
    Text(std::borrow::Cow<'a, str>),
    Empty,
}

impl From<Option<f64>> for Cell<'_> {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Empty, Self::Number)
    }
}

/// Text that a spreadsheet would run as a formula gets an apostrophe, which our reader takes off.
pub async fn write<'a>(header: &[&str], rows: impl Iterator<Item = Vec<Cell<'a>>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let mut text = String::new();
    // Writing to memory cannot fail.
    let _ = writer.write_record(header);
    job::for_each(rows, |row| {
        for cell in row {
            text.clear();
            let _ = match cell {
                Cell::Number(number) => write!(text, "{number}"),
                Cell::Text(words) => write!(text, "{}", guarded(&words)),
                Cell::Empty => Ok(()),
            };
            let _ = writer.write_field(&text);
        }
        let _ = writer.write_record(None::<&str>);
    })
    .await;
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
}

pub async fn graph(network: &Network, directed: bool) -> String {
    let are_triangles = network.has_only_triangles();
    let has_lengths = network.arcs.iter().any(|arc| arc.length != 1.0);
    let mut header = if are_triangles {
        vec!["from", "to", "low", "core", "high"]
    } else {
        vec!["from", "to", "capacity"]
    };
    header.extend(
        has_lengths.then_some("length").into_iter().chain((!directed).then_some("directed")),
    );
    let row = |arc: &Arc| {
        let mut row = Vec::from([arc.from, arc.to].map(|node| Cell::Text(network.name(node))));
        match arc.capacity.corners().filter(|_| are_triangles) {
            Some(corners) => row.extend(corners.map(Cell::Number)),
            None => row.push(Cell::Text(arc.capacity.to_string().into())),
        }
        row.extend(has_lengths.then_some(Cell::Number(arc.length)));
        row.extend((!directed).then(|| Cell::Text("false".into())));
        row
    };
    write(&header, network.arcs.iter().map(row)).await
}
