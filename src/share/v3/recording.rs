//! What a plan without its map needs beside version 2's recording: its lines' figures, and the
//! user's own line.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::line::Line;
use crate::{
    geo::Position,
    plan::{Beyond, Figures, MapRoute, Polyline, TradeOff},
    raster::Vertical,
    study::MapPlan,
};

#[derive(Serialize, Deserialize)]
pub struct Header {
    /// For the answer, the line beside it, the listed plans and the trade-off's routes, in turn.
    extras: Vec<Extra>,
    /// The line that is set beside the answer, with its chance, its worst height and its length.
    beside: Option<(Line, [f64; 3])>,
    /// Whether the map's values are depths, and their vertical datum.
    #[serde(default)]
    vertical: (bool, Option<String>),
}

/// Effort, ascent, descent and steepest grade; what lies beyond the level; and for the user's own
/// line its points.
#[derive(Serialize, Deserialize)]
struct Extra([f64; 4], Option<[f64; 7]>, Option<Vec<[f64; 2]>>);

impl Extra {
    fn of(plan: &MapPlan, route: &MapRoute) -> Option<Self> {
        let Figures { ascent, descent, steepest, beyond } = plan.figures(route)?;
        let beyond = beyond.map(|it| {
            let [low, high] = it.volume_range;
            [it.length, it.deepest, it.volume, low, high, it.tunnel_length, it.cut_volume]
        });
        let drawn =
            route.geometry.drawn.as_ref().map(|line| line.iter().map(|&at| at.into()).collect());
        Some(Self([route.effort, ascent, descent, steepest], beyond, drawn))
    }

    fn apply_to(self, route: &mut MapRoute) {
        let Self([effort, ascent, descent, steepest], beyond, drawn) = self;
        let beyond =
            beyond.map(|[length, deepest, volume, low, high, tunnel_length, cut_volume]| Beyond {
                length,
                deepest,
                volume,
                volume_range: [low, high],
                tunnel_length,
                cut_volume,
            });
        route.effort = effort;
        route.geometry.recorded = Some(Figures { ascent, descent, steepest, beyond });
        route.geometry.drawn = drawn.map(|line| line.into_iter().map(Position::from).collect());
    }
}

impl Header {
    pub fn of(plan: &MapPlan) -> Option<Self> {
        let routes = &plan.routes;
        let listed = routes.choices.listed.iter().map(|choice| &choice.route);
        let all = [&routes.chosen].into_iter().chain(&routes.beside).chain(listed);
        let extras = all.chain(routes.trade_off.routes()).map(|route| Extra::of(plan, route));
        let beside = routes.beside.as_ref().map(|route| {
            (
                Line::new(&route.geometry.corners, route.level),
                [route.chance, route.worst, route.length],
            )
        });
        let Vertical { is_depth, datum } = plan.site.metadata.vertical.clone();
        Some(Self { extras: extras.collect::<Option<_>>()?, beside, vertical: (is_depth, datum) })
    }

    /// `None` if a line is not on the map.
    pub fn apply_to(self, plan: &mut MapPlan) -> Option<()> {
        let (is_depth, datum) = self.vertical;
        Rc::get_mut(&mut plan.site)?.metadata.vertical = Vertical { is_depth, datum };
        let geobox = plan.site.geobox();
        let routes = &mut plan.routes;
        if let Some((line, [chance, worst, length])) = self.beside {
            let (corners, level) = line.parts();
            let is_on_map = corners.iter().all(|&pixel| geobox.distinct_bounds().contains(pixel));
            let geometry =
                (is_on_map && !corners.is_empty()).then(|| Polyline::through(corners))?;
            routes.beside =
                Some(MapRoute { geometry, level, chance, worst, length, ..routes.chosen });
        }
        let mut others = routes.trade_off.routes().to_vec();
        let listed = routes.choices.listed.iter_mut().map(|choice| &mut choice.route);
        let all = [&mut routes.chosen].into_iter().chain(&mut routes.beside).chain(listed);
        for (route, extra) in all.chain(&mut others).zip(self.extras) {
            extra.apply_to(route);
            let is_near = |at: &Position| {
                at.x.abs().max(at.y.abs()) <= 2.0 * f64::from(geobox.width + geobox.height)
            };
            route
                .geometry
                .drawn
                .as_ref()
                .is_none_or(|line| line.len() > 1 && line.iter().all(is_near))
                .then_some(())?;
        }
        routes.trade_off = Rc::new(TradeOff::recorded(others, routes.trade_off.shortfall.clone()));
        Some(())
    }
}
