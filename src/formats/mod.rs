//! The readers: from a file's bytes to a map, a network, barriers or points.
//!
//! [`read`] unpacks archives and tells the formats apart by their content. `maps` and `networks`
//! have a file or a few for each format. Results are written by `export`.

pub mod archive;
pub mod barriers;
mod bytes;
mod contents;
mod file;
mod foreign;
pub mod guard;
#[cfg(test)]
mod layer_tests;
mod maps;
#[cfg(test)]
pub mod mutations;
mod names;
mod networks;
mod numbers;
pub mod pack;
pub mod points;
#[cfg(any(test, feature = "wasm"))]
pub mod preview;
mod reading;
pub mod sidecars;
pub mod table;
#[cfg(test)]
mod tests;
mod text;
#[cfg(test)]
mod tile_tests;
mod workbook;
mod xml_tree;

use std::rc::Rc;

pub use bytes::Bytes;
use contents::{Contents, contents_of};
use file::File;
#[cfg(any(test, feature = "wasm"))]
use maps::footprint::Footprint;
#[cfg(any(test, feature = "wasm"))]
pub use networks::roles;
pub use numbers::Decimal;
pub use reading::{LayerRole, Letters, Lists, Meaning, Reading, TableKind};
use workbook::Workbook;

use crate::{
    error::{Result, bail, ensure},
    message::Message,
    network::InputNetwork,
    raster::{Map, Rgba},
};

const MAPS: &str = "Maps are GeoTIFF, NetCDF, S-102, BAG, ASCII, Surfer or GRASS grids, BIL, FLT, \
                    SRTM, DTED, XYZ, PNG, JPEG or WebP; gdal_translate IN OUT.tif converts most others.";
const NETWORKS: &str = "Networks are CSV with columns such as from,to,capacity, or GraphML, \
                        node-link JSON, DIMACS or TNTP.";

/// What a file holds.
#[derive(Clone)]
pub enum Data {
    Map(Rc<Map>),
    Network(Rc<InputNetwork>),
}

/// Reads a file by its content. Names pair files with their sidecars, pick the data in an archive,
/// place an SRTM tile and settle close calls.
pub fn read(name: &str, bytes: &Bytes, reading: &Reading) -> Result<Data> {
    let Contents { mut data, beside, sidecars, nodes, notice } = contents_of(name, bytes, reading)?;
    let sources = maps::Sources { beside: &beside, sidecars: &sidecars, reading };
    let mut notices = Vec::from_iter(notice);
    let mut of_formulas = Vec::new();
    if let [file] = &mut data[..]
        && workbook::is_workbook(&file.bytes)
    {
        let sheet = Workbook::open(&file.bytes)?.sheet(reading)?;
        of_formulas.extend(sheet.of_formulas);
        notices.extend(sheet.notices.into_iter().chain(of_formulas.clone()));
        *file = File::new("", sheet.csv.into_bytes());
    }
    let mut map = match <[File; 1]>::try_from(data) {
        Err(tiles) => maps::read_tiles(tiles, sources)?,
        Ok([file]) => {
            networks::tntp_nodes::refuse_alone(&file)?;
            let Some(map) = maps::read(&file, sources)? else {
                let mut input = network(&file, reading).map_err(|it| it.noting(&of_formulas))?;
                if let Some(nodes) = &nodes {
                    sidecars::read(nodes, |text| networks::tntp_nodes::place(&mut input, text))?;
                }
                input.notices.extend(notices);
                return Ok(Data::Network(Rc::new(input)));
            };
            map
        }
    };
    map.provenance.notices.extend(notices);
    Ok(Data::Map(Rc::new(map)))
}

/// The size and the place of the whole map, for the user to choose a crop.
#[cfg(any(test, feature = "wasm"))]
pub fn footprint(name: &str, bytes: &Bytes, reading: &Reading) -> Option<Footprint> {
    let Contents { data, sidecars, .. } = contents_of(name, bytes, reading).ok()?;
    maps::footprint::footprint(&data, &sidecars, reading)
}

/// A picture as it looks, for the user to crop and calibrate.
pub fn original_picture(bytes: &Bytes, reading: &Reading) -> Result<Rgba> {
    match &contents_of("", bytes, reading)?.data[..] {
        [only] => maps::original_picture(&only.bytes),
        _ => bail!("The map is made of tiles, so it has no one picture."),
    }
}

/// Reads a file that is not a map.
fn network(file: &File, reading: &Reading) -> Result<InputNetwork> {
    if let Some(refusal) = foreign::refusal(file) {
        return Err(refusal);
    }
    let Some(text) = text::decode(&file.bytes, reading.encoding.as_deref())? else {
        bail!("This is not a kind of file that Narrows reads. {MAPS}")
    };
    let Some(mut input) = networks::read(&text.text, reading)? else {
        bail!("This is not a kind of file that Narrows reads. {MAPS} {NETWORKS}")
    };
    ensure!(
        !reading.is_about_a_map(),
        "This is a network, so a map's settings, such as a crop or bounds, do not apply."
    );
    input.notices.extend(text.notice);
    input.notices.extend(reading.earlier_rules.then(|| {
        let said = "The file is read as an earlier Narrows read it, so that saved work keeps its \
                    result. Today's rules may read it better.";
        Message::about(&["reading.earlier_rules"], said)
    }));
    Ok(input)
}
