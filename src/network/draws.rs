//! Seeded draws of a network's capacities, each from its membership scaled to be a density.

use super::{ArcId, Network, NodeId, Paths};
use crate::{job, random::Random};

/// Keeps these streams of a seed apart from all others.
const FIRST_STREAM: u64 = 0xA7C5 << 48;

/// One network that the data allows.
pub struct Draw {
    /// For each arc, its value unless it is out of service.
    values: Vec<Option<f64>>,
}

impl Draw {
    /// It depends only on the seed and its number. Saved work relies on that never changing.
    pub async fn new(network: &Network, seed: u32, number: u32) -> Self {
        let mut random = Random::new(seed, FIRST_STREAM + u64::from(number));
        let value = |arc: ArcId| {
            let (share, availability) = (random.fraction(), network.availability(arc));
            // Among the draws in which the arc works, this ratio is uniform too.
            (share < availability).then(|| network.arc(arc).capacity.exceeded(share / availability))
        };
        Self { values: job::collect(network.arc_ids().map(value)).await }
    }

    /// The worst value on the best path to each node that working arcs lead to. The origin has none.
    ///
    /// `sort_key` orders values from the best to the worst.
    pub async fn levels(
        &self,
        paths: &Paths<'_>,
        origin: NodeId,
        sort_key: impl Fn(f64) -> u64,
    ) -> Vec<Option<f64>> {
        let value = |arc: ArcId| self.values[arc.index()];
        let found = paths.bottlenecks(origin, |arc| value(arc).map(&sort_key)).await;
        found.into_iter().map(|bottleneck| value(bottleneck?.arc)).collect()
    }
}
