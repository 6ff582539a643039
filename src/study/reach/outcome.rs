//! A flood, with its level and its destinations.

use std::rc::Rc;

use super::{
    flooded::Flooded,
    report::{Destination, ReachReport},
};
use crate::{
    error::{Result, ensure},
    formats::Bytes,
    scenario::{Mode, Scenario},
    study::notice::{Notice, about_places, any_direction},
};

/// Finding a node by its name takes a look at them all, so a network takes fewer.
const MOST_ON_A_MAP: usize = 100_000;
const MOST_ON_A_NETWORK: usize = 1000;
/// A map's values are single floats, and depths must not overflow them.
const LARGEST_LEVEL: f64 = 1e38;

pub struct ReachOutcome {
    pub scenario: Scenario,
    pub flooded: Rc<Flooded>,
    pub report: ReachReport,
    pub notices: Vec<Notice>,
    pub file: Option<Bytes>,
}

impl ReachOutcome {
    pub async fn new(
        scenario: &Scenario,
        flooded: Rc<Flooded>,
        file: Option<Bytes>,
    ) -> Result<Self> {
        let scenario = as_reach(scenario.clone());
        ensure!(
            scenario.level.is_none_or(|level| level.abs() <= LARGEST_LEVEL),
            ["level"],
            "The level is out of range. Expected a number within ±{LARGEST_LEVEL:e}."
        );
        let destinations = ranked(&flooded, &scenario.destinations)?;
        let last_reached = destinations.iter().rev().find_map(|row| row.arrival.level);
        let level = if let Some(level) = scenario.level.or(last_reached) {
            level
        } else {
            let (sample, _) = flooded.sample().await;
            sample.get(sample.len() / 2).copied().unwrap_or_default()
        };
        let flood = flooded.extents(&[level]).await[0];
        let mut notices = notices(&scenario, &flooded, &destinations);
        if flood.count == 0 {
            notices.push(Notice::new("This level does not cover the origin itself."));
        }
        let as_given = "A reach takes the data as given, and allows for no error.".to_owned();
        let report = ReachReport {
            flood,
            reachable: flooded.reachable(),
            unit: flooded.unit().into(),
            length_unit: flooded.map().map(|map| map.geobox().length_unit().into()),
            destinations,
            notices: notices.iter().map(|it| it.message.with_flags()).chain([as_given]).collect(),
        };
        Ok(Self { scenario, flooded, report, notices, file })
    }
}

/// A reach has no route, so the end of one is just another destination.
fn as_reach(mut scenario: Scenario) -> Scenario {
    let to = scenario.to.take().filter(|to| !scenario.destinations.contains(to));
    scenario.destinations.extend(to);
    Scenario { mode: Mode::Reach, via: Vec::new(), ..scenario }
}

fn ranked(flooded: &Flooded, places: &[String]) -> Result<Vec<Destination>> {
    let most = if flooded.map().is_some() { MOST_ON_A_MAP } else { MOST_ON_A_NETWORK };
    ensure!(
        places.len() <= most,
        "There are {} destinations, and the limit is {most}. Export the reach, which has the level \
         of every place.",
        places.len()
    );
    let mut rows: Vec<_> =
        places.iter().enumerate().map(|(index, text)| flooded.destination(index, text)).collect();
    let height = |row: &Destination| {
        row.arrival.level.map_or(f64::INFINITY, |level| flooded.good().flip(level))
    };
    rows.sort_by(|a, b| height(a).total_cmp(&height(b)));
    Ok(rows)
}

fn notices(scenario: &Scenario, flooded: &Flooded, destinations: &[Destination]) -> Vec<Notice> {
    match flooded {
        Flooded::Map(flood) => {
            let via = destinations.iter().map(|row| row.place.clone()).collect();
            let places = Scenario { from: scenario.from.clone(), via, ..Scenario::default() };
            about_places(&places, flood.geobox())
        }
        Flooded::Network(flood) if flooded.reachable() == 1 => {
            let notice = Notice::new("No link leads on from the origin.");
            vec![if flood.is_directed { notice.offering(any_direction()) } else { notice }]
        }
        Flooded::Network(_) => Vec::new(),
    }
}
