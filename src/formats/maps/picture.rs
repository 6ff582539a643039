//! PNG, JPEG and WebP pictures, and the choice of how to read their colours.

use std::io::Cursor;

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
    codecs::png::PngDecoder,
};

use super::decoded::{Decoded, crop};
use crate::message::Message;
use crate::{
    error::{Result, bad_input, ensure},
    formats::Reading,
    geo::{Georef, check_size},
    raster::{Colours, Raster, Rgba, read_legend},
};

/// With more than this share of its pixels filled, a picture does not fit its scale.
const MOSTLY_MATCHED: f64 = 0.25;

/// How far a value that is read from a colour may be off, as a share of the range. See
/// `docs/plan.md`.
const COLOUR_ERROR: f64 = 0.005;
const JPEG_ERROR: f64 = 0.02;

/// The most bytes for all that a PNG unpacks beside its pixels, such as a colour profile.
const MAX_PNG_BUFFERS: u64 = 64 << 20;

pub fn is_picture(bytes: &[u8]) -> bool {
    image::guess_format(bytes).is_ok_and(|format| format.reading_enabled())
}

pub fn read(bytes: &[u8], reading: &Reading) -> Result<Decoded> {
    let image = decode(bytes)?;
    let is_deep = image.color().bytes_per_pixel() == 2 * image.color().channel_count();
    let levels = is_deep.then(|| deep_levels(&image));
    let mut decoded = interpret(to_rgba(image), levels, None, reading)?;
    let is_jpeg = image::guess_format(bytes).is_ok_and(|format| format == ImageFormat::Jpeg);
    if is_jpeg {
        decoded.provenance.reading_error = JPEG_ERROR;
    }
    Ok(decoded)
}

/// The picture, turned upright as its EXIF data says. Colour profiles are ignored: the legend has
/// the same one as the map, and encoded heights are not colours at all.
pub fn decode(bytes: &[u8]) -> Result<DynamicImage> {
    let damaged = |error: ImageError| bad_input!("The picture is damaged or cut short: {error}");
    let mut decoder: Box<dyn ImageDecoder> = match image::guess_format(bytes).map_err(damaged)? {
        ImageFormat::Png => {
            let mut limits = Limits::no_limits();
            limits.max_alloc = Some(MAX_PNG_BUFFERS);
            Box::new(PngDecoder::with_limits(Cursor::new(bytes), limits).map_err(damaged)?)
        }
        format => {
            let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
            reader.no_limits();
            Box::new(reader.into_decoder().map_err(damaged)?)
        }
    };
    let (width, height) = decoder.dimensions();
    check_size(width.into(), height.into())?;
    // The JPEG decoder would paint the missing part grey. The last scan must be followed by its
    // end.
    let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xFF, marker]);
    ensure!(
        !bytes.starts_with(&[0xFF, 0xD8]) || last(0xD9) > last(0xDA),
        "The picture is cut short. Download or copy it again."
    );
    let orientation = decoder.orientation().map_err(damaged)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    image.apply_orientation(orientation);
    Ok(image)
}

#[expect(clippy::needless_pass_by_value, reason = "the decoded form is freed as early as can be")]
pub fn to_rgba(image: DynamicImage) -> Rgba {
    let (depth, channels) =
        (usize::from(image.color().bytes_per_pixel()), usize::from(image.color().channel_count()));
    // The high byte of each sample. Decoded samples are little-endian wherever Narrows runs.
    let size = depth / channels;
    let pixel = |bytes: &[u8]| {
        let at = |channel: usize| bytes[channel * size + size - 1];
        let alpha = if channels.is_multiple_of(2) { at(channels - 1) } else { u8::MAX };
        if channels < 3 { [at(0), at(0), at(0), alpha] } else { [at(0), at(1), at(2), alpha] }
    };
    Rgba {
        width: image.width(),
        height: image.height(),
        pixels: image.as_bytes().chunks_exact(depth).map(pixel).collect(),
    }
}

/// The first channel of a 16-bit picture.
fn deep_levels(image: &DynamicImage) -> Raster {
    let pixels = image.as_bytes().chunks_exact(image.color().bytes_per_pixel().into());
    let values = pixels.map(|bytes| u16::from_ne_bytes([bytes[0], bytes[1]]).into()).collect();
    Raster { width: image.width(), height: image.height(), values }
}

/// Reads colours as values. `levels` are the same pixels to 16 bits, if the file has as many.
pub fn interpret(
    whole: Rgba,
    levels: Option<Raster>,
    georef: Option<Georef>,
    reading: &Reading,
) -> Result<Decoded> {
    let is_deep = levels.is_some();
    let legend =
        (!reading.legend.is_empty()).then(|| read_legend(&whole, &reading.legend)).transpose()?;
    let (size, rect) = ([whole.width, whole.height], crop(reading, whole.width, whole.height)?);
    let (picture, levels) = match rect {
        Some(rect) => (whole.cropped(rect), levels.map(|levels| levels.cropped(rect))),
        None => (whole, levels),
    };
    let mut decoded = if let Some(ramp) = legend {
        let matched = ramp.read(&picture);
        let mut decoded = Decoded::new(matched.raster, "Picture, by its legend");
        decoded.top = reading.legend.iter().map(|point| point[2]).reduce(f64::max);
        decoded.provenance.filled = Some(matched.filled);
        decoded
    } else {
        by_scale(&picture, levels, reading)?
    };
    if let Some(filled) = decoded.provenance.filled.filter(|&filled| filled > MOSTLY_MATCHED) {
        ensure!(
            filled < 1.0,
            ["reading.crop", "reading.legend"],
            "No pixel has a colour of the scale. Check the crop and the legend."
        );
        decoded.provenance.needs_calibration = true;
        decoded.provenance.notices.clear();
        decoded.note(Message::about(&["reading.crop", "reading.legend"], format!("{:.0} % of the pixels match no colour of the scale, so the values may be wrong. Crop \
             the picture to the map, and mark its legend.",
            100.0 * filled
        )));
    }
    let holds_values = decoded
        .provenance
        .colours
        .is_some_and(|colours| colours.is_encoding() || (is_deep && colours == Colours::Grey));
    decoded.provenance.reading_error = if holds_values { 0.0 } else { COLOUR_ERROR };
    (decoded.georef, decoded.is_cropped) = (georef, true);
    if let Some(rect) = rect {
        decoded.crop_georef(size, rect);
    }
    Ok(decoded)
}

/// A few heights that no place on Earth has are damage. Many are another planet, or another scale.
fn drop_bad_pixels(decoded: &mut Decoded) {
    let is_bad = |value: f32| !value.is_nan() && !(-11_500.0..9_000.0).contains(&value);
    let values = &mut decoded.raster.values;
    let count = values.iter().filter(|&&value| is_bad(value)).count();
    if (1..=values.len() / 100).contains(&count) {
        values.iter_mut().filter(|value| is_bad(**value)).for_each(|value| *value = f32::NAN);
        decoded.note(format!(
            "Pixels with a height that no place on Earth has are read as no-data: {count} in all."
        ));
    }
}

fn by_scale(picture: &Rgba, levels: Option<Raster>, reading: &Reading) -> Result<Decoded> {
    let colours = reading.colours.unwrap_or_else(|| Colours::detect(picture));
    let levels = levels.filter(|_| colours == Colours::Grey);
    let usual = if levels.is_some() { [0.0, 65_535.0] } else { colours.usual_range() };
    let [low, high] = reading.range.unwrap_or(usual);
    ensure!(
        low != high && low.abs().max(high.abs()) < 1e30,
        "The range is {low} to {high}. Expected two different numbers."
    );
    ensure!(
        reading.range.is_none() || !colours.is_encoding(),
        "These tiles hold heights in metres, so they take no range."
    );

    let matched = colours.read(picture, [low, high]);
    let name = match colours {
        Colours::Hue => "Picture in the paper's hue scale".into(),
        Colours::Grey => format!("{}-bit grey heightmap", if levels.is_some() { 16 } else { 8 }),
        Colours::TerrainRgb => "Terrain-RGB tile".into(),
        Colours::Terrarium => "Terrarium tile".into(),
        palette => format!("Picture in the {palette:?} palette"),
    };
    let mut decoded = Decoded::new(matched.raster, name);
    (decoded.provenance.colours, decoded.provenance.filled) = (Some(colours), Some(matched.filled));
    if let Some(levels) = levels {
        for (value, level) in
            decoded.raster.values.iter_mut().zip(levels.values).filter(|(value, _)| !value.is_nan())
        {
            *value = level;
        }
        (decoded.scale, decoded.offset) = ((high - low) / 65_535.0, low);
    } else if !colours.is_encoding() {
        decoded.top = Some(low.max(high));
    }

    if colours.is_encoding() {
        drop_bad_pixels(&mut decoded);
    }
    if !colours.fits(picture) {
        decoded.provenance.needs_calibration = true;
        decoded.note(Message::about(
            &["reading.crop", "reading.legend"],
            "The picture does not fit this colour scale, so its values are likely wrong. Crop it \
             to the map and mark its legend.",
        ));
    } else if reading.range.is_none() && !colours.is_encoding() && colours != Colours::Hue {
        decoded.provenance.needs_calibration = colours != Colours::Grey;
        decoded.unit = String::new();
        decoded.note(Message::about(
            &["reading.range", "reading.legend"],
            format!(
                "The picture does not say what its values are, so the scale runs from {low} to \
             {high}. Give its range or its legend."
            ),
        ));
    }
    Ok(decoded)
}
