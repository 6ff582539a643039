//! The library's entry: opens files and links, and solves scenarios on them.

use super::{
    plan::Plan,
    reach::Reach,
    solution::Solution,
    workspace::{Workspace, as_one_file},
};
use crate::{error::Result, job::finish, raster::Barrier, scenario::Scenario, study::Inspection};

/// A workspace. It keeps opened files and the results of each stage, so that solving a changed
/// scenario costs only what the change needs.
#[derive(Default)]
pub struct Study {
    pub(crate) workspace: Workspace,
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
        self.workspace.open(name, bytes)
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
        let (name, bytes) = as_one_file(files)?;
        self.open(&name, bytes)
    }

    /// Takes in a share link, whole or from its `#` on, and returns its scenario.
    ///
    /// # Errors
    /// If the link is cut short, damaged, too large or from a newer version.
    pub fn open_link(&mut self, link: &str) -> Result<Scenario> {
        self.workspace.open_link(link)
    }

    /// Describes the scenario's map as it was understood.
    ///
    /// # Errors
    /// If the data cannot be read, or is not a map.
    pub fn inspect(&mut self, scenario: &Scenario) -> Result<Inspection> {
        finish(self.workspace.inspect(scenario))
    }

    /// The barriers in a GeoPackage, a GeoJSON, KML or GPX file or a Shapefile, on the scenario's map.
    /// Points, and barriers that miss the map, are left out. Zip a Shapefile with its `.prj`.
    ///
    /// # Errors
    /// If the file has no lines or polygons on the map, or the data is not a map.
    pub fn read_barriers(&mut self, scenario: &Scenario, file: &[u8]) -> Result<Vec<Barrier>> {
        Ok(finish(self.workspace.read_barriers(scenario, file.to_vec()))?.barriers)
    }

    /// The polygons in such a file, for the scenario's `within`.
    ///
    /// # Errors
    /// If the file has no polygon on the map, or the data is not a map.
    pub fn read_areas(
        &mut self,
        scenario: &Scenario,
        file: &[u8],
    ) -> Result<Vec<Vec<Vec<[f64; 2]>>>> {
        finish(self.workspace.read_areas(scenario, file.to_vec()))
    }

    /// The line in such a file, for the scenario's `line`. Parts that meet end to end are joined.
    ///
    /// # Errors
    /// If the file has no line on the map, or several that do not meet, or the data is not a map.
    pub fn read_line(&mut self, scenario: &Scenario, file: &[u8]) -> Result<Vec<[f64; 2]>> {
        finish(self.workspace.read_line(scenario, file.to_vec()))
    }

    /// Finds one route, the level that it is sure of, and its chance. On a map that holds on the
    /// pixels.
    ///
    /// # Errors
    /// If the data or a setting cannot be used, or no route meets them.
    pub fn plan(&mut self, scenario: &Scenario) -> Result<Plan> {
        finish(self.workspace.plan(scenario))
    }

    /// Floods from the origin, which gives each pixel or node the level that first reaches it, and
    /// ranks the scenario's destinations. It takes the data as given, unless the scenario has `draws`.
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
        finish(self.workspace.reach(scenario))
    }

    /// The places in a file of points, as destinations for the scenario: a table or a vector file
    /// for a map, and a list of nodes for a network.
    ///
    /// # Errors
    /// If the data cannot be read, or the file has no points or something else among them.
    pub fn read_points(&mut self, scenario: &Scenario, file: &[u8]) -> Result<Vec<String>> {
        finish(self.workspace.read_points(scenario, file))
    }

    /// The paper's method: finds the front, and the best route on it.
    ///
    /// # Errors
    /// If the data or a setting cannot be used, or no route joins the endpoints.
    pub fn solve(&mut self, scenario: &Scenario) -> Result<Solution> {
        finish(self.workspace.solve(scenario))
    }
}
