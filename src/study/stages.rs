//! All the stages of a study, and the ways through them.

use std::{cell::RefCell, rc::Rc};

use super::{
    graph::GraphStages,
    inputs::Inputs,
    paper::{Answer, PaperStages},
    plan::{PlanOutcome, PlanStages, Resume},
    reach::{DrawStage, Flooded, Floods, Pace, ReachOutcome},
    suggest::suggest,
};
use crate::{
    error::Result,
    formats::Reading,
    scenario::{Scenario, Source},
};

#[derive(Default)]
pub struct Stages {
    pub inputs: Inputs,
    derived: RefCell<Rc<Derived>>,
}

/// All that was worked out from one map or network.
#[derive(Default)]
struct Derived {
    data: (Option<Source>, Reading),
    graphs: GraphStages,
    paper: PaperStages,
    plans: PlanStages,
    floods: Floods,
    draws: DrawStage,
}

impl Stages {
    /// The paper's route on the graph.
    pub async fn answer(&self, scenario: &Scenario) -> Result<Answer> {
        let objective = scenario.objective.parse()?;
        let derived = self.derived(scenario);
        let instance = derived.graphs.instance(&self.inputs, scenario).await?;
        derived.paper.answer(instance, objective, scenario).await
    }

    pub async fn plan(&self, scenario: &Scenario, resume: &Resume) -> Result<PlanOutcome> {
        let derived = self.derived(scenario);
        derived.plans.plan(&self.inputs, &derived.graphs, scenario, resume).await
    }

    /// A quick route between the stops, if the scenario's map is at hand and one is found.
    pub async fn draft(&self, scenario: &Scenario) -> Result<Option<PlanOutcome>> {
        self.derived(scenario).plans.draft(&self.inputs, scenario).await
    }

    pub async fn reach(&self, scenario: &Scenario, pace: Pace) -> Result<ReachOutcome> {
        let flooded = self.flood(scenario).await?;
        let (derived, file) = (self.derived(scenario), self.inputs.file_of(scenario));
        Box::pin(ReachOutcome::new(scenario, flooded, (&derived.draws, pace), file)).await
    }

    pub async fn flood(&self, scenario: &Scenario) -> Result<Rc<Flooded>> {
        self.derived(scenario).floods.get(&self.inputs, scenario).await
    }

    /// The scenario with the endpoints that its mode needs.
    pub async fn suggest(&self, scenario: &Scenario) -> Result<Scenario> {
        suggest(&self.inputs, &self.derived(scenario).graphs, scenario).await
    }

    /// The stages for the scenario's data. Those of other data are dropped first, as they take
    /// several times the memory of its pixels.
    fn derived(&self, scenario: &Scenario) -> Rc<Derived> {
        let mut derived = self.derived.borrow_mut();
        if derived.data != data_of(scenario) {
            *derived = Rc::new(Derived { data: data_of(scenario), ..Derived::default() });
        }
        derived.clone()
    }
}

fn data_of(scenario: &Scenario) -> (Option<Source>, Reading) {
    (scenario.source.clone(), scenario.reading.clone())
}
