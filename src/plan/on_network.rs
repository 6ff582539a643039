//! Plans on a network. A route's chance is the product of its arcs' survivals and availabilities.

use std::rc::Rc;

use super::{
    budget::Budget,
    planner::Planner,
    route::{NetworkRoute, Route},
};
use crate::{
    error::{Error, Result, bad_input},
    job,
    network::{ArcId, Network},
    raster::Good,
    solve::{self, Problem},
};

/// Capacities that differ by less than this share count as one.
const RESOLUTION: f64 = 1e-11;
/// The search for the shortest sure route rounds its chances, so it tells no smaller gain.
const LEAST_GAIN: f64 = 1e-7;
const MOST_ROUNDS: usize = 200;

pub struct NetworkPlanner {
    problem: Rc<Problem>,
    sure: f64,
}

impl Planner for NetworkPlanner {
    type Geometry = solve::Route;

    /// This search is exact, and has a limit of its own.
    async fn shortest_at(&self, level: f64, _: &mut Budget) -> Result<Vec<NetworkRoute>> {
        Ok(self.shortest(level).await?.into_iter().collect())
    }

    async fn likeliest_at(&self, level: f64) -> Result<Option<NetworkRoute>> {
        job::pause().await;
        Ok(self.problem.likeliest(-level).map(|path| self.judged(path, -level)))
    }

    async fn at_level(&self, route: &NetworkRoute, level: f64) -> NetworkRoute {
        self.judged(route.geometry.clone(), -level)
    }

    /// The least length never falls as the capacity rises, so this is a bisection like `best`.
    async fn best_within(&self, best: &NetworkRoute, longest: f64) -> Result<NetworkRoute> {
        let mut found = self.shortest(f64::INFINITY).await?.unwrap_or_else(|| best.clone());
        // No route within the length is sure of `beyond`, and some route is of `tried`.
        let (mut tried, mut beyond) = (-found.level, -best.level);
        for round in 0..MOST_ROUNDS {
            // A try just above the last route often ends it.
            let just_above = (tried * (1.0 + LEAST_GAIN)).next_up();
            let u = if round % 2 == 0 { just_above } else { tried.midpoint(beyond) };
            if just_above >= beyond {
                break;
            }
            match self.shortest(-u).await?.filter(|route| route.length <= longest) {
                Some(route) => {
                    tried = u.max(-route.level);
                    found = if route.level < found.level { route } else { found };
                }
                None => beyond = u,
            }
        }
        Ok(found)
    }
}

impl NetworkPlanner {
    /// The route that is sure of the greatest capacity.
    ///
    /// The chance never rises with the capacity, so this is a bisection over shortest paths. Each
    /// route is first raised as far as it goes, and one more try just above that often ends it.
    pub async fn best(&self) -> Result<NetworkRoute> {
        let capacity = |route: &NetworkRoute| -route.level;
        let sure_of = async |u: f64| {
            job::pause().await;
            let route = self.rate(self.problem.likeliest(u)?);
            (capacity(&route) >= u).then_some(route)
        };
        let mut best =
            sure_of(0.0).await.ok_or_else(|| bad_input!("The planner found no route."))?;
        let arcs = self.problem.network.arcs.iter();
        let mut beyond = arcs.map(|arc| arc.capacity.support()[1]).fold(0.0, f64::max);
        while let Some(better) = sure_of((capacity(&best) * (1.0 + RESOLUTION)).next_up()).await {
            let middle = capacity(&better).midpoint(beyond);
            best = sure_of(middle).await.unwrap_or_else(|| {
                beyond = middle;
                better
            });
        }
        // Where crisp arcs set the level, several routes may be sure of it.
        let shortest = self.shortest(best.level).await.unwrap_or_default();
        Ok(shortest.filter(|route| route.level <= best.level).unwrap_or(best))
    }

    async fn shortest(&self, level: f64) -> Result<Option<NetworkRoute>> {
        job::pause().await;
        let path = self.problem.shortest_with((-level).max(0.0), self.sure).await;
        let path = path
            .map_err(|_| bad_input!("The network has too many routes that are nearly as good."))?;
        Ok(path.map(|path| self.rate(path)))
    }

    /// A planner whose routes avoid the `closed` arcs.
    pub fn avoiding(problem: &Rc<Problem>, closed: &[ArcId], sure: f64) -> Result<Self> {
        if closed.is_empty() {
            return Self::new(problem.clone(), sure);
        }
        // Each closed arc becomes a loop, which no route takes. Removing it would change the ids of
        // the arcs after it.
        let mut network = Network::clone(&problem.network);
        for arc in closed {
            let arc = &mut network.arcs[arc.index()];
            arc.to = arc.from;
        }
        let mut rest = Problem::new(Rc::new(network), problem.legs.clone())
            .map_err(|_| Error::no_route("No route avoids those links."))?;
        rest.network = problem.network.clone();
        Self::new(Rc::new(rest), sure)
    }

    /// Arcs may be out of service so often that no route is `sure` even of nothing. The chance of the
    /// likeliest route then takes its place.
    fn new(problem: Rc<Problem>, sure: f64) -> Result<Self> {
        if problem.network.availabilities.is_empty() {
            return Ok(Self { problem, sure });
        }
        let likeliest = problem.likeliest(0.0).ok_or_else(|| {
            Error::no_route("Every route takes a link whose availability is 0.")
                .about(&["reading.availability_column"])
        })?;
        Ok(Self { sure: sure.min(chance(&problem.network, &likeliest.arcs, 0.0)), problem })
    }

    /// The path at the most that it carries with the wanted chance.
    fn rate(&self, path: solve::Route) -> NetworkRoute {
        let capacity = sure_capacity(&self.problem.network, &path.arcs, self.sure);
        self.judged(path, capacity)
    }

    fn judged(&self, mut path: solve::Route, capacity: f64) -> NetworkRoute {
        let network = &self.problem.network;
        path.capacity = capacity;
        let nominals = path.arcs.iter().map(|&arc| network.arc(arc).capacity.nominal());
        Route {
            level: Good::High.flip(capacity),
            chance: chance(network, &path.arcs, capacity),
            worst: Good::High.flip(nominals.fold(f64::INFINITY, f64::min)),
            length: path.length(network),
            effort: path.length(network),
            resolution: (capacity * 1e-6).max(f64::MIN_POSITIVE),
            geometry: path,
        }
    }
}

/// The most that these arcs all carry with a chance of `sure`.
pub fn sure_capacity(network: &Network, arcs: &[ArcId], sure: f64) -> f64 {
    let tops = arcs.iter().map(|&arc| network.arc(arc).capacity.support()[1]);
    let most = tops.fold(f64::INFINITY, f64::min);
    // Non-negative floats are ordered as their bits are, so this ends on the very last one.
    let mut low = 0;
    let mut high = (most + 0.0).to_bits() + 1;
    while high - low > 1 {
        let middle = u64::midpoint(low, high);
        if chance(network, arcs, f64::from_bits(middle)) >= sure {
            low = middle;
        } else {
            high = middle;
        }
    }
    f64::from_bits(low)
}

/// The index in the path of the arc that is likeliest to fail first, if a little more is asked.
pub fn limiting_arc(network: &Network, path: &solve::Route) -> Option<(usize, ArcId)> {
    let rank = |arc: ArcId| {
        let least = network.arc(arc).capacity.support()[0];
        [network.chance(arc, path.capacity.next_up()), least].map(f64::to_bits)
    };
    path.arcs.iter().copied().enumerate().min_by_key(|&(_, arc)| rank(arc))
}

/// The chance that all these arcs carry a capacity.
fn chance(network: &Network, arcs: &[ArcId], capacity: f64) -> f64 {
    arcs.iter().map(|&arc| network.chance(arc, capacity)).product()
}
