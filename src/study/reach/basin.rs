//! The basin around an origin: where it spills, and what it holds at each level until then.

use super::{on_map::MapFlood, origin::Origin, report::Basin};
use crate::{job, raster::Precision};

/// The table has at most this many rows at round levels, and at least two fifths of that.
const ROWS: f64 = 50.0;

/// `None` unless the flood starts at one place and can leave the map. The table is empty if water
/// runs off from the origin itself.
pub async fn around(flood: &MapFlood) -> Option<Basin> {
    let pin = flood.origin.pin?;
    let outlets = flood.plain.outlets().await;
    let outlet = flood.first_reached(&outlets)?;
    let (spill, level) = (flood.flood.pass_of(outlet)?, flood.level_at(outlet)?);
    let mut basin = Basin {
        level: level.into(),
        at: flood.place(spill),
        floor: flood.place(pin),
        is_cut_short: spill == outlet,
        table: Vec::new(),
    };

    let height = |value: f32| flood.good.flip(value.into());
    let ground = |pixel| height(flood.map.raster.at(pixel));
    if ground(pin) == height(level) {
        return Some(basin);
    }
    let mut floor = pin;
    job::for_each(flood.levels(), |(pixel, needed)| {
        if height(needed) < height(level) && ground(pixel) < ground(floor) {
            floor = pixel;
        }
    })
    .await;

    // The origin may lie well up the side, and the table must start at the floor.
    let mut filling = MapFlood::new(flood.plain.clone(), Origin::at(floor), flood.good).await;
    filling.brim = Some(level);
    let [bottom, top] = [ground(floor), height(level)];
    let heights = [bottom].into_iter().chain(round_between(bottom, top)).chain([top]);
    let levels: Vec<_> = heights.map(|height| flood.good.flip(height)).collect();
    basin.floor = flood.place(floor);
    basin.table = filling.extents(&levels).await;
    Some(basin)
}

/// The multiples of a round step that lie between two heights.
fn round_between(bottom: f64, top: f64) -> impl Iterator<Item = f64> {
    let precision = Precision::within((top - bottom) / ROWS);
    let least = precision.count((top - bottom) / ROWS);
    let step = [1.0, 2.0, 5.0].into_iter().find(|&step| step >= least).unwrap_or(10.0);
    let first = (precision.count(bottom) / step).floor();
    let heights =
        (1..=ROWS as u32).map(move |row| precision.value((first + f64::from(row)) * step));
    // The map's values are single floats, and so are the levels that are held against them.
    heights.filter(move |&height| (bottom as f32) < height as f32 && (height as f32) < top as f32)
}
