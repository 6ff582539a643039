//! A plan's routes, with the map or the network that they lie on.

use std::rc::Rc;

use super::{
    choices::Choices, on_map::MapPlanning, on_network::NetworkPlanning, search::Advance,
    site::MapSite,
};
use crate::{
    error::{Result, bail},
    geo::Pixel,
    message::Message,
    plan::{Polyline, Route, Terrain, TradeOff, detours},
    raster::Raster,
    solve,
};

#[derive(Clone)]
pub enum Planned {
    OnMap(MapPlan),
    OnNetwork(NetworkPlan),
}

#[derive(Clone)]
pub struct Routes<Geometry> {
    /// The answer, which need not be one of the trade-off.
    pub chosen: Route<Geometry>,
    /// As far as it was known when the plan was made. It has at least the best route.
    pub trade_off: Rc<TradeOff<Geometry>>,
    pub choices: Choices<Geometry>,
}

#[derive(Clone)]
pub struct MapPlan {
    pub site: Rc<MapSite>,
    pub ground: MapGround,
    pub routes: Routes<Polyline>,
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

    /// The height and the length of each route of the trade-off so far, and whether that is all.
    pub fn trade_off(&self) -> (Vec<[f64; 2]>, bool) {
        fn figures<Geometry>(trade_off: &TradeOff<Geometry>) -> (Vec<[f64; 2]>, bool) {
            let routes = trade_off.routes().iter();
            (routes.map(|route| [route.level, route.length]).collect(), trade_off.is_complete())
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

    /// The map's values without the barriers, at the best resolution that is at hand.
    pub fn raster(&self) -> &Rc<Raster> {
        match &self.ground {
            MapGround::Original(planning) => &planning.map.raster,
            MapGround::Thumbnail(raster) => raster,
        }
    }

    pub fn value_at(&self, pixel: Pixel) -> Option<f64> {
        Some(self.terrain()?.relief.raster.at(pixel).into()).filter(|value: &f64| !value.is_nan())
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
        let Some(terrain) = self.terrain() else {
            bail!("The link holds only a plan. For its corridor, open the original map.");
        };
        let Route { geometry, level, chance, .. } = &self.routes.chosen;
        Ok(detours(terrain, &self.site.stops, &geometry.corners, *level, chance.min(sure)).await)
    }
}
