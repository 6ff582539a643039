//! The workspace that opens files and links, and solves scenarios on them.

use std::rc::Rc;

use super::{migration, plan::Plan, reach::Reach, solution::Solution};
use crate::{
    error::{Error, ErrorKind, Result, ensure},
    formats::{
        Data,
        archive::{MAX_BYTES, check_length},
        barriers::{self, BarrierFile},
        pack::{Named, pack},
        points,
    },
    raster::Barrier,
    scenario::Scenario,
    share::{Attachment, Fingerprint, Saved, link, project},
    study::{
        Answer, Embedded, Floods, GriddedMap, Ground, Inspection, OnGround, Outcome, ReachOutcome,
        Stages,
    },
};

/// A workspace. It keeps opened files and the results of each stage, so that solving a changed
/// scenario costs only what the change needs.
#[derive(Default)]
pub struct Study {
    pub(crate) stages: Stages,
    floods: Floods,
    expected: Option<Expected>,
}

/// The result that the last link or project file was saved with.
struct Expected {
    scenario: Scenario,
    result: Fingerprint,
    ground: Option<Ground>,
}

impl Study {
    /// An empty workspace.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes in a file, and returns the default scenario for it. A project file, or a text that is
    /// a share link, gives its own scenario.
    ///
    /// # Errors
    /// If the file is over the size limit, or is a damaged project file or link. Data is read only
    /// when it is needed.
    pub fn open(&mut self, name: &str, bytes: Vec<u8>) -> Result<Scenario> {
        check_length(name, bytes.len() as u64, MAX_BYTES)?;
        if link::is_link(&bytes) {
            return self.open_link(&String::from_utf8_lossy(&bytes));
        }
        if let Some(saved) = project::decode(&bytes).map_err(|error| error.at(name))? {
            return Ok(self.restore(saved));
        }
        let source = self.stages.files.add(name, bytes.into());
        Ok(Scenario { source: Some(source), ..Scenario::default() })
    }

    /// Takes in files that belong together, each with its name: the tiles of a map, and sidecars
    /// such as a world file or a `.prj`. Their order does not matter. They count as one file, and
    /// links and project files keep them all.
    ///
    /// ```
    /// let tile = |west: u32, heights: &str| {
    ///     let header = format!("ncols 2\nnrows 1\nxllcorner {west}\nyllcorner 0\ncellsize 10");
    ///     (format!("{west}.asc"), format!("{header}\n{heights}").into_bytes())
    /// };
    /// let mut study = narrows::Study::new();
    /// let scenario = study.open_together(vec![tile(20, "3 4"), tile(0, "1 2")])?;
    /// assert_eq!(study.inspect(&scenario)?.bounds, Some([0.0, 0.0, 40.0, 10.0]));
    /// # Ok::<(), narrows::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::open`], and if two different files have one name, or a project file or a link
    /// comes with others.
    pub fn open_together(&mut self, files: Vec<(String, Vec<u8>)>) -> Result<Scenario> {
        let (name, bytes) = Self::as_one_file(files)?;
        self.open(&name, bytes)
    }

    /// What [`Self::open_together`] opens.
    pub(crate) fn as_one_file(files: Vec<Named>) -> Result<Named> {
        for (name, bytes) in files.iter().filter(|_| files.len() > 1) {
            ensure!(
                !link::is_link(bytes) && !project::is_project(bytes),
                "{name} is saved work, which brings its own data. Open it alone."
            );
        }
        pack(files)
    }

    /// Takes in a share link, whole or from its `#` on, and returns its scenario.
    ///
    /// # Errors
    /// If the link is cut short, damaged, too large or from a newer version.
    pub fn open_link(&mut self, link: &str) -> Result<Scenario> {
        link::decode(link).map(|saved| self.restore(saved))
    }

    /// Describes the scenario's map as it was understood.
    ///
    /// # Errors
    /// If the data cannot be read, or is not a map.
    pub fn inspect(&mut self, scenario: &Scenario) -> Result<Inspection> {
        self.stages.map(scenario).map(|map| Inspection::of(&map))
    }

    /// The barriers in a GeoJSON, KML or GPX file or a Shapefile, placed on the scenario's map.
    /// Points, and barriers that miss the map, are left out. Zip a Shapefile with its `.prj`.
    ///
    /// # Errors
    /// If the file has no lines or polygons on the map, or the data is not a map.
    pub fn read_barriers(&mut self, scenario: &Scenario, file: &[u8]) -> Result<Vec<Barrier>> {
        Ok(self.read_barrier_file(scenario, file.to_vec())?.barriers)
    }

    /// [`Self::read_barriers`], with what was left out in words.
    pub(crate) fn read_barrier_file(
        &mut self,
        scenario: &Scenario,
        file: Vec<u8>,
    ) -> Result<BarrierFile> {
        barriers::read(file.into(), &self.stages.map(scenario)?.metadata.geobox)
    }

    /// Finds one route, the level that it is sure of, and its chance. On a map that holds on the
    /// pixels.
    ///
    /// # Errors
    /// If the data or a setting cannot be used, or no route meets them.
    pub fn plan(&mut self, scenario: &Scenario) -> Result<Plan> {
        let outcome =
            self.stages.plan(scenario).map_err(|error| self.explained(error, scenario))?;
        let expected = self.expected(&outcome.scenario);
        let reproduction =
            expected.map(|saved| Fingerprint::of_plan(&outcome.report).compared_with(saved.result));
        Ok(Plan::new(outcome, reproduction))
    }

    /// Floods from the origin, which gives each pixel or node the level that first reaches it, and
    /// ranks the scenario's destinations. It takes the data as given, with no error.
    ///
    /// ```
    /// let heights = "ncols 4\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 5 2 9";
    /// let mut study = narrows::Study::new();
    /// let mut scenario = study.open("basins.asc", heights.into())?;
    /// scenario.from = Some("5,5".into());
    /// scenario.destinations = vec!["Lake=25,5".into()];
    ///
    /// // The water spills into the second basin at 5, and then covers three pixels.
    /// let reach = study.reach(&scenario)?;
    /// assert_eq!(reach.report().destinations[0].arrival.level, Some(5.0));
    /// assert_eq!(reach.report().flood.area, Some(300.0));
    /// assert_eq!(reach.at("35,5").level, Some(9.0));
    /// # Ok::<(), narrows::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the data, the origin or a setting cannot be used. A destination that cannot be reached or
    /// found is only listed as that.
    pub fn reach(&mut self, scenario: &Scenario) -> Result<Reach> {
        let flooded = self.floods.get(&mut self.stages, scenario)?;
        let outcome = ReachOutcome::new(scenario, flooded, self.stages.file_of(scenario).cloned())?;
        let expected = self.expected(&outcome.scenario);
        let reproduction = expected
            .map(|saved| Fingerprint::of_reach(&outcome.report).reach_compared_with(saved.result));
        Ok(Reach { outcome, reproduction })
    }

    /// The places in a file of points, as destinations for the scenario: CSV or GeoJSON for a map,
    /// and a list of nodes for a network.
    ///
    /// # Errors
    /// If the data cannot be read, or the file has no points or something else among them.
    pub fn read_points(&mut self, scenario: &Scenario, file: &[u8]) -> Result<Vec<String>> {
        match &*self.stages.read(scenario)? {
            Data::Map(map) => points::read(file, Some(&map.metadata.geobox)),
            Data::Network(_) => points::read(file, None),
        }
    }

    /// The paper's method: finds the front, and the best route on it.
    ///
    /// # Errors
    /// If the data or a setting cannot be used, or no route joins the endpoints.
    pub fn solve(&mut self, scenario: &Scenario) -> Result<Solution> {
        let answer =
            self.stages.answer(scenario).map_err(|error| self.explained(error, scenario))?;
        (self.stages.announce)("Following the ground", 0.0);
        let ground = OnGround::trace(&answer)?;
        Ok(self.complete(answer, ground))
    }

    /// In place of a plan on a map, a quick route whose level is true but not the best.
    pub(crate) fn draft(&mut self, scenario: &Scenario) -> Result<Option<Plan>> {
        let outcome =
            self.stages.draft(scenario).map_err(|error| self.explained(error, scenario))?;
        Ok(outcome.map(|outcome| Plan::new(outcome, None)))
    }

    /// [`Self::solve`] without the work on the pixels.
    pub(crate) fn solve_graph(&mut self, scenario: &Scenario) -> Result<Solution> {
        let answer =
            self.stages.answer(scenario).map_err(|error| self.explained(error, scenario))?;
        Ok(self.complete(answer, None))
    }

    /// `edited`, which a person made from `before`, less what that outdates.
    pub(crate) fn revise(&mut self, edited: Scenario, before: &Scenario) -> Scenario {
        let mut revised = edited.edited_from(before, || self.stages.stops_as_pixels(before));
        // Where the origin has lost its meaning, so have the destinations.
        if revised.from.is_none() {
            revised.destinations.clear();
        }
        revised
    }

    /// Whether the scenario is as a link or a project file brought it.
    pub(crate) fn is_saved(&self, scenario: &Scenario) -> bool {
        self.expected(scenario).is_some()
    }

    /// What the reader left out or guessed may be why there is no route.
    fn explained(&mut self, error: Error, scenario: &Scenario) -> Error {
        let data = (error.kind() == ErrorKind::NoRoute).then(|| self.stages.read(scenario).ok());
        match data.flatten().as_deref() {
            Some(Data::Map(map)) => error.noting(&map.provenance.notices),
            Some(Data::Network(input)) => error.noting(&input.notices),
            None => error,
        }
    }

    fn expected(&self, scenario: &Scenario) -> Option<&Expected> {
        self.expected.as_ref().filter(|saved| saved.scenario == scenario.without_view())
    }

    fn complete(&self, answer: Answer, ground: Option<OnGround>) -> Solution {
        let file = self.stages.file_of(&answer.scenario).cloned();
        let expected = self.expected(&answer.scenario);
        let reproduction =
            expected.map(|saved| Fingerprint::of(&answer).compared_with(saved.result));
        // If the saved result came out again, its figures for the ground hold without the pixels.
        let is_exact = reproduction.as_ref().is_some_and(|reproduction| reproduction.exact);
        let saved = expected.filter(|_| is_exact && file.is_none()).and_then(|saved| saved.ground);
        let ground =
            ground.or(saved.map(|figures| OnGround { figures, line: None, control: None }));
        Solution::new(Outcome::new(answer, ground, file), reproduction)
    }

    fn restore(&mut self, Saved { mut scenario, result, data }: Saved) -> Scenario {
        let mut ground = None;
        self.stages.embedded = None;
        match data {
            Attachment::None => {}
            Attachment::File(bytes) => {
                self.stages.files.add("", bytes);
                migration::migrate(&mut self.stages, &mut scenario, result);
            }
            Attachment::Cells(cells) => {
                ground = cells.ground;
                let gridded =
                    GriddedMap { metadata: cells.metadata, grid: cells.grid, pixels: None };
                self.stages.embedded = Some((scenario.clone(), Embedded::Cells(Rc::new(gridded))));
            }
            Attachment::Plan(recording) => {
                self.stages.embedded = Some((scenario.clone(), Embedded::Plan(*recording)));
            }
        }
        self.expected = Some(Expected { scenario: scenario.without_view(), result, ground });
        scenario
    }
}
