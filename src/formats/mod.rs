//! Bytes to a map or a network, and results to files. One file a format.

pub mod exports;
mod maps;
mod networks;
mod numbers;
mod reading;
mod table;
mod text;

use std::{rc::Rc, sync::Arc};

pub use numbers::Decimal;
pub use reading::Reading;

use crate::{
    error::{Result, bail, ensure},
    network::InputNetwork,
    terrain::Map,
};

/// A file's contents. The TIFF decoder shares them, so they are never copied.
pub type Bytes = Arc<Vec<u8>>;

/// What a file holds.
#[derive(Clone)]
pub enum Data {
    Map(Rc<Map>),
    Network(Rc<InputNetwork>),
}

/// Reads a file by its content.
pub fn read(_name: &str, bytes: &Bytes, reading: &Reading) -> Result<Data> {
    ensure!(!bytes.is_empty(), "The file is empty.");
    if let Some(map) = maps::read(bytes, reading)? {
        return Ok(Data::Map(Rc::new(map)));
    }
    if let Some(text) = text::decode(bytes, reading.encoding.as_deref())?
        && let Some(mut input) = networks::read(&text.text, reading)?
    {
        input.notices.extend(text.notice);
        return Ok(Data::Network(Rc::new(input)));
    }
    bail!("This is neither a map nor a network.")
}
