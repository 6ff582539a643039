//! One tile's bytes to heights.

use std::{io::Cursor, ops::Range};

use image::{
    ColorType, ImageDecoder, ImageError, Limits,
    codecs::{png::PngDecoder, webp::WebPDecoder},
};

use super::area::SIDE;
use crate::{
    error::{Error, Result, bad_input, bail, ensure},
    raster::{Raster, Rgba, terrarium_height},
};

/// Stands for a pixel that is black, or has a height that no place on Earth has.
pub const VOID: f32 = f32::NEG_INFINITY;
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The most bytes that a tile may unpack to, with its colour profile and the like.
const MAX_BUFFERS: u64 = 4 << 20;
/// From the deepest trench to the highest peak, in metres.
const ON_EARTH: Range<f32> = -11_500.0..9_000.0;

/// Transparent pixels are no-data. A tile with twice the usual side is averaged down to that, so the
/// map has the pixels that the user was told of. An error's text is a cause, to stand after the
/// tile's name.
pub fn decode(bytes: &[u8]) -> Result<Raster> {
    let Rgba { width, height, pixels } = picture(bytes)?;
    let mut impossible = 0;
    let height_of = |[red, green, blue, alpha]: [u8; 4]| {
        let height = terrarium_height([red, green, blue, alpha]) as f32;
        if alpha < u8::MAX {
            return f32::NAN;
        }
        let is_possible = ON_EARTH.contains(&height);
        impossible += u32::from(!is_possible && [red, green, blue] != [0; 3]);
        if is_possible { height } else { VOID }
    };
    let whole = Raster { width, height, values: pixels.into_iter().map(height_of).collect() };
    ensure!(impossible <= width * height / 4, "colours that are not Terrarium heights");
    ensure!(whole.values.iter().any(|value| !value.is_nan()), "blank");
    if width == SIDE {
        return Ok(whole);
    }
    let mean = |index: u32| {
        let [x, y] = [index % SIDE * 2, index / SIDE * 2];
        [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]]
            .map(|it| whole.at(it) / 4.0)
            .iter()
            .sum::<f32>()
    };
    Ok(Raster { width: SIDE, height: SIDE, values: (0..SIDE * SIDE).map(mean).collect() })
}

fn picture(bytes: &[u8]) -> Result<Rgba> {
    if bytes.starts_with(PNG_SIGNATURE) {
        let mut limits = Limits::no_limits();
        limits.max_alloc = Some(MAX_BUFFERS);
        pixels(PngDecoder::with_limits(Cursor::new(bytes), limits).map_err(damaged)?)
    } else if bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP") {
        // One step in red is 256 m, so a codec that only keeps the look gives nonsense.
        let codec = bytes.windows(4).find(|tag| matches!(*tag, b"VP8 " | b"VP8L"));
        ensure!(codec != Some(b"VP8 "), "a lossy WebP picture, whose heights are garbled");
        pixels(WebPDecoder::new(Cursor::new(bytes)).map_err(damaged)?)
    } else {
        bail!("not a PNG or WebP picture")
    }
}

fn pixels(decoder: impl ImageDecoder) -> Result<Rgba> {
    let (width, height) = decoder.dimensions();
    ensure!(
        width == height && [SIDE, 2 * SIDE].contains(&width),
        "{width} by {height} pixels instead of {SIDE} or {} on each side",
        2 * SIDE
    );
    let colour = decoder.color_type();
    ensure!(matches!(colour, ColorType::Rgb8 | ColorType::Rgba8), "not in 8-bit RGB");
    let mut samples = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut samples).map_err(damaged)?;
    let pixel = |p: &[u8]| [p[0], p[1], p[2], p.get(3).copied().unwrap_or(u8::MAX)];
    let pixels = samples.chunks_exact(colour.channel_count().into()).map(pixel).collect();
    Ok(Rgba { width, height, pixels })
}

fn damaged(_: ImageError) -> Error {
    bad_input!("damaged or cut short")
}
