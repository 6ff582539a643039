//! On a map, from the stops as they were typed to the best route, or to a draft.

use std::rc::Rc;

use super::{search::Search, settings::PlanSettings, site::MapSite};
use crate::{
    error::{Error, Result, bail, ensure, excerpt},
    geo::{Pixel, Position},
    ground::{DragCache, RoughRoute, Surface},
    job,
    plan::{Budget, MapPlanner, MapRoute, Planner, Polyline, Terrain, along_valleys, passes_along},
    raster::Map,
    study::journey::Journey,
};

/// The surest that a plan on a map with errors can be asked to be.
const SUREST: f64 = 0.999_99;

pub struct MapPlanning {
    pub site: Rc<MapSite>,
    pub map: Rc<Map>,
    pub search: Search<MapRouter>,
}

impl MapPlanning {
    pub fn terrain(&self) -> &Terrain {
        &self.search.planner.planner.terrain
    }
}

/// A map's planner, held to one route if that keeps low all the way.
pub struct MapRouter {
    pub planner: MapPlanner,
    only_route: Option<MapRoute>,
}

impl Planner for MapRouter {
    type Geometry = Polyline;

    async fn shortest_at(&self, level: f64, budget: &mut Budget) -> Result<Vec<MapRoute>> {
        match self.only_route {
            Some(_) => Ok(Vec::new()),
            None => self.planner.shortest_at(level, budget).await,
        }
    }

    async fn likeliest_at(&self, level: f64) -> Result<Option<MapRoute>> {
        match &self.only_route {
            Some(route) => Ok(Some(self.at_level(route, level).await).filter(|it| it.chance > 0.0)),
            None => self.planner.likeliest_at(level).await,
        }
    }

    async fn at_level(&self, route: &MapRoute, level: f64) -> MapRoute {
        self.planner.at_level(route, level).await
    }
}

/// A journey whose stops were found on open ground.
pub struct MapJourney<'a> {
    map: &'a Rc<Map>,
    terrain: Rc<Terrain>,
    journey: &'a Journey,
    settings: &'a PlanSettings,
    points: Vec<Position>,
    stops: Vec<Pixel>,
}

impl<'a> MapJourney<'a> {
    pub fn new(
        map: &'a Rc<Map>,
        terrain: Rc<Terrain>,
        journey: &'a Journey,
        settings: &'a PlanSettings,
    ) -> Result<Self> {
        ensure!(
            settings.sure <= SUREST || terrain.error.is_exact(),
            ["sure"],
            "No level is certain where the values have an error. Ask for at most 99.999 %."
        );
        let geobox = &map.metadata.geobox;
        let is_open = |&pixel: &Pixel| terrain.relief.raster.has_data(pixel);
        let located = journey.resolve(|place| {
            let point = geobox.locate(place)?;
            match geobox.distinct_pixel(point).filter(is_open) {
                Some(pixel) => Ok((point, pixel)),
                None => bail!(
                    "{} is on no-data or a barrier. Move it onto open ground.",
                    excerpt(place)
                ),
            }
        })?;
        let (points, stops): (Vec<_>, Vec<_>) = located.into_iter().unzip();
        journey.check_apart(&stops)?;
        Ok(Self { map, terrain, journey, settings, points, stops })
    }

    pub async fn plan(&self) -> Result<MapPlanning> {
        job::begin("Planning").await;
        let pass = self.lowest_pass().await?;
        let planner = self.planner(pass);
        let valleys = self.settings.valleys;
        let best = if valleys { along_valleys(&planner).await? } else { planner.best().await? };
        let only_route = valleys.then(|| best.clone());
        Ok(self.planning(pass, MapRouter { planner, only_route }, best))
    }

    /// With a quick route in place of the best. `None` if the cache finds no way.
    pub async fn draft(&self, cache: &mut DragCache) -> Option<MapPlanning> {
        let Terrain { relief, good, connectivity, .. } = &*self.terrain;
        let surface = Surface { raster: &relief.raster, geobox: &relief.geobox, good: *good };
        let RoughRoute { pass, paths } = cache.route(surface, &self.stops, *connectivity).await?;
        let planner = self.planner(pass);
        let route = planner.draft(&paths).await;
        Some(self.planning(pass, MapRouter { planner, only_route: None }, route))
    }

    fn planner(&self, pass: Pixel) -> MapPlanner {
        let PlanSettings { sure, seed, .. } = *self.settings;
        MapPlanner::new(self.terrain.clone(), self.stops.clone(), pass, sure, seed)
    }

    fn planning(&self, pass: Pixel, router: MapRouter, best: MapRoute) -> MapPlanning {
        let terrain = &self.terrain;
        let pass_height = terrain.height(pass);
        let stop_at_pass = self.stops.iter().find(|&&stop| terrain.height(stop) == pass_height);
        let passes_of = |route: &MapRoute| {
            let passes = passes_along(terrain, &route.geometry.corners).into_iter();
            passes.map(|pass| (pass, terrain.height(pass))).collect()
        };
        let site = MapSite {
            metadata: self.map.metadata.clone(),
            good: terrain.good,
            points: self.points.clone(),
            stops: self.stops.clone(),
            pass: *stop_at_pass.unwrap_or(&pass),
            pass_height,
            pass_is_a_stop: stop_at_pass.is_some(),
            passes: router.only_route.as_ref().map(passes_of),
            error: terrain.error.summary.clone(),
        };
        MapPlanning {
            site: Rc::new(site),
            map: self.map.clone(),
            search: Search::new(router, best),
        }
    }

    async fn lowest_pass(&self) -> Result<Pixel> {
        let terrain = &self.terrain;
        let raster = terrain.raster_with_walls().await;
        let surface =
            Surface { raster: &raster, geobox: &terrain.relief.geobox, good: terrain.good };
        let mut worst = self.stops[0];
        for (leg, ends) in self.stops.windows(2).enumerate() {
            let pass = surface.pass(&surface.anywhere(ends), terrain.connectivity).await;
            let pass = pass.filter(|&pass| !terrain.height(pass).is_nan()).ok_or_else(|| {
                let leg = self.journey.describe_leg(leg);
                Error::no_route(format!(
                    "No route leads {leg}: no-data or a barrier lies between them."
                ))
            })?;
            if terrain.height(pass) > terrain.height(worst) {
                worst = pass;
            }
        }
        Ok(worst)
    }
}
