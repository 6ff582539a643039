//! A planned scenario.

use crate::{
    error::{Result, bail},
    export::{self, Export, ONLY_OF_A_REACH, geotiff},
    job,
    scenario::Viewpoint,
    share::{Attachment, Fingerprint, Reproduction, Saved, link, project},
    study::about_data,
    study::{Advance, PlanOutcome, PlanReport},
};

/// A map travels whole in a link of up to this many characters.
const LONGEST_WITH_MAP: usize = 60_000;

/// One route, one level and one chance. It stays valid whatever its study does next.
pub struct Plan {
    pub(crate) outcome: PlanOutcome,
    reproduction: Option<Reproduction>,
    data_notices: Vec<String>,
}

impl Plan {
    pub(crate) fn new(outcome: PlanOutcome, reproduction: Option<Reproduction>) -> Self {
        let map = outcome.planned.map().map(|map| &map.site.metadata);
        let data_notices = about_data(outcome.planned.data_notices(), map, outcome.units.good);
        Self { outcome, reproduction, data_notices }
    }

    /// The numbers.
    #[must_use]
    pub fn report(&self) -> &PlanReport {
        &self.outcome.report
    }

    /// What to know about how the data was read, in words.
    #[must_use]
    pub fn data_notices(&self) -> &[String] {
        &self.data_notices
    }

    /// How this plan compares with the saved one, if its scenario came unchanged from a link or a
    /// project file.
    #[must_use]
    pub fn reproduction(&self) -> Option<&Reproduction> {
        self.reproduction.as_ref()
    }

    /// The fragment of a link that gives this plan. Put the page's address before it.
    ///
    /// An example is named, and a network or a small map is carried whole. For a larger map the link
    /// carries the plan itself, with its whole trade-off.
    ///
    /// # Errors
    /// If the link would have more than a million characters.
    pub fn link(&self) -> Result<String> {
        link::encode(&job::finish(self.for_link(None).completed()))
    }

    /// The contents of a file in this format.
    ///
    /// # Errors
    /// If the format does not suit the data, or belongs to the paper's method.
    pub fn export(&self, format: Export) -> Result<Vec<u8>> {
        job::finish(self.export_from(format, None))
    }

    /// The same as a job, where a project file opens at `view`.
    pub(crate) async fn export_from(
        &self,
        format: Export,
        view: Option<Viewpoint>,
    ) -> Result<Vec<u8>> {
        let outcome = &self.outcome;
        let text = match (format, outcome.planned.map()) {
            (Export::Project, _) => return project::encode(&self.for_project(view).await).await,
            (Export::CorridorGeotiff, Some(map)) => {
                let detours = map.detours(outcome.scenario.sure).await?;
                job::begin("Writing the file").await;
                let geobox = map.site.geobox();
                let band = geotiff::Band { name: "detour", unit: geobox.length_unit() };
                return Ok(geotiff::write(&detours, geobox, band).await);
            }
            (Export::CorridorGeotiff, None) => bail!("A network has no corridor."),
            (Export::GridGeojson, Some(map)) => export::plan::grid_geojson(map).await,
            (Export::GridGeojson, None) => bail!("A network has no grid."),
            (Export::ReportJson, _) => export::plan::report_json(outcome)?,
            (Export::RouteGeojson, _) => export::plan::route_geojson(outcome)?,
            (Export::RouteGpx, _) => export::plan::route_gpx(outcome)?,
            (Export::RouteKml, _) => export::plan::route_kml(outcome)?,
            (Export::ProfileCsv, _) => export::profile::profile_csv(outcome).await?,
            (Export::RouteCsv, _) => export::plan::route_csv(outcome).await,
            (Export::ControlCsv, _) => export::plan::control_csv(outcome).await?,
            (Export::FrontCsv, _) => {
                export::plan::trade_off_csv(&outcome.advanced(Advance::ToTheEnd).await).await
            }
            (
                Export::ReachGeotiff
                | Export::ReachCsv
                | Export::DestinationsCsv
                | Export::ChanceGeotiff
                | Export::BasinCsv
                | Export::AllPairsCsv,
                _,
            ) => {
                bail!("{ONLY_OF_A_REACH}")
            }
            (Export::GraphCsv | Export::GraphGraphml | Export::Model3Lp | Export::Model4Lp, _) => {
                bail!("This format belongs to the paper's method. Export it from a solve.")
            }
        };
        Ok(text.into())
    }

    /// The same plan with more of its trade-off.
    pub(crate) async fn advanced(&self, extent: Advance) -> Self {
        Self::new(self.outcome.advanced(extent).await, self.reproduction.clone())
    }

    /// If this carries the plan in place of its map, it has yet to be [completed](Saved::completed).
    pub(crate) fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        if !self.outcome.scenario.has_own_file() {
            return self.saved(Attachment::None, view);
        }
        let whole = self.saved(Attachment::file_of(&self.outcome), view);
        let fits = || {
            self.outcome.file.is_some() && link::encode_within(&whole, LONGEST_WITH_MAP).is_some()
        };
        match self.outcome.planned.map() {
            Some(plan) if !fits() => {
                Saved { data: Attachment::Plan(Box::new(plan.clone())), ..whole }
            }
            _ => whole,
        }
    }

    async fn for_project(&self, view: Option<Viewpoint>) -> Saved {
        match self.outcome.file {
            Some(_) => self.saved(Attachment::file_of(&self.outcome), view),
            None => self.for_link(view).completed().await,
        }
    }

    fn saved(&self, data: Attachment, view: Option<Viewpoint>) -> Saved {
        let result = Some(Fingerprint::of_plan(self.report()));
        Saved {
            resume: self.outcome.resume(),
            ..Saved::new(&self.outcome.scenario, view, result, data)
        }
    }
}
