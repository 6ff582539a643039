//! A planner, and how far it has come with its trade-off.

use std::{cell::RefCell, rc::Rc};

use crate::{
    job,
    plan::{Planner, Route, TradeOff},
};

pub struct Search<P: Planner> {
    pub planner: P,
    /// The route at the best level, or for one that digs at its design level.
    pub best: Route<P::Geometry>,
    /// Version 2 took a level or a length from the whole trade-off, and did not search for it.
    pub picks_from_trade_off: bool,
    /// Each step makes a new one, so those that were handed out never change. A job that is dropped
    /// loses only the step that it was in.
    furthest: RefCell<Rc<TradeOff<P::Geometry>>>,
}

impl<P: Planner> Search<P> {
    /// `trade_off` has only the best route so far.
    pub fn new(planner: P, trade_off: TradeOff<P::Geometry>, picks_from_trade_off: bool) -> Self {
        let best = trade_off.best().clone();
        Self { planner, best, picks_from_trade_off, furthest: Rc::new(trade_off).into() }
    }

    /// The trade-off as far as it has come.
    pub fn so_far(&self) -> Rc<TradeOff<P::Geometry>> {
        self.furthest.borrow().clone()
    }

    /// Takes the trade-off one level further, or to its end.
    pub async fn advance(&self, extent: Advance) -> Rc<TradeOff<P::Geometry>> {
        job::begin("Working out the trade-off").await;
        loop {
            let before = self.so_far();
            let mut after = TradeOff::clone(&before);
            Box::pin(after.advance(&self.planner)).await;
            // Another job may have come further meanwhile.
            if Rc::ptr_eq(&before, &self.so_far()) {
                self.furthest.replace(Rc::new(after));
            }
            if extent == Advance::OneStep || self.so_far().is_complete() {
                return self.so_far();
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Advance {
    OneStep,
    ToTheEnd,
}
