//! The next best plans: close what limits a plan, and plan again.

use std::rc::Rc;

use serde_json::json;

use super::{
    choices::{Choice, Choices},
    planning::{Closed, MapSite, Planning, Site},
};
use crate::{
    error::{Error, ErrorKind, Result, ensure},
    geo::{Amount, Pixel, describe_length},
    plan::{Disc, Route, Way, limiting_arc, passes_along},
};

/// The share of the distance between the stops that alternatives keep apart by default.
const USUAL_APART: f64 = 0.1;

pub struct Alternatives {
    /// One for each choice, and the best plan's in any case.
    plannings: Vec<Rc<Planning>>,
    pub choices: Choices,
}

impl Alternatives {
    /// Up to `count` after the best. `replan` plans the same journey without what is closed.
    pub fn after(
        best: Rc<Planning>,
        count: usize,
        apart: Option<&Amount>,
        replan: impl Fn(&Closed) -> Result<Planning>,
    ) -> Result<Self> {
        let apart = distance_apart(&best, apart)?;
        let mut found =
            Self { plannings: vec![best], choices: Choices { apart, ..Choices::default() } };
        if count > 0 {
            found.choices.end = found.extend(count, replan).err();
        }
        Ok(found)
    }

    /// The error says why there are fewer than `count`.
    fn extend(
        &mut self,
        count: usize,
        replan: impl Fn(&Closed) -> Result<Planning>,
    ) -> Result<(), String> {
        let mut closed = Closed::default();
        loop {
            let found = self.plannings.len() - 1;
            let planning = &self.plannings[found];
            let apart = self.choices.apart.unwrap_or_default();
            let choice = close_worst(planning, apart, &mut closed);
            self.choices.listed.push(choice);
            if found == count {
                return Ok(());
            }
            let next = why_none_can_follow(planning, &closed, apart).map_or_else(
                || replan(&closed).map_err(|error| why_none(planning, &error, apart)),
                Err,
            );
            let more = if found == 0 { "no" } else { "no more" };
            let next = next.map_err(|why| format!("There are {more} alternatives: {why}"))?;
            self.plannings.push(Rc::new(next));
        }
    }

    /// The alternative with this number, or for 0 the best plan.
    pub fn take(&self, number: u32) -> Result<Rc<Planning>> {
        self.plannings.get(number as usize).cloned().ok_or_else(|| {
            let end = self.choices.end.as_deref().unwrap_or_default();
            let found = self.plannings.len() - 1;
            Error::no_route(format!("Alternative {number} was asked for, of {found}. {end}"))
                .about(&["take"])
                .with_remedy("Take the best plan", json!({ "take": 0 }))
        })
    }
}

fn distance_apart(planning: &Planning, given: Option<&Amount>) -> Result<Option<f64>> {
    let Some(map) = planning.map() else {
        ensure!(
            given.is_none(),
            ["apart"],
            "A distance apart needs a map. On a network each alternative avoids the limiting links \
             before it."
        );
        return Ok(None);
    };
    let geobox = &map.metadata.geobox;
    let Some(given) = given else {
        return Ok(Some(USUAL_APART * geobox.length(&geobox.wrap().line_through(&map.stops))));
    };
    let length = given.length_in(geobox.length_unit(), Some(geobox));
    length.map(Some).map_err(|error| error.at("The distance apart").about(&["apart"]))
}

/// Closes the ground around a plan's worst point, or its limiting link.
fn close_worst(planning: &Planning, apart: f64, closed: &mut Closed) -> Choice {
    let route = planning.trade_off_so_far().routes()[0].clone();
    let worst_at = match (&planning.site, &route.way) {
        (Site::Map(map), _) => worst_point(map, &route, apart),
        (Site::Network(instance), Way::Arcs(path)) => {
            closed.arcs.extend(limiting_arc(instance.network(), path).map(|(_, arc)| arc));
            None
        }
        _ => None,
    };
    let disc = |(map, at): (&MapSite, _)| Disc::new(&map.metadata.geobox, at, apart);
    closed.discs.extend(planning.map().zip(worst_at).map(disc));
    Choice { route, worst_at }
}

/// No route can avoid a stop. So where one is the worst point, as far as the error can tell, this
/// is the route's highest pass that is clear of the stops.
fn worst_point(map: &MapSite, route: &Route, apart: f64) -> Option<Pixel> {
    let Way::Line { corners, .. } = &route.way else { return None };
    let planner = map.planner()?;
    let terrain = &planner.terrain;
    let is_clear = |&pixel: &Pixel| {
        let disc = Disc::new(&map.metadata.geobox, pixel, apart);
        !map.stops.iter().any(|&stop| disc.contains(stop))
    };
    let top = planner.worst_point(route);
    let is_as_high = |&stop: &Pixel| terrain.height(stop) >= terrain.height_less_error(top);
    if is_clear(&top) || !(map.pass_is_a_stop || map.stops.iter().any(is_as_high)) {
        return Some(top);
    }
    let mut passes = passes_along(terrain, corners);
    passes.sort_by(|&a, &b| terrain.height(b).total_cmp(&terrain.height(a)));
    passes.into_iter().find(is_clear).or(Some(top))
}

fn why_none_can_follow(planning: &Planning, closed: &Closed, apart: f64) -> Option<String> {
    let map = planning.map()?;
    let disc = closed.discs.last()?;
    let apart = describe_length(apart, planning.length_unit());
    map.stops.iter().any(|&stop| disc.contains(stop)).then(|| {
        if map.pass_is_a_stop {
            format!("a stop is the worst point, and no pass lies more than {apart} from the stops.")
        } else {
            format!(
                "a worst point is within {apart} of a stop. A smaller distance apart may give more."
            )
        }
    })
}

fn why_none(planning: &Planning, error: &Error, apart: f64) -> String {
    match (error.kind(), planning.map()) {
        (ErrorKind::NoRoute, Some(_)) => format!(
            "no other route keeps {} from the worst points so far.",
            describe_length(apart, planning.length_unit())
        ),
        (ErrorKind::NoRoute, None) => "no route avoids the limiting links so far.".into(),
        _ => format!("the search for the next one failed. {}", error.message().text),
    }
}
