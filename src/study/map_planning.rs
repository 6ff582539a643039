//! On a map, from the stops as they were typed to the best route, or to a draft.

use std::rc::Rc;

use super::{
    journey::Journey,
    planning::{MapSite, PlanSettings, Planning, Site, SitePixels},
};
use crate::{
    error::{Error, Result, bail, ensure, excerpt},
    geo::{Pixel, Position},
    ground::{DragCache, RoughRoute, Surface},
    plan::{MapPlanner, Planner, Terrain, ValleyPlanner, Way, passes_along},
    raster::Map,
};

/// The surest that a plan on a map with errors can be asked to be.
const SUREST: f64 = 0.999_99;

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
            "No level is certain where the values have an error. Ask for a chance of at most {SUREST}."
        );
        let geobox = &map.metadata.geobox;
        let is_open = |&pixel: &Pixel| !terrain.relief.raster.at(pixel).is_nan();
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

    pub fn plan(&self) -> Result<Planning> {
        let pass = self.lowest_pass()?;
        let on_map = self.planner(pass);
        let planner: Rc<dyn Planner> = if self.settings.valleys {
            Rc::new(ValleyPlanner::new(on_map.clone())?)
        } else {
            on_map.clone()
        };
        let best = planner.best()?;
        let passes = self.settings.valleys.then(|| passes_with_heights(&self.terrain, &best.way));
        let site = Site::Map(Box::new(MapSite { passes, ..self.site(pass, on_map) }));
        Ok(Planning::starting_at(best, site, self.settings.sure, planner))
    }

    /// With a quick route in place of the best. `None` if the drag_cache find no way.
    pub fn draft(&self, drag_cache: &mut DragCache) -> Option<Planning> {
        let Terrain { relief, good, diagonal, .. } = &*self.terrain;
        let surface = Surface { raster: &relief.raster, geobox: &relief.geobox, good: *good };
        let RoughRoute { pass, paths } = drag_cache.route(surface, &self.stops, *diagonal)?;
        let planner = self.planner(pass);
        let site = Site::Map(Box::new(self.site(pass, planner.clone())));
        Some(Planning::starting_at(planner.draft(&paths), site, self.settings.sure, planner))
    }

    fn planner(&self, pass: Pixel) -> Rc<MapPlanner> {
        let PlanSettings { sure, seed, .. } = *self.settings;
        Rc::new(MapPlanner::new(self.terrain.clone(), self.stops.clone(), pass, sure, seed))
    }

    fn site(&self, pass: Pixel, planner: Rc<MapPlanner>) -> MapSite {
        let terrain = &self.terrain;
        let pass_height = terrain.height(pass);
        let stop_at_pass = self.stops.iter().find(|&&stop| terrain.height(stop) == pass_height);
        MapSite {
            metadata: self.map.metadata.clone(),
            good: terrain.good,
            points: self.points.clone(),
            stops: self.stops.clone(),
            pass: *stop_at_pass.unwrap_or(&pass),
            pass_height,
            pass_is_a_stop: stop_at_pass.is_some(),
            passes: None,
            error: terrain.error.summary.clone(),
            pixels: SitePixels::Original { map: self.map.clone(), planner },
        }
    }

    fn lowest_pass(&self) -> Result<Pixel> {
        let terrain = &self.terrain;
        let surface = Surface {
            raster: &terrain.raster_with_walls(),
            geobox: &terrain.relief.geobox,
            good: terrain.good,
        };
        let mut worst = self.stops[0];
        for (leg, ends) in self.stops.windows(2).enumerate() {
            let corridor = surface.anywhere(ends);
            let pass = if terrain.diagonal {
                surface.pass_through_corners(&corridor)
            } else {
                surface.pass(&corridor)
            };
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

fn passes_with_heights(terrain: &Terrain, way: &Way) -> Vec<(Pixel, f64)> {
    let Way::Line { corners, .. } = way else { return Vec::new() };
    passes_along(terrain, corners).into_iter().map(|pass| (pass, terrain.height(pass))).collect()
}
