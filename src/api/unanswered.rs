//! A scenario that has no route. It is still the user's work, so the page shows it and saves it.

use std::rc::Rc;

use super::workspace::Workspace;
use crate::{
    error::{Error, Result},
    formats::{Bytes, Data},
    scenario::{Scenario, Viewpoint},
    share::{Attachment, Saved},
    study::Flooded,
};

pub struct Unanswered {
    pub scenario: Scenario,
    pub data: Rc<Data>,
    /// Why there is no route.
    pub error: Error,
    /// What the origin reaches, and at which level, if that stops short of another stop.
    pub flood: Option<(Rc<Flooded>, f64)>,
    file: Option<Bytes>,
}

impl Unanswered {
    /// Gives `error` back if the data is not at hand, since there is then nothing to show.
    pub async fn new(workspace: &Workspace, scenario: &Scenario, error: Error) -> Result<Self> {
        let inputs = &workspace.stages.inputs;
        let Ok(data) = inputs.read(scenario).await else { return Err(error) };
        let flood = cut_off(workspace, scenario).await;
        Ok(Self { scenario: scenario.clone(), data, error, flood, file: inputs.file_of(scenario) })
    }

    pub fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        let saved = self.for_project(view);
        if self.scenario.has_own_file() { saved } else { Saved { data: Attachment::None, ..saved } }
    }

    pub fn for_project(&self, view: Option<Viewpoint>) -> Saved {
        let data = self.file.clone().map_or(Attachment::None, Attachment::File);
        Saved::new(&self.scenario, view, None, data)
    }
}

async fn cut_off(workspace: &Workspace, scenario: &Scenario) -> Option<(Rc<Flooded>, f64)> {
    let flooded = workspace.stages.flood(scenario).await.ok()?;
    let good = flooded.good();
    let level = match scenario.level {
        Some(level) => level,
        None => flooded
            .sample()
            .await
            .1
            .map_or(0.0, |[low, high]| good.flip(good.flip(low).max(good.flip(high)))),
    };
    for place in scenario.via.iter().chain(&scenario.to) {
        let needed = flooded.destination(0, place).await.0.arrival.level;
        let is_reached = needed.is_some_and(|needed| good.flip(needed) <= good.flip(level));
        if !is_reached && Some(place) != scenario.from.as_ref() {
            return Some((flooded, level));
        }
    }
    None
}
