//! For each level from the best on, the shortest route that is as sure.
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
    budget: Budget,
    is_complete: bool,
    /// Why it ended early, if it did.
    pub shortfall: Option<String>,
}

impl<Geometry> TradeOff<Geometry> {
    pub fn starting_at(best: Route<Geometry>) -> Self {
        Self { is_complete: false, ..Self::recorded(vec![best], None) }
    }

    /// One that was found before. There must be at least one route.
    pub fn recorded(routes: Vec<Route<Geometry>>, shortfall: Option<String>) -> Self {
        Self {
            routes,
            probed: Vec::new(),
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
        let Some(level) = self.next_level().filter(|_| !self.is_complete) else {
            self.is_complete = true;
            return;
        };
        self.probed.push(level);
        let found = if self.probed.len() > MAX_PROBES {
            Err(Error::bad_input(format!("It has more than {MAX_PROBES} levels to try.")))
        } else {
            planner.shortest_at(level, &mut self.budget).await
        };
        match found {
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
                    self.offer(route, level == f64::INFINITY);
                }
            }
            Err(error) => {
                self.shortfall = Some(format!(
                    "The trade-off was cut short, so its lengths may be over the least. {error}"
                ));
                self.is_complete = true;
            }
        }
    }

    /// The first level to try is infinity, which gives the shortest route of all. Then the widest gap goes first, so that a chart
    /// fills in evenly.
    fn next_level(&self) -> Option<f64> {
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
            if long.length <= CLOSE * short.length || floor >= top {
                return None;
            }
            // Where a pass closes, the length jumps. A try just under it proves that in one step.
            let level =
                if tried().count() % 2 == 1 { top } else { floor.midpoint(short.level).min(top) };
            Some(((long.length - short.length) * (top - floor), level))
        });
        gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, level)| level)
    }

    /// Adds a route if it is shorter than that of the next better level, and drops those that it beats.
    fn offer(&mut self, route: Route<Geometry>, is_shortest_of_all: bool) {
        let place = self.routes.partition_point(|other| other.level <= route.level);
        let margin = if is_shortest_of_all { 1.0 + 1e-9 } else { LEAST_GAIN };
        if route.length * margin > self.routes[place - 1].length {
            return;
        }
        let last = self.routes.len() - 1;
        let is_outdone = |(index, other): &(usize, &Route<Geometry>)| {
            route.length <= other.length * if *index == last { 1.0 } else { LEAST_GAIN }
        };
        let end = place + self.routes.iter().enumerate().skip(place).take_while(is_outdone).count();
        let start = place - usize::from(self.routes[place - 1].level == route.level);
        self.routes.splice(start..end, [route]);
    }
}
