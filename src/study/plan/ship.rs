//! Whether a ship gets through, and if not, where it is blocked and what dredging would open its way.

use std::rc::Rc;

use serde_json::json;

use super::{
    on_map::{MapJourney, MapPlanning},
    planned::MapPlan,
    report::Ship,
    settings::{PlanSettings, Resume},
    units::{Units, percent},
};
use crate::{
    error::{Remedy, Result, bad_input},
    figure::{estimate, quantity},
    geo::{MapPoint, describe_length},
    message::Message,
    plan::{Beyond, Footprint, Terrain, widened},
    raster::Precision,
    scenario::Scenario,
    study::{journey::Journey, notice::Notice},
};

/// To dredge this deep across the lane, in the unit of length, is as bad as to double the distance.
/// So a lane that is to be dredged goes far out of its way to need less.
const DEPTH_WORTH_A_LENGTH: f64 = 0.1;

/// How a plan serves a ship that `needs` some depth. `dredged` is awaited only if it is blocked.
pub async fn passage(
    plan: &MapPlan,
    planning: &MapPlanning,
    needs: f64,
    scenario: &Scenario,
    dredged: impl Future<Output = Result<Rc<Beyond>>>,
) -> Result<Ship> {
    let route = &plan.routes.chosen;
    let is_open = if scenario.digs() {
        route.worst <= -needs
    } else {
        route.level <= -needs && route.chance >= scenario.sure
    };
    // Adding zero turns −0 into 0.
    let controlling_depth = -route.worst + 0.0;
    let mut ship = Ship { needs, is_open, controlling_depth, blocked_at: None, dredging: None };
    if is_open {
        return Ok(ship);
    }
    let rater = &planning.planner().rater;
    let along = planning.terrain().pixels_along(&route.geometry.corners).into_iter();
    let centre = along.max_by(|&a, &b| rater.needs(a).total_cmp(&rater.needs(b)));
    ship.blocked_at = centre.map(|centre| plan.site.place(rater.worst_under(centre)));
    ship.dredging = if plan.site.width == 0.0 && !scenario.digs() {
        // A groove under a thin line has next to no volume, and would let no ship through.
        None
    } else if scenario.digs() || route.geometry.drawn.is_some() {
        plan.figures(route).and_then(|figures| figures.beyond)
    } else {
        Some(*dredged.await?)
    };
    Ok(ship)
}

/// What must be dredged from a lane that needs little of it.
pub async fn dredging(
    blocked: &MapPlanning,
    ground: Rc<Terrain>,
    journey: &Journey,
    scenario: &Scenario,
) -> Result<Beyond> {
    let site = &blocked.site;
    let cut = Some(usual_cut(site.width, site.geobox().pixel_length()));
    let scenario = Scenario { cut, valleys: false, ..scenario.clone() };
    let settings = PlanSettings::of(&scenario, &Resume::Afresh)?;
    let design = scenario.ship_depth().map(|depth| -depth);
    let footprint = Footprint::new(site.geobox(), site.width);
    let terrain = if footprint.is_one_pixel() {
        ground
    } else {
        Rc::new(widened(ground, footprint, design).await)
    };
    let dug = Box::pin(MapJourney::new(&blocked.map, terrain, journey, &settings)?.plan()).await?;
    let beyond = dug.figures(&dug.search.best, design).beyond;
    beyond.ok_or_else(|| bad_input!("Dredging needs a depth to dredge to."))
}

/// The volume of dredging that is taken to cost as much as one unit of length.
fn usual_cut(width: f64, pixel_length: f64) -> f64 {
    significant(DEPTH_WORTH_A_LENGTH * width.max(pixel_length))
}

/// Says in words how a ship fares, unless it has a sure lane.
pub fn notice(plan: &MapPlan, scenario: &Scenario, units: &Units) -> Option<Notice> {
    let ship = plan.ship.filter(|_| !scenario.digs())?;
    let (site, route) = (&plan.site, &plan.routes.chosen);
    let geobox = site.geobox();
    let depth = |depth: f64| quantity(Precision(-2).round(depth), &units.unit);
    let [x, y] = ship.blocked_at?;
    let place = geobox.label(geobox.pixel_under(geobox.point_at(MapPoint { x, y }))?);
    let (needs, sure) = (depth(ship.needs), percent(scenario.sure));
    let verdict = if route.geometry.drawn.is_some() {
        format!("Your line is not {sure} % sure of {needs} of water. It is worst at {place}.")
    } else {
        let lane = match site.width {
            0.0 => "way".into(),
            width => format!("lane {} wide", describe_length(width, units.length_unit)),
        };
        format!(
            "No {lane} is {sure} % sure of {needs} of water. The best one is sure of {}, and is \
             blocked at {place}.",
            depth(-route.level)
        )
    };
    let Some(Beyond { volume, volume_range: [_, most], .. }) = ship.dredging else {
        let text = verdict + " Give the lane's width to see how much dredging would open it.";
        return Some(Notice::new(Message::about(&["width"], text)));
    };
    let [volume, most] = [volume, most].map(significant);
    let cubed = format!("{}³", units.length_unit);
    let (is_needed, may_be_more) = (volume > 0.0, most > volume);
    let [volume, most] = [volume, most].map(|size| estimate(size, &cubed));
    let remedy = match (is_needed, may_be_more) {
        (true, true) => {
            format!(" Dredging {volume} would open it, or up to {most} within the error.")
        }
        (true, false) => format!(" Dredging {volume} would open it."),
        (false, true) => {
            format!(" The survey shows enough water, but its error leaves up to {most} to dredge.")
        }
        (false, false) => {
            " The shoal only touches the lane, so there is next to nothing to dredge.".into()
        }
    };
    let notice = Notice::new(Message::about(&["draught", "width", "cut"], verdict + &remedy));
    let cut = usual_cut(site.width, geobox.pixel_length());
    let changes = json!({ "cut": cut, "valleys": false });
    Some(notice.offering(Remedy::new("Plan the dredging", changes)))
}

/// Rounded to two significant digits.
fn significant(value: f64) -> f64 {
    if value > 0.0 { Precision::within(value / 10.0).round(value) } else { 0.0 }
}
