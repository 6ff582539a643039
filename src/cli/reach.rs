//! The flags of `narrows reach`.

use std::{num::NonZero, path::Path};

use clap::Args;

use super::{
    files,
    flags::{ErrorFlags, Flag, set},
    towns,
};
use crate::{
    Export, Mode, Reach, Result, Scenario, api::Workspace, formats::points, scenario::Patch,
    study::Pace,
};

#[derive(Args)]
pub struct ReachFlags {
    /// A file of destinations: a table with x,y or lon,lat, the points of a vector file, or a list of
    /// nodes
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
    /// Start from the polygons of a vector file, such as a GeoPackage
    #[arg(long, value_name = "FILE", help_heading = "Maps", conflicts_with = "from")]
    from_area: Option<String>,
    /// Take each polygon of such a file as a destination
    #[arg(long, value_name = "FILE", help_heading = "Maps")]
    to_area: Vec<String>,
    /// Start at the summit that is found by climbing from --from
    #[arg(long, help_heading = "Maps")]
    summit: bool,

    /// Draw the data's error this many times, for the chance of getting through by any way
    #[arg(long, value_name = "N", help_heading = "Draws")]
    draws: Option<u32>,
    /// Save each pixel's chance at --level as a GeoTIFF
    #[arg(long, value_name = "OUT.tif", help_heading = "Draws")]
    pub write_chance: Option<String>,
    /// Draw on this many threads. The result is the same for any number [default: one a core]
    #[arg(long, value_name = "N", help_heading = "Draws")]
    threads: Option<NonZero<usize>>,
    #[command(flatten)]
    error: ErrorFlags,
}

impl ReachFlags {
    pub fn apply(&self, patch: &mut Patch) {
        patch.set("mode").mode = Mode::Reach;
        set!(self => patch; level, diagonal, summit, draws);
        self.error.clone().apply(patch);
    }

    pub fn pace(&self) -> Pace {
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        Pace::ToTheEnd { threads: threads.map_or(1, NonZero::get) }
    }

    /// The scenario with the polygons of the files that are given.
    pub async fn with_areas(&self, study: &Workspace, scenario: Scenario) -> Result<Scenario> {
        let read = async |path| {
            study
                .read_areas(&scenario, files::shapes_in(path)?)
                .await
                .map_err(|error| error.at(path))
        };
        let mut patch = Patch::of(&scenario);
        if let Some(path) = &self.from_area {
            patch.set("from_area").from_area = read(path).await?;
        }
        for path in &self.to_area {
            patch.set("to_areas").to_areas.extend(read(path).await?);
        }
        Ok(study.apply(patch).await)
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
