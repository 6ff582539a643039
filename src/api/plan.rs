//! A planned scenario.

use crate::{
    error::Result,
    export::{self, Export},
    message::Message,
    scenario::Viewpoint,
    share::{Attachment, Fingerprint, Reproduction, Saved, link, project},
    study::{PlanOutcome, PlanReport},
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
    pub(super) fn new(outcome: PlanOutcome, reproduction: Option<Reproduction>) -> Self {
        let data_notices =
            outcome.planning.data_notices().iter().map(Message::with_flags).collect();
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
        link::encode(&self.for_link(None))
    }

    /// The contents of a file in this format.
    ///
    /// # Errors
    /// If the format does not suit the data, or belongs to the paper's method.
    pub fn export(&self, format: Export) -> Result<Vec<u8>> {
        self.export_from(format, None)
    }

    /// The same, where a project file opens at `view`.
    pub(crate) fn export_from(&self, format: Export, view: Option<Viewpoint>) -> Result<Vec<u8>> {
        export::plan::write(&self.outcome, format, || match self.outcome.file {
            Some(_) => project::encode(&self.saved(Attachment::file_of(&self.outcome), view)),
            None => project::encode(&self.for_link(view)),
        })
    }

    pub(crate) fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        if !self.outcome.scenario.has_own_file() {
            return self.saved(Attachment::None, view);
        }
        let whole = self.saved(Attachment::file_of(&self.outcome), view);
        let fits = || {
            self.outcome.file.is_some() && link::encode_within(&whole, LONGEST_WITH_MAP).is_some()
        };
        if self.outcome.planning.map().is_none() || fits() {
            return whole;
        }
        Saved { data: Attachment::recording_of(&self.outcome), ..whole }
    }

    fn saved(&self, data: Attachment, view: Option<Viewpoint>) -> Saved {
        Saved::new(&self.outcome.scenario, view, Fingerprint::of_plan(self.report()), data)
    }
}
