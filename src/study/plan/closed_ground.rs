//! On a map, alternatives keep out of a disc around the worst point of each plan before them.

use std::rc::Rc;

use super::{
    alternatives::{Closures, search_failed},
    choices::Choice,
    on_map::{MapJourney, MapPlanning},
    settings::PlanSettings,
    site::MapSite,
};
use crate::{
    error::{ErrorKind, Result},
    geo::{Amount, Pixel, describe_length},
    plan::{Disc, MapRoute, Polyline, passes_along},
    study::journey::Journey,
};

/// The share of the distance between the stops that alternatives keep apart by default.
const USUAL_APART: f64 = 0.1;

pub struct ClosedGround<'a> {
    pub journey: &'a Journey,
    pub settings: &'a PlanSettings,
    /// The discs' radius.
    pub apart: f64,
    pub discs: Vec<Disc>,
}

pub fn distance_apart(site: &MapSite, given: Option<&Amount>) -> Result<f64> {
    let geobox = site.geobox();
    let Some(given) = given else {
        return Ok(USUAL_APART * geobox.length(&geobox.wrap().line_through(&site.stops)));
    };
    let length = given.length_in(geobox.length_unit(), Some(geobox));
    length.map_err(|error| error.at("The distance apart").about(&["apart"]))
}

impl Closures for ClosedGround<'_> {
    type Planning = MapPlanning;
    type Geometry = Polyline;

    async fn close_worst(&mut self, planning: &MapPlanning) -> Choice<Polyline> {
        let route = planning.search.best.clone();
        let worst = self.worst_point(planning, &route).await;
        self.discs.push(Disc::new(planning.site.geobox(), worst, self.apart));
        Choice { route, worst_at: Some(worst) }
    }

    async fn replan(&self, last: &MapPlanning) -> Result<MapPlanning, String> {
        let site = &last.site;
        let apart = describe_length(self.apart, site.geobox().length_unit());
        if self.discs.iter().any(|disc| site.stops.iter().any(|&stop| disc.contains(stop))) {
            return Err(if site.pass_is_a_stop {
                format!(
                    "a stop is the worst point, and no pass lies more than {apart} from the stops."
                )
            } else {
                format!(
                    "a worst point is within {apart} of a stop. A smaller distance apart may give more."
                )
            });
        }
        let terrain = Rc::new(last.terrain().closing(self.discs.clone()));
        let next = async {
            MapJourney::new(&last.map, terrain, self.journey, self.settings)?.plan().await
        };
        next.await.map_err(|error| match error.kind() {
            ErrorKind::NoRoute => {
                format!("no other route keeps {apart} from the worst points so far.")
            }
            ErrorKind::BadInput => search_failed(&error),
        })
    }
}

impl ClosedGround<'_> {
    /// No route can avoid a stop. So where one is the worst point, as far as the error can tell,
    /// this is the route's highest pass that is clear of the stops.
    async fn worst_point(&self, planning: &MapPlanning, route: &MapRoute) -> Pixel {
        let (site, terrain) = (&planning.site, planning.terrain());
        let is_clear = |&pixel: &Pixel| {
            let disc = Disc::new(site.geobox(), pixel, self.apart);
            !site.stops.iter().any(|&stop| disc.contains(stop))
        };
        let top =
            Box::pin(planning.search.planner.worst_point(route, planning.planner().pass)).await;
        let is_as_high = |&stop: &Pixel| terrain.height(stop) >= terrain.height_less_error(top);
        if is_clear(&top) || !(site.pass_is_a_stop || site.stops.iter().any(is_as_high)) {
            return top;
        }
        let mut passes = passes_along(terrain, &route.geometry.corners);
        passes.sort_by(|&a, &b| terrain.height(b).total_cmp(&terrain.height(a)));
        passes.into_iter().find(is_clear).unwrap_or(top)
    }
}
