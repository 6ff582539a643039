//! The stages from a file to an answer: read the data, grid it if it is a map, pose the problem,
//! find the front, and choose from it. Each remembers its last result.

use std::{cell::RefCell, rc::Rc};

use super::{
    alternatives::Alternatives,
    answer::Answer,
    files::{Files, MissingFile},
    front::SolvedFront,
    gridded::{GriddedMap, Gridding},
    instance::Instance,
    journey::Journey,
    memo::{Memo, Same},
    planning::{PlanSettings, Planning, Recording},
};
use crate::{
    error::{Error, Result, bad_input, bail, ensure},
    formats::{self, Bytes, Data, Reading},
    geo::{Amount, GeoBox},
    ground::DragCache,
    network::{InputNetwork, generate},
    plan::{ErrorSettings, Relief, Terrain},
    raster::{Barrier, Good, Map, field},
    scenario::{Scenario, Source, examples},
    solve::{Objective, Solver, SolverSettings},
};

pub(super) const ONLY_PLAN: &str = "a plan, so its stops and settings cannot be changed";

/// Hears a stage's name and the share of it that is done.
pub type Observer = Rc<dyn Fn(&'static str, f64)>;

/// The data, ready to take stops.
pub(super) enum Input {
    Map(Rc<GriddedMap>),
    Network(Rc<InputNetwork>),
}

/// What a link brings in place of a map.
pub enum Embedded {
    Cells(Rc<GriddedMap>),
    Plan(Recording),
}

pub struct Stages {
    pub files: Files,
    pub announce: Observer,
    /// With the scenario that it was saved with.
    pub embedded: Option<(Scenario, Embedded)>,
    data: Memo<(Source, Reading, u32), Data>,
    gridded: Memo<(Same<Map>, Gridding), GriddedMap>,
    on_map: Memo<(Same<GriddedMap>, Journey), Instance>,
    on_network: Memo<(Same<InputNetwork>, Journey), Instance>,
    front: Memo<(Same<Instance>, SolverSettings, Option<f64>), SolvedFront>,
    pub(super) relief: Memo<(Same<Map>, Vec<Barrier>), Relief>,
    pub(super) terrain: Memo<(Same<Relief>, ErrorSettings, Good, bool), Terrain>,
    pub(super) drag_cache: Memo<Same<Terrain>, RefCell<DragCache>>,
    pub(super) map_plan: Memo<(Same<Terrain>, Journey, PlanSettings), Planning>,
    pub(super) network_plan: Memo<(Same<Instance>, PlanSettings), Planning>,
    pub(super) alternatives: Memo<(Same<Planning>, usize, Option<Amount>), Alternatives>,
}

impl Default for Stages {
    fn default() -> Self {
        Self {
            files: Files::default(),
            announce: Rc::new(|_, _| ()),
            embedded: None,
            data: Memo::default(),
            gridded: Memo::default(),
            on_map: Memo::default(),
            on_network: Memo::default(),
            front: Memo::default(),
            relief: Memo::default(),
            terrain: Memo::default(),
            drag_cache: Memo::default(),
            map_plan: Memo::default(),
            network_plan: Memo::default(),
            alternatives: Memo::default(),
        }
    }
}

impl Stages {
    pub fn file_of(&self, scenario: &Scenario) -> Option<&Bytes> {
        self.files.get(scenario.file_hash()?)
    }

    /// The file that the scenario names, unless it is at hand.
    pub fn missing_file(&self, scenario: &Scenario) -> Option<MissingFile> {
        let Some(Source::File { name, hash }) = scenario.source.clone() else { return None };
        self.files.get(&hash).is_none().then(|| MissingFile {
            example: examples::file_name(&hash),
            has_embedded: self.embedded_for(scenario).is_some(),
            name,
            hash,
        })
    }

    pub fn read(&mut self, scenario: &Scenario) -> Result<Rc<Data>> {
        let source =
            scenario.source.as_ref().ok_or_else(|| bad_input!("The scenario names no data."))?;
        let is_generated = matches!(source, Source::Grid { .. } | Source::Binomial { .. });
        let seed = if is_generated { scenario.seed } else { 0 };
        self.data.get((source.clone(), scenario.reading.clone(), seed), || {
            (self.announce)("Reading", 0.0);
            Ok(match *source {
                Source::File { ref name, ref hash } => {
                    self.files.add_built_in(hash);
                    let Some(bytes) = self.files.get(hash) else {
                        bail!("{name} is not at hand. Open it, and these settings will apply.");
                    };
                    formats::read(name, bytes, &scenario.reading).map_err(|error| {
                        // Files that came together are named after one, which may be at fault.
                        let is_named = error.message().text.starts_with(&format!("{name}: "));
                        if is_named { error } else { error.at(name) }
                    })?
                }
                Source::Field { ref capacity, bounds, ref region } => {
                    Data::Map(field::sample(capacity, bounds, region.as_deref())?.into())
                }
                Source::Grid { columns, rows } => {
                    Data::Network(generate::grid(columns, rows, seed)?.into())
                }
                Source::Binomial { nodes, probability } => {
                    Data::Network(generate::binomial(nodes, probability, seed)?.into())
                }
            })
        })
    }

    pub fn map(&mut self, scenario: &Scenario) -> Result<Rc<Map>> {
        match &*self.read(scenario)? {
            Data::Map(map) => Ok(map.clone()),
            Data::Network(_) => bail!("This is a network, not a map."),
        }
    }

    /// Where the map lies, also if a link only stands in for it. `None` for a network.
    pub fn geobox(&mut self, scenario: &Scenario) -> Result<Option<GeoBox>> {
        Ok(match self.embedded_for(scenario) {
            Some((_, Embedded::Cells(cells))) => Some(cells.metadata.geobox.clone()),
            Some((_, Embedded::Plan(recording))) => {
                recording.planning.map().map(|map| map.metadata.geobox.clone())
            }
            None => match &*self.read(scenario)? {
                Data::Map(map) => Some(map.metadata.geobox.clone()),
                Data::Network(_) => None,
            },
        })
    }

    /// The scenario's stops as places that do not depend on the map's coordinates.
    pub fn stops_as_pixels(&mut self, scenario: &Scenario) -> Option<Vec<String>> {
        let geobox = self.map(scenario).ok()?.metadata.geobox.clone();
        let points =
            Journey::of(scenario, None).ok()?.resolve(|place| geobox.locate(place)).ok()?;
        let place =
            |point| geobox.pixel_under(point).map(|[column, row]| format!("px:{column},{row}"));
        points.into_iter().map(place).collect()
    }

    pub fn answer(&mut self, scenario: &Scenario) -> Result<Answer> {
        let objective: Objective = scenario.objective.parse()?;
        let instance = self.instance(scenario)?;
        let settings = scenario.solver_settings();
        let progress = |share| {
            (self.announce)("Solving", share);
            Ok(())
        };
        let solver = Solver::new(&instance.problem, settings).with_progress(&progress);
        let front = self.front.get((Same::of(&instance), settings, scenario.level), || {
            progress(0.0)?;
            SolvedFront::new(&instance, &solver, scenario)
        })?;
        Answer::new(scenario, instance.clone(), front, objective, &solver)
    }

    pub(super) fn instance(&mut self, scenario: &Scenario) -> Result<Rc<Instance>> {
        let input = self.input(scenario)?;
        let announce = || (self.announce)("Building the graph", 0.0);
        match input {
            Input::Map(gridded) => {
                let journey = Journey::of(scenario, None)?;
                self.on_network.clear();
                self.on_map.get((Same::of(&gridded), journey.clone()), || {
                    announce();
                    Instance::on_map(gridded, &journey)
                })
            }
            Input::Network(input) => {
                let usual = input.ends.map(|ends| ends.map(|node| input.label(node)));
                let journey = Journey::of(scenario, usual)?;
                self.on_map.clear();
                self.on_network.get((Same::of(&input), journey.clone()), || {
                    announce();
                    Instance::on_network(input, &journey)
                })
            }
        }
    }

    pub(super) fn input(&mut self, scenario: &Scenario) -> Result<Input> {
        if let Some((saved, embedded)) = self.embedded_for(scenario) {
            let Embedded::Cells(cells) = embedded else {
                return Err(self.needs_original(scenario, ONLY_PLAN));
            };
            let is_same_grid =
                scenario.reading == saved.reading && Gridding::of(scenario) == Gridding::of(saved);
            if !is_same_grid {
                return Err(
                    self.needs_original(scenario, "the map's cells, so they cannot be changed")
                );
            }
            return Ok(Input::Map(cells.clone()));
        }
        match &*self.read(scenario)? {
            Data::Network(input) => {
                ensure!(
                    scenario.barriers.is_empty(),
                    "Barriers need a map. In a network, leave the links out."
                );
                ensure!(
                    scenario.vertical_error == 0.0,
                    ["reading.spread"],
                    "A vertical error needs a map. For a network, set a spread."
                );
                Ok(Input::Network(input.clone()))
            }
            Data::Map(map) => {
                let gridded = self.gridded.get((Same::of(map), Gridding::of(scenario)), || {
                    (self.announce)("Gridding", 0.0);
                    GriddedMap::new(map, Gridding::of(scenario))
                });
                gridded.map(Input::Map)
            }
        }
    }

    /// The error for what a link cannot do, since it holds only `contents`.
    pub(super) fn needs_original(&self, scenario: &Scenario, contents: &str) -> Error {
        let name = self.missing_file(scenario).map(|file| file.name).unwrap_or_default();
        bad_input!("The link holds only {contents}. For that, open the original file, {name}.")
    }

    pub(super) fn embedded_for(&self, scenario: &Scenario) -> Option<&(Scenario, Embedded)> {
        let is_needed = scenario.file_hash().is_some() && self.file_of(scenario).is_none();
        self.embedded.as_ref().filter(|(saved, _)| is_needed && saved.source == scenario.source)
    }
}
