//! The stage that floods a map or a network. It does not depend on the level or the destinations.

use std::rc::Rc;

use super::{
    basin,
    on_map::MapFlood,
    on_network::NetworkFlood,
    origin::Origin,
    regions::{Floodplain, Region},
    report::{Destination, Extent},
};
use crate::{
    error::{Result, bail},
    formats::Data,
    geo::{Connectivity, Pixel},
    job,
    message::Message,
    raster::{Barrier, Good, Polygon, Precision},
    scenario::Scenario,
    study::{
        inputs::Inputs,
        memo::{Memo, Same},
    },
};

/// About this many levels stand for all of a map's.
const SAMPLE: usize = 4096;
/// A sweep has up to this many levels that each add as much ground, which finds the great spills,
/// and as many that are evenly spaced, which fill the basins. With draws each level takes memory.
const STEPS: usize = 60;
const STEPS_WITH_DRAWS: usize = 24;
/// The sea is swept so many times as far over its shore as the reach's own level. A sweep up to the
/// mountains would pass all that matters on a coast in its first step.
const SEA_SWEEP: f64 = 3.0;

pub enum Flooded {
    Map(Box<MapFlood>),
    Network(NetworkFlood),
}

/// All that decides a flood.
#[derive(PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a setting of its own")]
struct Key {
    data: Same<Data>,
    from: Option<String>,
    from_area: Vec<Polygon>,
    summit: bool,
    finds_basin: bool,
    barriers: Vec<Barrier>,
    good: [Good; 2],
    diagonal: bool,
    undirected: bool,
}

/// Remembers the last flood.
#[derive(Default)]
pub struct Floods(Memo<Key, Flooded>);

impl Floods {
    pub async fn get(&self, inputs: &Inputs, scenario: &Scenario) -> Result<Rc<Flooded>> {
        let data = inputs.read(scenario).await?;
        let usual = || match &*data {
            Data::Map(_) => None,
            Data::Network(input) => input.ends.map(|[from, _]| input.label(from)),
        };
        let from = scenario.from.clone().or_else(usual);
        let finds_basin = Region::Edge.is_among(scenario.destinations.iter().chain(&scenario.to));
        let key = Key {
            data: Same::of(&data),
            from: from.clone(),
            from_area: scenario.from_area.clone(),
            summit: scenario.summit,
            finds_basin,
            barriers: scenario.barriers.clone(),
            good: [scenario.good, scenario.network_good],
            diagonal: scenario.diagonal,
            undirected: scenario.undirected,
        };
        let flood = async {
            job::begin("Flooding").await;
            match &*data {
                Data::Map(map) => {
                    let connectivity = Connectivity::new(scenario.diagonal);
                    let mut plain = Floodplain::new(map.clone(), &scenario.barriers, connectivity)?;
                    let origin = Origin::find(&mut plain, scenario).await?;
                    let mut flood = MapFlood::new(plain, origin, scenario.good).await;
                    if finds_basin {
                        flood.basin = Box::pin(basin::around(&flood)).await;
                        let holds_water = flood.basin.as_ref().filter(|it| !it.table.is_empty());
                        flood.brim = holds_water.map(|basin| basin.level as f32);
                    }
                    Ok(Flooded::Map(Box::new(flood)))
                }
                Data::Network(input) => {
                    let Some(from) = &from else { bail!(["from"], "Give an origin.") };
                    NetworkFlood::new(input.clone(), from, scenario).await.map(Flooded::Network)
                }
            }
        };
        self.0.get(key, flood).await
    }
}

impl Flooded {
    pub fn map(&self) -> Option<&MapFlood> {
        match self {
            Self::Map(flood) => Some(flood),
            Self::Network(_) => None,
        }
    }

    pub fn good(&self) -> Good {
        match self {
            Self::Map(flood) => flood.good,
            Self::Network(flood) => flood.good,
        }
    }

    pub fn unit(&self) -> &str {
        match self {
            Self::Map(flood) => &flood.map.metadata.unit,
            Self::Network(flood) => &flood.input.unit,
        }
    }

    pub fn data_notices(&self) -> &[Message] {
        match self {
            Self::Map(flood) => &flood.map.provenance.notices,
            Self::Network(flood) => &flood.input.notices,
        }
    }

    /// How many pixels or nodes some level reaches.
    pub fn reachable(&self) -> usize {
        match self {
            Self::Map(flood) => flood.flood.count,
            Self::Network(flood) => 1 + flood.levels().count(),
        }
    }

    /// An even sample of the levels in the order in which they come, and the least and the greatest
    /// of them all.
    pub async fn sample(&self) -> (Vec<f64>, Option<[f64; 2]>) {
        let stride = self.reachable().div_ceil(SAMPLE);
        let (mut sample, mut range, mut countdown) = (Vec::new(), None, 0);
        let add = |level: f64| {
            if countdown == 0 {
                sample.push(level);
                countdown = stride;
            }
            countdown -= 1;
            let [low, high] = range.unwrap_or([level; 2]);
            range = Some([level.min(low), level.max(high)]);
        };
        match self {
            Self::Map(flood) => {
                job::for_each(flood.levels().map(|(_, level)| level.into()), add).await;
            }
            Self::Network(flood) => job::for_each(flood.levels(), add).await,
        }
        self.sort(&mut sample);
        (sample, range)
    }

    /// Puts levels in the order in which they come.
    fn sort(&self, levels: &mut [f64]) {
        let good = self.good();
        levels.sort_by(|&a, &b| good.flip(a).total_cmp(&good.flip(b)));
    }

    /// What each of these levels reaches. They must be in the order in which they come.
    pub async fn extents(&self, levels: &[f64]) -> Vec<Extent> {
        match self {
            Self::Map(flood) => flood.extents(levels).await,
            Self::Network(flood) => levels.iter().map(|&level| flood.extent(level)).collect(),
        }
    }

    /// The level at which the origin's basin is full, if it has one.
    pub fn brim(&self) -> Option<f64> {
        self.map()?.brim.map(f64::from)
    }

    /// The level for a reach that has nothing else to go by. It reaches about half of all that can be
    /// reached, or from the sea a twentieth.
    pub async fn usual_level(&self) -> f64 {
        let (sample, _) = self.sample().await;
        let parts = if self.map().is_some_and(|flood| flood.origin.is_the_sea) { 20 } else { 2 };
        sample.get(sample.len() / parts).copied().unwrap_or_default()
    }

    /// A sweep's levels in the order in which they come, with the reach's `own` among them. In a basin
    /// they end where that spills, and from the sea not far beyond `own`.
    pub async fn sweep(&self, own: f64, has_draws: bool) -> Vec<f64> {
        let mut levels = vec![own];
        let good = self.good();
        if self.brim().is_some_and(|brim| good.flip(own) <= good.flip(brim)) {
            let basin = self.map().and_then(|flood| flood.basin.as_ref());
            levels.extend(basin.iter().flat_map(|basin| &basin.table).map(|row| row.level));
        } else {
            let steps = if has_draws { STEPS_WITH_DRAWS } else { STEPS };
            let (mut sample, mut ends) = self.sample().await;
            if self.map().is_some_and(|flood| flood.origin.is_the_sea)
                && let Some([low, high]) = &mut ends
            {
                let (shore, last) = if good == Good::Low { (*low, high) } else { (*high, low) };
                let furthest = shore + SEA_SWEEP * (own - shore);
                if (good.flip(shore).next_up()..good.flip(*last)).contains(&good.flip(furthest)) {
                    *last = Precision::within((furthest - shore).abs() / 10.0).round(furthest);
                    sample.clear();
                }
            }
            levels.extend(sample.iter().step_by(sample.len().div_ceil(steps).max(1)));
            levels.extend(ends.into_iter().flatten());
            if let Some([low, high]) = ends.filter(|[low, high]| low < high && self.map().is_some())
            {
                let step = (high - low) / steps as f64;
                let precision = Precision::within(step / 2.0);
                levels.extend((1..steps).map(|k| precision.round(low + step * k as f64)));
            }
        }
        self.sort(&mut levels);
        levels.dedup();
        levels
    }

    /// On a map it also gives the pixels that the destination is.
    pub async fn destination(&self, index: usize, text: &str) -> (Destination, Vec<Pixel>) {
        match self {
            Self::Map(flood) => flood.destination(index, text).await,
            Self::Network(flood) => (flood.destination(index, text), Vec::new()),
        }
    }
}
