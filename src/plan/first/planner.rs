//! The first planner's search for the price of risk, which `plan/on_map.rs` explains.

use std::rc::Rc;

use super::{cost_model::CostModel, leg, limits::FOR_ONE_ROUTE, refinement::Refinement};
use crate::{
    error::{Result, bad_input},
    geo::{Pixel, Rect},
    plan::{
        budget::Budget,
        rating::Rater,
        route::{MapRoute, Polyline},
        terrain::Terrain,
        valleys,
    },
};

// A price says what a route's whole allowed loss is worth, as a multiple of the straight distance
// between the stops.

/// The price when length matters most.
const LOW_PRICE: f64 = 0.03;
/// The price when the chance matters most.
const HIGH_PRICE: f64 = 100.0;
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

pub struct FirstPlanner {
    terrain: Rc<Terrain>,
    rater: Rc<Rater>,
    stops: Vec<Pixel>,
    /// The lowest pass between them.
    pass: Pixel,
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

impl FirstPlanner {
    pub fn new(rater: Rc<Rater>, stops: Vec<Pixel>, pass: Pixel) -> Self {
        Self { terrain: rater.terrain.clone(), rater, stops, pass }
    }

    pub async fn shortest_at(&self, level: f64, budget: &mut Budget) -> Result<Vec<MapRoute>> {
        let mut grids = self.grids(self.cost_model(level, LOW_PRICE));
        self.shortest_on(&mut grids, level, KeptGrid::AlongRoute, budget).await
    }

    pub async fn likeliest_at(&self, level: f64) -> Result<Option<MapRoute>> {
        let mut grids = self.grids(self.closing_nothing(level, HIGH_PRICE));
        let mut budget = FOR_ONE_ROUTE;
        let Some(route) = self.cheapest(&mut grids, KeptGrid::Whole, &mut budget).await? else {
            return Ok(None);
        };
        Ok(Some(self.rater.at_level(&route, level).await))
    }

    /// The route that keeps low all the way. Its grid is split at its corners.
    pub async fn along_valleys(&self) -> Result<MapRoute> {
        valleys::check_size(&self.terrain)?;
        let costs = self.cost_model(self.best().await?.level, valleys::PRICE);
        let penalty = |pixel| costs.penalty_at(&self.terrain, pixel);
        let corners = valleys::line(&self.terrain, &self.stops, &penalty).await?;
        let mut grids = self.grids(costs);
        for &corner in &corners {
            grids[0].refine_at(corner);
        }
        Ok(self.rate(corners, &grids, KeptGrid::Whole).await)
    }

    /// The route at the best level that any is sure of.
    pub async fn best(&self) -> Result<MapRoute> {
        let lost = || bad_input!("The planner found no route over the lowest pass.");
        let mut budget = FOR_ONE_ROUTE;
        let budget = &mut budget;
        if self.terrain.error.is_exact() {
            let mut grids = self.grids(self.cost_model(self.terrain.height(self.pass), LOW_PRICE));
            return self.cheapest(&mut grids, KeptGrid::Whole, budget).await?.ok_or_else(lost);
        }

        // Find the likeliest route at some level, take the level that it is sure of, and repeat.
        let mut grids = self.grids(self.closing_nothing(self.rater.needs(self.pass), HIGH_PRICE));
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

        let sd = self.rater.decisive_sd(&safest.geometry.corners).await;
        let level = safest.level + LEVEL_SLACK * sd;
        let routes = self.shortest_on(&mut grids, level, KeptGrid::Whole, budget).await?;
        let sure = routes.into_iter().filter(|route| route.level <= level);
        Ok(sure.fold(safest, |best, route| if route.length < best.length { route } else { best }))
    }

    /// It closes each pixel that would use up more than the allowed loss by itself.
    fn cost_model(&self, level: f64, price: f64) -> CostModel {
        let ruler = &self.terrain.relief.ruler;
        let straight: f64 = self.stops.windows(2).map(|leg| ruler.distance(leg[0], leg[1])).sum();
        let most_loss = self.rater.allowed_loss();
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

    /// A line with the level that it is sure of.
    async fn rate(&self, corners: Vec<Pixel>, grids: &Grids<'_>, kept: KeptGrid) -> MapRoute {
        let is_all_shown = kept == KeptGrid::Whole
            && grids.iter().map(Refinement::len).sum::<usize>() <= MOST_SHOWN;
        let under = self.terrain.pixels_under(&corners);
        let grid = Refinement::shape(grids, &|rect| is_all_shown || holds_any(rect, &under));
        self.rater.rate(Polyline { grid: Rc::new(grid), ..Polyline::through(corners) }).await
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
