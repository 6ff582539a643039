//! For each level from the best on, the shortest route that is as sure. Where climbing has a price,
//! effort takes the place of length. For a route that digs, it is the least effort at each of some
//! design levels.
//!
//! It is found a level at a time, so that the page never waits for it.

use super::{budget::Budget, planner::Planner, route::Route};
use crate::error::Error;

/// Between two routes whose lengths differ by less than this factor, no other is sought.
const CLOSE: f64 = 1.012;
/// A route must be shorter than that of a better level by this factor to count.
const LEAST_GAIN: f64 = 1.004;
const MAX_PROBES: usize = 600;

#[derive(Clone)]
pub struct TradeOff<Geometry> {
    /// The level rises and the length falls.
    routes: Vec<Route<Geometry>>,
    /// The levels that were tried.
    probed: Vec<f64>,
    /// For a route that digs, the levels to try.
    design_levels: Option<Vec<f64>>,
    budget: Budget,
    is_complete: bool,
    /// Why it ended early, if it did.
    pub shortfall: Option<String>,
}

impl<Geometry> TradeOff<Geometry> {
    pub fn starting_at(best: Route<Geometry>) -> Self {
        Self { is_complete: false, ..Self::recorded(vec![best], None) }
    }

    pub fn over_levels(own: Route<Geometry>, levels: Vec<f64>) -> Self {
        Self { design_levels: Some(levels), ..Self::starting_at(own) }
    }

    /// The route with the best level within a length, or else the shortest of all. It works out only
    /// the part of the trade-off where that length lies.
    pub async fn best_within(
        planner: &impl Planner<Geometry = Geometry>,
        best: &Route<Geometry>,
        longest: f64,
    ) -> Route<Geometry>
    where
        Geometry: Clone,
    {
        let mut part = Self::starting_at(best.clone());
        let is_around = |long: f64, short: f64| long > longest && short <= longest;
        while let Some(level) = part.next_level(is_around).filter(|_| !part.is_complete) {
            Box::pin(part.probe(planner, level)).await;
        }
        part.first_within(longest).clone()
    }

    /// The route so far with the best level within a length, or else the shortest.
    pub fn first_within(&self, longest: f64) -> &Route<Geometry> {
        let shortest = &self.routes[self.routes.len() - 1];
        self.routes.iter().find(|route| route.length <= longest).unwrap_or(shortest)
    }

    /// One that was found before. There must be at least one route.
    pub fn recorded(routes: Vec<Route<Geometry>>, shortfall: Option<String>) -> Self {
        Self {
            routes,
            probed: Vec::new(),
            design_levels: None,
            budget: Budget::FOR_A_TRADE_OFF,
            is_complete: true,
            shortfall,
        }
    }

    pub fn routes(&self) -> &[Route<Geometry>] {
        &self.routes
    }

    /// The route at the best level.
    pub fn best(&self) -> &Route<Geometry> {
        &self.routes[0]
    }

    /// The shortest route so far that is sure of a level, or else the one at the best level.
    pub fn shortest_within(&self, level: f64) -> &Route<Geometry> {
        self.routes.iter().rfind(|route| route.level <= level).unwrap_or(self.best())
    }

    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Tries one more level.
    pub async fn advance(&mut self, planner: &impl Planner<Geometry = Geometry>) {
        match self.next_level(|_, _| true).filter(|_| !self.is_complete) {
            Some(level) => self.probe(planner, level).await,
            None => self.is_complete = true,
        }
    }

    async fn probe(&mut self, planner: &impl Planner<Geometry = Geometry>, level: f64) {
        self.probed.push(level);
        let found = if self.probed.len() > MAX_PROBES {
            Err(Error::bad_input(format!("It has more than {MAX_PROBES} levels to try.")))
        } else {
            planner.shortest_at(level, &mut self.budget).await
        };
        match found {
            Ok(routes) if self.design_levels.is_some() => {
                let place = self.routes.partition_point(|other| other.level < level);
                let kept = routes.into_iter().map(|route| planner.for_trade_off(route));
                self.routes.splice(place..place, kept);
            }
            Ok(routes) => {
                for route in routes {
                    // The best level is settled, so a shorter route that came out a hair under it
                    // goes just above.
                    let best = &self.routes[0];
                    let route = if route.level > best.level {
                        route
                    } else {
                        planner.at_level(&route, best.level + best.resolution).await
                    };
                    self.offer(route, level == f64::INFINITY, |route| planner.for_trade_off(route));
                }
            }
            Err(error) => {
                self.shortfall = Some(format!(
                    "The trade-off was cut short, so its lengths may be over the least. {error}"
                ));
                self.is_complete = true;
            }
        }
        if self.budget.was_short {
            self.shortfall = Some(
                "The trade-off ran out of budget, so its lengths may be over the least.".into(),
            );
        }
    }

    /// The first level to try is infinity, which gives the shortest route of all. Then the widest gap
    /// goes first, so that a chart fills in evenly. `matters` is told the efforts at a gap's ends.
    fn next_level(&self, matters: impl Fn(f64, f64) -> bool) -> Option<f64> {
        if let Some(levels) = &self.design_levels {
            return levels.get(self.probed.len()).copied();
        }
        if self.probed.is_empty() {
            return Some(f64::INFINITY);
        }
        let gaps = self.routes.windows(2).filter_map(|pair| {
            let [long, short] = pair else { return None };
            let tried = || {
                self.probed
                    .iter()
                    .copied()
                    .filter(|level| (long.level..short.level).contains(level))
            };
            let floor = tried().fold(long.level, f64::max);
            let top = short.level - short.resolution;
            if long.effort <= CLOSE * short.effort
                || floor >= top
                || !matters(long.effort, short.effort)
            {
                return None;
            }
            // Where a pass closes, the length jumps. A try just under it proves that in one step.
            let level =
                if tried().count() % 2 == 1 { top } else { floor.midpoint(short.level).min(top) };
            Some(((long.effort - short.effort) * (top - floor), level))
        });
        gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, level)| level)
    }

    /// Adds a route if it is shorter than that of the next better level, and drops those that it beats.
    fn offer(
        &mut self,
        route: Route<Geometry>,
        is_shortest_of_all: bool,
        kept: impl FnOnce(Route<Geometry>) -> Route<Geometry>,
    ) {
        let place = self.routes.partition_point(|other| other.level <= route.level);
        let margin = if is_shortest_of_all { 1.0 + 1e-9 } else { LEAST_GAIN };
        if route.effort * margin > self.routes[place - 1].effort {
            return;
        }
        let last = self.routes.len() - 1;
        let is_outdone = |(index, other): &(usize, &Route<Geometry>)| {
            route.effort <= other.effort * if *index == last { 1.0 } else { LEAST_GAIN }
        };
        let end = place + self.routes.iter().enumerate().skip(place).take_while(is_outdone).count();
        let start = place - usize::from(self.routes[place - 1].level == route.level);
        self.routes.splice(start..end, [kept(route)]);
    }
}
