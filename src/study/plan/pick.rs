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
    plan::{Planner, Route, TradeOff},
    scenario::Scenario,
};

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
    /// The route that the scenario asks for, with as much as it lists of the others.
    pub async fn routes(&self, choices: &Choices<P::Geometry>) -> Result<Routes<P::Geometry>> {
        let chosen = match (self.scenario.level, &self.scenario.max_length) {
            (None, None) => self.so_far().best().clone(),
            (Some(level), None) => self.for_level(level).await?,
            (None, Some(length)) => self.within(length).await?,
            (Some(_), Some(_)) => {
                bail!(["level", "max_length"], "Give a level or a longest length, not both.")
            }
        };
        let trade_off = if self.scenario.trade_off { self.whole().await } else { self.so_far() };
        Ok(Routes {
            chosen,
            trade_off,
            choices: choices.first(self.scenario.alternatives as usize),
        })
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
        let trade_off = self.whole().await;
        let route = trade_off.shortest_within(height);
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
            Error::no_route(format!("No route can keep to {level}. {reached}"))
                .about(&["level"])
                .with_remedy("Plan for the best level", json!({ "level": null }))
        })
    }

    /// The route with the best level within a length.
    async fn within(&self, length: &Amount) -> Result<Route<P::Geometry>> {
        let unit = self.units.length_unit;
        let longest = length
            .length_in(unit, self.geobox)
            .map_err(|error| error.at("The longest length").about(&["max_length"]))?;
        let best = self.so_far().best().clone();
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
        let trade_off = self.whole().await;
        let routes = trade_off.routes();
        routes.iter().find(|route| route.length <= longest).cloned().ok_or_else(|| {
            let shortest = &routes[routes.len() - 1];
            Error::no_route(format!(
                "No route is as short as {}. The shortest is {}, at level {}.",
                describe_length(longest, unit),
                describe_length(shortest.length, unit),
                self.units.describe(shortest.level)
            ))
            .about(&["max_length"])
            .with_remedy("Take the shortest", json!({ "max_length": shortest.length }))
        })
    }
}
