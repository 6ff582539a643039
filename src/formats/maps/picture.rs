//! PNG, JPEG and WebP pictures.

use super::{Found, Reading};
use crate::{
    error::{Result, bad_input},
    terrain::{HUE_TOP, Raster, hue_scale},
};

pub fn is_picture(bytes: &[u8]) -> bool {
    image::guess_format(bytes).is_ok_and(|format| format.reading_enabled())
}

pub fn read(bytes: &[u8], reading: &Reading) -> Result<Found> {
    let image = image::load_from_memory(bytes)
        .map_err(|error| bad_input!("The picture cannot be decoded: {error}"))?
        .into_rgba8();
    let [low, high] = reading.range.unwrap_or([0.0, HUE_TOP]);
    let height = |&image::Rgba([r, g, b, _]): &image::Rgba<u8>| {
        hue_scale([r, g, b])
            .map_or(f32::NAN, |share| (low + (high - low) * f64::from(share)) as f32)
    };
    let raster = Raster {
        width: image.width(),
        height: image.height(),
        values: image.pixels().map(height).collect(),
    };
    Ok(Found {
        raster,
        georef: None,
        reading: "Picture in the paper's hue scale".into(),
        top: Some(high),
    })
}
