//! All that the page shows of a solution, but for its bulk geometry.

use serde::Serialize;
use tsify::Tsify;

use super::frame::Drawn;
use crate::{
    formats::Data,
    solve::Travel,
    study::{Inspection, Report, Solution},
    terrain::{Good, Position, TINTS},
};

#[derive(Serialize, Tsify)]
pub struct View {
    report: Report,
    route: Drawn,
    stops: Vec<Stop>,
    /// The drawing's width and height, and how much taller than wide one unit is on the ground.
    size: [f64; 2],
    stretch: f64,
    directed: bool,
    unit: String,
    good: Good,
    map: Option<MapView>,
}

#[derive(Serialize, Tsify)]
pub struct Stop {
    position: Position,
    label: String,
}

#[derive(Serialize, Tsify)]
pub struct MapView {
    inspection: Inspection,
    tints: Vec<[u8; 3]>,
    /// A pixel's width on the ground at evenly spaced rows, from the top edge to the bottom.
    pixel_widths: Vec<f64>,
    /// The settings in force where the scenario leaves them to the data.
    tolerance: f64,
    smallest_cell: u32,
    ceiling: f64,
}

impl Solution {
    pub(crate) fn view(&self) -> View {
        let (posed, terrain) = (&self.posed, self.posed.terrain.as_ref());
        let sheet = terrain.map(|terrain| terrain.outline().sheet);
        let stops = posed.stops.iter().enumerate().map(|(index, &node)| Stop {
            position: posed.positions()[node.index()],
            label: match terrain {
                Some(terrain) => terrain.outline().sheet.label(terrain.stops[index]),
                None => posed.network().name(node).into(),
            },
        });
        let [east, north] = sheet.map_or([1.0; 2], |sheet| sheet.central_pixel_lengths());
        View {
            report: self.report().clone(),
            route: self.drawn(&self.choice.route),
            stops: stops.collect(),
            size: sheet.map_or([1.0; 2], |sheet| [sheet.width.into(), sheet.height.into()]),
            stretch: (north / east).clamp(0.1, 10.0),
            directed: !matches!(posed.problem.legs[0].travel, Travel::BothWays),
            unit: terrain.map(|terrain| terrain.outline().unit.clone()).unwrap_or_default(),
            good: posed.scale().good,
            map: self.map_view(),
        }
    }

    fn map_view(&self) -> Option<MapView> {
        const ROWS: u32 = 64;
        let terrain = self.posed.terrain.as_ref()?;
        let (outline, sheet) = (terrain.outline(), terrain.outline().sheet);
        let Data::Map(map) = &*self.posed.data;
        let width_at = |row: u32| {
            let y = f64::from(sheet.height) * f64::from(row) / f64::from(ROWS);
            sheet.pixel_lengths([f64::from(sheet.width) / 2.0, y])[0]
        };
        Some(MapView {
            inspection: Inspection::of(map),
            tints: TINTS.to_vec(),
            pixel_widths: (0..=ROWS).map(width_at).collect(),
            tolerance: self.scenario.grid.tolerance_for(outline),
            smallest_cell: self.scenario.grid.smallest_cell_for(outline),
            ceiling: terrain.scale.zero,
        })
    }
}
