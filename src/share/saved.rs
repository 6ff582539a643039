//! What links and project files hold. Both formats are frozen: see `docs/saved-work.md`.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    fingerprint::Fingerprint,
    v1::{self, cells},
    v2, v3,
};
use crate::{
    error::{Result, bad_input, ensure},
    formats::Bytes,
    quadtree::Grid,
    raster::{Metadata, Precision},
    scenario::{Mode, Scenario, Source, Viewpoint},
    study::{Advance, Ground, MapPlan, Outcome, PlanOutcome, Resume},
};

/// The newest format that this release reads, and it writes the oldest that will do.
const VERSION: u64 = 3;

pub fn check_version(what: &str, version: u64) -> Result<()> {
    ensure!(
        (1..=VERSION).contains(&version),
        "This {what} is in format {version}, from a newer Narrows. This one reads up to format \
         {VERSION}. Reload the page, or update the command."
    );
    Ok(())
}

pub struct Saved {
    pub scenario: Scenario,
    /// `None` for work that has no route.
    pub result: Option<Fingerprint>,
    pub data: Attachment,
    /// For a plan, how it is to be had again.
    pub resume: Resume,
}

pub enum Attachment {
    /// The data is built in, or is to be found by its hash.
    None,
    File(Bytes),
    Cells(Box<Cells>),
    /// A plan on a map, in place of that map. Its trade-off must be complete before it is written.
    Plan(Box<MapPlan>),
}

/// A map's grid, which stands in for the map.
pub struct Cells {
    pub metadata: Metadata,
    pub grid: Grid,
    /// The report's figures for the pixels, which the cells cannot give.
    pub ground: Option<Ground>,
}

#[derive(Serialize, Deserialize)]
struct Header {
    scenario: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    result: Option<Fingerprint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cells: Option<CellsHeader>,
    #[serde(skip_serializing_if = "Option::is_none")]
    settings: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    plan: Option<v2::recording::Header>,
    #[serde(skip_serializing_if = "Option::is_none")]
    settings_3: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<v3::Line>,
    #[serde(skip_serializing_if = "Option::is_none")]
    plan_3: Option<v3::recording::Header>,
}

#[derive(Serialize, Deserialize)]
struct CellsHeader {
    outline: v2::Outline,
    step: i32,
    #[serde(default)]
    ground: Value,
}

impl Attachment {
    /// A built-in example is named, a map is carried as its cells, and a network is carried whole.
    pub fn for_link(outcome: &Outcome) -> Self {
        if !outcome.answer.scenario.has_own_file() {
            return Self::None;
        }
        match outcome.answer.instance.map() {
            Some(map) => Self::Cells(Box::new(Cells {
                metadata: map.metadata().clone(),
                grid: map.grid.clone(),
                ground: outcome.report.ground,
            })),
            None => outcome.file.clone().map_or(Self::None, Self::File),
        }
    }

    /// A plan's whole file, if there is any to carry.
    pub fn file_of(plan: &PlanOutcome) -> Self {
        plan.file.clone().map_or(Self::None, Self::File)
    }

    /// The original file, where that is at hand.
    pub fn for_project(outcome: &Outcome) -> Self {
        outcome.file.clone().map_or_else(|| Self::for_link(outcome), Self::File)
    }
}

/// What a link or a project file is made of.
pub(super) struct Parts {
    pub version: u64,
    /// All but the bulk data.
    pub header: Value,
    /// The bulk data, in parts that compress best each on its own.
    pub body: Vec<Bytes>,
}

impl Saved {
    pub fn new(
        scenario: &Scenario,
        view: Option<Viewpoint>,
        result: Option<Fingerprint>,
        data: Attachment,
    ) -> Self {
        let view = view.unwrap_or_else(|| scenario.view.clone());
        Self {
            scenario: Scenario { view, ..scenario.clone() },
            result,
            data,
            resume: Resume::Afresh,
        }
    }

    /// Works out the rest of the trade-off, if a plan travels in place of its map.
    pub async fn completed(mut self) -> Self {
        if let Attachment::Plan(plan) = &mut self.data {
            **plan = plan.advanced(Advance::ToTheEnd).await;
        }
        self
    }

    pub(super) fn parts(&self) -> Parts {
        let mut header = Header {
            scenario: without_defaults(&v1::Scenario::from(self.scenario.clone())),
            result: self.result,
            cells: None,
            settings: unless_default(&v2::Settings::of(&self.scenario)),
            plan: None,
            settings_3: unless_default(&v3::Settings::of(&self.scenario)),
            line: match &self.resume {
                Resume::WithLine(corners, height) => Some(v3::Line::new(corners, *height)),
                Resume::Afresh | Resume::ByFirstPlanner => None,
            },
            plan_3: None,
        };
        let mut body = Vec::new();
        match &self.data {
            Attachment::None => {}
            Attachment::File(bytes) => body.push(bytes.clone()),
            Attachment::Cells(cells) => {
                let ground = serde_json::to_value(cells.ground).unwrap_or_default();
                header.cells = Some(CellsHeader {
                    outline: (&cells.metadata).into(),
                    step: cells.grid.step.0,
                    ground,
                });
                body.extend(cells::encode(&cells.grid).map(Bytes::new));
            }
            Attachment::Plan(plan) => {
                header.plan_3 = header.line.as_ref().and_then(|_| v3::recording::Header::of(plan));
                let (plan, parts) = v2::recording::encode(plan);
                header.plan = Some(plan);
                body.extend(parts.map(Bytes::new));
            }
        }
        let cells_fit = header.cells.as_ref().is_none_or(|cells| cells.outline.fits_version_1());
        let version = match self
            .result
            .filter(|_| header.settings_3.is_none() && header.line.is_none())
        {
            Some(result) if header.settings.is_none() && cells_fit && result.fits_version_1() => 1,
            Some(_) => 2,
            None => 3,
        };
        Parts { version, header: serde_json::to_value(header).unwrap_or_default(), body }
    }

    pub(super) fn from_parts(header: Value, body: Vec<u8>) -> Result<Self> {
        let Header { scenario, result, cells, settings, plan, settings_3, line, plan_3 } =
            serde_json::from_value(header)
                .map_err(|error| bad_input!("Its header is not valid: {error}."))?;
        let invalid = |error| {
            bad_input!("The scenario is not valid: {error}. It may come from a newer Narrows.")
        };
        let scenario: v1::Scenario = serde_json::from_value(scenario).map_err(invalid)?;
        let settings: Option<v2::Settings> =
            settings.map(serde_json::from_value).transpose().map_err(invalid)?;
        let scenario = settings.unwrap_or_default().applied_to(scenario.into());
        let settings: Option<v3::Settings> =
            settings_3.map(serde_json::from_value).transpose().map_err(invalid)?;
        let scenario = settings.unwrap_or_default().applied_to(scenario);
        let data = match (cells, plan) {
            (Some(CellsHeader { outline, step, ground }), _) => {
                let metadata = Metadata::from(outline);
                let grid = cells::decode(&body, &metadata, Precision(step))?;
                let ground = serde_json::from_value(ground).ok();
                Attachment::Cells(Box::new(Cells { metadata, grid, ground }))
            }
            (None, Some(plan)) => {
                let mut plan = v2::recording::decode(plan, &body, &scenario, line.is_some())?;
                let is_sound = plan_3.is_none_or(|more| more.apply_to(&mut plan).is_some());
                ensure!(is_sound, "Its plan is not valid.");
                Attachment::Plan(Box::new(plan))
            }
            (None, None) if body.is_empty() => Attachment::None,
            (None, None) => {
                let is_named = scenario.file_hash() == Source::of_file("", &body).hash();
                ensure!(is_named, "The data in it is not the file that its scenario names.");
                Attachment::File(body.into())
            }
        };
        let resume = match line.as_ref().map(v3::Line::parts) {
            Some((corners, height)) => Resume::WithLine(corners, height),
            None if result.is_some() && scenario.mode == Mode::Plan => Resume::ByFirstPlanner,
            None => Resume::Afresh,
        };
        Ok(Self { scenario, result, data, resume })
    }
}

fn unless_default<T: Serialize + Default + PartialEq>(settings: &T) -> Option<Value> {
    (*settings != T::default()).then(|| without_defaults(settings))
}

fn without_defaults<T: Serialize + Default>(settings: &T) -> Value {
    let mut json = serde_json::to_value(settings).unwrap_or_default();
    drop_equal(&mut json, &serde_json::to_value(T::default()).unwrap_or_default());
    json
}

/// Takes out the members that are the same in `usual`.
fn drop_equal(value: &mut Value, usual: &Value) {
    if let (Value::Object(members), Value::Object(usual)) = (value, usual) {
        members.retain(|key, member| usual.get(key) != Some(member));
        members.iter_mut().for_each(|(key, member)| drop_equal(member, &usual[key]));
    }
}
