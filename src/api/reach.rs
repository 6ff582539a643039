//! A flooded scenario.

use crate::{
    error::Result,
    export::{self, Export},
    job,
    scenario::Viewpoint,
    share::{Attachment, Fingerprint, Reproduction, Saved, link, project},
    study::about_data,
    study::{Arrival, ReachOutcome, ReachReport},
};

/// The level at which each pixel or node is first reached. It stays valid whatever its study does
/// next.
pub struct Reach {
    pub(crate) outcome: ReachOutcome,
    pub(super) reproduction: Option<Reproduction>,
}

impl Reach {
    /// The flood at one level, and the ranked destinations.
    #[must_use]
    pub fn report(&self) -> &ReachReport {
        &self.outcome.report
    }

    /// How any other place is reached, on the data as it is given. It needs no new flood.
    #[must_use]
    pub fn at(&self, place: &str) -> Arrival {
        job::finish(self.outcome.flooded.destination(0, place)).0.arrival
    }

    /// The warnings of the data's reader.
    #[must_use]
    pub fn data_notices(&self) -> Vec<String> {
        let flooded = &self.outcome.flooded;
        let map = flooded.map().map(|flood| &flood.map.metadata);
        about_data(flooded.data_notices(), map, self.outcome.scenario.good)
    }

    /// Whether the reach came out as a link or a project file had saved it, if it is from one.
    #[must_use]
    pub fn reproduction(&self) -> Option<&Reproduction> {
        self.reproduction.as_ref()
    }

    /// The fragment of a link that gives this reach. An example is named, and other data is carried
    /// whole, since a flood needs all of it.
    ///
    /// # Errors
    /// If the data is too large for a link. A project file takes any.
    pub fn link(&self) -> Result<String> {
        link::encode(&self.for_link(None))
    }

    /// The reach as a file.
    ///
    /// # Errors
    /// If the format needs a route, or does not suit the data.
    pub fn export(&self, format: Export) -> Result<Vec<u8>> {
        job::finish(self.export_from(format, None))
    }

    pub(crate) async fn export_from(
        &self,
        format: Export,
        view: Option<Viewpoint>,
    ) -> Result<Vec<u8>> {
        let project = Box::pin(async { project::encode(&self.with_data(view)).await });
        export::reach::write(&self.outcome, format, project).await
    }

    pub(crate) fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        let saved = self.with_data(view);
        if saved.scenario.has_own_file() {
            saved
        } else {
            Saved { data: Attachment::None, ..saved }
        }
    }

    fn with_data(&self, view: Option<Viewpoint>) -> Saved {
        let data = self.outcome.file.clone().map_or(Attachment::None, Attachment::File);
        let result = self.outcome.is_complete().then(|| Fingerprint::of_reach(self.report()));
        Saved::new(&self.outcome.scenario, view, result, data)
    }
}
