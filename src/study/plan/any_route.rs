//! The chance that some route of a network carries a level, whichever that turns out to be.

use crate::{
    job,
    network::{Draw, Paths, widest_first},
    study::graph::Instance,
};

/// For each draw of a network in which the stops are joined, the capacity of its widest route.
pub struct WidestRoutes {
    capacities: Vec<f64>,
    draws: u32,
}

impl WidestRoutes {
    pub async fn draw(instance: &Instance, seed: u32, draws: u32) -> Self {
        job::begin("Drawing the links").await;
        let paths = Paths::new(instance.network(), instance.is_directed()).await;
        let mut capacities = Vec::new();
        for number in 0..draws {
            job::report(f64::from(number) / f64::from(draws)).await;
            let draw = Draw::new(instance.network(), seed, number).await;
            let mut widest = Some(f64::INFINITY);
            for &[from, to] in instance.stops.array_windows() {
                let of_leg = draw.levels(&paths, from, widest_first).await[to.index()];
                widest = widest.zip(of_leg).map(|(so_far, of_leg)| so_far.min(of_leg));
            }
            capacities.extend(widest);
        }
        Self { capacities, draws }
    }

    /// The share of the draws in which some route carries this much.
    pub fn share_with(&self, capacity: f64) -> f64 {
        let count = self.capacities.iter().filter(|&&widest| widest >= capacity).count();
        count as f64 / f64::from(self.draws)
    }
}
