//! What the page shows of a reach, and what lies under the pointer there.

use serde::Serialize;

use super::{
    common::{Carried, Common, Layout, MapView, network_view},
    probe::{Probe, Reached, nearest_node},
};
use crate::{
    api::Reach,
    export,
    geo::{Planar, Position},
    study::{Extent, Flooded, Inspection, ReachReport},
};

/// The page lists and marks no more destinations than this.
const MOST_ROWS: usize = 200;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ReachView {
    #[serde(flatten)]
    pub common: Common,
    /// With only the first of its destinations.
    pub report: ReachReport,
    /// Where each of those is drawn.
    pub positions: Vec<Option<Position>>,
    /// The flood at each of the sweep's levels.
    pub sweep: Vec<Extent>,
}

impl ReachView {
    pub async fn of(reach: &Reach) -> Self {
        let flooded = &*reach.outcome.flooded;
        let mut report = reach.report().clone();
        report.destinations.truncate(MOST_ROWS);
        let position = |place: &str| match flooded {
            Flooded::Map(flood) => flood.geobox().locate(place).ok(),
            Flooded::Network(flood) => {
                flood.input.find(place).ok().map(|node| flood.input.positions()[node.index()])
            }
        };
        let positions = report.destinations.iter().map(|row| position(&row.place)).collect();
        let sweep = flooded.extents(&reach.outcome.sweep().await).await;
        Self { common: common(reach), report, positions, sweep }
    }
}

fn common(reach: &Reach) -> Common {
    let outcome = &reach.outcome;
    let (scenario, flooded) = (&outcome.scenario, &*outcome.flooded);
    let (layout, network) = match flooded {
        Flooded::Map(flood) => {
            (Layout::of_map(&flood.map.metadata, flood.origin.pin.as_slice(), scenario), None)
        }
        Flooded::Network(flood) => {
            (Layout::of_nodes(&*flood.input, &[flood.origin]), Some(network_view(&flood.input)))
        }
    };
    let map = flooded.map().map(|flood| {
        MapView::new(
            &flood.map.metadata,
            scenario,
            Some(&flood.map),
            Inspection::of(&flood.map),
            None,
        )
    });
    let is_own_file = scenario.has_own_file();
    Common {
        level: outcome.report.flood.level,
        length_unit: outcome.report.length_unit.clone().unwrap_or_default(),
        layout,
        directed: matches!(flooded, Flooded::Network(flood) if flood.is_directed),
        unit: flooded.unit().into(),
        good: flooded.good(),
        map,
        network,
        notices: outcome.notices.clone(),
        data_notices: flooded.data_notices().iter().map(|notice| notice.text.clone()).collect(),
        reproduction: reach.reproduction().cloned(),
        exports: export::reach::formats(outcome),
        is_own_file,
        link_carries: if is_own_file { Carried::File } else { Carried::Name },
    }
}

/// The pixel at `point`, or a node within `radius` of it.
pub fn probe(flooded: &Flooded, point: Position, radius: f64) -> Option<Probe> {
    Some(match flooded {
        Flooded::Map(flood) => {
            let pixel = flood.geobox().distinct_pixel(point)?;
            let value = Some(f64::from(flood.map.raster.at(pixel))).filter(|it| !it.is_nan());
            let pass = flood.flood.pass_of(pixel);
            let reached = Reached {
                node: None,
                arrival: flood.arrival(pixel),
                pass: pass.map(Position::centre_of),
                is_own_pass: flood.level_at(pixel).map(f64::from) == value,
            };
            Probe { reached: Some(reached), ..Probe::of_pixel(flood.geobox(), pixel, value, None) }
        }
        Flooded::Network(flood) => {
            let positions = flood.input.positions();
            let node = nearest_node(positions, point, radius)?;
            let ends = flood.limiting_link(node).map(|ends| ends.map(|end| positions[end.index()]));
            let reached = Reached {
                node: Some(flood.input.label(node)),
                arrival: flood.arrival(node),
                pass: ends.map(|[from, to]| from.toward(to, 0.5)),
                is_own_pass: false,
            };
            Probe { reached: Some(reached), ..Probe::default() }
        }
    })
}
