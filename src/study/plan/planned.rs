//! A plan's routes, with the map or the network that they lie on.

use std::rc::Rc;

use super::{
    any_route::WidestRoutes, choices::Choices, on_map::MapPlanning, on_network::NetworkPlanning,
    report::Ship, search::Advance, site::MapSite,
};
use crate::{
    error::{Result, bail},
    geo::{Pixel, Planar, Position},
    message::Message,
    plan::{Figures, MapRoute, Polyline, Route, Terrain, TradeOff, detours},
    raster::Raster,
    solve,
};

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "a result has only one")]
pub enum Planned {
    OnMap(MapPlan),
    OnNetwork(NetworkPlan),
}

#[derive(Clone)]
pub struct Routes<Geometry> {
    /// The answer, which need not be one of the trade-off.
    pub chosen: Route<Geometry>,
    /// With a line of the user's own, whichever of that and the plan is not the answer.
    pub beside: Option<Route<Geometry>>,
    /// As far as it was known when the plan was made. It has at least the best route.
    pub trade_off: Rc<TradeOff<Geometry>>,
    pub choices: Choices<Geometry>,
}

#[derive(Clone)]
pub struct MapPlan {
    pub site: Rc<MapSite>,
    pub ground: MapGround,
    pub routes: Routes<Polyline>,
    /// The height that was asked for, beyond which depths and volumes are taken.
    pub asked: Option<f64>,
    pub ship: Option<Ship>,
}

#[derive(Clone)]
pub enum MapGround {
    /// The map's own pixels, with the planner that searched them.
    Original(Rc<MapPlanning>),
    /// The plan was recorded in a link, with only a coarse picture of the map.
    Thumbnail(Rc<Raster>),
}

#[derive(Clone)]
pub struct NetworkPlan {
    pub planning: Rc<NetworkPlanning>,
    pub routes: Routes<solve::Route>,
    /// If the scenario has draws.
    pub widest_routes: Option<Rc<WidestRoutes>>,
}

impl Planned {
    pub fn map(&self) -> Option<&MapPlan> {
        match self {
            Self::OnMap(plan) => Some(plan),
            Self::OnNetwork(_) => None,
        }
    }

    /// The same plan with more of its trade-off.
    pub async fn advanced(&self, extent: Advance) -> Self {
        match self {
            Self::OnMap(plan) => Self::OnMap(plan.advanced(extent).await),
            Self::OnNetwork(plan) => {
                let mut plan = plan.clone();
                plan.routes.trade_off = plan.planning.search.advance(extent).await;
                Self::OnNetwork(plan)
            }
        }
    }

    /// The height, the length and the effort of each route of the trade-off so far, and whether that is all.
    pub fn trade_off(&self) -> (Vec<[f64; 3]>, bool) {
        fn figures<Geometry>(trade_off: &TradeOff<Geometry>) -> (Vec<[f64; 3]>, bool) {
            let routes = trade_off.routes().iter();
            (
                routes.map(|route| [route.level, route.length, route.effort]).collect(),
                trade_off.is_complete(),
            )
        }
        match self {
            Self::OnMap(plan) => figures(&plan.routes.trade_off),
            Self::OnNetwork(plan) => figures(&plan.routes.trade_off),
        }
    }

    /// What the data's reader noticed.
    pub fn data_notices(&self) -> &[Message] {
        match self {
            Self::OnMap(MapPlan { ground: MapGround::Original(planning), .. }) => {
                &planning.map.provenance.notices
            }
            Self::OnMap(_) => &[],
            Self::OnNetwork(plan) => &plan.planning.input.notices,
        }
    }
}

impl MapPlan {
    pub fn terrain(&self) -> Option<&Terrain> {
        match &self.ground {
            MapGround::Original(planning) => Some(planning.terrain()),
            MapGround::Thumbnail(_) => None,
        }
    }

    /// A route's figures. Work of version 2 has none, so that its report is as it was.
    pub fn figures(&self, route: &MapRoute) -> Option<Figures> {
        match &self.ground {
            MapGround::Original(planning) if planning.search.planner.first.is_some() => None,
            MapGround::Original(planning) => Some(planning.figures(route, self.asked)),
            MapGround::Thumbnail(_) => route.geometry.recorded,
        }
    }

    /// The answer's unrolled line, with a point more where it crosses its worst pixel.
    pub fn line_with_worst_point(&self) -> Vec<Position> {
        let mut line = self.site.line_of(&self.routes.chosen);
        let Some(terrain) = self.terrain() else { return line };
        let (geobox, wrap) = (self.site.geobox(), self.site.geobox().wrap());
        let is_worst = |pixel: &Pixel| terrain.height(*pixel) == self.routes.chosen.worst;
        if line
            .iter()
            .filter_map(|&point| geobox.distinct_pixel(wrap.onto_map(point)))
            .any(|it| is_worst(&it))
        {
            return line;
        }
        let crossing = line.array_windows().enumerate().find_map(|(index, &[from, to])| {
            let pixel = wrap.pixels_under(from, to, geobox.bounds()).find(is_worst)?;
            let centre = wrap.near(Position::centre_of(pixel), from.toward(to, 0.5));
            Some((index + 1, crossing([from, to], centre)))
        });
        if let Some((index, point)) = crossing {
            line.insert(index, point);
        }
        line
    }

    /// The map's values without the barriers, at the best resolution that is at hand.
    pub fn raster(&self) -> &Rc<Raster> {
        match &self.ground {
            MapGround::Original(planning) => &planning.map.raster,
            MapGround::Thumbnail(raster) => raster,
        }
    }

    pub fn value_at(&self, pixel: Pixel) -> Option<f64> {
        Some(self.terrain()?.ground().relief.raster.at(pixel).into())
            .filter(|value: &f64| !value.is_nan())
    }

    /// The same plan with more of its trade-off. A recorded one has all of it already.
    pub async fn advanced(&self, extent: Advance) -> Self {
        let mut plan = self.clone();
        if let MapGround::Original(planning) = &self.ground {
            plan.routes.trade_off = planning.search.advance(extent).await;
        }
        plan
    }

    /// The corridor: for each pixel that is `sure` of the plan's level, how much longer the route
    /// gets through it.
    pub async fn detours(&self, sure: f64) -> Result<Raster> {
        let MapGround::Original(planning) = &self.ground else {
            bail!("The link holds only a plan. For its corridor, open the original map.");
        };
        let Route { geometry, level, chance, .. } = self.routes.planned();
        let (terrain, effort) = (planning.terrain(), planning.planner().effort);
        Ok(detours(terrain, &self.site.stops, &geometry.corners, *level, chance.min(sure), effort)
            .await)
    }
}

impl Routes<Polyline> {
    /// The route that a search found, which is the answer unless the user's own line is.
    pub fn planned(&self) -> &MapRoute {
        self.beside
            .as_ref()
            .filter(|_| self.chosen.geometry.drawn.is_some())
            .unwrap_or(&self.chosen)
    }
}

/// The middle of the part of a stretch that lies in the pixel with this centre. It is moved a hair
/// inward, for a stretch that touches only a corner.
fn crossing([from, to]: [Position; 2], centre: Position) -> Position {
    let [mut enters, mut leaves] = [0.0, 1.0];
    for (start, end, middle) in [(from.x, to.x, centre.x), (from.y, to.y, centre.y)] {
        if start != end {
            let [a, b] = [middle - 0.5, middle + 0.5].map(|side| (side - start) / (end - start));
            enters = f64::max(enters, a.min(b));
            leaves = f64::min(leaves, a.max(b));
        }
    }
    from.toward(to, enters.midpoint(leaves)).toward(centre, 1e-4)
}
