//! The draws of a network: each destination's level in each, and what those add up to.

use super::{
    on_network::NetworkFlood,
    report::{Arrival, Percentiles},
};
use crate::{
    job,
    network::{ArcId, Draw, NodeId, Paths},
    raster::Good,
};

/// For each destination that is a node which links lead to, its level in each draw. It has none where
/// links that are out of service cut it off.
pub struct NetworkTally(Vec<Option<(NodeId, Vec<Option<f64>>)>>);

impl NetworkTally {
    pub async fn draw(
        flood: &NetworkFlood,
        destinations: &[Option<NodeId>],
        (seed, draws): (u32, u32),
    ) -> Self {
        job::begin("Drawing the links").await;
        let network = &flood.input.network;
        let paths = Paths::new(network, flood.is_directed).await;
        let mut rows: Vec<_> = destinations.iter().map(|it| Some(((*it)?, Vec::new()))).collect();
        for number in (0..draws).take_while(|_| destinations.iter().any(Option::is_some)) {
            job::report(f64::from(number) / f64::from(draws)).await;
            let draw = Draw::new(network, seed, number).await;
            let found = draw.levels(&paths, flood.origin, |value| flood.sort_key(value)).await;
            for (node, levels) in rows.iter_mut().flatten() {
                levels.push(found[node.index()]);
            }
        }
        Self(rows)
    }

    /// Adds the figures at a level to the arrivals, each of which comes with its destination's index.
    pub async fn describe(
        &self,
        flood: &NetworkFlood,
        level: f64,
        arrivals: impl Iterator<Item = (usize, &mut Arrival)>,
    ) {
        let (network, good) = (&flood.input.network, flood.good);
        let keeps_to_level = |arc: ArcId| match good {
            Good::High => network.chance(arc, level),
            Good::Low => network.availability(arc) * (1.0 - network.survival(arc, level.next_up())),
        };
        let paths = Paths::new(network, flood.is_directed).await;
        let of_one_route = paths.likeliest(flood.origin, keeps_to_level).await;
        // Nothing gets to a node that is cut off, and no value is high enough to reach it.
        let when_cut_off = if good == Good::High { 0.0 } else { f64::INFINITY };

        for (index, arrival) in arrivals {
            let Some((node, levels)) = &self.0[index] else {
                continue;
            };
            let is_within = |needed: &&f64| good.flip(**needed) <= good.flip(level);
            let reached = levels.iter().flatten().filter(is_within).count();
            let route_chance = of_one_route[node.index()];
            let spread = Percentiles::of(levels.iter().map(|it| it.unwrap_or(when_cut_off)));
            arrival.levels = Some(spread).filter(|spread| spread.p95.is_finite());
            // One route's chance is exact, so a share below it can only be the luck of the draws.
            arrival.chance = Some(route_chance.max(reached as f64 / levels.len() as f64));
            arrival.route_chance = Some(route_chance);
        }
    }
}
