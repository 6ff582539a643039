//! Searches that only the design model allows, because its reliability never rises with the level.

use super::{
    front::sample,
    incumbent::Incumbent,
    route::{Front, Route},
    settings::{Method, SolverSettings},
    solver::Solver,
};
use crate::{error::Result, fuzzy::Fuzzy, job};

/// Real levels that differ by less than this share of the widest capacity count as one.
const RESOLUTION: f64 = 1e-11;

impl Solver<'_> {
    /// Branch and bound over the levels that the sampled `front` left out, for a rising objective.
    /// No level is more reliable than the solved one below it.
    pub(super) async fn search_between_samples(
        &self,
        front: &Front,
        incumbent: &mut Incumbent<'_>,
    ) -> Result<()> {
        let mut open = self.problem.levels.clone();
        let mut solved = sample(&open);
        let mut front = front.clone();
        loop {
            front.routes().iter().for_each(|route| incumbent.consider(route));
            open.retain(|&u| {
                let below = solved[solved.partition_point(|&level| level <= u) - 1];
                // A solved level that is not on the front is as reliable as the next one above.
                let as_reliable =
                    front.routes().partition_point(|route| route.capacity >= below) - 1;
                let bound = || Route { capacity: u, ..front.routes()[as_reliable].clone() };
                u > below && incumbent.would_take(&bound())
            });
            if open.is_empty() {
                return Ok(());
            }
            solved = sample(&open);
            front = self.front_of(&solved).await?;
        }
    }

    /// The route at the highest real level whose reliability is at least `least`.
    ///
    /// A bisection in which each route found is first raised as far as it goes by itself. That is
    /// usually the answer, and one more probe just above it proves so.
    pub async fn highest_level_with(&self, least: f64) -> Result<Option<Route>> {
        // The integer solver's tolerances are far coarser than these probes.
        let settings = SolverSettings { method: Method::default(), ..self.settings };
        let solver = Self { settings, ..self.clone() };
        let widest = self.problem.widest();
        let probe = |u: f64| -> Result<_> {
            let route = solver.at_level(u)?.filter(|route| self.holds(route, u, least));
            Ok(route.map(|route| self.raise(&route, least)))
        };
        let Some(mut reached) = probe(0.0)? else { return Ok(None) };
        let mut beyond = widest;
        let nudge = widest * RESOLUTION;
        while reached < widest {
            job::pause().await;
            let Some(raised) = probe(widest.min((reached + nudge).next_up()))? else { break };
            let middle = raised.midpoint(beyond);
            reached = probe(middle)?.unwrap_or_else(|| {
                beyond = middle;
                raised
            });
            reached = reached.max(raised);
        }
        solver.at_level(reached)
    }

    /// The highest level at which these same arcs keep a reliability of `least`.
    fn raise(&self, route: &Route, least: f64) -> f64 {
        let narrowest = self.capacities(route).map(Fuzzy::nominal).fold(f64::INFINITY, f64::min);
        // Non-negative floats are ordered as their bits are, so this ends on the very last one.
        let mut low = route.capacity.to_bits();
        let mut high = narrowest.to_bits() + 1;
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.holds(route, f64::from_bits(middle), least) {
                low = middle;
            } else {
                high = middle;
            }
        }
        f64::from_bits(low)
    }

    fn holds(&self, route: &Route, u: f64, least: f64) -> bool {
        self.capacities(route).map(|capacity| capacity.survival(u)).product::<f64>() >= least
    }

    fn capacities(&self, route: &Route) -> impl Iterator<Item = &Fuzzy> {
        route.arcs.iter().map(|&arc| &self.problem.network.arc(arc).capacity)
    }
}
