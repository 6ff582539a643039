//! The origin as a peak: its key col, its prominence, and the way to higher ground.

use super::{on_map::MapFlood, regions::Region, report::Peak};
use crate::{ground::Surface, study::plan::RoutePass};

/// `None` unless the flood goes down from one place.
pub async fn at_origin(flood: &MapFlood) -> Option<Peak> {
    let plain = &flood.plain;
    let summit = flood.origin.pin.filter(|_| flood.good == plain.up())?;
    let top = flood.level_at(summit)?;
    let drop_to = |pixel| Some(f64::from((top - flood.level_at(pixel)?).abs()));

    let higher = plain.pixels_of(Region::Higher, &[summit]).await.unwrap_or_default();
    let higher = flood.first_reached(&higher);
    let col = higher.and_then(|higher| flood.flood.pass_of(higher));
    let prominence = higher.and_then(drop_to);
    let to_edge = flood.first_reached(&plain.outlets().await).and_then(drop_to);

    let geobox = flood.geobox();
    let mut line = Vec::new();
    if let Some((higher, col)) = higher.zip(col) {
        let surface = Surface { raster: &plain.raster, geobox, good: flood.good };
        line = surface.line(&surface.anywhere(&[summit, higher]), col).await.unwrap_or_default();
    }
    let place = |point| geobox.coordinates(plain.wrap.onto_map(point)).into();
    let as_pass = |col| RoutePass { level: flood.map.raster.at(col).into(), at: flood.place(col) };
    Some(Peak {
        at: flood.place(summit),
        level: top.into(),
        key_col: col.map(as_pass),
        prominence,
        least_prominence: to_edge.filter(|&least| prominence.is_none_or(|most| least < most)),
        line: line.into_iter().map(place).collect(),
    })
}
