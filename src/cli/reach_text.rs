//! A reach for people to read.

use super::{terminal::printable, text::place};
use crate::{
    Arrival, Basin, Destination, Peak, Percentiles, Reach, ReachReport,
    figure::{estimate, quantity},
    raster::Precision,
};

/// Longer names do not push the table's other columns along.
const WIDEST_NAME: usize = 32;

pub fn of(reach: &Reach) -> String {
    let report = reach.report();
    let mut lines = summary(report);
    lines.extend(report.basin.iter().flat_map(|basin| basin_lines(report, basin)));
    lines.extend(report.peak.iter().flat_map(|peak| peak_lines(report, peak)));
    let widths = report.destinations.iter().map(|row| row.name.chars().count());
    if let Some(width) = widths.max().map(|width| width.min(WIDEST_NAME)) {
        lines.push(String::new());
        let rows = (1..).zip(&report.destinations);
        lines.extend(rows.map(|(rank, row)| destination(report, rank, row, width)));
    }
    let notes = report.notices.iter().map(|notice| format!("\nNote: {}\n", printable(notice)));
    lines.iter().map(|line| printable(line.trim_end()) + "\n").chain(notes).collect()
}

fn summary(report: &ReachReport) -> Vec<String> {
    let flood = report.flood;
    let things = if report.length_unit.is_some() { "pixels" } else { "nodes" };
    let [reached, reachable] = [flood.count, report.reachable].map(|it| quantity(it as f64, ""));
    let mut lines = vec![
        format!("Level    {}", level(report, flood.level)),
        format!("Reaches  {reached} of the {reachable} {things} that any level does"),
    ];
    if let Some([area, volume]) = flood.area.zip(flood.volume).map(|it| sizes(report, it.0, it.1)) {
        lines.extend([format!("Area     {area}"), format!("Volume   {volume}")]);
    }
    if let Some(Percentiles { p5, p95, .. }) = report.draws.as_ref().and_then(|draws| draws.area) {
        let [[least, _], [most, _]] = [p5, p95].map(|area| sizes(report, area, 0.0));
        lines.push(format!("Drawn    an area of {least} to {most}, in 9 draws of 10"));
    }
    lines
}

fn basin_lines(report: &ReachReport, basin: &Basin) -> Vec<String> {
    if basin.table.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![
        format!("Spills   at {}, at {}", level(report, basin.level), place(basin.at)),
        String::new(),
        format!("{:>14}  {:>16}  {:>16}", "Level", "Area", "Volume"),
    ];
    lines.extend(basin.table.iter().map(|row| {
        let [area, volume] = sizes(report, row.area.unwrap_or(0.0), row.volume.unwrap_or(0.0));
        format!("{:>14}  {area:>16}  {volume:>16}", level(report, row.level))
    }));
    lines
}

fn peak_lines(report: &ReachReport, peak: &Peak) -> Vec<String> {
    let summit = format!("Summit      {}, at {}", level(report, peak.level), place(peak.at));
    let col = peak
        .key_col
        .map(|col| format!("Key col     {}, at {}", level(report, col.level), place(col.at)));
    let prominence = peak.prominence.map(|it| format!("Prominence  {}", level(report, it)));
    [String::new(), summit].into_iter().chain(col).chain(prominence).collect()
}

fn destination(report: &ReachReport, rank: usize, row: &Destination, width: usize) -> String {
    let (rank, needed) = match row.arrival.level {
        Some(needed) => (rank.to_string(), level(report, needed)),
        None => ("-".into(), "no level".into()),
    };
    let mut line = format!("{rank:>3}  {:width$}  {needed:>12}  {}", row.name, cause(&row.arrival));
    let Arrival { levels, chance, route_chance, .. } = row.arrival;
    let percent = |chance: f64| (chance * 1000.0).round() / 10.0;
    line.extend(route_chance.map(|chance| format!("; by one route {} %", percent(chance))));
    line.extend(chance.map(|chance| format!("; by any way {} %", percent(chance))));
    line.extend(levels.map(|Percentiles { p5, p50, p95, .. }| {
        // As on the page, digits that are far finer than the spread are left out.
        let precision = Precision::within(((p95 - p5) / 10.0).min(1.0));
        let [p5, p50, p95] = [p5, p50, p95].map(|it| level(report, precision.round(it)));
        format!(", at {p50} (5 to 95 %: {p5} to {p95})")
    }));
    line
}

fn level(report: &ReachReport, level: f64) -> String {
    quantity(level, &report.unit)
}

/// An area and a volume, each with its unit.
fn sizes(report: &ReachReport, area: f64, volume: f64) -> [String; 2] {
    match (report.length_unit.as_deref().unwrap_or_default(), report.unit.as_str()) {
        ("m", "m") if area >= 1e7 => [estimate(area / 1e6, "km²"), estimate(volume / 1e9, "km³")],
        ("m", "m") => [estimate(area, "m²"), estimate(volume, "m³")],
        (side, unit) => {
            [estimate(area, &format!("{side}²")), estimate(volume, &format!("{side}² {unit}"))]
        }
    }
}

fn cause(arrival: &Arrival) -> String {
    match (arrival.pass, &arrival.limiting_link) {
        (Some(pass), _) => format!("decided at {}", place(pass)),
        (_, Some(link)) => format!("limited by {} → {}", link.from, link.to),
        _ => arrival.problem.clone().unwrap_or_default(),
    }
}
