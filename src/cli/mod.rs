//! The command line's door. Only [`main`] is visible, and only for the `narrows` binary.

mod arguments;
mod experiments;
mod files;
mod flags;
mod progress;
mod reach;
mod reach_text;
mod reading_flags;
mod scenario;
mod terminal;
mod text;
mod towns;

use std::{fs, io, process::ExitCode};

use arguments::{Command, Family, Task};
use clap::Parser;
use flags::{PlanFlags, SolveFlags};
use reach::ReachFlags;

use crate::{
    Error, ErrorKind, Export, Reproduction, Scenario, Source, api::Workspace, export,
    formats::Data, scenario::Patch, share::link,
};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs the command that the process was started with.
#[must_use]
pub fn main() -> ExitCode {
    let Err(error) = run(Command::parse()) else { return ExitCode::SUCCESS };
    // A reader such as `head` may leave early.
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    let ours = error.downcast_ref::<Error>();
    terminal::say(&ours.map_or_else(|| error.to_string(), |error| error.message().with_flags()));
    ExitCode::from(if ours.map(Error::kind) == Some(ErrorKind::NoRoute) { 1 } else { 2 })
}

fn run(command: Command) -> Result<()> {
    let output = progress::watched(output_of(&Workspace::default(), command))?;
    Ok(terminal::print(&output)?)
}

async fn output_of(study: &Workspace, command: Command) -> Result<Vec<u8>> {
    Ok(match command {
        Command::Plan { task, flags } => Box::pin(plan(study, *task, flags)).await?,
        Command::Reach { task, flags } => Box::pin(reach(study, *task, &flags)).await?,
        Command::Solve { task, flags } => Box::pin(solve(study, *task, flags)).await?,
        Command::Inspect { map, json, write, mut reading } => {
            let opened = scenario::open(study, &map, &mut reading)?;
            let mut patch = Patch::of(&opened);
            reading.apply(&mut patch);
            let scenario = study.apply(patch).await;
            let inspection = study.inspect(&scenario).await?;
            if let Some(path) = write {
                save(&path, data_as_text(study, &scenario).await?.as_bytes())?;
            }
            if json {
                (serde_json::to_string_pretty(&inspection)? + "\n").into()
            } else {
                text::inspection(&inspection).into()
            }
        }
        Command::Generate { family, seed } => {
            let source = match family {
                Family::Grid { columns, rows } => Source::Grid { columns, rows },
                Family::Binomial { nodes, probability } => Source::Binomial { nodes, probability },
            };
            let scenario = Scenario { source: Some(source), seed, ..Scenario::default() };
            data_as_text(study, &scenario).await?.into()
        }
        Command::Experiments { networks, cap } => {
            // It prints each row as soon as that is measured.
            experiments::write_tables(&mut io::stdout(), networks, cap)?;
            Vec::new()
        }
    })
}

/// What a verb prints.
enum Output {
    Text,
    File(Export),
    /// A link to the page at this address.
    Link(String),
}

impl Output {
    fn of(task: &Task) -> Self {
        match task.export.or(task.json.then_some(Export::ReportJson)) {
            Some(format) => Self::File(format),
            None if task.link => Self::Link(task.page.clone()),
            None => Self::Text,
        }
    }

    /// Says on standard error what people should know, unless the text will have it among `notices`.
    fn remark(&self, about_data: &[String], notices: &[String], saved: Option<&Reproduction>) {
        let is_printed = |notice: &String| matches!(self, Self::Text) && notices.contains(notice);
        let others = about_data.iter().filter(|notice| !is_printed(notice));
        for text in others.chain(saved.map(|reproduction| &reproduction.text)) {
            terminal::say(text);
        }
    }
}

async fn plan(study: &Workspace, task: Task, mut flags: PlanFlags) -> Result<Vec<u8>> {
    let output = Output::of(&task);
    let wants_draws = flags.draws.is_some_and(|draws| draws > 0);
    let (within, line) = (std::mem::take(&mut flags.within), flags.line.take());
    let scenario = Box::pin(scenario::of(study, task, |patch| flags.apply(patch))).await?;
    let scenario = scenario::with_shapes(study, scenario, &within, line).await?;
    let plan = study.plan(&scenario).await?;
    if wants_draws && plan.report().any_route_chance.is_none() {
        return Err("On a map, the chance by any way comes from “narrows reach --draws”.".into());
    }
    output.remark(plan.data_notices(), &plan.report().notices, plan.reproduction());
    Ok(match output {
        Output::Text => text::plan(&plan).into(),
        Output::File(format) => plan.export_from(format, None).await?,
        Output::Link(page) => {
            format!("{page}{}\n", link::encode(&plan.for_link(None).completed().await)?).into()
        }
    })
}

async fn solve(study: &Workspace, task: Task, flags: SolveFlags) -> Result<Vec<u8>> {
    let output = Output::of(&task);
    let scenario = Box::pin(scenario::of(study, task, |patch| flags.apply(patch))).await?;
    let solution = study.solve(&scenario).await?;
    output.remark(solution.data_notices(), &solution.report().notices, solution.reproduction());
    Ok(match output {
        Output::Text => text::report(&solution).into(),
        Output::File(format) => solution.export_from(format, None).await?,
        Output::Link(page) => format!("{page}{}\n", solution.link()?).into(),
    })
}

async fn reach(study: &Workspace, mut task: Task, flags: &ReachFlags) -> Result<Vec<u8>> {
    if !task.journey.via.is_empty() {
        return Err("A reach has no waypoints. Give each place as --to.".into());
    }
    let output = Output::of(&task);
    let to = std::mem::take(&mut task.journey.to);
    let scenario = Box::pin(scenario::of(study, task, |patch| flags.apply(patch))).await?;
    let scenario = Box::pin(flags.with_areas(study, scenario)).await?;
    let scenario = flags.with_destinations(study, scenario, to).await?;
    let reach = study.reach_at(&scenario, flags.pace()).await?;
    output.remark(&reach.data_notices(), &[], reach.reproduction());
    if let Some(path) = &flags.write {
        save(path, &reach.export_from(reach::format_for(path, &reach), None).await?)?;
    }
    if let Some(path) = &flags.write_chance {
        save(path, &reach.export_from(Export::ChanceGeotiff, None).await?)?;
    }
    Ok(match output {
        Output::Text => reach_text::of(&reach).into(),
        Output::File(format) => reach.export_from(format, None).await?,
        Output::Link(page) => format!("{page}{}\n", reach.link()?).into(),
    })
}

fn save(path: &str, contents: &[u8]) -> Result<()> {
    Ok(fs::write(path, contents).map_err(|error| format!("Cannot write {path}: {error}"))?)
}

/// The data as it was understood: a map as an ASCII grid, a network as CSV.
async fn data_as_text(study: &Workspace, scenario: &Scenario) -> Result<String> {
    Ok(match &*study.stages.inputs.read(scenario).await? {
        Data::Map(map) => export::ascii_grid::write(map),
        Data::Network(input) => export::csv::graph(&input.network, input.directed).await,
    })
}
