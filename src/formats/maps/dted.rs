//! DTED tiles (MIL-PRF-89020B): three headers, then a record for each column from the west.

use super::decoded::Decoded;
use crate::{
    error::{Result, bad_input, ensure},
    geo::{Georef, check_size},
    raster::Raster,
};

const HEADERS: usize = 80 + 648 + 2700;
/// The bytes of a record before its heights, and those of the checksum after them.
const PREFIX: usize = 8;
const CHECKSUM: usize = 4;
const VOID: f64 = -32_767.0;

pub fn is_dted(bytes: &[u8]) -> bool {
    bytes.starts_with(b"UHL1") && bytes.get(80..83) == Some(b"DSI")
}

pub fn read(bytes: &[u8]) -> Result<Decoded> {
    let damaged = || bad_input!("The DTED tile's header is damaged.");
    let number = |start: usize, length: usize| {
        let digits = str::from_utf8(&bytes[start..start + length]).ok();
        digits.and_then(|digits| digits.parse::<u32>().ok()).ok_or_else(damaged)
    };
    let angle = |start: usize| -> Result<f64> {
        let seconds = 3600 * number(start, 3)? + 60 * number(start + 3, 2)? + number(start + 5, 2)?;
        Ok(f64::from(seconds) / if b"SW".contains(&bytes[start + 7]) { -3600.0 } else { 3600.0 })
    };
    let [x, y] = [angle(4)?, angle(12)?];
    let [dx, dy] = [number(20, 4)?, number(24, 4)?].map(|tenths| f64::from(tenths) / 36_000.0);
    let [width, height] = [number(47, 4)?, number(51, 4)?];
    check_size(width.into(), height.into())?;

    let record = PREFIX + 2 * height as usize + CHECKSUM;
    let wanted = HEADERS + record * width as usize;
    ensure!(
        bytes.len() >= wanted,
        "The DTED tile is cut short: it has {} bytes of {wanted}.",
        bytes.len()
    );
    let mut raster = Raster { width, height, values: vec![0.0; width as usize * height as usize] };
    for (column, record) in (0..width).zip(bytes[HEADERS..].chunks_exact(record)) {
        let heights = record[PREFIX..record.len() - CHECKSUM].as_chunks().0;
        for (row, &pair) in (0..height).rev().zip(heights) {
            let index = raster.index([column, row]);
            raster.values[index] = height_of(u16::from_be_bytes(pair));
        }
    }
    // The outer pixels are centred on the tile's edges.
    let bounds = [
        x - dx / 2.0,
        y - dy / 2.0,
        x + dx * (f64::from(width) - 0.5),
        y + dy * (f64::from(height) - 0.5),
    ];
    Ok(Decoded {
        georef: Some(Georef::new(bounds, Some(4326))),
        nodata: Some(VOID),
        ..Decoded::new(raster, "DTED tile")
    })
}

/// A sign and a magnitude. Some writers use two's complement, which GDAL too tells by a depth that
/// no sea has.
fn height_of(stored: u16) -> f32 {
    let size = f32::from(stored & 0x7FFF);
    match stored {
        ..0x8000 => size,
        0xFFFF => -size,
        _ if size > 16_000.0 => stored.cast_signed().into(),
        _ => -size,
    }
}
