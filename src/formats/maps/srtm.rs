//! SRTM `.hgt` tiles: one degree of big-endian 16-bit heights, placed only by its name.
//! NASADEM's `.hgts` tiles are the same in 32-bit floats.

use super::decoded::Decoded;
use crate::message::Message;
use crate::{
    error::{Result, bail},
    formats::file::{base, extension},
    geo::{Georef, check_size},
    raster::Raster,
};

/// The sides of 3″ and 1″ tiles.
const SIDES: [usize; 2] = [1201, 3601];
/// Toward the poles a tile may keep only one in so many columns.
const THINNINGS: [usize; 4] = [2, 3, 4, 6];
const VOID: f64 = -32_768.0;

pub fn is_srtm(name: &str, bytes: &[u8]) -> bool {
    // Heights have many bytes that text does not.
    let is_binary = || bytes.iter().any(|&byte| byte < b'\t');
    ["hgt", "hgts"].contains(&extension(name).as_str())
        || (SIDES.iter().any(|side| 2 * side * side == bytes.len()) && is_binary())
}

pub fn read(name: &str, bytes: &[u8]) -> Result<Decoded> {
    let mut decoded =
        if extension(name) == "hgts" { read_floats(bytes)? } else { read_integers(name, bytes)? };
    // The outer pixels are centred on the whole degrees.
    let [across, down] =
        [decoded.raster.width, decoded.raster.height].map(|count| 0.5 / f64::from(count - 1));
    decoded.georef = corner(name).map(|[x, y]| {
        Georef::new([x - across, y - down, x + 1.0 + across, y + 1.0 + down], Some(4326))
    });
    decoded.nodata = Some(VOID);
    if decoded.georef.is_none() {
        decoded.note(Message::about(
            &["reading.bounds"],
            "A tile is placed by its name, such as N46E010.hgt, and this name has no place in it. \
             Rename it, or give its bounds.",
        ));
    }
    Ok(decoded)
}

fn read_floats(bytes: &[u8]) -> Result<Decoded> {
    let Some(side) = SIDES.into_iter().find(|side| 4 * side * side == bytes.len()) else {
        bail!(
            "The tile has {} bytes. NASADEM's .hgts tiles have 51868804, so this one may be cut \
             short.",
            bytes.len()
        )
    };
    let values = bytes.as_chunks().0.iter().copied().map(f32::from_be_bytes).collect();
    let raster = Raster { width: side as u32, height: side as u32, values };
    let mut decoded = Decoded::new(raster, "NASADEM floating-point SRTM tile");
    decoded.provenance.vertical.datum = Some("the WGS 84 ellipsoid".into());
    decoded.note(
        "NASADEM's .hgts heights count from the WGS 84 ellipsoid, which is up to about 100 m from \
         sea level. Its .hgt tiles count from sea level.",
    );
    Ok(decoded)
}

fn read_integers(name: &str, bytes: &[u8]) -> Result<Decoded> {
    let Some([width, height]) = size(bytes.len()) else {
        bail!(
            "The tile has {} bytes. An SRTM tile has 2884802 (3″) or 25934402 (1″), so this one \
             may be cut short.",
            bytes.len()
        )
    };
    check_size(width as u64, height as u64)?;
    // Raw grids of the same size are mostly little-endian, and only one order gives smooth ground.
    let pairs = bytes.as_chunks().0;
    let roughness = |height: fn([u8; 2]) -> i16| -> u64 {
        pairs
            .windows(2)
            .step_by(7)
            .map(|two| u64::from(height(two[0]).abs_diff(height(two[1]))))
            .sum()
    };
    let is_little = !name.to_lowercase().ends_with(".hgt")
        && 4 * roughness(i16::from_le_bytes) < roughness(i16::from_be_bytes);
    let value = if is_little { i16::from_le_bytes } else { i16::from_be_bytes };
    let values = pairs.iter().map(|&pair| value(pair).into()).collect();
    let kind = if is_little { "Little-endian tile of SRTM's size" } else { "SRTM tile" };
    Ok(Decoded::new(Raster { width: width as u32, height: height as u32, values }, kind))
}

/// The columns and rows of a tile with this many bytes.
fn size(length: usize) -> Option<[usize; 2]> {
    let side = (length / 2).isqrt();
    let square = (side > 1 && side % 300 == 1).then_some([side; 2]);
    let narrow = SIDES.iter().flat_map(|&rows| THINNINGS.map(|by| [(rows - 1) / by + 1, rows]));
    square.into_iter().chain(narrow).find(|[columns, rows]| 2 * columns * rows == length)
}

/// The south-west corner, from a name that has something like `N46E010` in it.
fn corner(name: &str) -> Option<[f64; 2]> {
    let degrees = |text: &[u8], signs: &[u8; 2]| {
        let sign = [1.0, -1.0][signs.iter().position(|&sign| sign == text[0])?];
        Some(sign * f64::from(str::from_utf8(&text[1..]).ok()?.parse::<u8>().ok()?))
    };
    // In an archive, its folder may be named for a larger area.
    let name = base(name).to_uppercase();
    name.as_bytes()
        .windows(7)
        .find_map(|part| Some([degrees(&part[3..], b"EW")?, degrees(&part[..3], b"NS")?]))
}
