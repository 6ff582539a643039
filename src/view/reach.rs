//! What the page shows of a reach, and what lies under the pointer there.

use serde::Serialize;

use super::{
    chances::{BANDS, ChanceBand, ReachFigures},
    common::{Carried, Common, Layout, MapView, network_view},
    probe::{Probe, Reached, nearest_node},
    scene::drawn,
};
use crate::{
    api::Reach,
    export,
    geo::{GeoBox, MapPoint, Planar, Position},
    plan::{ErrorSource, SOURCES},
    study::{Destination, Extent, Flooded, Inspection, MapFlood, Peak, ReachReport, Tally},
};

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ReachView {
    #[serde(flatten)]
    pub common: Common,
    pub figures: ReachFigures,
    /// Where each of their destinations is drawn. For a region, that is where it is first reached.
    pub positions: Vec<Option<Position>>,
    /// The flood at each of the sweep's levels.
    pub sweep: Vec<Extent>,
    /// A peak's way to higher ground.
    pub way: Vec<Position>,
    /// The deepest place of a basin.
    pub floor: Option<Position>,
    /// With draws on a map, the key to the colours of the chances.
    pub bands: Vec<ChanceBand>,
    /// The sources of maps whose error is known.
    pub sources: Vec<ErrorSource>,
}

impl ReachView {
    pub async fn of(reach: &Reach) -> Self {
        let outcome = &reach.outcome;
        let (flooded, report) = (&*outcome.flooded, &outcome.report);
        let levels = outcome.sweep().await;
        let figures = ReachFigures::of(reach, &levels);
        let rows = figures.report.destinations.iter();
        let geobox = flooded.map().map(MapFlood::geobox);
        let peak = geobox.zip(report.peak.as_ref());
        let basin = geobox.zip(report.basin.as_ref());
        Self {
            common: common(reach),
            positions: rows.map(|row| position_of(row, flooded)).collect(),
            figures,
            sweep: flooded.extents(&levels).await,
            way: peak.map(|(geobox, peak)| way_up(peak, geobox)).unwrap_or_default(),
            floor: basin.map(|(geobox, basin)| on_drawing(basin.floor, geobox)),
            bands: if outcome.tally.is_some() { BANDS.into() } else { Vec::new() },
            sources: SOURCES.into(),
        }
    }
}

fn on_drawing([x, y]: [f64; 2], geobox: &GeoBox) -> Position {
    geobox.point_at(MapPoint { x, y })
}

fn position_of(row: &Destination, flooded: &Flooded) -> Option<Position> {
    match flooded {
        Flooded::Map(flood) => {
            let in_region = row.arrival.at.map(|at| on_drawing(at, flood.geobox()));
            in_region.or_else(|| flood.geobox().locate(&row.place).ok())
        }
        Flooded::Network(flood) => {
            flood.input.find(&row.place).ok().map(|node| flood.input.positions()[node.index()])
        }
    }
}

fn way_up(peak: &Peak, geobox: &GeoBox) -> Vec<Position> {
    let mut unrolled: Vec<Position> = Vec::new();
    for point in peak.line.iter().map(|&place| on_drawing(place, geobox)) {
        unrolled.push(unrolled.last().map_or(point, |&last| geobox.wrap().near(point, last)));
    }
    if unrolled.is_empty() { unrolled } else { drawn(geobox.wrap(), &unrolled) }
}

/// A peak's key col, or else the spill point of a basin that holds water.
fn pass_of(report: &ReachReport) -> Option<[f64; 2]> {
    let key_col = report.peak.as_ref().and_then(|peak| peak.key_col);
    let basin = report.basin.as_ref().filter(|basin| !basin.table.is_empty());
    key_col.map(|col| col.at).or(basin.map(|basin| basin.at))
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
        let (map, inspection) = (&flood.map, Inspection::of(&flood.map));
        MapView {
            pass: pass_of(&outcome.report).map(|at| on_drawing(at, flood.geobox())),
            ..MapView::new(&map.metadata, scenario, Some(map), inspection, None)
        }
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

/// The pixel at `point`, or a node within `radius` of it. With draws, a pixel has its chance at `level`.
pub fn probe(
    flooded: &Flooded,
    point: Position,
    radius: f64,
    (tally, level): (Option<&Tally>, f64),
) -> Option<Probe> {
    Some(match flooded {
        Flooded::Map(flood) => {
            let pixel = flood.geobox().distinct_pixel(point)?;
            let value = Some(f64::from(flood.map.raster.at(pixel))).filter(|it| !it.is_nan());
            let pass = flood.flood.pass_of(pixel);
            let mut arrival = flood.arrival(pixel);
            arrival.chance = tally.map(|tally| tally.chance_at(pixel, level));
            let reached = Reached {
                node: None,
                arrival,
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
