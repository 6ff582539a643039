//! A flood, with its level, its destinations and its draws.

use std::rc::Rc;

use super::{
    draws::{DrawStage, Pace},
    flooded::Flooded,
    notices, peak,
    regions::Region,
    report::{Destination, Draws, ReachReport},
    tally::Tally,
};
use crate::{
    error::{Result, ensure},
    formats::Bytes,
    geo::{Pixel, is_region},
    scenario::{Mode, Scenario},
    study::{draws::check_count, notice::Notice},
};

/// Finding a node by its name takes a look at them all, so a network takes fewer.
const MOST_ON_A_MAP: usize = 100_000;
const MOST_ON_A_NETWORK: usize = 1000;
/// Finding a region takes a look at the whole map.
const MOST_REGIONS: usize = 200;
/// A map's values are single floats, and depths must not overflow them.
const LARGEST_LEVEL: f64 = 1e38;

pub struct ReachOutcome {
    pub scenario: Scenario,
    pub flooded: Rc<Flooded>,
    /// With draws on a map, the chances of its pixels.
    pub tally: Option<Rc<Tally>>,
    pub report: ReachReport,
    pub notices: Vec<Notice>,
    pub file: Option<Bytes>,
}

impl ReachOutcome {
    pub async fn new(
        scenario: &Scenario,
        flooded: Rc<Flooded>,
        (stage, pace): (&DrawStage, Pace),
        file: Option<Bytes>,
    ) -> Result<Self> {
        let scenario = as_reach(scenario.clone());
        check(&scenario, &flooded)?;
        let (mut destinations, targets) = destinations(&flooded, &scenario).await;
        let height = |row: &Destination| {
            row.arrival.level.map_or(f64::INFINITY, |level| flooded.good().flip(level))
        };
        destinations.sort_by(|a, b| height(a).total_cmp(&height(b)));
        let last_reached = destinations.iter().rev().find_map(|row| row.arrival.level);
        let level = match scenario.level.or(flooded.brim()).or(last_reached) {
            Some(level) => level,
            None => flooded.usual_level().await,
        };

        let (mut tally, mut draws, mut peak) = (None, None, None);
        if let Some(flood) = flooded.map() {
            if scenario.draws > 0 {
                let is_swept = matches!(pace, Pace::Preview(_));
                let sweep = if is_swept { flooded.sweep(level, true).await } else { Vec::new() };
                let drawing =
                    stage.on_map((&flooded, flood), &scenario, (level, targets, sweep), pace);
                let (counted, summary) = Box::pin(drawing).await?;
                for row in &mut destinations {
                    counted.describe(row.index, &mut row.arrival);
                }
                (tally, draws) = (Some(counted), Some(summary));
            }
            if Region::Higher.is_among(scenario.destinations.iter()) {
                peak = Box::pin(peak::at_origin(flood)).await;
            }
        }
        if let Flooded::Network(flood) = &*flooded
            && scenario.draws > 0
        {
            let counted = stage.on_network((&flooded, flood), &scenario).await?;
            let arrivals = destinations.iter_mut().map(|row| (row.index, &mut row.arrival));
            counted.describe(flood, level, arrivals).await;
            draws = Some(Draws::counting(scenario.draws));
        }
        let mut report = ReachReport {
            flood: flooded.extents(&[level]).await[0],
            reachable: flooded.reachable(),
            unit: flooded.unit().into(),
            length_unit: flooded.map().map(|map| map.geobox().length_unit().into()),
            destinations,
            draws,
            basin: flooded.map().and_then(|flood| flood.basin.clone()),
            peak,
            notices: Vec::new(),
        };
        let notices = notices::of(&report, &scenario, &flooded);
        report.notices.extend(notices.iter().map(|notice| notice.message.with_flags()));
        report.notices.extend(notices::caveats(report.draws.as_ref()));
        Ok(Self { scenario, flooded, tally, report, notices, file })
    }

    /// Whether all the draws that the scenario asks for are in.
    pub fn is_complete(&self) -> bool {
        self.report.draws.as_ref().is_none_or(|draws| draws.count == self.scenario.draws)
    }

    /// The sweep's levels in the order in which they come. The reach's own is among them.
    pub async fn sweep(&self) -> Vec<f64> {
        self.flooded.sweep(self.report.flood.level, self.tally.is_some()).await
    }
}

/// A reach has no route, so the end of one is just another destination.
fn as_reach(mut scenario: Scenario) -> Scenario {
    let to = scenario.to.take().filter(|to| !scenario.destinations.contains(to));
    scenario.destinations.extend(to);
    Scenario { mode: Mode::Reach, via: Vec::new(), ..scenario }
}

fn check(scenario: &Scenario, flooded: &Flooded) -> Result<()> {
    ensure!(
        scenario.level.is_none_or(|level| level.abs() <= LARGEST_LEVEL),
        ["level"],
        "The level is out of range. Expected a number within ±{LARGEST_LEVEL:e}."
    );
    let count = scenario.destinations.len() + scenario.to_areas.len();
    let most = if flooded.map().is_some() { MOST_ON_A_MAP } else { MOST_ON_A_NETWORK };
    ensure!(
        count <= most,
        "There are {count} destinations, and the limit is {most}. Export the reach, which has the \
         level of every place."
    );
    let places = scenario.destinations.iter().filter_map(|text| text.rsplit('=').next());
    let regions = places.filter(|place| is_region(place)).count() + scenario.to_areas.len();
    ensure!(
        regions <= MOST_REGIONS || flooded.map().is_none(),
        "{regions} of the destinations are regions, and the limit is {MOST_REGIONS}. Export the \
         reach, which has the level of every pixel."
    );
    check_count(scenario.draws, count)
}

/// In the scenario's order. With draws on a map, each also has its pixels, if any level reaches it.
async fn destinations(
    flooded: &Flooded,
    scenario: &Scenario,
) -> (Vec<Destination>, Vec<Vec<Pixel>>) {
    let (mut rows, mut targets) = (Vec::new(), Vec::new());
    let mut add = |(row, pixels): (Destination, Vec<Pixel>)| {
        let is_drawn = scenario.draws > 0 && row.arrival.level.is_some();
        targets.push(if is_drawn { pixels } else { Vec::new() });
        rows.push(row);
    };
    for (index, text) in scenario.destinations.iter().enumerate() {
        add(flooded.destination(index, text).await);
    }
    if let Some(flood) = flooded.map() {
        for (at, area) in scenario.to_areas.iter().enumerate() {
            add(flood.area(scenario.destinations.len() + at, at + 1, area));
        }
    }
    (rows, targets)
}
