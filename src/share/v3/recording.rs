//! What a plan without its map needs beside version 2's recording: its lines' figures, and the
//! user's own line.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::line::Line;
use crate::{
    geo::Position,
    plan::{Beyond, Figures, MapRoute, Narrowest, Polyline, TradeOff},
    raster::Vertical,
    study::{MapPlan, Ship},
};

#[derive(Serialize, Deserialize)]
pub struct Header {
    /// For the answer, the line beside it, the listed plans and the trade-off's routes, in turn.
    extras: Vec<Extra>,
    /// The line that is set beside the answer, with its chance, its worst height and its length.
    beside: Option<(Line, [f64; 3])>,
    /// Whether the map's values are depths, and their vertical datum.
    vertical: (bool, Option<String>),
    /// The name of the error layer, and the lanes' width.
    layer: Option<String>,
    width: f64,
    ship: Option<Passage>,
}

/// The depth that a ship needs and the controlling depth; and if it is blocked, where, with what
/// there is to dredge.
#[derive(Serialize, Deserialize)]
struct Passage([f64; 2], Option<[f64; 2]>, Option<[f64; 7]>);

impl From<Ship> for Passage {
    fn from(ship: Ship) -> Self {
        Self([ship.needs, ship.controlling_depth], ship.blocked_at, ship.dredging.map(numbers_of))
    }
}

impl From<Passage> for Ship {
    fn from(Passage([needs, controlling_depth], blocked_at, dredging): Passage) -> Self {
        let (is_open, dredging) = (blocked_at.is_none(), dredging.map(beyond_of));
        Self { needs, is_open, controlling_depth, blocked_at, dredging }
    }
}

fn numbers_of(it: Beyond) -> [f64; 7] {
    let [low, high] = it.volume_range;
    [it.length, it.deepest, it.volume, low, high, it.tunnel_length, it.cut_volume]
}

fn beyond_of([length, deepest, volume, low, high, tunnel_length, cut_volume]: [f64; 7]) -> Beyond {
    Beyond { length, deepest, volume, volume_range: [low, high], tunnel_length, cut_volume }
}

/// Effort, ascent, descent and steepest grade; what lies beyond the level; for the user's own line its
/// points; and a lane's narrowest place with its width.
#[derive(Serialize, Deserialize)]
struct Extra([f64; 4], Option<[f64; 7]>, Option<Vec<[f64; 2]>>, Option<([f64; 2], f64)>);

impl Extra {
    fn of(plan: &MapPlan, route: &MapRoute) -> Option<Self> {
        let Figures { ascent, descent, steepest, beyond, narrowest } = plan.figures(route)?;
        let drawn =
            route.geometry.drawn.as_ref().map(|line| line.iter().map(|&at| at.into()).collect());
        let narrowest = narrowest.map(|it| (it.at, it.width));
        Some(Self(
            [route.effort, ascent, descent, steepest],
            beyond.map(numbers_of),
            drawn,
            narrowest,
        ))
    }

    fn apply_to(self, route: &mut MapRoute) {
        let Self([effort, ascent, descent, steepest], beyond, drawn, narrowest) = self;
        let beyond = beyond.map(beyond_of);
        let narrowest = narrowest.map(|(at, width)| Narrowest { at, width });
        route.effort = effort;
        route.geometry.recorded = Some(Figures { ascent, descent, steepest, beyond, narrowest });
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
        Some(Self {
            extras: extras.collect::<Option<_>>()?,
            beside,
            vertical: (is_depth, datum),
            layer: plan.site.error.layer.clone(),
            width: plan.site.width,
            ship: plan.ship.map(Passage::from),
        })
    }

    /// `None` if a line is not on the map.
    pub fn apply_to(self, plan: &mut MapPlan) -> Option<()> {
        let (is_depth, datum) = self.vertical;
        let site = Rc::get_mut(&mut plan.site)?;
        site.metadata.vertical = Vertical { is_depth, datum };
        (site.error.layer, site.width) = (self.layer, self.width);
        plan.ship = self.ship.map(Ship::from);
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
