//! The planner that answers for a map: the current one, or for old saved work the first.

use std::rc::Rc;

use crate::{
    error::Result,
    geo::Pixel,
    plan::{Budget, FirstPlanner, MapPlanner, MapRoute, Planner, Polyline, Rater},
};

pub struct MapRouter {
    /// It also rates the user's own line, whichever planner searches.
    pub planner: MapPlanner,
    pub first: Option<FirstPlanner>,
    /// The one route there is, if that keeps low all the way.
    pub only_route: Option<MapRoute>,
}

impl MapRouter {
    pub fn rater(&self) -> &Rc<Rater> {
        &self.planner.rater
    }

    pub async fn best(&self, valleys: bool) -> Result<MapRoute> {
        match (&self.first, valleys) {
            (Some(first), true) => first.along_valleys().await,
            (Some(first), false) => first.best().await,
            (None, true) => Ok(self.finished(self.planner.along_valleys().await?)),
            (None, false) => Ok(self.finished(self.planner.best().await?)),
        }
    }

    /// A route that is to be the answer, with the whole grid that it was searched on.
    pub fn finished(&self, route: MapRoute) -> MapRoute {
        if self.first.is_some() { route } else { self.planner.with_grid(&route, true) }
    }

    /// Where a route crosses the pass that sets its level. Its highest pixel will not do: to be
    /// shorter, it may climb as high elsewhere. The likeliest route at its level climbs only where
    /// it must, so this is the route's high pixel that is nearest to the top of that one.
    pub async fn worst_point(&self, route: &MapRoute, lowest_pass: Pixel) -> Pixel {
        let terrain = &self.rater().terrain;
        let needs = |pixel| self.rater().needs(pixel);
        let pixels_of =
            |route: &MapRoute| terrain.pixels_along(&route.geometry.corners).into_iter();
        let top_of =
            |route: &MapRoute| pixels_of(route).max_by(|&a, &b| needs(a).total_cmp(&needs(b)));
        let likeliest = match &self.first {
            // A route that digs crosses no pass, and its worst point is where it is deepest.
            _ if self.planner.effort.digging.is_some() => Some(route.clone()),
            _ if terrain.error.is_exact() => None,
            Some(first) => first.likeliest_at(route.level).await.ok().flatten(),
            None => self.planner.likeliest_at(route.level).await,
        };
        let pass = likeliest.as_ref().and_then(top_of).unwrap_or(lowest_pass);

        let distance = |pixel| terrain.relief.ruler.distance(pixel, pass);
        pixels_of(route)
            .filter(|&pixel| needs(pixel) + terrain.sd(pixel) >= needs(pass))
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
            .or_else(|| top_of(route))
            .unwrap_or(pass)
    }
}

impl Planner for MapRouter {
    type Geometry = Polyline;

    async fn shortest_at(&self, level: f64, budget: &mut Budget) -> Result<Vec<MapRoute>> {
        match (&self.only_route, &self.first) {
            (Some(_), _) => Ok(Vec::new()),
            (None, Some(first)) => first.shortest_at(level, budget).await,
            (None, None) => Box::pin(self.planner.shortest_at(level, budget)).await,
        }
    }

    async fn likeliest_at(&self, level: f64) -> Result<Option<MapRoute>> {
        match (&self.only_route, &self.first) {
            (Some(route), _) => {
                Ok(Some(self.at_level(route, level).await).filter(|it| it.chance > 0.0))
            }
            (None, Some(first)) => first.likeliest_at(level).await,
            (None, None) => Ok(Box::pin(self.planner.likeliest_at(level)).await),
        }
    }

    async fn at_level(&self, route: &MapRoute, level: f64) -> MapRoute {
        match self.first {
            Some(_) => self.rater().at_level(route, level).await,
            None => self.planner.at_level(route, level).await,
        }
    }

    async fn best_within(&self, best: &MapRoute, longest: f64) -> Result<MapRoute> {
        self.planner.best_within(best, longest).await
    }

    fn for_trade_off(&self, route: MapRoute) -> MapRoute {
        if self.first.is_some() { route } else { self.planner.with_grid(&route, false) }
    }
}
