//! The settings that shape the problem: where to go, and how.

use crate::{
    error::{Result, bad_input, bail, ensure},
    message::Code,
    raster::Good,
    scenario::Scenario,
};

const MAX_WAYPOINTS: usize = 50;

#[derive(Clone, PartialEq)]
pub struct Journey {
    /// The origin first and the destination last.
    places: Vec<String>,
    pub undirected: bool,
    pub good: Good,
    pub network_good: Good,
    pub ceiling: Option<f64>,
    pub vertical_error: f64,
}

impl Journey {
    /// `usual` are the endpoints that the data itself names.
    pub fn of(scenario: &Scenario, usual: Option<[String; 2]>) -> Result<Self> {
        let [usual_from, usual_to] = usual.map_or([None, None], |ends| ends.map(Some));
        let (Some(from), Some(to)) =
            (scenario.from.clone().or(usual_from), scenario.to.clone().or(usual_to))
        else {
            bail!(["from", "to"], "Give an origin and a destination.");
        };
        ensure!(
            scenario.via.len() <= MAX_WAYPOINTS,
            "There are {} waypoints, and the limit is {MAX_WAYPOINTS}.",
            scenario.via.len()
        );
        let places = [&[from], &scenario.via[..], &[to]].concat();
        Ok(Self {
            places,
            undirected: scenario.undirected,
            good: scenario.good,
            network_good: scenario.network_good,
            ceiling: scenario.ceiling,
            vertical_error: scenario.vertical_error,
        })
    }

    /// What the stop with this index is called.
    fn role(&self, stop: usize) -> String {
        match stop {
            0 => "the origin".into(),
            _ if stop + 1 == self.places.len() => "the destination".into(),
            _ => format!("waypoint {stop}"),
        }
    }

    pub fn describe_leg(&self, leg: usize) -> String {
        format!("from {} to {}", self.role(leg), self.role(leg + 1))
    }

    /// Looks up each place. An error says which one failed.
    pub fn resolve<T>(&self, mut find: impl FnMut(&str) -> Result<T>) -> Result<Vec<T>> {
        let places = self.places.iter().enumerate();
        places
            .map(|(stop, place)| {
                find(place).map_err(|error| error.at(format!("Check {}", self.role(stop))))
            })
            .collect()
    }

    pub fn check_apart(&self, stops: &[impl PartialEq]) -> Result<()> {
        let Some(leg) = stops.windows(2).position(|pair| pair[0] == pair[1]) else { return Ok(()) };
        let leg = self.describe_leg(leg);
        Err(bad_input!("There is no way to go {leg}: they are the same place.")
            .coded(Code::SameStops))
    }
}
