//! What a [`Study`](super::Study) does, as jobs. The page and the command use these directly, so
//! that they can show progress and give up.

use std::{cell::RefCell, rc::Rc};

use super::{depths, migration, plan::Plan, reach::Reach, solution::Solution};
use crate::{
    error::{Error, ErrorKind, Result, ensure},
    formats::{
        Data,
        archive::{MAX_BYTES, check_length},
        barriers::{self, BarrierFile},
        pack::{Named, pack},
        points,
    },
    raster::Polygon,
    scenario::{Patch, Scenario},
    share::{Attachment, Fingerprint, Saved, link, project},
    study::{
        Answer, Embedded, GriddedMap, Ground, Inspection, OnGround, Outcome, Pace, Resume, Stages,
    },
};

#[derive(Default)]
pub struct Workspace {
    pub stages: Stages,
    expected: RefCell<Option<Rc<Expected>>>,
}

/// The result that the last link or project file was saved with.
struct Expected {
    scenario: Scenario,
    result: Option<Fingerprint>,
    ground: Option<Ground>,
    resume: Resume,
}

/// Files that belong together, as the one file that stands for them.
pub fn as_one_file(files: Vec<Named>) -> Result<Named> {
    for (name, bytes) in files.iter().filter(|_| files.len() > 1) {
        ensure!(
            !link::is_link(bytes) && !project::is_project(bytes),
            "{name} is saved work, which brings its own data. Open it alone."
        );
    }
    pack(files)
}

impl Workspace {
    pub fn open(&self, name: &str, bytes: Vec<u8>) -> Result<Scenario> {
        check_length(name, bytes.len() as u64, MAX_BYTES)?;
        if link::is_link(&bytes) {
            return self.open_link(&String::from_utf8_lossy(&bytes));
        }
        if let Some(saved) = project::decode(&bytes).map_err(|error| error.at(name))? {
            return Ok(self.restore(saved));
        }
        let good = depths::good_in(&bytes);
        let source = self.stages.inputs.add_file(name, bytes.into());
        Ok(Scenario { source: Some(source), good, ..Scenario::default() })
    }

    /// Takes in a file only for its data. If that comes in saved work, the result that other saved
    /// work is expected to give stays.
    pub fn provide(&self, name: &str, bytes: Vec<u8>) -> Result<()> {
        let expected = self.expected.borrow().clone();
        self.open(name, bytes)?;
        if expected.is_some() {
            self.expected.replace(expected);
        }
        Ok(())
    }

    pub fn open_link(&self, link: &str) -> Result<Scenario> {
        link::decode(link).map(|saved| self.restore(saved))
    }

    /// The patched scenario, less what the patch outdates.
    pub async fn apply(&self, patch: Patch<'_>) -> Scenario {
        let before = patch.before();
        let is_saved =
            self.expected.borrow().as_ref().is_some_and(|it| it.scenario.source == before.source);
        let is_new_work = before.from.is_none() && !is_saved && patch.is_named("mode");
        let leaves_good_open = is_new_work && !patch.is_named("good");
        let old_map = async { self.stages.inputs.geobox(before).await.ok().flatten() };
        let mut after = patch.apply(old_map).await;
        self.drop_former_layers(before, &mut after);
        if leaves_good_open {
            Box::pin(depths::in_deep_water(&self.stages, after)).await
        } else {
            after
        }
    }

    pub async fn inspect(&self, scenario: &Scenario) -> Result<Inspection> {
        self.stages.inputs.map(scenario).await.map(|map| Inspection::of(&map))
    }

    /// The barriers in a file, with what was left out in words.
    pub async fn read_barriers(&self, scenario: &Scenario, file: Vec<u8>) -> Result<BarrierFile> {
        barriers::read(file.into(), &self.stages.inputs.map(scenario).await?.metadata.geobox)
    }

    pub async fn read_areas(&self, scenario: &Scenario, file: Vec<u8>) -> Result<Vec<Polygon>> {
        barriers::read_areas(file.into(), &self.stages.inputs.map(scenario).await?.metadata.geobox)
    }

    pub async fn read_line(&self, scenario: &Scenario, file: Vec<u8>) -> Result<Vec<[f64; 2]>> {
        barriers::read_line(file.into(), &self.stages.inputs.map(scenario).await?.metadata.geobox)
    }

    pub async fn read_points(&self, scenario: &Scenario, file: &[u8]) -> Result<Vec<String>> {
        match &*self.stages.inputs.read(scenario).await? {
            Data::Map(map) => points::read(file, Some(&map.metadata.geobox)),
            Data::Network(_) => points::read(file, None),
        }
    }

    pub async fn plan(&self, scenario: &Scenario) -> Result<Plan> {
        let scenario = &scenario.as_plan();
        let expected = self.expected(scenario);
        let resume = expected.as_ref().map(|saved| saved.resume.clone()).unwrap_or_default();
        let outcome = self.explained(self.stages.plan(scenario, &resume), scenario).await?;
        let reproduction = expected
            .and_then(|saved| saved.result)
            .map(|saved| Fingerprint::of_plan(&outcome.report).compared_with(saved));
        Ok(Plan::new(outcome, reproduction))
    }

    /// In place of a plan on a map, a quick route whose level is true but not the best.
    pub async fn draft(&self, scenario: &Scenario) -> Result<Option<Plan>> {
        let outcome = self.explained(self.stages.draft(scenario), scenario).await?;
        Ok(outcome.map(|outcome| Plan::new(outcome, None)))
    }

    pub async fn reach(&self, scenario: &Scenario) -> Result<Reach> {
        self.reach_at(scenario, Pace::ToTheEnd { threads: 1 }).await
    }

    pub async fn reach_at(&self, scenario: &Scenario, pace: Pace) -> Result<Reach> {
        let outcome = self.stages.reach(scenario, pace).await?;
        let expected = self.expected(&outcome.scenario).filter(|_| outcome.is_complete());
        let reproduction = expected
            .and_then(|saved| saved.result)
            .map(|saved| Fingerprint::of_reach(&outcome.report).reach_compared_with(saved));
        Ok(Reach { outcome, reproduction })
    }

    pub async fn solve(&self, scenario: &Scenario) -> Result<Solution> {
        let answer = self.explained(self.stages.answer(scenario), scenario).await?;
        let ground = OnGround::trace(&answer).await?;
        Ok(self.complete(answer, ground))
    }

    /// [`Self::solve`] without the work on the pixels.
    pub async fn solve_graph(&self, scenario: &Scenario) -> Result<Solution> {
        let answer = self.explained(self.stages.answer(scenario), scenario).await?;
        Ok(self.complete(answer, None))
    }

    /// Whether the scenario is as a link or a project file brought it.
    pub fn is_saved(&self, scenario: &Scenario) -> bool {
        self.expected(scenario).is_some()
    }

    /// If the work finds no route, adds what the reader left out or guessed, which may be why.
    async fn explained<T>(
        &self,
        work: impl Future<Output = Result<T>>,
        scenario: &Scenario,
    ) -> Result<T> {
        let error: Error = match Box::pin(work).await {
            Err(error) if error.kind() == ErrorKind::NoRoute => error,
            other => return other,
        };
        Err(match self.stages.inputs.read(scenario).await.as_deref() {
            Ok(Data::Map(map)) => error.noting(&map.provenance.notices),
            Ok(Data::Network(input)) => error.noting(&input.notices),
            Err(_) => error,
        })
    }

    fn expected(&self, scenario: &Scenario) -> Option<Rc<Expected>> {
        self.expected.borrow().clone().filter(|saved| saved.scenario == scenario.without_view())
    }

    fn complete(&self, answer: Answer, ground: Option<OnGround>) -> Solution {
        let file = self.stages.inputs.file_of(&answer.scenario);
        let expected = self.expected(&answer.scenario);
        let result = expected.as_ref().and_then(|saved| saved.result);
        let reproduction = result.map(|saved| Fingerprint::of(&answer).compared_with(saved));
        // If the saved result came out again, its figures for the ground hold without the pixels.
        let is_exact = reproduction.as_ref().is_some_and(|reproduction| reproduction.exact);
        let saved = expected.filter(|_| is_exact && file.is_none()).and_then(|saved| saved.ground);
        let ground =
            ground.or(saved.map(|figures| OnGround { figures, line: None, control: None }));
        Solution::new(Outcome::new(answer, ground, file), reproduction)
    }

    fn restore(&self, Saved { mut scenario, result, data, resume }: Saved) -> Scenario {
        let inputs = &self.stages.inputs;
        let mut ground = None;
        inputs.embed(None);
        match data {
            Attachment::None => {}
            Attachment::File(bytes) => {
                inputs.add_file("", bytes);
                if let Some(result) = result {
                    migration::migrate(&self.stages, &mut scenario, result, &resume);
                }
            }
            Attachment::Cells(cells) => {
                ground = cells.ground;
                let gridded =
                    GriddedMap { metadata: cells.metadata, grid: cells.grid, pixels: None };
                inputs.embed(Some((scenario.clone(), Embedded::Cells(Rc::new(gridded)))));
            }
            Attachment::Plan(plan) => inputs.embed(Some((scenario.clone(), Embedded::Plan(plan)))),
        }
        let expected = Expected { scenario: scenario.without_view(), result, ground, resume };
        self.expected.replace(Some(Rc::new(expected)));
        scenario
    }
}
