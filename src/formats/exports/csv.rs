//! CSV tables.

use std::fmt::Write;

use crate::{
    formats::table::needs_guard,
    network::{ArcId, Network, NodeId},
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
pub fn write<'a>(header: &[&str], rows: impl Iterator<Item = Vec<Cell<'a>>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let mut text = String::new();
    // Writing to memory cannot fail.
    let _ = writer.write_record(header);
    for row in rows {
        for cell in row {
            text.clear();
            let _ = match cell {
                Cell::Number(number) => write!(text, "{number}"),
                Cell::Text(words) => {
                    write!(text, "{}{words}", if needs_guard(&words) { "'" } else { "" })
                }
                Cell::Empty => Ok(()),
            };
            let _ = writer.write_field(&text);
        }
        let _ = writer.write_record(None::<&str>);
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
}

/// A network, with each arc from and to the nodes that `ends` gives.
pub fn graph(network: &Network, directed: bool, ends: impl Fn(ArcId) -> [NodeId; 2]) -> String {
    let are_triangles = network.arcs.iter().all(|arc| arc.capacity.corners().is_some());
    let has_lengths = network.arcs.iter().any(|arc| arc.length != 1.0);
    let mut header = if are_triangles {
        vec!["from", "to", "low", "core", "high"]
    } else {
        vec!["from", "to", "capacity"]
    };
    header.extend(
        has_lengths.then_some("length").into_iter().chain((!directed).then_some("directed")),
    );
    let row = |id: ArcId| {
        let arc = network.arc(id);
        let mut row = Vec::from(ends(id).map(|node| Cell::Text(network.name(node))));
        match arc.capacity.corners().filter(|_| are_triangles) {
            Some(corners) => row.extend(corners.map(Cell::Number)),
            None => row.push(Cell::Text(arc.capacity.to_string().into())),
        }
        row.extend(has_lengths.then_some(Cell::Number(arc.length)));
        row.extend((!directed).then(|| Cell::Text("false".into())));
        row
    };
    write(&header, network.arc_ids().map(row))
}
