//! On a map, from the stops as they were typed to the best route, or to a draft.

use std::rc::Rc;

use super::{
    router::MapRouter, search::Search, settings::PlanSettings, site::MapSite, too_wide::too_wide,
};
use crate::{
    error::{Error, Result, bail, ensure, excerpt},
    geo::{Pixel, Position},
    ground::{DragCache, Surface},
    job,
    plan::{
        Figures, FirstPlanner, MapPlanner, MapRoute, Profile, Rater, Terrain, TradeOff,
        are_reversed, narrowest, passes_along,
    },
    raster::{Map, Precision},
    study::journey::Journey,
};

/// The surest that a plan on a map with errors can be asked to be.
const SUREST: f64 = 0.999_99;
/// The trade-off of a route that digs has at most this many levels beside its own.
const DESIGN_LEVELS: f64 = 12.0;

pub struct MapPlanning {
    pub site: Rc<MapSite>,
    pub map: Rc<Map>,
    pub search: Search<MapRouter>,
    seed: u32,
}

impl MapPlanning {
    pub fn planner(&self) -> &MapPlanner {
        &self.search.planner.planner
    }

    /// With a width, each of its pixels is as bad as the worst one under a lane that is centred there.
    pub fn terrain(&self) -> &Terrain {
        self.planner().terrain()
    }

    /// The map's own pixels.
    pub fn ground(&self) -> &Terrain {
        self.terrain().ground()
    }

    pub fn profile(&self, route: &MapRoute) -> Profile<'_> {
        Profile::along(self.terrain(), &self.site.line_of(route), self.planner().section)
    }

    /// A route's figures, with what lies beyond the height that was asked for, if any was.
    pub fn figures(&self, route: &MapRoute, asked: Option<f64>) -> Figures {
        let digging = self.planner().effort.digging;
        let level = if digging.is_some() { Some(route.level) } else { asked };
        let mut figures = self.profile(route).figures(level, digging, self.seed);
        if let Some((beyond, level)) = figures.beyond.as_mut().zip(level)
            && self.terrain().has_lanes()
        {
            // A lane takes in whole pixels, and so reaches a little further than its cross-sections.
            beyond.deepest = beyond.deepest.max(route.worst - level);
        }
        if self.site.width > 0.0 && digging.is_none() {
            figures.narrowest = narrowest(&self.planner().rater, route, self.site.width);
        }
        figures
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
        let relief = &terrain.ground().relief;
        let located = journey.resolve(|place| {
            let point = geobox.locate(place)?;
            match geobox.distinct_pixel(point) {
                Some(pixel) if relief.raster.has_data(pixel) => Ok((point, pixel)),
                Some(pixel) if relief.is_outside_areas(pixel) => bail!(
                    "{} is outside the area that the route must keep within, or on its outline. Move it inside.",
                    excerpt(place)
                ),
                _ => bail!("{} is on no-data or a barrier. Move it onto open ground.", excerpt(place)),
            }
        })?;
        let (points, stops): (Vec<_>, Vec<_>) = located.into_iter().unzip();
        journey.check_apart(&stops)?;
        Ok(Self { map, terrain, journey, settings, points, stops })
    }

    pub async fn plan(&self) -> Result<MapPlanning> {
        job::begin("Planning").await;
        let pass = match self.lowest_pass().await {
            Err(_) if self.terrain.has_lanes() && self.terrain.closed.is_empty() => {
                return Err(Box::pin(self.why_no_lane()).await);
            }
            pass => pass?,
        };
        let mut router = self.router(pass)?;
        let best = match self.design_height() {
            Some(height) => router.finished(router.planner.dug_to(height).await?),
            None => Box::pin(router.best(self.settings.valleys)).await?,
        };
        router.only_route = self.settings.valleys.then(|| best.clone());
        Ok(self.planning(pass, router, best))
    }

    /// With a quick route in place of the best. `None` if none is found.
    pub async fn draft(&self, cache: &mut DragCache) -> Option<MapPlanning> {
        let Terrain { relief, good, connectivity, .. } = &*self.terrain;
        self.stops.iter().all(|&stop| relief.raster.has_data(stop)).then_some(())?;
        let surface = Surface { raster: &relief.raster, geobox: &relief.geobox, good: *good };
        let pass = cache.pass(surface, &self.stops, *connectivity).await?;
        let router = self.router(pass).ok()?;
        let route = Box::pin(router.planner.draft(self.design_height())).await?;
        Some(self.planning(pass, router, route))
    }

    fn design_height(&self) -> Option<f64> {
        self.settings.works.design_level.map(|level| self.terrain.good.flip(level))
    }

    fn router(&self, pass: Pixel) -> Result<MapRouter> {
        let PlanSettings { sure, seed, is_first_planner, ref works, .. } = *self.settings;
        let rater = Rater::new(self.terrain.clone(), sure, seed);
        let rater = if is_first_planner { rater.trusting_draws() } else { rater };
        let (effort, section) = works.on_map(&self.map.metadata)?;
        let planner = MapPlanner::new(rater, self.stops.clone(), pass, effort, section);
        let first = is_first_planner
            .then(|| FirstPlanner::new(planner.rater.clone(), self.stops.clone(), pass));
        Ok(MapRouter { planner, first, only_route: None })
    }

    fn planning(&self, pass: Pixel, router: MapRouter, best: MapRoute) -> MapPlanning {
        let terrain = &self.terrain;
        let pass_height = terrain.height(pass);
        let stop_at_pass = self.stops.iter().find(|&&stop| terrain.height(stop) == pass_height);
        let site = MapSite {
            metadata: self.map.metadata.clone(),
            good: terrain.good,
            points: self.points.clone(),
            stops: self.stops.clone(),
            pass: *stop_at_pass.unwrap_or(&pass),
            pass_height,
            pass_is_a_stop: stop_at_pass.is_some(),
            passes: router.only_route.as_ref().map(|route| passes_of(terrain, route)),
            error: terrain.ground().error.summary.clone(),
            width: router.planner.section.width,
        };
        let trade_off = match self.design_height() {
            Some(height) => TradeOff::over_levels(best, self.design_heights(height, pass_height)),
            None => TradeOff::starting_at(best),
        };
        let search = Search::new(router, trade_off, self.settings.is_first_planner);
        MapPlanning { site: Rc::new(site), map: self.map.clone(), search, seed: self.settings.seed }
    }

    /// Round heights to dig to, from the pass down to twice as far below it as the design's own. They
    /// end at the lowest stop, below which all is dug.
    fn design_heights(&self, own: f64, pass: f64) -> Vec<f64> {
        let lowest = self.stops.iter().map(|&stop| self.terrain.height(stop)).fold(own, f64::min);
        let top = pass.max(own);
        let bottom = (2.0 * own - top).min(top.midpoint(lowest)).max(lowest);
        if top <= bottom {
            return Vec::new();
        }
        let precision = Precision::within((top - bottom) / DESIGN_LEVELS);
        let least = precision.count((top - bottom) / DESIGN_LEVELS);
        let step = [1.0, 2.0, 5.0].into_iter().find(|&step| step >= least).unwrap_or(10.0);
        let first = (precision.count(top) / step).ceil();
        let heights = (0..=DESIGN_LEVELS as u32)
            .map(|down| precision.value((first - f64::from(down)) * step));
        heights.filter(|&height| height >= bottom && height != own).collect()
    }

    async fn lowest_pass(&self) -> Result<Pixel> {
        let terrain = &self.terrain;
        let raster = terrain.raster_with_walls().await;
        let surface =
            Surface { raster: &raster, geobox: &terrain.relief.geobox, good: terrain.good };
        // Of two passes that are as high, the way back must name the same one.
        let mut legs: Vec<_> = self.stops.array_windows().copied().enumerate().collect();
        if !self.settings.is_first_planner && are_reversed(&self.stops) {
            legs = legs.into_iter().rev().map(|(leg, [from, to])| (leg, [to, from])).collect();
        }
        let mut worst = legs[0].1[0];
        for (leg, ends) in legs {
            if !ends.iter().all(|&end| raster.has_data(end)) {
                return Err(self.cut_off(leg));
            }
            let pass = surface.pass(&surface.anywhere(&ends), terrain.connectivity).await;
            let pass = pass.filter(|&pass| !terrain.height(pass).is_nan());
            let pass = pass.ok_or_else(|| self.cut_off(leg))?;
            if terrain.height(pass) > terrain.height(worst) {
                worst = pass;
            }
        }
        Ok(worst)
    }

    fn cut_off(&self, leg: usize) -> Error {
        let leg = self.journey.describe_leg(leg);
        let has_areas = self.terrain.ground().relief.has_areas();
        let or_outline = if has_areas { ", or the area's outline" } else { "" };
        Error::no_route(format!(
            "No route leads {leg}: no-data or a barrier lies between them{or_outline}."
        ))
    }

    async fn why_no_lane(&self) -> Error {
        let width = match self.settings.works.width_on(&self.map.metadata.geobox) {
            Ok(width) => width,
            Err(error) => return error,
        };
        too_wide(self.terrain.ground(), &self.stops, width)
            .await
            .unwrap_or_else(|leg| self.cut_off(leg))
    }
}

/// The passes along a route, with their heights.
pub fn passes_of(terrain: &Terrain, route: &MapRoute) -> Vec<(Pixel, f64)> {
    let passes = passes_along(terrain, &route.geometry.corners).into_iter();
    passes.map(|pass| (pass, terrain.height(pass))).collect()
}
