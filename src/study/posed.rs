//! From data and endpoints to the solver's problem.

use std::rc::Rc;

use super::terrain::{Gridded, Terrain};
use crate::{
    error::{Error, Result, bad_input, bail, ensure, excerpt},
    formats::Data,
    network::{Network, NodeId},
    scenario::Scenario,
    solve::{Disconnected, Leg, Problem, Route},
    terrain::{Good, Position, Scale, toward_destination},
};

/// The settings that shape the problem.
#[derive(Clone, PartialEq)]
pub struct Journey {
    /// The origin first and the destination last.
    pub places: Vec<String>,
    pub good: Good,
    pub ceiling: Option<f64>,
}

impl Journey {
    pub fn of(scenario: &Scenario) -> Result<Self> {
        let (Some(from), Some(to)) = (&scenario.from, &scenario.to) else {
            bail!("Give an origin and a destination (--from, --to).");
        };
        Ok(Self {
            places: vec![from.clone(), to.clone()],
            good: scenario.good,
            ceiling: scenario.ceiling,
        })
    }

    /// What the stop with this index is called.
    fn role(&self, stop: usize) -> String {
        match stop {
            0 => "origin".into(),
            _ if stop + 1 == self.places.len() => "destination".into(),
            _ => format!("waypoint {stop}"),
        }
    }

    /// Looks up each place. An error says which one failed.
    pub fn resolve<T>(&self, mut find: impl FnMut(&str) -> Result<T>) -> Result<Vec<T>> {
        let places = self.places.iter().enumerate();
        places
            .map(|(stop, place)| {
                find(place).map_err(|error| error.at(format!("The {}", self.role(stop))))
            })
            .collect()
    }
}

pub struct Posed {
    pub data: Rc<Data>,
    pub terrain: Option<Terrain>,
    pub problem: Problem,
    pub stops: Vec<NodeId>,
}

impl Posed {
    pub fn new(data: Rc<Data>, gridded: Option<Rc<Gridded>>, journey: &Journey) -> Result<Self> {
        let gridded = gridded.ok_or_else(|| bad_input!("The map has no grid."))?;
        let terrain = Terrain::new(gridded, journey)?;
        let mut pixels = terrain.stops.iter();
        let stops = journey.resolve(|place| {
            let node = pixels.next().and_then(|&pixel| terrain.graph.node_at(pixel));
            node.ok_or_else(|| {
                bad_input!("{} is on no-data. Move it onto the map's data.", excerpt(place))
            })
        })?;
        let network = terrain.graph.network.clone();
        let mut legs = Vec::new();
        for (index, pair) in stops.windows(2).enumerate() {
            let (from, to) = (pair[0], pair[1]);
            ensure!(
                from != to,
                "The {} and the {} are the same place.",
                journey.role(index),
                journey.role(index + 1)
            );
            legs.push(Leg {
                from,
                to,
                travel: toward_destination(&network, &terrain.outline().sheet, from, to),
            });
        }
        let problem = Problem::new(network, legs).map_err(|Disconnected(leg)| {
            Error::no_route(format!(
                "No route leads from the {} to the {}: no-data lies between them.",
                journey.role(leg),
                journey.role(leg + 1)
            ))
        })?;
        Ok(Self { data, terrain: Some(terrain), problem, stops })
    }

    pub fn network(&self) -> &Network {
        &self.problem.network
    }

    pub fn scale(&self) -> Scale {
        self.terrain.as_ref().map_or(Scale::IDENTITY, |terrain| terrain.scale)
    }

    /// A level in the user's units, with the unit.
    pub fn describe(&self, capacity: f64) -> String {
        let unit = self.terrain.as_ref().map_or("", |terrain| &terrain.outline().unit);
        format!("{} {unit}", self.scale().level(capacity)).trim_end().into()
    }

    pub fn positions(&self) -> &[Position] {
        &self.network().positions
    }

    pub fn nodes(&self, route: &Route) -> Vec<NodeId> {
        route.nodes(self.network(), self.stops[0])
    }

    /// A route as it is drawn.
    pub fn line(&self, route: &Route) -> Vec<Position> {
        let nodes = self.nodes(route);
        match &self.terrain {
            Some(terrain) => terrain.graph.line_through(&nodes),
            None => nodes.iter().map(|node| self.positions()[node.index()]).collect(),
        }
    }
}
