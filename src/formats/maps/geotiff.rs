//! GeoTIFF, through `tiff-reader`. Unlike `tiff` 0.11 it decodes ZSTD and LERC, in pure Rust.

use std::{rc::Rc, sync::Arc};

use tiff_reader::{Ifd, OpenOptions, TiffFile, source::TiffSource};

use super::{
    decoded::Decoded,
    geokeys,
    layer_names::{self, IsError, Layer},
    picture,
    window::{WindowReader, flip},
};
use crate::{
    atlas::tiles::{NOTICE_MARK, TILES_MARK},
    error::{Error, Result, bad_input, bail, ensure},
    formats::{Bytes, Reading},
    geo::{MAX_PIXELS, Rect, check_size},
    message::Message,
    raster::{Origin, Raster, Rgba},
};

const NEW_SUBFILE_TYPE: u16 = 254;
const IMAGE_DESCRIPTION: u16 = 270;
const EXTRA_SAMPLES: u16 = 338;
/// Bits of the subfile type.
const OVERVIEW: u64 = 1;
const MASK: u64 = 4;
const PALETTE: u16 = 3;
/// About this many pixels are decoded at a time, so that the stored form is never whole in memory.
const WINDOW_PIXELS: usize = 1 << 18;

pub fn is_tiff(bytes: &[u8]) -> bool {
    matches!(bytes, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

/// Values are left unread. If only a part of them is wanted, that never comes from an overview.
pub fn read(bytes: &Bytes, reading: &Reading, is_part: bool) -> Result<Decoded> {
    let file = Rc::new(open(bytes)?);
    let first = file.ifd(0).map_err(damaged)?;
    let is_picture = is_coloured(first) && reading.band.is_none();
    let image = if is_part && !is_picture { 0 } else { largest_image(&file) };
    let ifd = file.ifd(image).map_err(damaged)?;
    let placement = geokeys::placement(first)?;
    let flips = placement
        .as_ref()
        .map_or([false; 2], |placement| [placement.east_first, placement.south_up]);
    let (georef, bands) =
        (placement.map(|placement| placement.georef), u32::from(ifd.samples_per_pixel()));

    let mut decoded = if is_coloured(ifd) && reading.band.is_none() {
        picture::interpret(colours(&file, ifd, flips)?, None, georef, reading)?
    } else {
        let band = reading.band.unwrap_or(1);
        ensure!((1..=bands).contains(&band), "There is no band {band}. The TIFF has {bands}.");
        let size = [ifd.width(), ifd.height()];
        ensure!(!size.contains(&0), "The TIFF has no pixels.");
        let file = file.clone();
        let mut reader = WindowReader::new(move |window| {
            let ifd = file.ifd(image).map_err(damaged)?;
            let mut raster = read_band(&file, ifd, band as usize - 1, window)?;
            hide_masked(&file, ifd, window, &mut raster)?;
            Ok(raster)
        });
        reader.flips = flips;
        let kind = if georef.is_some() { "GeoTIFF" } else { "TIFF" };
        let name = if bands > 1 { format!("{kind}, band {band} of {bands}") } else { kind.into() };
        let geokeys::Band { nodata, scale, offset, unit, is_depth } =
            geokeys::band(first, band as usize - 1)?;
        let mut decoded = Decoded {
            nodata,
            scale,
            offset,
            georef,
            states_unit: unit.is_some(),
            unit: unit.unwrap_or("m".into()),
            ..Decoded::unread(size, reader, name)
        };
        decoded.is_8_bit =
            ifd.raster_layout().is_ok_and(|it| (it.sample_format, it.bits_per_sample) == (1, 8));
        decoded.provenance.vertical.is_depth = is_depth;
        decoded.provenance.vertical.datum = geokeys::vertical_datum(first);
        describe_bands(&mut decoded, first, band, bands);
        decoded
    };
    decoded.provenance.bands = Some(bands);
    let description = first.tag(IMAGE_DESCRIPTION).and_then(|tag| tag.value.as_str()).unwrap_or("");
    if description.starts_with(TILES_MARK) {
        decoded.provenance.origin = Origin::Tiles;
    }
    own_notices(description).for_each(|notice| decoded.note(notice));
    if ifd.width() != first.width() {
        let text = format!(
            "At {} × {} pixels the map is over the limit, so its {} × {} overview was read. That \
             may smooth narrow passes away.{}",
            first.width(),
            first.height(),
            ifd.width(),
            ifd.height(),
            if is_picture { "" } else { " A crop is read in full detail." }
        );
        decoded.note(Message::about(&["reading.crop"], text));
    }
    Ok(decoded)
}

/// Takes from the bands' descriptions what the map's own band is, and what the others are.
fn describe_bands(decoded: &mut Decoded, ifd: &Ifd, band: u32, bands: u32) {
    let mut descriptions = geokeys::descriptions(ifd);
    let own = descriptions.remove(&(band - 1)).unwrap_or_default();
    decoded.is_named_depth = layer_names::is_depth(&own);
    let is_main = band == 1 || decoded.is_named_depth || own.eq_ignore_ascii_case("elevation");
    for other in (1..=bands).filter(|&other| other != band) {
        let name = descriptions.remove(&(other - 1));
        let is_error =
            name.as_ref().map_or(IsError::No, |name| layer_names::is_error(name, &own, is_main));
        decoded.layers.push(Layer::band(other, name, is_error));
    }
}

/// What Narrows noted in a map that it made of tiles.
fn own_notices(description: &str) -> impl Iterator<Item = String> {
    const MOST: usize = 2;
    const LONGEST: usize = 2000;
    let plain = |text: &str| text.chars().filter(|c| !c.is_control()).take(LONGEST).collect();
    description.lines().filter_map(|line| line.strip_prefix(NOTICE_MARK)).take(MOST).map(plain)
}

/// A coloured TIFF as it looks.
pub fn picture(bytes: &Bytes) -> Result<Rgba> {
    let file = open(bytes)?;
    let placement = geokeys::placement(file.ifd(0).map_err(damaged)?)?;
    let ifd = file.ifd(largest_image(&file)).map_err(damaged)?;
    ensure!(is_coloured(ifd), "This map holds values, not colours.");
    colours(
        &file,
        ifd,
        placement.map_or([false; 2], |placement| [placement.east_first, placement.south_up]),
    )
}

/// The file's bytes, without a copy.
struct Shared(Bytes);

impl TiffSource for Shared {
    fn len(&self) -> u64 {
        self.0.len() as u64
    }

    fn read_exact_at(&self, offset: u64, len: usize) -> tiff_reader::error::Result<Vec<u8>> {
        let part = usize::try_from(offset).ok().and_then(|start| self.0.get(start..)?.get(..len));
        part.map(<[u8]>::to_vec)
            .ok_or_else(|| tiff_reader::error::Error::Other("the file ends too soon".into()))
    }

    fn as_slice(&self) -> Option<&[u8]> {
        Some(&self.0)
    }
}

pub fn open(bytes: &Bytes) -> Result<TiffFile> {
    // Each block is read once, so a cache would only hold memory.
    let options = OpenOptions {
        block_cache_bytes: 0,
        decode_output_bytes: 8 * MAX_PIXELS as usize,
        ..OpenOptions::default()
    };
    TiffFile::from_source_with_options(Arc::new(Shared(bytes.clone())), options).map_err(damaged)
}

#[expect(clippy::needless_pass_by_value, reason = "it is an argument of `map_err`")]
pub fn damaged(error: tiff_reader::error::Error) -> Error {
    let option = match error {
        tiff_reader::error::Error::UnsupportedSampleFormat(_)
        | tiff_reader::error::Error::UnsupportedBitsPerSample(_) => "-ot Float32",
        _ => "-co COMPRESS=DEFLATE",
    };
    bad_input!(
        "The TIFF cannot be decoded: {error}. If GDAL opens it, convert it: gdal_translate \
         {option} IN.tif OUT.tif"
    )
}

fn subfile_type(ifd: &Ifd) -> u64 {
    ifd.tag(NEW_SUBFILE_TYPE).and_then(|tag| tag.value.as_u64()).unwrap_or(0)
}

/// The index of the first image, or if that is over the limit of its largest overview that is not.
fn largest_image(file: &TiffFile) -> usize {
    let fitting = file.ifds().iter().enumerate().filter(|(index, ifd)| {
        (*index == 0 || subfile_type(ifd) == OVERVIEW)
            && check_size(ifd.width().into(), ifd.height().into()).is_ok()
    });
    fitting.max_by_key(|(index, ifd)| (*index == 0, ifd.width())).map_or(0, |(index, _)| index)
}

/// Whether it is 8-bit RGB, palette or YCbCr.
fn is_coloured(ifd: &Ifd) -> bool {
    matches!(ifd.photometric_interpretation(), Some(2 | PALETTE | 6))
        && ifd.raster_layout().is_ok_and(|layout| layout.bits_per_sample <= 8)
}

fn colours(file: &TiffFile, ifd: &Ifd, flips: [bool; 2]) -> Result<Rgba> {
    check_size(ifd.width().into(), ifd.height().into())?;
    let layout = ifd.decoded_raster_layout().map_err(damaged)?;
    ensure!(
        layout.samples_per_pixel >= 3 && layout.bytes_per_sample == 1,
        "The TIFF's colours are not 8-bit RGB."
    );
    let has_alpha = alpha_band(ifd).is_some();
    let samples = file.read_decoded_image_bytes_from_ifd(ifd).map_err(damaged)?;
    let pixel = |p: &[u8]| [p[0], p[1], p[2], if has_alpha { p[p.len() - 1] } else { u8::MAX }];
    let mut pixels: Vec<_> = samples.chunks_exact(layout.samples_per_pixel).map(pixel).collect();
    clear_hidden(file, ifd, &mut pixels)?;
    flip(&mut pixels, ifd.width(), flips);
    Ok(Rgba { width: ifd.width(), height: ifd.height(), pixels })
}

/// Makes transparent what GDAL's mask hides, and what has the no-data value: as its index in a
/// palette, or else in all three channels.
fn clear_hidden(file: &TiffFile, ifd: &Ifd, pixels: &mut [[u8; 4]]) -> Result<()> {
    let whole = Rect { x: 0, y: 0, width: ifd.width(), height: ifd.height() };
    let mut clear_where = |band: Raster, hidden: f64| {
        let pairs = pixels.iter_mut().zip(band.values);
        pairs
            .filter(|(_, stored)| f64::from(*stored) == hidden)
            .for_each(|(pixel, _)| pixel[3] = 0);
    };
    if let Some(mask) = mask_of(file, ifd) {
        clear_where(read_band(file, mask, 0, whole)?, 0.0);
    }
    let Some(nodata) = geokeys::band(file.ifd(0).map_err(damaged)?, 0)?.nodata else {
        return Ok(());
    };
    if ifd.photometric_interpretation() == Some(PALETTE) {
        clear_where(read_band(file, ifd, 0, whole)?, nodata);
    } else {
        let is_void =
            |pixel: &&mut [u8; 4]| pixel[..3].iter().all(|&channel| f64::from(channel) == nodata);
        pixels.iter_mut().filter(is_void).for_each(|pixel| pixel[3] = 0);
    }
    Ok(())
}

/// Decodes only the strips or tiles that the window touches.
fn read_band(file: &TiffFile, ifd: &Ifd, band: usize, window: Rect) -> Result<Raster> {
    let layout = ifd.raster_layout().map_err(damaged)?;
    let [left, top, width, height] =
        [window.x, window.y, window.width, window.height].map(|count| count as usize);
    let empty = empty_blocks(file, ifd)?;
    let [block_width, block_height] = [
        ifd.tile_width().unwrap_or(ifd.width()),
        ifd.tile_height().unwrap_or(ifd.rows_per_strip()).min(ifd.height()),
    ]
    .map(|side| side.max(1) as usize);
    let rows = block_height * (WINDOW_PIXELS / width / block_height).max(1);

    let mut values = Vec::with_capacity(width * height);
    let mut row = top;
    while row < top + height {
        // Each batch ends where blocks do, so that none is decoded twice.
        let count = (rows - row % block_height).min(top + height - row);
        let stored = file
            .read_band_window_bytes_from_ifd(ifd, band, row, left, count, width)
            .map_err(damaged)?;
        append(&mut values, &stored, layout.sample_format, layout.bytes_per_sample)?;
        row += count;
    }
    ensure!(
        values.len() == width * height,
        "The TIFF's samples do not fill its {width} × {height} pixels."
    );

    // The decoder gives zeros for the blocks that a sparse file leaves out. GDAL does too, unless
    // the file has a no-data value.
    if empty.contains(&true) && geokeys::band(file.ifd(0).map_err(damaged)?, band)?.nodata.is_some()
    {
        let across = layout.width.div_ceil(block_width);
        let plane = if layout.planar_configuration == 2 { band } else { 0 };
        let first_row = plane * layout.height.div_ceil(block_height);
        for (y, row) in (top..).zip(values.chunks_exact_mut(width)) {
            let first = (first_row + y / block_height) * across;
            for (x, value) in (left..).zip(row) {
                if empty.get(first + x / block_width) == Some(&true) {
                    *value = f32::NAN;
                }
            }
        }
    }
    Ok(Raster { width: window.width, height: window.height, values })
}

/// Adds stored samples to the values. TIFF's formats are 1 unsigned, 2 signed and 3 float.
fn append(values: &mut Vec<f32>, stored: &[u8], format: u16, size: usize) -> Result<()> {
    fn each<const N: usize>(values: &mut Vec<f32>, stored: &[u8], value: impl Fn([u8; N]) -> f32) {
        values.extend(stored.as_chunks().0.iter().copied().map(value));
    }
    match (format, size) {
        (1, 1) => each(values, stored, |bytes| u8::from_ne_bytes(bytes).into()),
        (1, 2) => each(values, stored, |bytes| u16::from_ne_bytes(bytes).into()),
        (1, 4) => each(values, stored, |bytes| u32::from_ne_bytes(bytes) as f32),
        (1, 8) => each(values, stored, |bytes| u64::from_ne_bytes(bytes) as f32),
        (2, 1) => each(values, stored, |bytes| i8::from_ne_bytes(bytes).into()),
        (2, 2) => each(values, stored, |bytes| i16::from_ne_bytes(bytes).into()),
        (2, 4) => each(values, stored, |bytes| i32::from_ne_bytes(bytes) as f32),
        (2, 8) => each(values, stored, |bytes| i64::from_ne_bytes(bytes) as f32),
        (3, 4) => each(values, stored, f32::from_ne_bytes),
        (3, 8) => each(values, stored, |bytes| f64::from_ne_bytes(bytes) as f32),
        _ => bail!(
            "The TIFF's samples are not plain numbers. Convert it: gdal_translate -ot Float32 \
             IN.tif OUT.tif"
        ),
    }
    Ok(())
}

/// Which strips or tiles are left out. Those that are not must lie within the file.
fn empty_blocks(file: &TiffFile, ifd: &Ifd) -> Result<Vec<bool>> {
    let starts = ifd.tile_offsets().or_else(|| ifd.strip_offsets()).unwrap_or_default();
    let sizes = ifd.tile_byte_counts().or_else(|| ifd.strip_byte_counts()).unwrap_or_default();
    let end = starts
        .iter()
        .zip(&sizes)
        .map(|(start, size)| start.saturating_add(*size))
        .max()
        .unwrap_or(0);
    let length = file.source().len();
    ensure!(
        end <= length,
        "The TIFF is cut short: it has {length} bytes of at least {end}. Download or copy it \
         again."
    );
    Ok(starts.iter().zip(&sizes).map(|(&start, &size)| start == 0 || size == 0).collect())
}

fn alpha_band(ifd: &Ifd) -> Option<usize> {
    let is_alpha = matches!(ifd.tag(EXTRA_SAMPLES)?.value.as_u16_slice()?.last()?, 1 | 2);
    usize::from(ifd.samples_per_pixel()).checked_sub(1).filter(|&last| is_alpha && last > 0)
}

fn mask_of<'a>(file: &'a TiffFile, ifd: &Ifd) -> Option<&'a Ifd> {
    let is_mask = |other: &&Ifd| {
        subfile_type(other) & MASK != 0
            && (other.width(), other.height()) == (ifd.width(), ifd.height())
    };
    file.ifds().iter().find(is_mask)
}

/// Pixels that an alpha band or GDAL's mask hides are no-data.
fn hide_masked(file: &TiffFile, ifd: &Ifd, window: Rect, raster: &mut Raster) -> Result<()> {
    let mask = mask_of(file, ifd).map(|mask| (mask, 0));
    if let Some((source, band)) = mask.or(alpha_band(ifd).map(|band| (ifd, band))) {
        for (value, shown) in
            raster.values.iter_mut().zip(read_band(file, source, band, window)?.values)
        {
            *value = if shown > 0.0 { *value } else { f32::NAN };
        }
    }
    Ok(())
}
