//! What a map's planner answers when it is asked for a level, or held to a longest length.

use super::{
    budget::Budget,
    effort::Effort,
    on_map::{MapPlanner, least_effort},
    planner::Planner,
    route::{MapRoute, Polyline},
    trade_off::TradeOff,
};
use crate::error::Result;

/// How often the weight on climbing and digging is bisected, and the least that is tried.
const ROUNDS: usize = 7;
const LEAST_WEIGHT: f64 = 1e-3;

impl Planner for MapPlanner {
    type Geometry = Polyline;

    async fn shortest_at(&self, level: f64, budget: &mut Budget) -> Result<Vec<MapRoute>> {
        let planner = Box::pin(self.digging_to(level)).await;
        Ok(Box::pin(planner.sure_of(level, None, budget)).await)
    }

    async fn likeliest_at(&self, level: f64) -> Result<Option<MapRoute>> {
        Ok(MapPlanner::likeliest_at(self, level).await)
    }

    async fn at_level(&self, route: &MapRoute, level: f64) -> MapRoute {
        MapPlanner::at_level(self, route, level).await
    }

    async fn best_within(&self, best: &MapRoute, longest: f64) -> Result<MapRoute> {
        Box::pin(best_within(self, best, longest)).await
    }
}

/// The route with the best level within a length, or else the shortest of all. Of those at that
/// level, it takes little effort. A route that digs keeps the level of `best`.
async fn best_within(planner: &MapPlanner, best: &MapRoute, longest: f64) -> Result<MapRoute> {
    if planner.effort.is_length() {
        return Ok(TradeOff::best_within(planner, best, longest).await);
    }
    let mut budget = Budget::FOR_A_PLAN;
    let plain = planner.with_effort(Effort::default());
    let mut found = if planner.effort.digging.is_some() {
        let shortest = plain.shortest_at(f64::INFINITY, &mut budget).await?;
        MapRoute {
            level: best.level,
            ..least_effort(shortest, f64::INFINITY).unwrap_or(best.clone())
        }
    } else {
        TradeOff::best_within(&plain, &plain.best().await?, longest).await
    };
    let level = found.level;
    found = planner.rate(found.geometry, level).await;
    if found.length > longest {
        return Ok(found);
    }

    // The less that climbing and digging weigh, the shorter the route.
    // The first weight that is tried is the whole of it.
    let [mut light, mut heavy] = [LEAST_WEIGHT, 1.0 / LEAST_WEIGHT];
    for _ in 0..ROUNDS {
        let weight = f64::sqrt(light * heavy).min(1.0);
        let routes = planner
            .with_effort(planner.effort.weighted(weight))
            .sure_of(level, None, &mut budget)
            .await;
        let Some(route) = least_effort(routes, level).filter(|route| route.length <= longest)
        else {
            heavy = weight;
            continue;
        };
        let route = planner.rate(route.geometry, level).await;
        if route.effort < found.effort {
            found = route;
        }
        if weight == 1.0 {
            break;
        }
        light = weight;
    }
    Ok(found)
}
