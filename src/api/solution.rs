//! A solved scenario.

use crate::{
    error::Result,
    export::{self, Export},
    job,
    scenario::Viewpoint,
    share::{Attachment, Fingerprint, Reproduction, Saved, link, project},
    study::{MapGraph, about_data},
    study::{Outcome, Report},
};

/// A solved scenario. It stays valid whatever its study does next.
pub struct Solution {
    pub(crate) outcome: Outcome,
    reproduction: Option<Reproduction>,
    data_notices: Vec<String>,
}

impl Solution {
    pub(super) fn new(outcome: Outcome, reproduction: Option<Reproduction>) -> Self {
        let instance = &outcome.answer.instance;
        let map = instance.map().map(MapGraph::metadata);
        let data_notices = about_data(instance.nodes().data_notices(), map, instance.scale.good);
        Self { outcome, reproduction, data_notices }
    }

    /// The numbers.
    #[must_use]
    pub fn report(&self) -> &Report {
        &self.outcome.report
    }

    /// What to know about how the data was read, in words.
    #[must_use]
    pub fn data_notices(&self) -> &[String] {
        &self.data_notices
    }

    /// How this result compares with the saved one, if its scenario came unchanged from a link or a
    /// project file.
    #[must_use]
    pub fn reproduction(&self) -> Option<&Reproduction> {
        self.reproduction.as_ref()
    }

    /// The fragment of a link that reproduces this result, `#v…`. Put the page's address before
    /// it.
    ///
    /// A built-in example is named, a map is carried as its cells, and a network is carried whole.
    ///
    /// # Errors
    /// If the link would have more than a million characters.
    pub fn link(&self) -> Result<String> {
        link::encode(&self.for_link(None))
    }

    /// The contents of a file in this format.
    ///
    /// # Errors
    /// If the format does not suit the data, as GPX does not suit a map with no coordinates.
    pub fn export(&self, format: Export) -> Result<Vec<u8>> {
        job::finish(self.export_from(format, None))
    }

    /// The same, where a project file opens at `view`.
    pub(crate) async fn export_from(
        &self,
        format: Export,
        view: Option<Viewpoint>,
    ) -> Result<Vec<u8>> {
        let project = Box::pin(async {
            project::encode(&self.saved(Attachment::for_project(&self.outcome), view)).await
        });
        export::solution::write(&self.outcome, format, project).await
    }

    pub(crate) fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        self.saved(Attachment::for_link(&self.outcome), view)
    }

    fn saved(&self, data: Attachment, view: Option<Viewpoint>) -> Saved {
        let answer = &self.outcome.answer;
        Saved::new(&answer.scenario, view, Some(Fingerprint::of(answer)), data)
    }
}
