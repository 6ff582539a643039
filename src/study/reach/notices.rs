//! What the user should know about a reach.

use serde_json::json;

use super::{
    flooded::Flooded,
    on_map::MapFlood,
    on_network::NetworkFlood,
    report::{Basin, Draws, Peak, ReachReport},
};
use crate::{
    error::Remedy,
    figure::quantity,
    message::Message,
    scenario::Scenario,
    study::notice::{Notice, about_both_ways, about_places, any_direction},
};

pub fn of(report: &ReachReport, scenario: &Scenario, flooded: &Flooded) -> Vec<Notice> {
    let mut notices = match flooded {
        Flooded::Map(flood) => on_map(report, scenario, flood),
        Flooded::Network(flood) if flooded.reachable() == 1 => {
            let notice = Notice::new("No link leads on from the origin.");
            vec![if flood.is_directed { notice.offering(any_direction()) } else { notice }]
        }
        Flooded::Network(flood) => Vec::from_iter(both_ways(report, flood)),
    };
    if report.flood.count == 0 {
        let is_a_region = flooded.map().is_some_and(|flood| flood.origin.pin.is_none());
        notices.push(Notice::new(if is_a_region {
            "This level floods no ground."
        } else {
            "This level does not cover the origin itself."
        }));
    }
    notices
}

/// Counts the destinations that would gain, or if there are none the nodes.
fn both_ways(report: &ReachReport, flood: &NetworkFlood) -> Option<Notice> {
    let better = &flood.better_both_ways;
    let (count, what) = if report.destinations.is_empty() || better.is_empty() {
        (better.len(), "node")
    } else {
        let nodes = report.destinations.iter().filter_map(|row| flood.input.find(&row.place).ok());
        (nodes.filter(|node| better.binary_search(node).is_ok()).count(), "destination")
    };
    let have = if count == 1 { " has" } else { "s have" };
    (count > 0).then(|| about_both_ways(&format!("{count} {what}{have} a better level")))
}

fn on_map(report: &ReachReport, scenario: &Scenario, flood: &MapFlood) -> Vec<Notice> {
    let via = report.destinations.iter().map(|row| row.place.clone()).collect();
    let places = Scenario { from: scenario.from.clone(), via, ..Scenario::default() };
    let mut notices = about_places(&places, flood.geobox());
    notices.extend(unlike_draws(report));
    notices.extend(report.basin.as_ref().and_then(about_basin));
    notices.extend(report.peak.as_ref().and_then(|peak| about_peak(peak, &report.unit)));
    notices
}

/// Says why the flood's area lies well outside that of its draws, if it does.
fn unlike_draws(report: &ReachReport) -> Option<Notice> {
    const WELL: f64 = 1.02;
    let (given, drawn) = (report.flood.area?, report.draws.as_ref()?.area?);
    let effect = match given {
        _ if given > WELL * drawn.p95 => {
            "lifts flat ground over the level, so the draws flood less"
        }
        _ if given * WELL < drawn.p5 => "opens ways that were closed, so the draws flood more",
        _ => return None,
    };
    let text = format!("The error {effect} than the data as given. Check that it suits this map.");
    Some(Notice::new(Message::about(&["error"], text)))
}

fn about_basin(basin: &Basin) -> Option<Notice> {
    if basin.table.is_empty() {
        return Some(Notice::new(
            "The origin is in no basin: water runs off from it. For a reservoir, draw a dam below it \
             as a barrier, from one side of the valley to the other.",
        ));
    }
    basin.is_cut_short.then(|| {
        Notice::new(
            "The water reaches the end of the map before it spills, so the basin may go on and hold more.",
        )
    })
}

fn about_peak(peak: &Peak, unit: &str) -> Option<Notice> {
    let height = |height: f64| quantity(height, unit);
    Some(match (peak.prominence, peak.least_prominence) {
        (Some(0.0), _) => {
            let text = "The origin is no summit: a way leads higher without going down.";
            let remedy = Remedy::new("Climb to the summit", json!({ "summit": true }));
            Notice::new(Message::about(&["summit"], text)).offering(remedy)
        }
        (Some(most), Some(least)) => Notice::new(format!(
            "A higher way than that over the key col leaves the map, and may lead to higher ground. \
             So the prominence is from {} to {}. A larger map would settle it.",
            height(least),
            height(most)
        )),
        (None, Some(least)) => Notice::new(format!(
            "No higher ground can be reached on this map, so the key col is not known. The \
             prominence is at least {}, which is the drop to the map's edge.",
            height(least)
        )),
        (_, None) => return None,
    })
}

/// What a reach's figures may be taken for. The page has its own place for these.
pub fn caveats(draws: Option<&Draws>) -> Vec<String> {
    let Some(Draws { count, margin, error, .. }) = draws else {
        return vec!["A reach takes the data as given, and allows for no error.".into()];
    };
    let points = (margin * 100.0).ceil();
    let tails = match count / 20 {
        0..5 => "the 5 and 95 % levels are rough".into(),
        beyond => format!("{beyond} of them lie beyond each of the 5 and 95 % levels"),
    };
    let mut caveats = vec![format!(
        "These are the chances by any way at all. From {count} draws a chance may be off by {points} \
         points in 100, and {tails}. Four times as many would halve the doubt."
    )];
    caveats.extend(error.as_ref().map(|error| {
        format!(
            "They allow only for the error of the values ({}). A finer map may find a way that these \
             pixels hide.",
            error.text
        )
    }));
    caveats
}
