//! A layer that closes pixels.

use crate::{
    error::{Result, ensure, excerpt},
    formats::Reading,
    message::Message,
    raster::Raster,
};

pub struct Mask {
    pub name: String,
    pub values: Raster,
}

impl Mask {
    /// Makes no-data of the pixels that it closes, and says how many those are.
    pub fn close(self, map: &mut Raster, reading: &Reading) -> Result<Message> {
        let closing: Vec<_> = reading.mask_values.iter().map(|&value| value as f32).collect();
        let closes = |value: f32| match closing[..] {
            [] => value != 0.0 && !value.is_nan(),
            _ => closing.contains(&value),
        };
        let mut closed = 0;
        for (value, mask) in map.values.iter_mut().zip(self.values.values) {
            if closes(mask) && !value.is_nan() {
                *value = f32::NAN;
                closed += 1;
            }
        }
        let values: Vec<_> = closing.iter().map(f32::to_string).collect();
        let values = if values.is_empty() { "not 0".into() } else { values.join(" or ") };
        let name = excerpt(&self.name);
        ensure!(
            closed == 0 || map.extremes().has_data(),
            ["reading.mask_values"],
            "The mask closes the whole map, as {name} is {values} everywhere."
        );
        let pixels = if closed == 1 { "pixel" } else { "pixels" };
        Ok(format!("The mask closes {closed} {pixels}, where {name} is {values}.").into())
    }
}
