//! ESRI's `.hdr` for BIL, BIP, BSQ and FLT grids: a key and a value on each line.

use super::{
    header::{Entry, Header},
    raw::{Interleave, Layout, Number},
    text_values::{self, words},
    transform::Transform,
};
use crate::{
    error::{Result, bail, ensure, excerpt},
    formats::file::{File, extension},
};

/// The grid's own name and length settle what the header leaves out.
pub fn read(text: &str, grid: &File) -> Result<Layout> {
    let entries = text_values::lines(text).filter_map(|(text, line)| {
        let mut words = words(text);
        Some(Entry { key: words.next()?.to_lowercase(), value: words.next()?, line })
    });
    let header = Header(entries.collect());
    let (width, height) = (header.needed_count("ncols")?, header.needed_count("nrows")?);
    let bands = header.count("nbands")?.unwrap_or(1);
    let skipped = header.count("skipbytes")?.unwrap_or(0);
    let nodata = header.number("nodata")?.or(header.number("nodata_value")?);

    let is_flt = grid.has_extension(&["flt"]);
    let sample_length = match header.count("nbits")? {
        Some(bits) => {
            ensure!(bits % 8 == 0, "The grid has {bits} bits a pixel. Expected 8, 16, 32 or 64.");
            bits / 8
        }
        None if is_flt => 4,
        None => {
            let length = (grid.bytes.len() as u32).saturating_sub(skipped);
            [width, height, bands].iter().fold(length, |rest, &count| rest / count.max(1)).max(1)
        }
    };
    let stated = header.text("pixeltype").or(header.text("numbertype")).map(str::to_lowercase);
    let number = match stated {
        Some(name) if name.contains("float") => Some(Number::Float),
        Some(name) if name.starts_with('u') => Some(Number::Unsigned),
        Some(name) if name.starts_with('s') || name.ends_with("integer") => Some(Number::Signed),
        Some(name) => {
            bail!("The pixel type is {}. Expected SIGNEDINT, UNSIGNEDINT or FLOAT.", excerpt(&name))
        }
        None if is_flt && sample_length >= 4 => Some(Number::Float),
        None => None,
    };
    let by_name = Interleave::named(&extension(&grid.name)).unwrap_or(Interleave::Line);
    let in_feet = |unit: &str| ["feet", "foot", "ft"].contains(&unit.to_lowercase().as_str());
    Ok(Layout {
        format: if is_flt { "ESRI FLT grid" } else { "ESRI raw grid" },
        width,
        height,
        bands,
        interleave: header.text("layout").map_or(Ok(by_name), Interleave::named)?,
        number,
        sample_length,
        is_big_endian: header.text("byteorder").map(is_big_endian).transpose()?,
        skipped,
        band_row_length: header.count("bandrowbytes")?.unwrap_or(0),
        row_length: header.count("totalrowbytes")?.unwrap_or(0),
        band_gap: header.count("bandgapbytes")?.unwrap_or(0),
        transform: transform(&header, height)?,
        system: None,
        metres_a_unit: None,
        nodata,
        scales: Vec::new(),
        offsets: Vec::new(),
        is_in_feet: header.text("zunits").is_some_and(in_feet),
    })
}

/// Motorola or `MSBFIRST`; Intel or `LSBFIRST`.
fn is_big_endian(order: &str) -> Result<bool> {
    match order.chars().next() {
        Some('M' | 'm') => Ok(true),
        Some('I' | 'i' | 'L' | 'l') => Ok(false),
        _ => bail!("The byte order is {}. Expected I, M, LSBFIRST or MSBFIRST.", excerpt(order)),
    }
}

fn transform(header: &Header, height: u32) -> Result<Option<Transform>> {
    let size = header.number("cellsize")?;
    let dx = header.number("xdim")?.or(size).unwrap_or(1.0);
    let dy = header.number("ydim")?.or(size).unwrap_or(1.0);
    let tall = f64::from(height) * dy;
    // Each key, with the way from the point that it gives to the map's west or north edge.
    let edge = |keys: [(&str, f64); 3]| -> Result<_> {
        let given = keys.into_iter().find(|(key, _)| header.text(key).is_some());
        let Some((key, way)) = given else { return Ok(None) };
        Ok(header.number(key)?.map(|value| value + way))
    };
    let west = edge([("ulxmap", -dx / 2.0), ("xllcenter", -dx / 2.0), ("xllcorner", 0.0)])?;
    let north = edge([("ulymap", dy / 2.0), ("yllcenter", tall - dy / 2.0), ("yllcorner", tall)])?;
    match (west, north) {
        (Some(west), Some(north)) => Transform::new([west, dx, 0.0, north, 0.0, -dy]).map(Some),
        (None, None) => Ok(None),
        _ => bail!("The header gives only one of the two coordinates of the grid's corner."),
    }
}
