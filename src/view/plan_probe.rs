//! What lies under the pointer, in a plan.

use super::{
    plan::risk,
    probe::{self, Probe, Subject},
    scene::edges,
};
use crate::{
    geo::{Position, Rect},
    network::Network,
    plan::SUPPORT,
    raster::Precision,
    study::{PlanOutcome, Planned},
};

/// The link within `reach` of a point, or the pixel there, judged at `level`.
pub fn probe(plan: &PlanOutcome, point: Position, reach: f64, level: f64) -> Probe {
    let map = match &plan.planned {
        Planned::OnMap(map) => map,
        Planned::OnNetwork(network) => {
            let found =
                probe::probe(&network.planning.instance, Network::chance, point, reach, level);
            let subject =
                found.subject.map(|subject| Subject { closed: subject.risk == 1.0, ..subject });
            return Probe { subject, ..found };
        }
    };
    let geobox = map.site.geobox();
    let Some(pixel) = geobox.distinct_pixel(point) else { return Probe::default() };
    let Some(terrain) = map.terrain() else {
        let raster = map.raster();
        let coarse =
            [(pixel[0], raster.width, geobox.width), (pixel[1], raster.height, geobox.height)].map(
                |(at, coarse, fine)| (u64::from(at) * u64::from(coarse) / u64::from(fine)) as u32,
            );
        let value = Some(f64::from(raster.at(coarse))).filter(|value| !value.is_nan());
        return Probe::of_pixel(geobox, pixel, value, None);
    };
    let subject = map.value_at(pixel).map(|value| {
        const STEPS: i32 = 24;
        let sd = terrain.sd(pixel);
        let deviations = (-STEPS..=STEPS).map(|step| SUPPORT * f64::from(step) / f64::from(STEPS));
        let shown = Precision::within(if sd > 0.0 { sd / 10.0 } else { value.abs() / 1e5 });
        let risk = risk(terrain, pixel, plan.units.height(level));
        Subject {
            title: "This pixel".into(),
            outline: deviations
                .map(|z| [shown.round(value + z * sd), libm::exp(-z * z / 2.0)])
                .collect(),
            nominal: shown.round(value),
            risk,
            outage: None,
            closed: risk == 1.0,
            shape: edges(Rect { x: pixel[0], y: pixel[1], width: 1, height: 1 }),
            is_cell: true,
        }
    });
    Probe::of_pixel(geobox, pixel, map.value_at(pixel), subject)
}
