//! Says why a lane fits nowhere: how wide one could be, and where that is decided.

use serde_json::json;

use crate::{
    error::Error,
    geo::{Pixel, describe_length},
    ground::Surface,
    plan::{Footprint, Terrain, clearances},
    raster::{Good, Precision},
};

/// The error for a lane of this width that cannot join the stops. If no line at all can, the result
/// is instead the leg that is cut off.
pub async fn too_wide(ground: &Terrain, stops: &[Pixel], width: f64) -> Result<Error, usize> {
    let geobox = &ground.relief.geobox;
    let room = clearances(&ground.relief, &Footprint::new(geobox, width)).await;
    let surface = Surface { raster: &room, geobox, good: Good::High };
    let mut tightest = stops[0];
    for (leg, ends) in stops.array_windows::<2>().enumerate() {
        let pass = surface.pass(&surface.anywhere(ends), ground.connectivity).await.ok_or(leg)?;
        for pixel in [ends[1], pass] {
            if room.at(pixel) < room.at(tightest) {
                tightest = pixel;
            }
        }
    }
    // A lane must be a little narrower than the room, as the pixel at its very edge counts.
    let just_under = f64::from(room.at(tightest)).min(width) * 0.999;
    let precision = Precision::within(just_under / 10.0);
    let widest = precision.value(precision.count(just_under).floor());

    let [wanted, possible] = [width, widest].map(|it| describe_length(it, geobox.length_unit()));
    let place = geobox.label(tightest);
    let (whose, or_move) = if stops.contains(&tightest) {
        ("the stop at ", " Move that stop, or make the lane narrower.")
    } else {
        ("", "")
    };
    let error = Error::no_route(format!(
        "A lane {wanted} wide fits nowhere between the stops. No-data, a barrier or the map's edge \
         leaves room for {possible} at {whose}{place}.{or_move}"
    ));
    Ok(error
        .about(&["width"])
        .with_remedy(&format!("Plan for {possible}"), json!({ "width": widest })))
}
