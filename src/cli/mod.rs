//! The commands. They use the library's public interface and nothing else.

mod flags;
mod text;

use std::{error::Error, fs, path::Path};

use clap::{Parser, Subcommand};
use flags::{ReadingFlags, SolveFlags};
use narrows::{Scenario, Study};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Finds the route whose worst point is best, when the data is uncertain.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 solved, 1 no route, 2 bad input.")]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the best route through a map or a network
    Solve {
        /// A map, a network, a project file or a share link
        input: String,
        /// Print the whole report as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        flags: Box<SolveFlags>,
        #[command(flatten)]
        reading: ReadingFlags,
    },
    /// Show how a map is understood
    Inspect {
        /// A GeoTIFF, ASCII grid, SRTM tile, XYZ grid or picture
        map: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        reading: ReadingFlags,
    },
}

impl Cli {
    /// Runs the command, and returns its standard output.
    pub fn run(self) -> Result<Vec<u8>> {
        let mut study = Study::new();
        Ok(match self.command {
            Command::Solve { input, json, flags, reading } => {
                let mut scenario = open(&mut study, &input)?;
                reading.apply(&mut scenario.reading);
                flags.apply(&mut scenario);
                let solution = study.solve(&scenario)?;
                if json { to_json(solution.report())? } else { text::report(solution.report()) }
            }
            Command::Inspect { map, json, reading } => {
                let mut scenario = open(&mut study, &map)?;
                reading.apply(&mut scenario.reading);
                let inspection = study.inspect(&scenario)?;
                if json { to_json(&inspection)? } else { text::inspection(&inspection) }
            }
        }
        .into_bytes())
    }
}

fn open(study: &mut Study, input: &str) -> Result<Scenario> {
    let bytes = fs::read(input).map_err(|error| format!("Cannot read {input}: {error}"))?;
    let name = Path::new(input).file_name().unwrap_or_default().to_string_lossy();
    Ok(study.open(&name, bytes)?)
}

fn to_json(value: &impl serde::Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value)? + "\n")
}
