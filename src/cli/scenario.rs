//! From a command's inputs and flags to its scenario.

use std::path::Path;

use super::{arguments::Task, files, reading_flags::ReadingFlags, terminal, towns};
use crate::{
    Good, Result, Scenario, Source,
    api::{Workspace, as_one_file},
    error::{bad_input, bail, ensure},
    formats::{Data, LayerRole, archive},
    scenario::Patch,
    share::link,
};

/// What an input starts with if it is a formula.
const FIELD: &str = "field:";

/// The input's own scenario, with the flags' changes. `apply_verb` adds those of the verb.
pub async fn of(
    study: &Workspace,
    task: Task,
    apply_verb: impl FnOnce(&mut Patch),
) -> Result<Scenario> {
    let Task { input, journey: mut flags, mut reading, .. } = task;
    ensure!(flags.to.len() <= 1, "A route has one --to. To rank several, use narrows reach.");
    let formula = if let [only] = &input[..] { only.strip_prefix(FIELD) } else { None };
    let opened =
        if formula.is_some() { Scenario::default() } else { open(study, &input, &mut reading)? };

    // How the data is read comes first, since the other flags name places on it.
    let mut patch = Patch::of(&opened);
    reading.apply(&mut patch);
    if let Some(capacity) = formula {
        let field = patch.set("source");
        let bounds = field.reading.bounds.take();
        let bounds = bounds.ok_or_else(|| {
            bad_input!("A field needs its rectangle: --bounds XMIN,YMIN,XMAX,YMAX.")
        })?;
        field.source = Some(Source::Field { capacity: capacity.into(), bounds, region: None });
        field.good = Good::High;
    }
    let read = study.apply(patch).await;
    let lost = opened.places().count().saturating_sub(read.places().count());
    if lost > 0 {
        terminal::say(&format!("The crop leaves out {lost} of the saved stops."));
    }

    let mut patch = Patch::of(&read);
    if let Some(condition) = flags.region.take() {
        let Some(Source::Field { region, .. }) = &mut patch.set("source").source else {
            bail!("Only a field takes --region. On a map, use --barriers.");
        };
        *region = Some(condition);
    }
    for path in &flags.barriers {
        let bytes = files::shapes_in(path)?;
        let file =
            study.read_barriers(patch.edited(), bytes).await.map_err(|error| error.at(path))?;
        file.notices.iter().for_each(|notice| terminal::say(&format!("{path}: {notice}")));
        patch.set("barriers").barriers.extend(file.barriers);
    }
    if let Some(good) = flags.good
        && matches!(*study.stages.inputs.read(patch.edited()).await?, Data::Network(_))
    {
        patch.set("network_good").network_good = good;
        flags.good = None;
    }
    flags.apply(&mut patch);
    apply_verb(&mut patch);
    let mut scenario = study.apply(patch).await;
    towns::resolve_stops(study, &mut scenario).await?;
    Ok(scenario)
}

/// The scenario with the areas to keep within, and the user's own line, from their files.
pub async fn with_shapes(
    study: &Workspace,
    scenario: Scenario,
    within: &[String],
    line: Option<String>,
) -> Result<Scenario> {
    let mut patch = Patch::of(&scenario);
    for path in within {
        let areas = study.read_areas(&scenario, files::shapes_in(path)?).await;
        patch.set("within").within.extend(areas.map_err(|error| error.at(path))?);
    }
    if let Some(path) = &line {
        let points = study.read_line(&scenario, files::shapes_in(path)?).await;
        patch.set("line").line = points.map_err(|error| error.at(path))?;
        patch.set("line_beside").line_beside = false;
    }
    Ok(study.apply(patch).await)
}

/// Opens the inputs together with those layers that are files, which then go by their bare names.
pub fn open(study: &Workspace, inputs: &[String], reading: &mut ReadingFlags) -> Result<Scenario> {
    let mut scenario = open_inputs(study, inputs)?;
    let layers = [&mut reading.layers.error_layer, &mut reading.layers.mask];
    for (role, layer) in LayerRole::ALL.into_iter().zip(layers) {
        let Some(layer) = layer else { continue };
        // A name with no dot and no folder is a band's or a variable's, whatever files lie about.
        if layer.contains(['.', '/', '\\']) && Path::new(layer).is_file() {
            let files = files::with_sidecars(std::slice::from_ref(layer), archive::MAX_BYTES)?;
            scenario = study.with_layer_file(&scenario, role, files)?;
            *layer = files::name_of(Path::new(layer));
        }
    }
    Ok(scenario)
}

fn open_inputs(study: &Workspace, inputs: &[String]) -> Result<Scenario> {
    let is_no_file = |input: &String| link::is_link(input.as_bytes()) || input.starts_with(FIELD);
    match inputs {
        [only] if link::is_link(only.as_bytes()) => study.open_link(only),
        [_, _, ..] if inputs.iter().any(is_no_file) => {
            bail!("A link or a formula takes no other input. Put it in quotes if it has spaces.")
        }
        paths => {
            let (name, bytes) = as_one_file(files::with_sidecars(paths, archive::MAX_BYTES)?)?;
            study.open(&name, bytes)
        }
    }
}
