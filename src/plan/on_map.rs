//! Plans on a map.
//!
//! The paper's product of survivals picks a route, as a price on its pixels' losses beside its
//! effort. A simulation along the route then sets its level. The price is raised until the cheapest
//! route is sure enough, which is the usual Lagrangian search for a constrained shortest path.

use std::rc::Rc;

use super::{
    budget::Budget,
    cost_model::CostModel,
    effort::{Effort, Section},
    lane,
    profile::Profile,
    rating::Rater,
    route::{MapRoute, Polyline, Route, are_reversed},
    search::{self, Band, Scope},
    terrain::Terrain,
    valleys,
};
use crate::{
    error::{Result, bad_input},
    geo::Pixel,
};

// A price says what a route's whole allowed loss is worth, as a multiple of the straight distance
// between the stops.

/// The price when effort matters most.
const LOW_PRICE: f64 = 0.03;
/// The price when the chance matters most.
const HIGH_PRICE: f64 = 100.0;
const DRAFT_PRICE: f64 = 0.3;
/// The factor by which the price rises until a route is sure.
const PRICE_STEP: f64 = 8.0;
/// If that raised the effort by this factor, the last step is bisected, down to the second.
const MUCH_MORE: f64 = 1.015;
const FINEST_PRICE_STEP: f64 = 1.4;
/// On a large map, each rise of the price tries the way that keeps this many more deviations clear.
const SAFER_STEP: f64 = 0.6;
/// The most pixels of a small map.
const SMALL_MAP: usize = 400_000;
/// How often the search for the best level starts again from the level that it last found.
const LEVEL_ROUNDS: usize = 4;
/// The share of the error at its worst point by which a route's level may be worse than the best, if
/// that makes it shorter. The definition allows a tenth, and the rest is left for rounding.
const LEVEL_SLACK: f64 = 0.07;
/// How far a search looks to each side of the lines that are known, in pixels.
const AROUND_KNOWN: i32 = 4;
/// A grid with more nodes than this is shown only along its route.
const MOST_SHOWN: usize = 80_000;

#[derive(Clone)]
pub struct MapPlanner {
    pub rater: Rc<Rater>,
    /// In whichever of their two orders sorts first, so that A to B and B to A get the same line.
    stops: Vec<Pixel>,
    is_reversed: bool,
    /// The lowest pass between them.
    pub pass: Pixel,
    pub effort: Effort,
    pub section: Section,
}

impl MapPlanner {
    pub fn new(
        rater: Rater,
        mut stops: Vec<Pixel>,
        pass: Pixel,
        effort: Effort,
        section: Section,
    ) -> Self {
        let is_reversed = are_reversed(&stops);
        if is_reversed {
            stops.reverse();
        }
        Self { rater: Rc::new(rater), stops, is_reversed, pass, effort, section }
    }

    /// The same planner with other prices.
    pub fn with_effort(&self, effort: Effort) -> Self {
        Self { effort, ..self.clone() }
    }

    /// The planner for another design height. What it costs to dig a lane depends on that.
    pub async fn digging_to(&self, design: f64) -> Self {
        let mut planner = self.clone();
        if self.effort.digging.is_some()
            && let Some(terrain) = lane::dug_to(self.terrain(), design).await
        {
            planner.rater = Rc::new(self.rater.on(terrain));
        }
        planner
    }

    pub fn terrain(&self) -> &Terrain {
        &self.rater.terrain
    }

    /// The route at the best level that any is sure of.
    pub async fn best(&self) -> Result<MapRoute> {
        let lost = || bad_input!("The planner found no route over the lowest pass.");
        let mut budget = Budget::FOR_A_PLAN;
        let budget = &mut budget;
        if self.terrain().error.is_exact() {
            let costs = self.cost_model(self.terrain().height(self.pass), LOW_PRICE);
            return self.cheapest(costs, &[], Scope::Everywhere, budget).await.ok_or_else(lost);
        }
        let safest = self.safest(budget).await.ok_or_else(lost)?;
        let sd = self.rater.decisive_sd(&safest.geometry.corners).await;
        let level = safest.level + LEVEL_SLACK * sd;
        let routes = self.sure_of(level, Some(&safest), budget).await;
        Ok(least_effort(routes, level)
            .filter(|route| route.effort < safest.effort)
            .unwrap_or(safest))
    }

    /// The route of least effort that is dug to a height.
    pub async fn dug_to(&self, level: f64) -> Result<MapRoute> {
        let mut budget = Budget::FOR_A_PLAN;
        let route = self.sure_of(level, None, &mut budget).await.pop();
        route.ok_or_else(|| {
            bad_input!("The planner found no route. The level may be too far from the ground.")
        })
    }

    /// The route with the greatest chance at a level, unless that is 0.
    pub async fn likeliest_at(&self, level: f64) -> Option<MapRoute> {
        let costs = self.for_chance(level).closing_least();
        let mut budget = Budget::FOR_A_PLAN;
        let route = self.cheapest(costs, &[], Scope::Everywhere, &mut budget).await?;
        Some(self.rater.at_level(&route, level).await)
    }

    /// The route that keeps low all the way.
    pub async fn along_valleys(&self) -> Result<MapRoute> {
        let terrain = self.terrain();
        valleys::check_size(terrain)?;
        let level = self.with_effort(Effort::default()).best().await?.level;
        let costs = self.cost_model(level, valleys::PRICE);
        let corners =
            valleys::line(terrain, &self.stops, &|pixel| costs.penalty_at(terrain, pixel)).await?;
        Ok(self.rate_found(corners, level).await)
    }

    /// A route in a small part of the time that the best one takes. Its figures are true, but it is
    /// not the best. One that digs has a `design` height.
    pub async fn draft(&self, design: Option<f64>) -> Option<MapRoute> {
        let level = design.unwrap_or_else(|| self.rater.needs(self.pass));
        self.over_pass(self.cost_model(level, DRAFT_PRICE)).await
    }

    /// Finds the likeliest route at some level, takes the level that it is sure of, and repeats. A
    /// search of the whole map is slow, so those near the last route go first.
    async fn safest(&self, budget: &mut Budget) -> Option<MapRoute> {
        let costs = self.for_chance(self.rater.needs(self.pass));
        let mut safest = match self.over_pass(costs).await {
            Some(route) => route,
            None => self.cheapest(costs.closing_least(), &[], Scope::Everywhere, budget).await?,
        };
        for _ in 0..LEVEL_ROUNDS {
            for _ in 0..LEVEL_ROUNDS {
                if self.lower(&mut safest, Scope::Near, budget).await < 0.5 {
                    break;
                }
            }
            // Routes rank much the same at levels within an error of each other.
            let least_gain = if self.is_small() { 0.5 } else { 10.0 };
            let gain = self.lower(&mut safest, Scope::Everywhere, budget).await;
            if gain < least_gain {
                if gain >= 0.5 {
                    self.lower(&mut safest, Scope::Near, budget).await;
                }
                break;
            }
        }
        Some(safest)
    }

    /// One such round. It says by how many tenths of the error the level fell.
    async fn lower(&self, safest: &mut MapRoute, scope: Scope, budget: &mut Budget) -> f64 {
        let costs = self.for_chance(safest.level);
        let found = self.cheapest(costs, std::slice::from_ref(safest), scope, budget).await;
        let Some(other) = found.filter(|other| other.level <= safest.level) else { return 0.0 };
        let gain = safest.level - other.level;
        *safest = other;
        gain / safest.resolution
    }

    /// Raises the price of risk until the cheapest route is sure of `level`, and gives all the
    /// routes that it met.
    pub async fn sure_of(
        &self,
        level: f64,
        known: Option<&MapRoute>,
        budget: &mut Budget,
    ) -> Vec<MapRoute> {
        let mut routes = Vec::from_iter(known.cloned());
        let costs = self.cost_model(level, LOW_PRICE);
        let Some(first) = self.cheapest(costs, &routes, Scope::Everywhere, budget).await else {
            return routes;
        };
        // No sure route takes much less than this, so one that comes close to it ends the search.
        let least = first.effort;
        routes.push(first);
        let is_settled =
            |route: &MapRoute| route.level <= level && route.effort <= least * MUCH_MORE;
        // A price and its route's effort: the highest price whose route is not sure, and the lowest
        // whose route is.
        let (mut unsure, mut sure) = ((LOW_PRICE, least), None);
        let mut safer = 0.0;
        while !routes.iter().any(is_settled) {
            let (price, scope) = match sure {
                None if unsure.0 * PRICE_STEP < HIGH_PRICE => {
                    safer += SAFER_STEP;
                    let is_thorough = self.is_small() || !self.effort.is_length();
                    (
                        unsure.0 * PRICE_STEP,
                        if is_thorough { Scope::Everywhere } else { Scope::Safer(safer) },
                    )
                }
                Some((high, effort))
                    if effort > unsure.1 * MUCH_MORE && high > unsure.0 * FINEST_PRICE_STEP =>
                {
                    (f64::sqrt(unsure.0 * high), Scope::Near)
                }
                _ => break,
            };
            let costs = self.cost_model(level, price);
            if scope == Scope::Everywhere {
                // A small change to a known line often does, and is far quicker to find.
                routes.extend(self.cheapest(costs, &routes, Scope::Near, budget).await);
                if routes.iter().any(is_settled) {
                    break;
                }
            }
            let Some(route) = self.cheapest(costs, &routes, scope, budget).await else { break };
            if route.level <= level {
                sure = Some((price, route.effort));
            } else {
                unsure = (price, route.effort);
            }
            routes.push(route);
        }
        routes
    }

    /// Whether the map is small enough to search all of it again and again.
    fn is_small(&self) -> bool {
        self.terrain().relief.raster.values.len() <= SMALL_MAP
    }

    /// It closes each pixel that would use up more than the allowed loss by itself.
    fn cost_model(&self, level: f64, price: f64) -> CostModel {
        let ruler = &self.terrain().relief.ruler;
        let straight: f64 = self.stops.windows(2).map(|leg| ruler.distance(leg[0], leg[1])).sum();
        let price = price * straight / self.rater.allowed_loss();
        CostModel { level, margin: self.rater.margin(), price, effort: self.effort }
    }

    /// Costs under which the cheapest route is the likeliest.
    fn for_chance(&self, level: f64) -> CostModel {
        CostModel { effort: Effort::default(), ..self.cost_model(level, HIGH_PRICE) }
    }

    /// A route near the shortest way over the lowest pass. No pixel is closed that has any chance.
    async fn over_pass(&self, costs: CostModel) -> Option<MapRoute> {
        let terrain = self.terrain();
        let costs = costs.closing_least();
        let mut budget = Budget::FOR_A_PLAN;
        let mut corners = Vec::new();
        for &ends in self.stops.array_windows() {
            corners.pop();
            let pass = terrain.height(self.pass);
            corners.extend(search::over_pass(terrain, costs, ends, pass, &mut budget).await?);
        }
        Some(self.rate_found(corners, costs.level).await)
    }

    /// The cheapest line of each leg, joined and rated.
    async fn cheapest(
        &self,
        costs: CostModel,
        known: &[MapRoute],
        scope: Scope,
        budget: &mut Budget,
    ) -> Option<MapRoute> {
        let terrain = self.terrain();
        let mut band = Band::empty(terrain);
        for route in known {
            band.add_line(terrain, &route.geometry.corners, AROUND_KNOWN);
        }
        let mut corners = Vec::new();
        for &ends in self.stops.array_windows() {
            corners.pop();
            corners.extend(search::cheapest(terrain, costs, ends, (&band, scope), budget).await?);
        }
        let mut route = self.rate_found(corners, costs.level).await;
        route.geometry.is_rough = budget.was_short;
        Some(route)
    }

    /// Rates a line that goes through the stops in the order in which they are searched.
    async fn rate_found(&self, mut corners: Vec<Pixel>, level: f64) -> MapRoute {
        if self.is_reversed {
            corners.reverse();
        }
        self.rate(Polyline::through(corners), level).await
    }

    /// A line with its figures. One that digs keeps to `level`, and any other has a level of its own.
    pub async fn rate(&self, geometry: Polyline, level: f64) -> MapRoute {
        let terrain = self.terrain();
        let line = geometry.unrolled(terrain.relief.wrap);
        let mut route = if self.effort.digging.is_some() {
            let heights = terrain
                .pixels_along(&geometry.corners)
                .into_iter()
                .map(|pixel| terrain.height(pixel));
            let worst = heights.fold(f64::NEG_INFINITY, f64::max);
            let length = terrain.relief.geobox.length(&line);
            Route { geometry, level, chance: 1.0, worst, length, effort: length, resolution: 0.0 }
        } else {
            self.rater.rate(geometry).await
        };
        if !self.effort.is_length() {
            route.effort += Profile::along(terrain, &line, self.section).extra(self.effort, level);
        }
        route
    }

    /// A line with its chance at a level that was asked for.
    pub async fn rate_at(&self, geometry: Polyline, level: f64) -> MapRoute {
        self.at_level(&self.rate(geometry, level).await, level).await
    }

    /// The same route at another level. One that digs keeps to its own for certain.
    pub async fn at_level(&self, route: &MapRoute, level: f64) -> MapRoute {
        if route.level == level { route.clone() } else { self.rater.at_level(route, level).await }
    }

    /// The same route with the grid that it was searched on, whole or only along the route.
    pub fn with_grid(&self, route: &MapRoute, is_whole: bool) -> MapRoute {
        let terrain = self.terrain();
        let costs =
            CostModel { effort: Effort::default(), ..self.cost_model(route.level, LOW_PRICE) };
        let under = terrain.pixels_under(&route.geometry.corners);
        let shape = |is_whole| search::shape(terrain, costs, &under, is_whole);
        let whole = is_whole.then(|| shape(true)).filter(|whole| whole.nodes.len() <= MOST_SHOWN);
        let grid = Rc::new(whole.unwrap_or_else(|| shape(false)));
        Route { geometry: Polyline { grid, ..route.geometry.clone() }, ..route.clone() }
    }
}

/// Of the routes that are sure of a level, the one that takes the least effort.
pub fn least_effort<G>(routes: Vec<Route<G>>, level: f64) -> Option<Route<G>> {
    let sure = routes.into_iter().filter(|route| route.level <= level);
    sure.min_by(|a, b| a.effort.total_cmp(&b.effort))
}
