//! The stages of the paper's method on a graph: find the front, and choose from it.

use std::rc::Rc;

use super::{answer::Answer, front::SolvedFront};
use crate::{
    error::Result,
    job,
    scenario::Scenario,
    solve::{Objective, Solver, SolverSettings},
    study::{
        graph::Instance,
        memo::{Memo, Same},
    },
};

#[derive(Default)]
pub struct PaperStages {
    front: Memo<(Same<Instance>, SolverSettings, Option<f64>), SolvedFront>,
}

impl PaperStages {
    pub async fn answer(
        &self,
        instance: Rc<Instance>,
        objective: Objective,
        scenario: &Scenario,
    ) -> Result<Answer> {
        job::begin("Solving").await;
        let settings = scenario.solver_settings();
        let solver = Solver::new(&instance.problem, settings);
        let key = (Same::of(&instance), settings, scenario.level);
        let front = self.front.get(key, SolvedFront::new(&instance, &solver, scenario)).await?;
        Answer::new(scenario, instance.clone(), front, objective, &solver).await
    }
}
