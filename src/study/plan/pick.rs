//! The route that a scenario asks for: the best, one for a level, or one within a length.

use std::rc::Rc;

use serde_json::json;

use super::{
    choices::Choices,
    planned::Routes,
    search::{Advance, Search},
    units::{Units, percent},
};
use crate::{
    error::{Error, Result, bad_input, bail, ensure},
    geo::{Amount, GeoBox, describe_length},
    plan::{Budget, Planner, Route, TradeOff, least_effort},
    scenario::Scenario,
};

/// The price of a tunnel that is offered where no route keeps to a level.
const USUAL_TUNNEL: f64 = 10.0;

/// Where routes are picked from.
pub enum Candidates<'a, P: Planner> {
    /// A planner, which searches as far as the pick needs.
    Searched(&'a Search<P>),
    /// The whole trade-off that a link brought without its map.
    Recorded(&'a Rc<TradeOff<P::Geometry>>),
}

pub struct Picker<'a, P: Planner> {
    pub candidates: Candidates<'a, P>,
    pub scenario: &'a Scenario,
    pub units: &'a Units,
    /// On a map, for a length in pixels.
    pub geobox: Option<&'a GeoBox>,
}

impl<P: Planner> Picker<'_, P> {
    /// The route that the scenario asks for.
    pub async fn chosen(&self) -> Result<Route<P::Geometry>> {
        // A route that digs was planned for its level.
        let level = self.scenario.asked_level().filter(|_| !self.scenario.digs());
        let is_ship = self.scenario.ship_depth().is_some();
        match (level, &self.scenario.max_length) {
            (None, None) => Ok(self.best()),
            // A ship that is blocked is shown the best lane that there is, and no gamble.
            (Some(level), None) if is_ship && self.units.height(level) < self.best().level => {
                Ok(self.best())
            }
            (Some(level), None) => self.for_level(level).await,
            (None, Some(length)) => self.within(length).await,
            (Some(_), Some(_)) if is_ship => {
                bail!(["draught", "max_length"], "Give a draught or a longest length, not both.")
            }
            (Some(_), Some(_)) => {
                bail!(["level", "max_length"], "Give a level or a longest length, not both.")
            }
        }
    }

    /// A route, with as much as the scenario lists of the others.
    pub async fn around(
        &self,
        chosen: Route<P::Geometry>,
        choices: &Choices<P::Geometry>,
    ) -> Routes<P::Geometry> {
        let trade_off = if self.scenario.trade_off { self.whole().await } else { self.so_far() };
        Routes {
            chosen,
            beside: None,
            trade_off,
            choices: choices.first(self.scenario.alternatives as usize),
        }
    }

    fn best(&self) -> Route<P::Geometry> {
        match (&self.candidates, self.scenario.asked_level().filter(|_| self.scenario.digs())) {
            (Candidates::Searched(search), _) => search.best.clone(),
            (Candidates::Recorded(trade_off), None) => trade_off.best().clone(),
            (Candidates::Recorded(trade_off), Some(level)) => {
                trade_off.shortest_within(self.units.height(level)).clone()
            }
        }
    }

    /// The planner, unless picks come from the whole trade-off.
    fn searcher(&self) -> Option<&P> {
        match self.candidates {
            Candidates::Searched(search) if !search.picks_from_trade_off => Some(&search.planner),
            _ => None,
        }
    }

    /// The route of least effort that is sure of a height. The best route must be.
    async fn shortest_at(&self, height: f64) -> Route<P::Geometry> {
        let known = self.so_far().shortest_within(height).clone();
        if self.scenario.picked && self.units.level(known.level) == self.units.level(height) {
            return known;
        }
        let mut budget = Budget::FOR_A_PLAN;
        if let Some(planner) = self.searcher()
            && let Ok(mut routes) = planner.shortest_at(height, &mut budget).await
        {
            routes.insert(0, self.best());
            return least_effort(routes, height).unwrap_or(known);
        }
        self.whole().await.shortest_within(height).clone()
    }

    fn so_far(&self) -> Rc<TradeOff<P::Geometry>> {
        match self.candidates {
            Candidates::Searched(search) => search.so_far(),
            Candidates::Recorded(trade_off) => trade_off.clone(),
        }
    }

    async fn whole(&self) -> Rc<TradeOff<P::Geometry>> {
        match self.candidates {
            Candidates::Searched(search) => search.advance(Advance::ToTheEnd).await,
            Candidates::Recorded(trade_off) => trade_off.clone(),
        }
    }

    /// The shortest route that is sure of the level, or else the likeliest.
    async fn for_level(&self, level: f64) -> Result<Route<P::Geometry>> {
        ensure!(level.is_finite(), ["level"], "The level is {level}. Expected a finite number.");
        let height = self.units.height(level);
        if height < self.so_far().best().level {
            return self.likeliest(height).await;
        }
        let route = &Box::pin(self.shortest_at(height)).await;
        Ok(match self.candidates {
            Candidates::Searched(search) => search.planner.at_level(route, height).await,
            // The chance at the route's own level holds at any easier one.
            Candidates::Recorded(_) => Route { level: height, ..route.clone() },
        })
    }

    async fn likeliest(&self, height: f64) -> Result<Route<P::Geometry>> {
        let reached = format!(
            "The best level that is {} % sure is {}.",
            percent(self.scenario.sure),
            self.units.describe(self.so_far().best().level)
        );
        let Candidates::Searched(search) = self.candidates else {
            return Err(bad_input!("{reached} To look beyond it, open the original map."));
        };
        search.planner.likeliest_at(height).await?.ok_or_else(|| {
            let level = self.units.describe(height);
            let error = Error::no_route(format!("No route can keep to {level}. {reached}"))
                .with_remedy("Plan for the best level", json!({ "level": null }));
            match self.geobox {
                Some(_) => error.about(&["level", "tunnel", "cut"]).with_remedy(
                    "Tunnel through",
                    json!({ "tunnel": USUAL_TUNNEL, "valleys": false }),
                ),
                None => error.about(&["level"]),
            }
        })
    }

    /// The route with the best level within a length.
    async fn within(&self, length: &Amount) -> Result<Route<P::Geometry>> {
        let unit = self.units.length_unit;
        let longest = length
            .length_in(unit, self.geobox)
            .map_err(|error| error.at("The longest length").about(&["max_length"]))?;
        let best = self.best();
        if best.length <= longest {
            return Ok(best);
        }
        if self.scenario.valleys {
            let [longest, length] =
                [longest, best.length].map(|length| describe_length(length, unit));
            return Err(Error::no_route(format!(
                "The route that keeps low all the way is {length} long, which is over {longest}."
            ))
            .about(&["max_length", "valleys"])
            .with_remedy("Allow any length", json!({ "max_length": null })));
        }
        let found = match self.searcher() {
            Some(planner) => planner.best_within(&best, longest).await.ok(),
            None if self.scenario.digs() => bail!("For a longest length, open the original map."),
            None => None,
        };
        let route = match found {
            Some(route) => route,
            None => self.whole().await.first_within(longest).clone(),
        };
        if route.length <= longest {
            return Ok(route);
        }
        Err(Error::no_route(format!(
            "No route is as short as {}. The shortest is {}, at level {}.",
            describe_length(longest, unit),
            describe_length(route.length, unit),
            self.units.describe(route.level)
        ))
        .about(&["max_length"])
        .with_remedy("Take the shortest", json!({ "max_length": route.length })))
    }
}
