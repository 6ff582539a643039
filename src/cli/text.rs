//! Results for people to read.

use super::{terminal::printable, towns};
use crate::{
    Good, Inspection, Plan, PlanReport, PlannedRoute, Point, Solution,
    figure::{estimate, length, quantity, range},
    fuzzy::Fuzzy,
    raster::{Chart, Precision},
};

/// A longer path or front is shown by its two ends.
const LONGEST_LIST: usize = 16;

pub fn plan(plan: &Plan) -> String {
    let report = plan.report();
    let units = &plan.outcome.units;
    let route = &report.route;
    let level = |value: f64| units.describe_level(value);
    let chart = plan.outcome.planned.map().and_then(|map| Chart::of(&map.site.metadata));
    let deep_chart = if units.good == Good::High { Chart::Depths } else { Chart::Elevations };
    let is_deep = report.ship.is_some() || chart == Some(deep_chart);
    let depth = |value: f64| units.describe_depth(units.height(value));
    let headline = |route: &PlannedRoute| {
        let mut lines = vec![
            if is_deep {
                format!("Deeper than  {}", depth(route.level))
            } else {
                format!("Level        {}", level(route.level))
            },
            format!("Chance       {}", chance(route.chance)),
            format!("Length       {}", length(route.length, &route.length_unit)),
        ];
        lines.extend(lane(route));
        lines.extend(figures(route, &units.unit, is_deep));
        lines
    };
    let mut lines = Vec::from_iter(report.ship.map(|ship| {
        let verdict = if ship.is_open { "open" } else { "blocked" };
        let at = ship.blocked_at.map(|at| format!(" at {}", place(at))).unwrap_or_default();
        format!("Ship         needs {}: {verdict}{at}", quantity(ship.needs, &units.unit))
    }));
    lines.extend(headline(route));
    if let Some(ship) = report.ship {
        lines.push(format!("Controlling  {} deep", quantity(ship.controlling_depth, &units.unit)));
    } else if let Some(at) = report.pass.at {
        let name = if units.good == Good::Low { "Lowest pass" } else { "Best saddle" };
        let stop = if report.pass.is_a_stop { ", which is a stop" } else { "" };
        lines.push(if is_deep {
            format!("Controlling  {} deep at {}{stop}", depth(report.pass.level), place(at))
        } else {
            format!("{name}  {} at {}{stop}", level(report.pass.level), place(at))
        });
        lines.extend(towns::nearest_to_pass(plan).map(|town| format!("Nearest town {town}")));
    }
    lines.extend(report.vertical_datum.as_ref().map(|datum| format!("Datum        {datum}")));
    lines.extend(report.error.as_ref().map(|error| format!("Error        {}", error.text)));
    if let Some(path) = route.labels.as_ref().or(route.path.as_ref()) {
        lines.push(format!("Path         {}", shortened(path.clone()).join(" → ")));
    }
    if let Some(link) = &route.limiting_link {
        let capacity = link.capacity.parse::<Fuzzy>().map(|it| it.in_words(&units.unit));
        let capacity = capacity.unwrap_or_else(|_| link.capacity.clone());
        lines.push(format!("Limited by   {} → {}, {capacity}", link.from, link.to));
    }
    if let Some(any) = report.any_route_chance {
        lines.push(format!("Any route    {} that this or another has the level", chance(any)));
    }
    if let Some(beside) = &report.beside {
        let name = if plan.outcome.scenario.line_beside { "Your own line" } else { "The plan" };
        lines.extend([String::new(), format!("{name}, beside it")]);
        lines.extend(headline(beside));
    }
    lines.extend(passes(report, &level));
    lines.extend(alternatives(report, &level));
    if let Some(points) = &report.trade_off {
        lines.extend([String::new(), format!("Trade-off    {:>12}  length", "level")]);
        lines.extend(points.iter().map(|point| {
            let effort = point
                .effort
                .map(|effort| format!(", effort {}", length(effort, &route.length_unit)));
            let length = length(point.length, &route.length_unit);
            format!("{:>25}  {length}{}", level(point.level), effort.unwrap_or_default())
        }));
    }
    if report.ship.is_some() {
        lines.extend([String::new(), "This is no aid to navigation.".into()]);
    }
    with_notices(lines, &report.notices)
}

fn lane(route: &PlannedRoute) -> Vec<String> {
    let across = |width: f64| length(width, &route.length_unit);
    let width = route.width.map(|width| format!("Width        {}", across(width)));
    let narrowest =
        route.narrowest.map(|it| format!("Narrowest    {} at {}", across(it.width), place(it.at)));
    width.into_iter().chain(narrowest).collect()
}

/// The lines on a route's climbing, its effort, and what lies beyond its level. In deep water nothing
/// climbs.
fn figures(route: &PlannedRoute, unit: &str, is_deep: bool) -> Vec<String> {
    let (Some(ascent), Some(descent), Some(steepest)) =
        (route.ascent, route.descent, route.steepest)
    else {
        return Vec::new();
    };
    let height = |value: f64| quantity(rounded(value), unit);
    let along = |value: f64| length(value, &route.length_unit);
    let volume = |value: f64| match route.length_unit.as_str() {
        "m" if value >= 1e8 => estimate(rounded(value / 1e9), "km³"),
        unit => estimate(rounded(value), &format!("{unit}³")),
    };
    let climb = format!(
        "Climb        {} up, {} down, steepest {}",
        height(ascent),
        height(descent),
        quantity(rounded(100.0 * steepest), "%")
    );
    let mut lines = Vec::from_iter((!is_deep).then_some(climb));
    let effort = route.effort.filter(|&effort| effort > route.length);
    lines.extend(effort.map(|effort| format!("Effort       {}", along(effort))));
    if let Some(beyond) = route.beyond.filter(|beyond| beyond.length > 0.0) {
        lines.push(format!(
            "Beyond it    {}, up to {} deep",
            along(beyond.length),
            height(beyond.deepest)
        ));
        if beyond.tunnel_length > 0.0 {
            let cut = if beyond.cut_volume > 0.0 {
                format!(", and {} of cut", volume(beyond.cut_volume))
            } else {
                String::new()
            };
            lines.push(format!("Tunnel       {}{cut}", along(beyond.tunnel_length)));
        } else {
            let [low, high] = beyond.volume_range.map(volume);
            let name = if is_deep { "Dredging" } else { "Cut" };
            lines.push(format!("{name:<13}{}, from {low} to {high}", volume(beyond.volume)));
        }
    }
    lines
}

/// To three or four digits, which is all that a first study can give.
fn rounded(value: f64) -> f64 {
    Precision::within(value / 100.0).round(value)
}

fn passes(report: &PlanReport, level: &impl Fn(f64) -> String) -> Vec<String> {
    let Some(passes) = &report.passes else { return Vec::new() };
    if passes.is_empty() {
        return vec!["Passes       none on the way".into()];
    }
    let rows = passes.iter().map(|pass| format!("{:>25}  {}", level(pass.level), place(pass.at)));
    [String::new(), format!("Passes       {:>12}  at", "level")].into_iter().chain(rows).collect()
}

fn alternatives(report: &PlanReport, level: &impl Fn(f64) -> String) -> Vec<String> {
    let Some(routes @ [_, ..]) = report.alternatives.as_deref() else { return Vec::new() };
    let limit = if report.apart.is_some() { "worst point" } else { "limited by" };
    let heading = format!("Alternatives {:>12}  {:>12}  {limit}", "level", "length");
    let row = |(number, route): (u32, &PlannedRoute)| {
        let link = route.limiting_link.as_ref().map(|link| format!("{} → {}", link.from, link.to));
        let limit = route.worst_at.map(place).or(link).unwrap_or_default();
        let length = length(route.length, &route.length_unit);
        format!("{number:>12} {:>12}  {length:>12}  {limit}", level(route.level))
    };
    [String::new(), heading].into_iter().chain((1..).zip(routes).map(row)).collect()
}

pub fn place([x, y]: [f64; 2]) -> String {
    format!("{}, {}", x as f32, y as f32)
}

pub fn report(solution: &Solution) -> String {
    let report = solution.report();
    let (best, counts) = (&report.best, report.counts);
    let instance = &solution.outcome.answer.instance;
    let level = |value: f64| quantity(value, instance.nodes().unit());
    let measured = if report.ground.is_some() { ", from cell to cell" } else { "" };
    let mut lines = vec![
        format!("Level        {}", level(best.point.level)),
        format!("Reliability  {}", reliability(&best.point)),
        format!("Length       {}{measured}", length(best.length, &best.length_unit)),
        format!(
            "Path         {}",
            shortened(best.labels.as_ref().unwrap_or(&best.path).clone()).join(" → ")
        ),
        format!(
            "Graph        {}, {}, {}",
            quantity(counts.nodes as f64, "nodes"),
            quantity(counts.arcs as f64, "arcs"),
            quantity(counts.levels as f64, "levels")
        ),
    ];
    if let Some(ground) = report.ground {
        let at = place(ground.lowest_pass_at);
        let stop = if ground.lowest_pass_is_a_stop { ", the value of a stop itself" } else { "" };
        lines.push(format!(
            "On ground    worst point {}, {}",
            level(ground.highest_on_route),
            length(ground.length, &best.length_unit)
        ));
        lines.push(format!("Best pass    {} at {at}{stop}", level(ground.lowest_pass)));
    }
    lines.extend([String::new(), format!("Front        {:>12}  reliability", "level")]);
    let points = report
        .front
        .iter()
        .map(|point| format!("{:>25}  {}", level(point.level), reliability(point)));
    lines.extend(shortened(points.collect()));
    with_notices(lines, &report.notices)
}

pub fn inspection(map: &Inspection) -> String {
    let nodata = quantity(f64::from(map.nodata), "");
    let mut lines = vec![
        format!("Read as  {}", map.reading),
        format!("Size     {} × {} pixels, {nodata} of them no-data", map.width, map.height),
        format!("Values   {}", range(map.min, map.max, &map.unit)),
    ];
    if let Some(bounds) = map.bounds {
        // Eight decimals of a degree are a millimetre.
        let [west, south, east, north] = bounds.map(|edge| Precision(-8).round(edge));
        lines.push(format!("Bounds   west {west}, south {south}, east {east}, north {north}"));
    }
    lines.extend(map.filled.map(|share| {
        format!("Filled   {:.1} % of the pixels, from their neighbours", 100.0 * share)
    }));
    lines.extend(map.epsg.map(|code| format!("System   EPSG:{code}")));
    lines.extend(match (map.is_depth, &map.vertical_datum) {
        (true, Some(datum)) => Some(format!("Vertical depths below {datum}")),
        (true, None) => Some("Vertical depths".into()),
        (false, datum) => datum.as_ref().map(|datum| format!("Vertical heights above {datum}")),
    });
    if let Some(layer) = &map.error_layer {
        let [least, most] = layer.range;
        lines.push(format!("Error    {}, {}", layer.name, layer.reading));
        lines.push(format!("         standard deviations of {least:.2} to {most:.2} {}", map.unit));
    }
    if !map.layers.is_empty() {
        lines.push(format!("Layers   {}", map.layers.join(", ")));
    }
    with_notices(lines, &map.notices)
}

fn with_notices(mut lines: Vec<String>, notices: &[String]) -> String {
    lines.extend(notices.iter().flat_map(|notice| [String::new(), format!("Note: {notice}")]));
    lines.iter().map(|line| printable(line) + "\n").collect()
}

/// It is never rounded up.
fn chance(chance: f64) -> String {
    let parts = if chance > 0.999 { 1e5 } else { 1e3 };
    match (chance * parts + 1e-9).floor() {
        0.0 => "under 0.1 %".into(),
        count => format!("{} %", count / (parts / 100.0)),
    }
}

fn reliability(point: &Point) -> String {
    match point.log_reliability {
        Some(log) if point.reliability < 1e-4 => format!("e^{log:.1}"),
        _ => estimate(point.reliability * 100.0, "%"),
    }
}

fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > LONGEST_LIST {
        let hidden = LONGEST_LIST / 2..items.len() - LONGEST_LIST / 2;
        let gap = format!("({} more)", hidden.len());
        items.splice(hidden, [gap]);
    }
    items
}
