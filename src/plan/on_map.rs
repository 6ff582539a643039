//! Plans on a map.
//!
//! The paper's product of survivals picks a route, as a price on its pixels' losses beside its
//! length. A simulation along the route then sets its level. The price is raised until the cheapest
//! route is sure enough, which is the usual Lagrangian search for a constrained shortest path.

use std::rc::Rc;

use super::{
    budget::Budget,
    chance::LineRisk,
    cost_model::CostModel,
    error_field::ErrorField,
    leg,
    normal::{SAFE, SUPPORT, least_where, loss},
    planner::Planner,
    refinement::Refinement,
    route::{MapRoute, Polyline, Route},
    smoothing::smoothed,
    terrain::Terrain,
};
use crate::{
    error::{Result, bad_input},
    geo::{Pixel, Rect},
    raster::Precision,
};

// A price says what a route's whole allowed loss is worth, as a multiple of the straight distance
// between the stops.

/// The price when length matters most.
const LOW_PRICE: f64 = 0.03;
/// The price when the chance matters most.
const HIGH_PRICE: f64 = 100.0;
const DRAFT_PRICE: f64 = 0.3;
/// The factor by which the price rises until a route is sure.
const PRICE_STEP: f64 = 8.0;
/// If that made the route longer by this factor, the last step is bisected, down to the second.
const MUCH_LONGER: f64 = 1.015;
const FINEST_PRICE_STEP: f64 = 1.2;
/// How often the search for the best level starts again from the level that it last found.
const LEVEL_ROUNDS: usize = 4;
/// The share of the error at its worst point by which a route's level may be worse than the best, if
/// that makes it shorter. The definition allows a tenth, and the rest is left for rounding.
const LEVEL_SLACK: f64 = 0.07;
/// A grid with more cells than this is shown only along its route.
const MOST_SHOWN: usize = 60_000;

pub struct MapPlanner {
    pub terrain: Rc<Terrain>,
    pub(super) stops: Vec<Pixel>,
    /// The lowest pass between them.
    pass: Pixel,
    sure: f64,
    error_field: ErrorField,
}

/// A grid for each leg.
type Grids<'a> = Vec<Refinement<'a>>;

/// How much of the grid that it was found on a route keeps, for the page to draw.
#[derive(Clone, Copy, PartialEq)]
enum KeptGrid {
    Whole,
    /// A trade-off has many routes, and all their grids may travel in a link.
    AlongRoute,
}

impl Planner for MapPlanner {
    type Geometry = Polyline;

    async fn shortest_at(&self, level: f64, budget: &mut Budget) -> Result<Vec<MapRoute>> {
        let mut grids = self.grids(self.cost_model(level, LOW_PRICE));
        self.shortest_on(&mut grids, level, KeptGrid::AlongRoute, budget).await
    }

    async fn likeliest_at(&self, level: f64) -> Result<Option<MapRoute>> {
        let mut grids = self.grids(self.closing_nothing(level, HIGH_PRICE));
        let mut budget = Budget::FOR_ONE_ROUTE;
        let Some(route) = self.cheapest(&mut grids, KeptGrid::Whole, &mut budget).await? else {
            return Ok(None);
        };
        Ok(Some(self.at_level(&route, level).await))
    }

    async fn at_level(&self, route: &MapRoute, level: f64) -> MapRoute {
        // At a level that the route is not sure of, more of its pixels carry risk.
        let margin = if level < route.level { 0.0 } else { self.margin() };
        let chance = self.line_risk(&route.geometry.corners, margin).await.chance(level);
        Route { level, chance, ..route.clone() }
    }
}

impl MapPlanner {
    pub fn new(terrain: Rc<Terrain>, stops: Vec<Pixel>, pass: Pixel, sure: f64, seed: u32) -> Self {
        let error_field =
            ErrorField::new(seed, terrain.error.correlation_length, terrain.relief.wrap);
        Self { terrain, stops, pass, sure, error_field }
    }

    /// The route at the best level that any is sure of.
    pub async fn best(&self) -> Result<MapRoute> {
        let lost = || bad_input!("The planner found no route over the lowest pass.");
        let mut budget = Budget::FOR_ONE_ROUTE;
        let budget = &mut budget;
        if self.terrain.error.is_exact() {
            let mut grids = self.grids(self.cost_model(self.terrain.height(self.pass), LOW_PRICE));
            return self.cheapest(&mut grids, KeptGrid::Whole, budget).await?.ok_or_else(lost);
        }

        // Find the likeliest route at some level, take the level that it is sure of, and repeat.
        let mut grids = self.grids(self.closing_nothing(self.first_level(), HIGH_PRICE));
        let mut safest =
            self.cheapest(&mut grids, KeptGrid::Whole, budget).await?.ok_or_else(lost)?;
        for _ in 0..LEVEL_ROUNDS {
            set_costs(&mut grids, self.cost_model(safest.level, HIGH_PRICE)).await;
            let Some(other) = self.cheapest(&mut grids, KeptGrid::Whole, budget).await? else {
                break;
            };
            let gain = safest.level - other.level;
            if gain >= 0.0 {
                safest = other;
            }
            if gain < safest.resolution / 2.0 {
                break;
            }
        }

        let sd = self.line_risk(&safest.geometry.corners, self.margin()).await.decisive_sd();
        let level = safest.level + LEVEL_SLACK * sd;
        let routes = self.shortest_on(&mut grids, level, KeptGrid::Whole, budget).await?;
        let sure = routes.into_iter().filter(|route| route.level <= level);
        Ok(sure.fold(safest, |best, route| if route.length < best.length { route } else { best }))
    }

    /// A route from a path of pixels for each leg, in a small part of the time that the best one
    /// takes. Its level and its chance are true, but it is not the best.
    pub async fn draft(&self, paths: &[Vec<Pixel>]) -> MapRoute {
        let costs = self.closing_nothing(self.first_level(), DRAFT_PRICE);
        let mut corners = Vec::new();
        for path in paths {
            corners.pop();
            corners.extend(smoothed(&self.terrain, costs, path).await.corners);
        }
        self.rate(corners, &self.grids(costs), KeptGrid::Whole).await
    }

    /// Where a route crosses the pass that sets its level. Its highest pixel will not do: to be
    /// shorter, it may climb as high elsewhere. The likeliest route at its level climbs only where
    /// it must, so this is the route's high pixel that is nearest to the top of that one.
    pub async fn worst_point(&self, route: &MapRoute) -> Pixel {
        let terrain = &self.terrain;
        let margin = self.margin().max(0.0);
        let needs = |pixel| terrain.height(pixel) + margin * terrain.sd(pixel);
        let pixels_of =
            |route: &MapRoute| terrain.pixels_along(&route.geometry.corners).into_iter();
        let top_of =
            |route: &MapRoute| pixels_of(route).max_by(|&a, &b| needs(a).total_cmp(&needs(b)));
        let likeliest = if terrain.error.is_exact() {
            None
        } else {
            self.likeliest_at(route.level).await.ok().flatten()
        };
        let pass = likeliest.as_ref().and_then(top_of).unwrap_or(self.pass);

        let distance = |pixel| terrain.relief.ruler.distance(pixel, pass);
        pixels_of(route)
            .filter(|&pixel| needs(pixel) + terrain.sd(pixel) >= needs(pass))
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
            .or_else(|| top_of(route))
            .unwrap_or(pass)
    }

    /// The level that the lowest pass is sure of on its own.
    fn first_level(&self) -> f64 {
        self.terrain.height(self.pass) + self.margin().max(0.0) * self.terrain.sd(self.pass)
    }

    /// The loss that a whole route may have.
    fn allowed_loss(&self) -> f64 {
        (-libm::log(self.sure)).max(1e-9)
    }

    /// How many deviations a single pixel must keep clear of the level.
    fn margin(&self) -> f64 {
        least_where(-SUPPORT, SAFE, |margin| loss(margin, 1.0) <= self.allowed_loss())
    }

    /// It closes each pixel that would use up more than the allowed loss by itself.
    pub(super) fn cost_model(&self, level: f64, price: f64) -> CostModel {
        let ruler = &self.terrain.relief.ruler;
        let straight: f64 = self.stops.windows(2).map(|leg| ruler.distance(leg[0], leg[1])).sum();
        let most_loss = self.allowed_loss();
        CostModel { level, most_loss, price: price * straight / most_loss }
    }

    /// The same, but any pixel is open that has some chance to keep to the level.
    fn closing_nothing(&self, level: f64, price: f64) -> CostModel {
        CostModel { most_loss: f64::MAX, ..self.cost_model(level, price) }
    }

    fn grids(&self, costs: CostModel) -> Grids<'_> {
        let grid = |&ends| Refinement::new(&self.terrain, ends, costs);
        self.stops.array_windows().map(grid).collect()
    }

    /// Raises the price of risk until the cheapest route is sure of `level`, and gives all the
    /// routes that it met.
    async fn shortest_on(
        &self,
        grids: &mut Grids<'_>,
        level: f64,
        kept: KeptGrid,
        budget: &mut Budget,
    ) -> Result<Vec<MapRoute>> {
        let mut routes = Vec::new();
        // A price and its route's length: the highest price whose route is not sure, and the lowest
        // whose route is.
        let mut unsure: Option<(f64, f64)> = None;
        let mut sure = None;
        let mut price = LOW_PRICE;
        while price < HIGH_PRICE {
            set_costs(grids, self.cost_model(level, price)).await;
            let Some(route) = self.cheapest(grids, kept, budget).await? else { break };
            *(if route.level <= level { &mut sure } else { &mut unsure }) =
                Some((price, route.length));
            routes.push(route);
            price = match (unsure, sure) {
                (_, None) => price * PRICE_STEP,
                (Some((low, short)), Some((high, long)))
                    if long > short * MUCH_LONGER && high > low * FINEST_PRICE_STEP =>
                {
                    (low * high).sqrt()
                }
                _ => break,
            };
        }
        Ok(routes)
    }

    /// The cheapest line of each leg, joined and rated.
    async fn cheapest(
        &self,
        grids: &mut Grids<'_>,
        kept: KeptGrid,
        budget: &mut Budget,
    ) -> Result<Option<MapRoute>> {
        let mut corners = Vec::new();
        budget.earlier_cells = 0;
        for grid in grids.iter_mut() {
            let Some(leg) = leg::cheapest(grid, budget).await? else { return Ok(None) };
            budget.earlier_cells += grid.len();
            corners.pop();
            corners.extend(leg);
        }
        Ok(Some(self.rate(corners, grids, kept).await))
    }

    async fn line_risk(&self, corners: &[Pixel], margin: f64) -> LineRisk {
        LineRisk::new(&self.terrain, corners, margin, &self.error_field).await
    }

    /// Rates a line that no search of the cells found. Its grid is split at its corners.
    pub(super) async fn rate_line(&self, corners: Vec<Pixel>, costs: CostModel) -> MapRoute {
        let mut grids = self.grids(costs);
        for &corner in &corners {
            grids[0].refine_at(corner);
        }
        self.rate(corners, &grids, KeptGrid::Whole).await
    }

    /// A line with the level that it is sure of.
    async fn rate(&self, corners: Vec<Pixel>, grids: &Grids<'_>, kept: KeptGrid) -> MapRoute {
        let risk = self.line_risk(&corners, self.margin()).await;
        let sd = risk.decisive_sd();
        let mut level = risk.level(self.sure);
        if sd > 0.0 {
            // Round up to a thirtieth of the error. A step that is finer than the level's last
            // binary digit could round it down instead.
            let precision = Precision::within(sd / 30.0);
            level = precision.value(precision.count(level).ceil()).max(level);
        }
        let is_all_shown = kept == KeptGrid::Whole
            && grids.iter().map(Refinement::len).sum::<usize>() <= MOST_SHOWN;
        let under = self.terrain.pixels_under(&corners);
        let grid = Refinement::shape(grids, &|rect| is_all_shown || holds_any(rect, &under));
        let relief = &self.terrain.relief;
        let line = relief.wrap.line_through(&corners);
        let extremes = relief.pyramid.root(&relief.raster).extremes;
        let range = f64::from(extremes.max) - f64::from(extremes.min);
        let resolution = if sd > 0.0 { sd / 10.0 } else { range * 1e-6 };
        Route {
            level,
            chance: risk.chance(level),
            worst: risk.worst,
            length: relief.geobox.length(&line),
            resolution: resolution.max(level.abs() * f64::EPSILON).max(f64::MIN_POSITIVE),
            geometry: Polyline { corners: corners.into(), grid: Rc::new(grid) },
        }
    }
}

async fn set_costs(grids: &mut Grids<'_>, costs: CostModel) {
    for grid in grids {
        grid.set_costs(costs).await;
    }
}

/// Whether a rectangle holds any of these pixels, which are sorted.
fn holds_any(rect: Rect, pixels: &[Pixel]) -> bool {
    (rect.x..rect.right()).any(|column| {
        let first = pixels.partition_point(|&pixel| pixel < [column, rect.y]);
        pixels.get(first).is_some_and(|&pixel| rect.contains(pixel))
    })
}
