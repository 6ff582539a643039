//! Readers of networks. Each fills a [`Draft`], which then picks and checks the capacities.

mod arcs;
mod attribute;
mod availability;
mod capacity;
mod choice;
mod conversion;
mod csv;
mod dimacs;
mod direction;
mod dot;
mod dot_words;
mod draft;
mod edge_list;
mod ends;
#[cfg(test)]
mod field_tests;
mod geometry;
mod gml;
mod graph_file;
#[cfg(test)]
mod graph_tests;
mod graphml;
mod layout;
mod length;
mod link;
mod matrix;
mod node_link;
mod notation;
mod osm;
mod pajek;
mod reverse;
#[cfg(any(test, feature = "wasm"))]
pub mod roles;
mod roster;
mod scanner;
mod status;
#[cfg(test)]
mod table_tests;
#[cfg(test)]
mod tests;
mod tntp;
pub mod tntp_nodes;
mod unit;
mod xml_entities;
mod xml_stream;

use draft::Draft;
pub use layout::Layout;

use super::Reading;
use crate::{error::Result, network::InputNetwork};

/// Whether the text starts as only a graph does, and never a table of numbers.
pub fn is_graph(text: &str) -> bool {
    text.trim_start().starts_with(['<', '{'])
        || pajek::is_pajek(text)
        || dot::is_dot(text)
        || gml::is_gml(text)
}

/// Reads a network, if that is what the text is.
pub fn read(text: &str, reading: &Reading) -> Result<Option<InputNetwork>> {
    let draft = if tntp::is_tntp(text) {
        Some(tntp::read(text)?)
    } else if text.trim_start().starts_with('<') {
        Some(graphml::read(text.trim_start(), reading)?)
    } else if text.trim_start().starts_with('{') {
        Some(node_link::read(text)?)
    } else if dimacs::is_dimacs(text) {
        Some(dimacs::read(text)?)
    } else if pajek::is_pajek(text) {
        Some(pajek::read(text, reading)?)
    } else if dot::is_dot(text) {
        Some(dot::read(text, reading)?)
    } else if gml::is_gml(text) {
        Some(gml::read(text, reading)?)
    } else if edge_list::is_edge_list(text) {
        Some(edge_list::read(text)?)
    } else {
        csv::read(text, reading)?
    };
    draft.map(|draft| draft.finish(reading)).transpose()
}

/// Whether [`read`] would try the text as a table.
#[cfg(any(test, feature = "wasm"))]
pub fn is_table(text: &str) -> bool {
    let graph_formats = [
        tntp::is_tntp,
        dimacs::is_dimacs,
        pajek::is_pajek,
        dot::is_dot,
        gml::is_gml,
        edge_list::is_edge_list,
    ];
    !text.trim_start().starts_with(['<', '{']) && !graph_formats.iter().any(|is_it| is_it(text))
}
