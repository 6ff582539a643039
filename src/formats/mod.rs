//! Bytes to a map or a network, and results to files. One file a format.

mod maps;
mod reading;

use std::{rc::Rc, sync::Arc};

pub use reading::Reading;

use crate::{
    error::{Result, bail, ensure},
    terrain::Map,
};

/// A file's contents. The TIFF decoder shares them, so they are never copied.
pub type Bytes = Arc<Vec<u8>>;

/// What a file holds.
#[derive(Clone)]
pub enum Data {
    Map(Rc<Map>),
}

/// Reads a file by its content.
pub fn read(_name: &str, bytes: &Bytes, reading: &Reading) -> Result<Data> {
    ensure!(!bytes.is_empty(), "The file is empty.");
    match maps::read(bytes, reading)? {
        Some(map) => Ok(Data::Map(Rc::new(map))),
        None => bail!("This is not a GeoTIFF, PNG, JPEG or WebP file."),
    }
}
