//! The command's verbs, and what they all take.

use clap::{Args, Parser, Subcommand};

use super::{
    flags::{JourneyFlags, PlanFlags, SolveFlags, word},
    reach::ReachFlags,
    reading_flags::ReadingFlags,
};
use crate::Export;

const EXAMPLES: &str = "\
Examples:
  narrows plan alps.tif --from Munich --to 'Verona, IT'
  narrows plan iran.tif --from 49.47,37.47 --to 54.88,26.60 --error globe --max-length 1500km
  narrows plan N46E010.hgt.zip N46E011.hgt.zip --from 10.5,46.9 --to 11.3,46.5
  narrows reach alps.tif --from 11.575,48.137 --to Verona=10.99,45.44 --write levels.tif
  narrows solve alps.tif --from 11.575,48.137 --to 10.99,45.44
  narrows solve links.csv --from Depot --to Port --spread 20% --objective epsilon:0.9 --json
  narrows solve 'field:2 - y^2 + x^2' --bounds -1,-1,1,1 --from -0.9,0 --to 0.9,0
  narrows inspect figure.png --crop 50,60,600,420 --legend 702,480=0 --legend 702,60=4000
  narrows generate grid 50 50 --seed 7 > grid.csv

Exit status: 0 solved, 1 no route, 2 bad input.";

/// Finds the route whose worst point is best, when the data is uncertain.
#[derive(Parser)]
#[command(name = "narrows", version, after_help = EXAMPLES)]
pub enum Command {
    /// Plan a route: one level, its chance and its length
    Plan {
        #[command(flatten)]
        task: Box<Task>,
        #[command(flatten, next_help_heading = "The plan")]
        flags: PlanFlags,
    },
    /// Flood from one origin: the level that first reaches each place, and ranked destinations
    Reach {
        #[command(flatten)]
        task: Box<Task>,
        #[command(flatten, next_help_heading = "The reach")]
        flags: ReachFlags,
    },
    /// The paper's method: the front of level against reliability, and the best route on it
    Solve {
        #[command(flatten)]
        task: Box<Task>,
        #[command(flatten, next_help_heading = "The method")]
        flags: SolveFlags,
    },
    /// Show how a map is understood
    Inspect {
        /// A GeoTIFF, a grid, a picture or an archive, or several tiles of one map
        #[arg(required = true)]
        map: Vec<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Save the values as they were understood, as an ESRI ASCII grid
        #[arg(long, value_name = "OUT.asc")]
        write: Option<String>,
        #[command(flatten)]
        reading: ReadingFlags,
    },
    /// Print one of the paper's random networks as CSV
    Generate {
        #[command(subcommand)]
        family: Family,
        /// The same seed gives the same network
        #[arg(long, default_value_t = 1, global = true)]
        seed: u32,
    },
    /// Measure the paper's Tables 3 and 4 again
    Experiments {
        /// Networks a row
        #[arg(long, default_value_t = 10)]
        networks: u32,
        /// The integer solver's time for one network
        #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
        cap: f64,
    },
}

/// What to work on, and what to print.
#[derive(Args)]
pub struct Task {
    /// A map or its tiles, a network, a project file, a share link, or field:FORMULA in x and y
    #[arg(required = true)]
    pub input: Vec<String>,
    /// Print the whole report as JSON
    #[arg(long, group = "output")]
    pub json: bool,
    /// Print only a share link
    #[arg(long, group = "output")]
    pub link: bool,
    /// The address of the page that the link opens
    #[arg(long, value_name = "URL", default_value = "http://localhost:4173/")]
    pub page: String,
    /// Print the result in another format: route-geojson, route-gpx, route-csv, front-csv,
    /// grid-geojson, corridor-geotiff, reach-geotiff, reach-csv, destinations-csv, chance-geotiff,
    /// basin-csv, all-pairs-csv, graph-csv, graph-graphml, model3-lp, model4-lp, control-csv or
    /// project
    #[arg(long, value_name = "FORMAT", value_parser = word::<Export>, group = "output")]
    pub export: Option<Export>,
    #[command(flatten)]
    pub journey: JourneyFlags,
    #[command(flatten)]
    pub reading: ReadingFlags,
}

#[derive(Subcommand)]
pub enum Family {
    /// A grid, from node 1 at one corner to the last node at the other
    Grid { columns: u32, rows: u32 },
    /// Each pair of nodes is joined with this probability, from the lower number to the higher
    Binomial { nodes: u32, probability: f64 },
}
