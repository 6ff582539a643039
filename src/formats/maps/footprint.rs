//! A map's size and place before any crop. It is known also of a map that is too large to read.

use serde::Serialize;

use super::{
    decoding::{Wanted, open},
    mosaic::Mosaic,
};
use crate::{
    formats::{Reading, file::File, sidecars::Sidecars},
    geo::{MAX_PIXELS, Rect},
};

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Footprint {
    pub width: u32,
    pub height: u32,
    /// West, south, east, north.
    pub bounds: Option<[f64; 4]>,
    pub epsg: Option<u32>,
    /// The pixels of each file: left, top, width and height.
    pub tiles: Vec<[u32; 4]>,
    /// The most pixels that a crop may have.
    pub limit: u32,
}

/// Nothing if the files are no map, or if no crop of them could be read.
pub fn footprint(files: &[File], sidecars: &Sidecars, reading: &Reading) -> Option<Footprint> {
    let reading = Reading { crop: None, ..reading.clone() };
    let opened = |file| open(file, sidecars, &reading, Wanted::Part).ok();
    let (mut mosaic, mut epsg) = (Mosaic::default(), reading.epsg);
    for file in files {
        let Some(map) = opened(file)? else { continue };
        epsg = epsg.or(map.georef.as_ref().and_then(|georef| georef.epsg));
        if files.len() == 1 {
            let (whole, bounds) = (map.raster.bounds(), map.georef.map(|georef| georef.bounds));
            return Some(Footprint::new(whole, bounds, epsg, [whole]));
        }
        mosaic.add(&file.name, map).ok()?;
    }
    if mosaic.is_empty() {
        return None;
    }
    let layout = mosaic.arrange(&reading).ok()?;
    let tiles = layout.placements.iter().map(|placement| placement.rect());
    Some(Footprint::new(layout.whole, Some(layout.bounds), epsg, tiles))
}

impl Footprint {
    fn new(
        whole: Rect,
        bounds: Option<[f64; 4]>,
        epsg: Option<u32>,
        tiles: impl IntoIterator<Item = Rect>,
    ) -> Self {
        let tiles = tiles.into_iter().map(|it| [it.x, it.y, it.width, it.height]).collect();
        let Rect { width, height, .. } = whole;
        Self { width, height, bounds, epsg, tiles, limit: MAX_PIXELS as u32 }
    }
}
