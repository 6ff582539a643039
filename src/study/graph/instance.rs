//! From data and stops to an instance of the solver's problem.

use std::rc::Rc;

use super::{gridded::GriddedMap, map_graph::MapGraph, nodes::Nodes};
use crate::{
    error::{Error, Result, ensure},
    figure::quantity,
    fuzzy::Fuzzy,
    geo::{Position, Wrap},
    message::Message,
    network::{ArcId, InputNetwork, Network, NodeId},
    raster::{Good, Scale},
    solve::{Disconnected, Leg, Problem, Route, Travel},
    study::{journey::Journey, notice},
};

/// What an instance's graph was made from.
pub enum Domain {
    Map(Rc<MapGraph>),
    Network(Rc<InputNetwork>),
}

pub struct Instance {
    pub domain: Domain,
    pub problem: Rc<Problem>,
    pub stops: Vec<NodeId>,
    /// Between the user's levels and the problem's capacities.
    pub scale: Scale,
}

/// A leg with no route.
struct Gap {
    leg: String,
    /// Whether it would have one in any direction.
    is_one_way: bool,
}

impl Instance {
    pub fn on_map(gridded: Rc<GriddedMap>, journey: &Journey) -> Result<Self> {
        let map = MapGraph::new(gridded, journey)?;
        let stops = map.stop_nodes.clone();
        journey.check_apart(&stops)?;
        let travel = |from, to| {
            if journey.undirected {
                Travel::BothWays
            } else {
                map.cells.toward_destination(&map.metadata().geobox, from, to)
            }
        };
        let problem = pose(&map.cells.network, &stops, journey, travel).map_err(|gap| {
            gap.error(
                "every way round first leads away from it",
                "no-data or a barrier lies between them",
            )
        })?;
        Ok(Self { scale: map.scale, domain: Domain::Map(Rc::new(map)), problem, stops })
    }

    pub fn on_network(input: Rc<InputNetwork>, journey: &Journey) -> Result<Self> {
        let stops = journey.resolve(|place| input.find(place))?;
        journey.check_apart(&stops)?;
        let is_directed = input.directed && !journey.undirected;
        let travel = |_, _| if is_directed { Travel::AsDrawn } else { Travel::BothWays };
        let (network, scale) = in_capacities(&input.network, journey)?;
        let problem = pose(&network, &stops, journey, travel).map_err(|gap| {
            let apart = match input.without_capacity {
                0 => "no links join them".into(),
                count => {
                    format!("no links join them, once the {count} with no capacity are left out")
                }
            };
            let error = gap.error("the arcs point the wrong way", &apart);
            if gap.is_one_way || !input.has_blanks || input.without_capacity == 0 {
                return error;
            }
            let change = serde_json::json!({ "reading": { "blank": "no_limit" } });
            error.about(&["reading.blank"]).with_remedy("A blank means no limit", change)
        })?;
        Ok(Self { domain: Domain::Network(input), problem, stops, scale })
    }

    pub fn nodes(&self) -> &dyn Nodes {
        match &self.domain {
            Domain::Map(map) => &**map,
            Domain::Network(input) => &**input,
        }
    }

    pub fn map(&self) -> Option<&MapGraph> {
        match &self.domain {
            Domain::Map(map) => Some(map),
            Domain::Network(_) => None,
        }
    }

    pub fn wrap(&self) -> Wrap {
        self.map().map_or(Wrap::NONE, |map| map.cells.wrap)
    }

    pub fn network(&self) -> &Network {
        &self.problem.network
    }

    /// An arc's fuzzy number as a network's file has it.
    pub fn stated(&self, arc: ArcId) -> &Fuzzy {
        match &self.domain {
            Domain::Map(_) => &self.network().arc(arc).capacity,
            Domain::Network(input) => &input.network.arc(arc).capacity,
        }
    }

    /// What the reader of a network noticed. A map's notices are in its inspection, as a link may
    /// come without the map and must give the same report.
    pub fn reported_notices(&self) -> &[Message] {
        if self.map().is_some() { &[] } else { self.nodes().data_notices() }
    }

    pub fn is_directed(&self) -> bool {
        !matches!(self.problem.legs[0].travel, Travel::BothWays)
    }

    /// A capacity as a level in the user's units, with the unit.
    pub fn describe(&self, capacity: f64) -> String {
        quantity(self.scale.level(capacity), self.nodes().unit())
    }

    /// The nodes that a route passes.
    pub fn path(&self, route: &Route) -> Vec<NodeId> {
        route.nodes(self.network(), self.stops[0])
    }

    /// A route's length from node to node.
    pub fn length(&self, route: &Route) -> f64 {
        route.arcs.iter().map(|&arc| self.nodes().length(self.network().arc(arc))).sum()
    }

    /// A route's unrolled line, from node to node.
    pub fn line(&self, route: &Route) -> Vec<Position> {
        self.nodes().line_through(&self.path(route))
    }

    /// An arc's tail and head, in the direction of travel on the first leg.
    pub fn ends(&self, arc: ArcId) -> [NodeId; 2] {
        self.problem.legs[0].direct(self.network(), arc)
    }
}

/// Where low values are good, a capacity is the ceiling less the value, as on a map.
fn in_capacities(network: &Rc<Network>, journey: &Journey) -> Result<(Rc<Network>, Scale)> {
    if journey.network_good == Good::High {
        return Ok((network.clone(), Scale::IDENTITY));
    }
    let top = network.arcs.iter().map(|arc| arc.capacity.support()[1]).fold(0.0, f64::max);
    let ceiling = journey.ceiling.unwrap_or(top);
    ensure!(
        ceiling >= top && ceiling.is_finite(),
        ["ceiling"],
        "The ceiling is {ceiling}. Expected at least the links' greatest value, {top}."
    );
    let mut flipped = Network::clone(network);
    flipped.arcs.iter_mut().for_each(|arc| arc.capacity = arc.capacity.below(ceiling));
    Ok((Rc::new(flipped), Scale { good: Good::Low, zero: ceiling }))
}

fn pose(
    network: &Rc<Network>,
    stops: &[NodeId],
    journey: &Journey,
    travel: impl Fn(NodeId, NodeId) -> Travel,
) -> Result<Rc<Problem>, Gap> {
    let leg =
        |pair: &[NodeId]| Leg { from: pair[0], to: pair[1], travel: travel(pair[0], pair[1]) };
    Problem::new(network.clone(), stops.windows(2).map(leg).collect()).map(Rc::new).map_err(
        |Disconnected(leg)| {
            let both_ways = Leg { from: stops[leg], to: stops[leg + 1], travel: Travel::BothWays };
            let is_one_way = Problem::new(network.clone(), vec![both_ways]).is_ok();
            Gap { leg: journey.describe_leg(leg), is_one_way }
        },
    )
}

impl Gap {
    fn error(&self, if_one_way: &str, otherwise: &str) -> Error {
        let leg = &self.leg;
        if !self.is_one_way {
            return Error::no_route(format!("No route leads {leg}: {otherwise}."));
        }
        Error::no_route(format!(
            "No route leads {leg}: {if_one_way}. Allow travel in any direction."
        ))
        .about(&["undirected"])
        .offering(notice::any_direction())
    }
}
