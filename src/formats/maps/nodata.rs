//! Finding no-data. One value that slips through would be the lowest pass of all.

use crate::{
    error::{Result, ensure},
    message::Message,
    raster::Raster,
};

/// No measurement is this large: it is the edge of the number type.
const HUGE: f32 = 1e30;
/// The numbers that programs write where they have no value.
pub const SENTINELS: [f32; 16] = [
    -2_147_483_648.0,
    -9_999_999.0,
    -999_999.0,
    -99_999.0,
    -32_768.0,
    -32_767.0,
    -10_000.0,
    -9999.9,
    -9999.0,
    -999.0,
    9999.0,
    32_767.0,
    65_535.0,
    99_999.0,
    2_147_483_648.0,
    4_294_967_296.0,
];
/// A sentinel stands apart from the other values by at least this share of their range.
const GAP: f32 = 0.05;

/// Turns a declared value into NaN. Its text may have fewer digits than the pixels have.
pub fn mark(raster: &mut Raster, declared: f64) {
    let declared = declared as f32;
    if declared.abs() > HUGE {
        mark_where(raster, |value| value.abs() > HUGE);
    } else {
        let slack = declared.abs() * 5e-6;
        mark_where(raster, |value| (value - declared).abs() <= slack);
    }
}

/// Turns the values outside a range into NaN.
pub fn mark_outside(raster: &mut Raster, [least, most]: [f64; 2]) -> Result<()> {
    ensure!(
        least < most,
        ["reading.valid_range"],
        "The valid range is {least} to {most}. Expected the lower value first."
    );
    mark_where(raster, |value| !(least as f32..=most as f32).contains(&value));
    Ok(())
}

/// Turns sentinels that the file did not declare into NaN, with a notice for each.
pub fn mark_undeclared(raster: &mut Raster) -> Vec<Message> {
    let mut notices = Vec::new();
    loop {
        let all = raster.extremes();
        let Some(sentinel) =
            [all.min, all.max].into_iter().find(|&end| all.has_data() && is_sentinel(raster, end))
        else {
            return notices;
        };
        mark(raster, sentinel.into());
        let count = raster.extremes().nodata - all.nodata;
        let shown =
            if sentinel.abs() > HUGE { format!("{sentinel:e}") } else { sentinel.to_string() };
        notices.push(Message::about(
            &["reading.nodata"],
            format!(
                "{count} pixels hold {shown}, which the file does not declare as no-data. They are \
             read as no-data. If they are real, set another no-data value."
            ),
        ));
    }
}

/// Whether `end`, the least or the greatest value, is a usual sentinel that stands apart.
fn is_sentinel(raster: &Raster, end: f32) -> bool {
    if !SENTINELS.contains(&end) {
        return end.abs() > HUGE;
    }
    // Sentinels further in, as −32767 beside −32768, must not close the gap.
    let others =
        raster.values.iter().filter(|value| value.abs() < HUGE && !SENTINELS.contains(value));
    let (min, max) = others.fold((f32::INFINITY, f32::NEG_INFINITY), |(min, max), &value| {
        (min.min(value), max.max(value))
    });
    min <= max && (min - end).max(end - max) > GAP * (max - min)
}

fn mark_where(raster: &mut Raster, is_nodata: impl Fn(f32) -> bool) {
    for value in &mut raster.values {
        *value = if is_nodata(*value) { f32::NAN } else { *value };
    }
}
