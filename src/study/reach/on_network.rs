//! A network's widest paths from one origin, on its nominal values.

use std::rc::Rc;

use super::report::{Arrival, Destination, Extent, ReachLink};
use crate::{
    error::{Result, ensure},
    network::{Bottleneck, InputNetwork, NodeId, Paths, widest_first},
    raster::Good,
    scenario::Scenario,
};

pub struct NetworkFlood {
    pub input: Rc<InputNetwork>,
    pub origin: NodeId,
    pub good: Good,
    pub is_directed: bool,
    /// For each node but the origin that is reached, the worst link on the best way to it.
    limits: Vec<Option<Bottleneck>>,
    /// The nodes, in order, that would have a better level with links that go both ways, if they may.
    pub(super) better_both_ways: Vec<NodeId>,
}

impl NetworkFlood {
    pub(super) async fn new(
        input: Rc<InputNetwork>,
        from: &str,
        scenario: &Scenario,
    ) -> Result<Self> {
        ensure!(
            scenario.barriers.is_empty() && !scenario.diagonal,
            "Barriers and corners need a map, and this is a network."
        );
        ensure!(
            scenario.from_area.is_empty() && scenario.to_areas.is_empty() && !scenario.summit,
            "Areas and summits need a map, and this is a network."
        );
        let origin = input.find(from).map_err(|error| error.at("Check the origin"))?;
        let good = scenario.network_good;
        let is_directed = input.directed && !scenario.undirected;
        let mut flood = Self {
            input: input.clone(),
            origin,
            good,
            is_directed,
            limits: Vec::new(),
            better_both_ways: Vec::new(),
        };
        let sort_key = |arc| Some(flood.sort_key(input.network.arc(arc).capacity.nominal()));
        let paths = Paths::new(&input.network, is_directed).await;
        let limits = paths.bottlenecks(origin, sort_key).await;
        if is_directed && input.may_be_undirected() {
            let freed = Paths::new(&input.network, false).await.bottlenecks(origin, sort_key).await;
            let key = |limit: Option<Bottleneck>| sort_key(limit?.arc);
            let is_better = |node: &NodeId| {
                let [now, freed] = [&limits, &freed].map(|limits| key(limits[node.index()]));
                freed.is_some_and(|freed| now.is_none_or(|now| freed < now))
            };
            flood.better_both_ways = input.network.node_ids().filter(is_better).collect();
        }
        flood.limits = limits;
        Ok(flood)
    }

    /// Orders the links' values from the best to the worst.
    pub fn sort_key(&self, value: f64) -> u64 {
        if self.good == Good::High { widest_first(value) } else { !widest_first(value) }
    }

    pub fn level_at(&self, node: NodeId) -> Option<f64> {
        self.limits[node.index()].map(|limit| self.input.network.arc(limit.arc).capacity.nominal())
    }

    /// The ends of the link that decides a node's level, in the direction of travel.
    pub fn limiting_link(&self, node: NodeId) -> Option<[NodeId; 2]> {
        let Bottleneck { arc, tail } = self.limits[node.index()]?;
        Some([tail, self.input.network.arc(arc).other_end(tail)])
    }

    /// The levels of the nodes that are reached. The origin has none.
    pub(super) fn levels(&self) -> impl Iterator<Item = f64> {
        self.input.network.node_ids().filter_map(|node| self.level_at(node))
    }

    pub(super) fn extent(&self, level: f64) -> Extent {
        let is_within = |needed: &f64| self.good.flip(*needed) <= self.good.flip(level);
        let count = 1 + self.levels().filter(is_within).count();
        Extent { level, count, area: None, volume: None }
    }

    pub fn arrival(&self, node: NodeId) -> Arrival {
        match self.limiting_link(node) {
            Some(ends) => {
                let [from, to] = ends.map(|end| self.input.label(end));
                let limiting_link = Some(ReachLink { from, to });
                Arrival { level: self.level_at(node), limiting_link, ..Arrival::default() }
            }
            None if node == self.origin => Arrival::none("It is the origin."),
            None => Arrival::none("No links lead there."),
        }
    }

    pub(super) fn destination(&self, index: usize, place: &str) -> Destination {
        let (name, arrival) = match self.input.find(place) {
            Ok(node) => (self.input.label(node), self.arrival(node)),
            Err(error) => (place.into(), Arrival::none(&error.at("Check it").message().text)),
        };
        Destination { index, name, place: place.into(), arrival }
    }
}
