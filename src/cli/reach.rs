//! `narrows reach`: its flags, and its result for people to read.

use std::path::Path;

use clap::Args;

use super::{
    files,
    flags::{Flag, set},
    terminal::printable,
    towns,
};
use crate::{
    Arrival, Export, Mode, Reach, Result, Scenario, api::Workspace, formats::points,
    scenario::Patch,
};

/// Longer names do not push the table's other columns along.
const WIDEST_NAME: usize = 32;

#[derive(Args)]
pub struct ReachFlags {
    /// A file of destinations: CSV with x,y or lon,lat, GeoJSON points, or a list of nodes
    #[arg(long, value_name = "FILE")]
    points: Vec<String>,
    /// Measure the flood at this level [default: the last destination's, or else one that reaches
    /// about half]
    #[arg(long, value_name = "U", allow_negative_numbers = true)]
    level: Option<f64>,
    /// Save every level: a map's as a GeoTIFF, a network's as CSV
    #[arg(long, value_name = "OUT.tif")]
    pub write: Option<String>,
    /// Let pixels join through their corners too
    #[arg(long, help_heading = "Maps")]
    diagonal: bool,
}

impl ReachFlags {
    pub fn apply(&self, patch: &mut Patch) {
        patch.set("mode").mode = Mode::Reach;
        set!(self => patch; level, diagonal);
    }

    /// `to` and the files' points, if there are any, replace the destinations of saved work.
    pub async fn with_destinations(
        &self,
        study: &Workspace,
        scenario: Scenario,
        to: Vec<String>,
    ) -> Result<Scenario> {
        let mut places = to;
        towns::resolve_destinations(study, &scenario, &mut places).await?;
        for path in &self.points {
            let bytes = files::read(Path::new(path), points::MAX_BYTES)?;
            places.extend(
                study.read_points(&scenario, &bytes).await.map_err(|error| error.at(path))?,
            );
        }
        Ok(if places.is_empty() {
            scenario
        } else {
            Scenario { to: None, destinations: places, ..scenario }
        })
    }
}

/// The format that a file's name asks for, or else the one that suits the data.
pub fn format_for(path: &str, reach: &Reach) -> Export {
    let ending = Path::new(path).extension().unwrap_or_default().to_string_lossy().to_lowercase();
    match (&*ending, reach.outcome.flooded.map()) {
        ("csv", _) => Export::ReachCsv,
        ("tif" | "tiff", _) | (_, Some(_)) => Export::ReachGeotiff,
        (_, None) => Export::ReachCsv,
    }
}

pub fn text(reach: &Reach) -> String {
    let report = reach.report();
    let (flood, unit) = (report.flood, report.unit.as_str());
    let is_map = report.length_unit.is_some();
    let level = |level: f64| {
        let number = if is_map { (level as f32).to_string() } else { level.to_string() };
        format!("{number} {unit}").trim_end().to_owned()
    };
    let things = if is_map { "pixels" } else { "nodes" };
    let mut lines = vec![
        format!("Level    {}", level(flood.level)),
        format!(
            "Reaches  {} of the {} {things} that any level does",
            flood.count, report.reachable
        ),
    ];
    if let (Some(area), Some(volume), Some(side)) = (flood.area, flood.volume, &report.length_unit)
    {
        let (area, volume) = match (side.as_str(), unit) {
            ("m", "m") if area >= 1e7 => (figure(area / 1e6, "km²"), figure(volume / 1e9, "km³")),
            ("m", "m") => (figure(area, "m²"), figure(volume, "m³")),
            _ => (figure(area, &format!("{side}²")), figure(volume, &format!("{side}² {unit}"))),
        };
        lines.extend([format!("Area     {area}"), format!("Volume   {volume}")]);
    }
    let widths = report.destinations.iter().map(|row| row.name.chars().count());
    if let Some(width) = widths.max().map(|width| width.min(WIDEST_NAME)) {
        lines.push(String::new());
        lines.extend((1..).zip(&report.destinations).map(|(rank, row)| {
            let (rank, level) = match row.arrival.level {
                Some(needed) => (format!("{rank}"), level(needed)),
                None => ("-".into(), "no level".into()),
            };
            format!("{rank:>3}  {:width$}  {level:>12}  {}", row.name, cause(&row.arrival))
        }));
    }
    let notes = report.notices.iter().map(|notice| format!("\nNote: {}\n", printable(notice)));
    lines.iter().map(|line| printable(line.trim_end()) + "\n").chain(notes).collect()
}

fn figure(number: f64, unit: &str) -> String {
    format!("{} {unit}", number as f32)
}

fn cause(arrival: &Arrival) -> String {
    match (arrival.pass, &arrival.limiting_link) {
        (Some([x, y]), _) => format!("decided at {}, {}", x as f32, y as f32),
        (_, Some(link)) => format!("limited by {} → {}", link.from, link.to),
        _ => arrival.problem.clone().unwrap_or_default(),
    }
}
