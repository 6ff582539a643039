//! The stage that draws the data's error and floods it, again and again. It remembers how far it came.

use std::{cell::RefCell, rc::Rc};

use super::{
    ensemble::Ensemble, flooded::Flooded, network_draws::NetworkTally, on_map::MapFlood,
    on_network::NetworkFlood, report::Draws, tally::Tally,
};
use crate::{
    error::Result,
    geo::Pixel,
    job,
    network::NodeId,
    plan::ErrorSettings,
    scenario::Scenario,
    study::memo::{Memo, Same},
};

/// How far to go with a reach's draws.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// On at most so many threads. The result is the same for any number.
    ToTheEnd { threads: usize },
    /// At most so many more. The chances at the levels of the sweep are then counted too.
    Preview(u32),
}

/// What the draws are asked: a level, the pixels of each destination, and the sweep's levels.
pub type Question = (f64, Vec<Vec<Pixel>>, Vec<f64>);

/// A network's flood, its destinations, and the seed with the number of draws.
type NetworkKey = (Same<Flooded>, Vec<Option<NodeId>>, (u32, u32));

#[derive(Default)]
pub struct DrawStage {
    ensemble: Memo<(Same<Flooded>, ErrorSettings, u32), Ensemble>,
    tally: Memo<(Same<Ensemble>, Question), RefCell<Rc<Tally>>>,
    network_tally: Memo<NetworkKey, NetworkTally>,
}

impl DrawStage {
    /// A network's draws are all made at once, as there is no map of chances to watch.
    pub async fn on_network(
        &self,
        (flooded, flood): (&Rc<Flooded>, &NetworkFlood),
        scenario: &Scenario,
    ) -> Result<Rc<NetworkTally>> {
        let reached =
            |place| flood.input.find(place).ok().filter(|&it| flood.level_at(it).is_some());
        let nodes: Vec<_> = scenario.destinations.iter().map(String::as_str).map(reached).collect();
        let draws = (scenario.seed, scenario.draws);
        let drawn = async { Ok(NetworkTally::draw(flood, &nodes, draws).await) };
        self.network_tally.get((Same::of(flooded), nodes.clone(), draws), drawn).await
    }

    pub async fn on_map(
        &self,
        (flooded, flood): (&Rc<Flooded>, &MapFlood),
        scenario: &Scenario,
        question: Question,
        pace: Pace,
    ) -> Result<(Rc<Tally>, Draws)> {
        job::begin("Drawing the error").await;
        let error = scenario.error_settings();
        let key = (Same::of(flooded), error.clone(), scenario.seed);
        let ensemble = self.ensemble.get(key, Ensemble::new(flood, &error, scenario.seed)).await?;

        let (level, targets, sweep) = &question;
        let key = || (Same::of(&ensemble), question.clone());
        // A draw depends only on its number, so those that were made count toward any greater number.
        let kept = self.tally.known(&key()).filter(|kept| kept.borrow().count <= scenario.draws);
        let kept = kept.unwrap_or_else(|| {
            self.tally.clear();
            self.tally
                .remember(key(), Rc::new(Tally::new(flood, *level, targets.len(), sweep)).into())
        });
        let (start, top) = (kept.borrow().count, kept.borrow().top());
        let (end, threads) = match pace {
            Pace::ToTheEnd { threads } => (scenario.draws, threads),
            Pace::Preview(more) => (scenario.draws.min(start.saturating_add(more.max(1))), 1),
        };
        let reachable: Vec<_> =
            targets.iter().map(Vec::as_slice).filter(|it| !it.is_empty()).collect();
        let mut done = start;
        while done < end {
            job::report(f64::from(done) / f64::from(scenario.draws)).await;
            let numbers = done..end.min(done + ensemble.at_once(threads));
            let drawn = ensemble.draws(numbers, (top, &reachable)).await;
            let mut tally = kept.borrow_mut();
            // Another job may have made these meanwhile.
            if tally.count == done {
                for drawn in &drawn {
                    Rc::make_mut(&mut tally).add(flood, drawn, targets);
                }
            }
            done = tally.count;
        }
        let tally = kept.borrow().clone();
        let (error, area) = (Some(ensemble.error.clone()), Some(tally.area()));
        let draws = Draws { error, area, ..Draws::counting(tally.count) };
        Ok((tally, draws))
    }
}
