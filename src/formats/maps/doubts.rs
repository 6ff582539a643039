//! Values that are likely not heights. They are left as they are, since they may be real and saved
//! work depends on them. The user is told, and offered the setting that puts them right.

use serde_json::json;

use super::{margin, nodata, zero_fill};
use crate::{
    formats::Reading,
    message::{Code, Message},
    raster::{Extremes, Raster},
};

/// About so many pixels stand for the map.
const SAMPLE: usize = 10_000;
/// All dry land lies between these, in metres.
const LAND: [f32; 2] = [-500.0, 9000.0];
/// A pit or a spike has a side that is at least this high.
const SHEER: f32 = 1000.0;

/// `zero` is the value that a stored 0 has become.
pub fn about_nodata(raster: &Raster, zero: f32, reading: &Reading) -> Vec<Message> {
    let (all, sample) = (raster.extremes(), sorted_sample(raster));
    if sample.is_empty() {
        return Vec::new();
    }
    // Each of these explains what the next would find.
    let wild = missed_sentinel(raster, all, &sample, reading)
        .or_else(|| blended_margin(raster, all, reading))
        .or_else(|| wild_values(raster, all, &sample, reading));
    let doubts = zeros(raster, zero, &sample, reading).into_iter().chain(wild);
    doubts.map(|doubt| doubt.coded(Code::DoubtfulValues)).collect()
}

pub fn about_8_bits() -> Message {
    let text = "The map has 8-bit values, as a hillshade or a stretched picture does, and they are \
                read as heights. If it is a hillshade, open the heights that it was made from. If \
                it is stretched, give the range that 0 to 255 stand for. If they are heights, give \
                their unit.";
    Message::about(&["reading.range", "reading.unit"], text)
        .coded(Code::EightBits)
        .offering("They are metres", json!({ "reading": { "unit": "m" } }))
}

fn sorted_sample(raster: &Raster) -> Vec<f32> {
    let thinned = raster.thinned(SAMPLE.isqrt() as u32).values;
    let mut sample: Vec<_> = thinned.into_iter().filter(|value| value.is_finite()).collect();
    sample.sort_by(f32::total_cmp);
    sample
}

fn count(raster: &Raster, wanted: f32) -> usize {
    raster.values.iter().filter(|&&value| value == wanted).count()
}

fn zeros(raster: &Raster, zero: f32, sample: &[f32], reading: &Reading) -> Option<Message> {
    let mut heights: Vec<_> =
        sample.iter().map(|value| (value - zero).abs()).filter(|&height| height > 0.0).collect();
    heights.sort_by(f32::total_cmp);
    let median = *heights.get(heights.len() / 2)?;
    zero_fill::is_fill(raster, zero, median.into()).then(|| {
        let text = format!(
            "{} pixels hold 0 and end in cliffs, like the fill that reprojecting, clipping or \
             merging leaves. They are read as real, so the result may be wrong.",
            count(raster, zero)
        );
        as_nodata(&text, 0.0, &["reading.nodata 0"], reading)
    })
}

/// A sentinel that was not guessed, because blends close its gap to the other values or overshoot
/// it, or because 0 was set as no-data.
fn missed_sentinel(
    raster: &Raster,
    all: Extremes,
    sample: &[f32],
    reading: &Reading,
) -> Option<Message> {
    // With any other value the user has said that the sentinels are real.
    if reading.nodata.is_some_and(|value| value != 0.0) {
        return None;
    }
    let is_common = |value: f32| {
        let held = sample.iter().filter(|&&other| other == value).count();
        held > 2 && held > sample.len() / 100
    };
    let is_abrupt_end = |value: f32| {
        [all.min, all.max].contains(&value) && margin::step_from(raster, value) > value.abs() / 4.0
    };
    // −999 is a common depth, and a common value of other kinds.
    let mut sentinels = nodata::SENTINELS.into_iter().filter(|value| value.abs() > 1000.0);
    let sentinel = sentinels.find(|&value| is_common(value) || is_abrupt_end(value))?;
    let text = format!(
        "{} pixels hold {sentinel}, which often means no-data. They are read as real, so the \
         result may be wrong.",
        count(raster, sentinel)
    );
    Some(as_nodata(&text, sentinel, &["reading.nodata"], reading))
}

/// The setting holds one value. If it is in use, only the file can take another.
fn as_nodata(
    found: &str,
    value: f32,
    settings: &'static [&'static str],
    reading: &Reading,
) -> Message {
    if reading.nodata.is_some() {
        let command = format!("gdal_translate -a_nodata {value} IN OUT.tif");
        return format!("{found} If they are no-data, declare that: {command}").into();
    }
    Message::about(settings, format!("{found} Unless they are real, set {value} as no-data."))
        .offering(&format!("Read {value} as no-data"), json!({ "reading": { "nodata": value } }))
}

fn blended_margin(raster: &Raster, all: Extremes, reading: &Reading) -> Option<Message> {
    let (width, furthest) = margin::blended(raster, all)?;
    let width = width + reading.nodata_margin.unwrap_or(0);
    let pixels = if width == 1 { "1 pixel".into() } else { format!("{width} pixels") };
    let text = format!(
        "Beside no-data the values reach {furthest}, far beyond all the rest. Resampling may have \
         blended no-data into them, so the result may be wrong. Unless they are real, leave out a \
         margin of {pixels}."
    );
    let change = json!({ "reading": { "nodata_margin": width } });
    Some(Message::about(&["reading.nodata_margin"], text).offering("Leave out the margin", change))
}

/// Where a void or a rim is thin, resampling blends it away, and leaves no no-data to tell where it
/// was.
fn wild_values(
    raster: &Raster,
    all: Extremes,
    sample: &[f32],
    reading: &Reading,
) -> Option<Message> {
    // A no-data value that no pixel has is how a user says that sentinels are real.
    let are_real = reading.nodata.is_some_and(|value| value != 0.0) && all.nodata == 0;
    if are_real || reading.valid_range.is_some() {
        return None;
    }
    let [low, high] = [1, 4].map(|fifths| sample[sample.len() * fifths / 5]);
    let is_sheer = |end: f32| margin::step_from(raster, end) > SHEER.max(high - low);
    let is_pit = low > LAND[0] && all.min < LAND[0] && is_sheer(all.min);
    let is_spike = high < LAND[1] && all.max > LAND[1].max(4.0 * high) && is_sheer(all.max);
    let (furthest, kind) = match (is_pit, is_spike) {
        (true, _) => (all.min, "pit"),
        (_, true) => (all.max, "spike"),
        _ => return None,
    };
    let least = if is_pit { LAND[0] } else { all.min.floor().min(LAND[0]) };
    let most = if is_spike { LAND[1] } else { all.max.ceil().max(LAND[1]) };
    let width = reading.nodata_margin.unwrap_or(0).max(2);
    let text = format!(
        "The values reach {furthest} in a {kind}, far beyond all the rest. Resampling may have \
         blended no-data into them, so the result may be wrong. Unless they are real, keep only \
         {least} to {most}, with a margin of {width} pixels."
    );
    let change = json!({ "reading": { "valid_range": [least, most], "nodata_margin": width } });
    let settings = &["reading.valid_range", "reading.nodata_margin"];
    Some(Message::about(settings, text).offering("Leave them out", change))
}
