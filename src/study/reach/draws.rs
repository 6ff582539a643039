//! The stage that draws a map's error and floods it, again and again. It remembers how far it came.

use std::{cell::RefCell, rc::Rc};

use super::{ensemble::Ensemble, flooded::Flooded, on_map::MapFlood, report::Draws, tally::Tally};
use crate::{
    error::{Result, ensure},
    geo::Pixel,
    job,
    plan::ErrorSettings,
    scenario::Scenario,
    study::memo::{Memo, Same},
};

/// The most draws. With so many, a chance is known to within one point in a hundred.
const MOST_DRAWS: u32 = 10_000;
/// The most draws times destinations. Each is a number that is kept for the percentiles.
const MOST_KEPT: usize = 10_000_000;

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

#[derive(Default)]
pub struct DrawStage {
    ensemble: Memo<(Same<Flooded>, ErrorSettings, u32), Ensemble>,
    tally: Memo<(Same<Ensemble>, Question), RefCell<Rc<Tally>>>,
}

pub fn check_count(draws: u32, destinations: usize) -> Result<()> {
    ensure!(
        draws <= MOST_DRAWS,
        ["draws"],
        "There are {draws} draws, and the limit is {MOST_DRAWS}. So many already give a chance to \
         within 1 point in 100."
    );
    ensure!(
        draws as usize * destinations <= MOST_KEPT,
        ["draws"],
        "{draws} draws are too many for {destinations} destinations. Ask for at most {}, or export \
         the map of chances.",
        MOST_KEPT / destinations.max(1)
    );
    Ok(())
}

impl DrawStage {
    pub async fn get(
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
