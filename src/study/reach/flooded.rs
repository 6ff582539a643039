//! The stage that floods a map or a network. It does not depend on the level or the destinations.

use std::rc::Rc;

use super::{
    on_map::MapFlood,
    on_network::NetworkFlood,
    report::{Destination, Extent},
};
use crate::{
    error::{Result, bail},
    formats::Data,
    job,
    message::Message,
    raster::{Barrier, Good},
    scenario::Scenario,
    study::{
        inputs::Inputs,
        memo::{Memo, Same},
    },
};

/// About this many levels stand for all of a map's.
const SAMPLE: usize = 4096;

pub enum Flooded {
    Map(MapFlood),
    Network(NetworkFlood),
}

/// All that decides a flood.
#[derive(PartialEq)]
struct Key {
    data: Same<Data>,
    from: String,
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
        let Some(from) = scenario.from.clone().or_else(usual) else {
            bail!(["from"], "Give an origin.");
        };
        let key = Key {
            data: Same::of(&data),
            from: from.clone(),
            barriers: scenario.barriers.clone(),
            good: [scenario.good, scenario.network_good],
            diagonal: scenario.diagonal,
            undirected: scenario.undirected,
        };
        let flood = async {
            job::begin("Flooding").await;
            match &*data {
                Data::Map(map) => {
                    MapFlood::new(map.clone(), &from, scenario).await.map(Flooded::Map)
                }
                Data::Network(input) => {
                    NetworkFlood::new(input.clone(), &from, scenario).await.map(Flooded::Network)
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
    pub fn sort(&self, levels: &mut [f64]) {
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

    pub fn destination(&self, index: usize, text: &str) -> Destination {
        match self {
            Self::Map(flood) => flood.destination(index, text),
            Self::Network(flood) => flood.destination(index, text),
        }
    }
}
