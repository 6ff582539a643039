//! Plans on a map.
//!
//! The paper's product of survivals picks a route, as a price on its pixels' losses beside its
//! length. A simulation along it then sets its level.

use std::{cell::Cell, rc::Rc};

use super::{
    chance::LineRisk,
    cost_model::CostModel,
    error_field::ErrorField,
    leg::{self, Budget},
    normal::{SAFE, SUPPORT, least_where, loss},
    planner::{Planner, Route, Way},
    refinement::Refinement,
    smoothing::smoothed,
    terrain::Terrain,
};
use crate::{
    error::{Result, bad_input},
    geo::{Pixel, Rect},
    raster::Precision,
};

/// The most cells and pixels that the searches may visit for one answer, and for a whole trade-off.
const ANSWER_VISITS: usize = 20_000_000;
const TRADE_OFF_VISITS: usize = 50_000_000;
/// What all the risk that a route may take is worth, in straight lines between the stops: when
/// length matters most, and when the chance does.
const LOW_PRICE: f64 = 0.03;
const HIGH_PRICE: f64 = 100.0;
const DRAFT_PRICE: f64 = 0.3;
const PRICE_STEP: f64 = 8.0;
const FINEST_PRICE_STEP: f64 = 1.2;
const MUCH_LONGER: f64 = 1.015;
/// The share of the error at its worst point that a route may give up to be shorter. The definition
/// allows a tenth, and the rest is left for rounding.
const GIVE: f64 = 0.07;
/// A grid with more cells than this is shown only along its route.
const MOST_SHOWN: usize = 60_000;

pub struct MapPlanner {
    pub terrain: Rc<Terrain>,
    pub(super) stops: Vec<Pixel>,
    /// The lowest pass between them.
    pass: Pixel,
    sure: f64,
    error_field: ErrorField,
    /// What the trade-off has cost so far.
    budget: Cell<Budget>,
}

/// A grid for each leg.
type Grids<'a> = Vec<Refinement<'a>>;

impl Planner for MapPlanner {
    fn best(&self) -> Result<Route> {
        let lost = || bad_input!("The planner found no route over the lowest pass.");
        let budget = &mut Budget::up_to(ANSWER_VISITS);
        let pass = self.terrain.height(self.pass);
        if self.terrain.error.is_exact() {
            let mut grids = self.grids(self.cost_model(pass, LOW_PRICE));
            let corners = cheapest(&mut grids, budget)?.ok_or_else(lost)?;
            return Ok(self.rate(corners, &grids, true));
        }

        // The likeliest route at one level is sure of another, where the next one is sought.
        let first = self.first_level();
        let mut grids =
            self.grids(CostModel { most_loss: f64::MAX, ..self.cost_model(first, HIGH_PRICE) });
        let mut safest = self.rate(cheapest(&mut grids, budget)?.ok_or_else(lost)?, &grids, true);
        for _ in 0..4 {
            set_costs(&mut grids, self.cost_model(safest.level, HIGH_PRICE));
            let Some(corners) = cheapest(&mut grids, budget)? else { break };
            let other = self.rate(corners, &grids, true);
            let gain = safest.level - other.level;
            if gain >= 0.0 {
                safest = other;
            }
            if gain < safest.resolution / 2.0 {
                break;
            }
        }

        let level =
            safest.level + GIVE * self.line_risk(&corners_of(&safest), self.margin()).decisive_sd();
        let routes = self.shortest_on(&mut grids, level, true, budget)?;
        let sure = routes.into_iter().filter(|route| route.level <= level);
        Ok(sure.fold(safest, |best, route| if route.length < best.length { route } else { best }))
    }

    fn shortest_at(&self, level: f64) -> Result<Vec<Route>> {
        let mut budget = self.budget.get();
        let routes = self.shortest_on(
            &mut self.grids(self.cost_model(level, LOW_PRICE)),
            level,
            false,
            &mut budget,
        );
        self.budget.set(budget);
        routes
    }

    fn likeliest_at(&self, level: f64) -> Result<Option<Route>> {
        let mut grids =
            self.grids(CostModel { most_loss: f64::MAX, ..self.cost_model(level, HIGH_PRICE) });
        let corners = cheapest(&mut grids, &mut Budget::up_to(ANSWER_VISITS))?;
        Ok(corners.map(|corners| self.at_level(&self.rate(corners, &grids, true), level)))
    }

    fn at_level(&self, route: &Route, level: f64) -> Route {
        // At a level that the route is not sure of, more of its pixels carry risk.
        let margin = if level < route.level { 0.0 } else { self.margin() };
        let chance = self.line_risk(&corners_of(route), margin).chance(level);
        Route { level, chance, ..route.clone() }
    }
}

impl MapPlanner {
    pub fn new(terrain: Rc<Terrain>, stops: Vec<Pixel>, pass: Pixel, sure: f64, seed: u32) -> Self {
        Self {
            error_field: ErrorField::new(
                seed,
                terrain.error.correlation_length,
                terrain.relief.wrap,
            ),
            terrain,
            stops,
            pass,
            sure,
            budget: Cell::new(Budget::up_to(TRADE_OFF_VISITS)),
        }
    }

    /// A route from a path of pixels for each leg, in a small part of the time that the best one
    /// takes. Its level and its chance are true, but it is not the best.
    pub fn draft(&self, paths: &[Vec<Pixel>]) -> Route {
        let costs =
            CostModel { most_loss: f64::MAX, ..self.cost_model(self.first_level(), DRAFT_PRICE) };
        let mut corners = Vec::new();
        for path in paths {
            corners.pop();
            corners.extend(smoothed(&self.terrain, costs, path).corners);
        }
        self.rate(corners, &self.grids(costs), true)
    }

    /// The level that the lowest pass is sure of on its own.
    fn first_level(&self) -> f64 {
        self.terrain.height(self.pass) + self.margin().max(0.0) * self.terrain.sd(self.pass)
    }

    /// Where a route crosses the pass that sets its level. To be shorter it may climb as high
    /// elsewhere, but the likeliest route at that level does so only where it must.
    pub fn worst_point(&self, route: &Route) -> Pixel {
        let terrain = &self.terrain;
        let margin = self.margin().max(0.0);
        let needs = |pixel| terrain.height(pixel) + margin * terrain.sd(pixel);
        let worst_of = |route: &Route| {
            let pixels = terrain.pixels_along(&corners_of(route));
            pixels.into_iter().max_by(|&a, &b| needs(a).total_cmp(&needs(b)))
        };
        let likeliest = || worst_of(&self.likeliest_at(route.level).ok()??);
        let pass = if terrain.error.is_exact() { None } else { likeliest() }.unwrap_or(self.pass);

        let distance = |pixel| terrain.relief.ruler.distance(pixel, pass);
        let pixels = terrain.pixels_along(&corners_of(route)).into_iter();
        pixels
            .filter(|&pixel| needs(pixel) + terrain.sd(pixel) >= needs(pass))
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
            .or_else(|| worst_of(route))
            .unwrap_or(pass)
    }

    /// The loss that a whole route may have.
    fn allowed_loss(&self) -> f64 {
        (-libm::log(self.sure)).max(1e-9)
    }

    /// How many deviations a single pixel must keep clear of the level.
    fn margin(&self) -> f64 {
        least_where(-SUPPORT, SAFE, |margin| loss(margin, 1.0) <= self.allowed_loss())
    }

    pub(super) fn cost_model(&self, level: f64, price: f64) -> CostModel {
        let legs =
            self.stops.windows(2).map(|leg| self.terrain.relief.ruler.distance(leg[0], leg[1]));
        CostModel {
            level,
            most_loss: self.allowed_loss(),
            price: price * legs.sum::<f64>() / self.allowed_loss(),
        }
    }

    fn grids(&self, costs: CostModel) -> Grids<'_> {
        self.stops
            .windows(2)
            .map(|leg| Refinement::new(&self.terrain, [leg[0], leg[1]], costs))
            .collect()
    }

    /// Raises the price of risk until the cheapest route is sure of `level`. If that made it much
    /// longer, prices between the last two are tried as well.
    fn shortest_on(
        &self,
        grids: &mut Grids,
        level: f64,
        is_answer: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Route>> {
        let mut routes = Vec::new();
        // A price and its route's length, for the dearest that is not sure and the cheapest that is.
        let mut unsure: Option<(f64, f64)> = None;
        let mut sure = None;
        let mut price = LOW_PRICE;
        while price < HIGH_PRICE {
            set_costs(grids, self.cost_model(level, price));
            let Some(corners) = cheapest(grids, budget)? else { break };
            let route = self.rate(corners, grids, is_answer);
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

    fn line_risk(&self, corners: &[Pixel], margin: f64) -> LineRisk {
        LineRisk::new(&self.terrain, corners, margin, &self.error_field)
    }

    /// Rates a line that no search of the cells found. Its grid is split at its corners.
    pub(super) fn rate_line(&self, corners: Vec<Pixel>, costs: CostModel) -> Route {
        let mut grids = self.grids(costs);
        for &corner in &corners {
            grids[0].refine_at(corner);
        }
        self.rate(corners, &grids, true)
    }

    /// A line with the level that it is sure of. An answer keeps all of its grid, and any other
    /// route only the part along it.
    fn rate(&self, corners: Vec<Pixel>, grids: &Grids, is_answer: bool) -> Route {
        let line_risk = self.line_risk(&corners, self.margin());
        let sd = line_risk.decisive_sd();
        let mut level = line_risk.level(self.sure);
        if sd > 0.0 {
            let precision = Precision::within(sd / 30.0);
            // Steps finer than the level's last digit may round it down.
            level = precision.value(precision.count(level).ceil()).max(level);
        }
        let is_all_shown =
            is_answer && grids.iter().map(Refinement::len).sum::<usize>() <= MOST_SHOWN;
        let under = self.terrain.pixels_under(&corners);
        let grid = Refinement::shape(grids, &|rect| is_all_shown || holds_any(rect, &under));
        let relief = &self.terrain.relief;
        let line = relief.wrap.line_through(&corners);
        let extremes = relief.pyramid.root(&relief.raster).extremes;
        let range = f64::from(extremes.max) - f64::from(extremes.min);
        let resolution = if sd > 0.0 { sd / 10.0 } else { range * 1e-6 };
        Route {
            level,
            chance: line_risk.chance(level),
            worst: line_risk.worst,
            length: relief.geobox.length(&line),
            resolution: resolution.max(level.abs() * f64::EPSILON).max(f64::MIN_POSITIVE),
            way: Way::Line { corners: corners.into(), grid: Rc::new(grid) },
        }
    }
}

fn cheapest(grids: &mut Grids, budget: &mut Budget) -> Result<Option<Vec<Pixel>>> {
    let mut corners = Vec::new();
    budget.cells = 0;
    for grid in grids {
        let Some(leg) = leg::cheapest(grid, budget)? else { return Ok(None) };
        budget.cells += grid.len();
        corners.pop();
        corners.extend(leg);
    }
    Ok(Some(corners))
}

fn set_costs(grids: &mut Grids, costs: CostModel) {
    for grid in grids {
        grid.set_costs(costs);
    }
}

fn corners_of(route: &Route) -> Rc<[Pixel]> {
    match &route.way {
        Way::Line { corners, .. } => corners.clone(),
        Way::Arcs(_) => Rc::default(),
    }
}

/// Whether a rectangle holds any of these pixels, which are sorted.
fn holds_any(rect: Rect, pixels: &[Pixel]) -> bool {
    (rect.x..rect.right()).any(|column| {
        let first = pixels.partition_point(|&pixel| pixel < [column, rect.y]);
        pixels.get(first).is_some_and(|&pixel| rect.contains(pixel))
    })
}
