//! Making a result: for the page as a job with all that it draws, and for programs as a report.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::{
    convert::{image_data, object, scenario_from, scene_to_js, to_js},
    engine::Engine,
    job::RawJob,
};
use crate::{
    api::{Unanswered, depths::in_deep_water},
    error::Result,
    job::{self, finish},
    raster::sketch,
    scenario::{Mode, Scenario},
    study::{Inspection, Pace},
    view::shown::Shown,
};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export type Position = [number, number];
export interface Scene {
  cells: Float32Array; arcs: Float32Array; capacities: Float64Array; nodes: Float32Array; levels: Float64Array
}
/** `scene`, and `relief` with its `tints`, come only when they differ from the last result's. */
export interface Outcome {
  scenario: Scenario; view: View; isDraft: boolean;
  scene?: Scene; relief?: ImageData | null; tints?: Tints | null
}";

const MOST_PIXELS_IN_A_HURRY: u32 = 1_500_000;

#[wasm_bindgen]
impl Engine {
    /// Solves for the page, with endpoints to start from if the scenario lacks them. If the job
    /// fails or is given up, the last result stays. In a hurry, a plan on a map is only a draft, no
    /// draws are made, and the paper's method leaves out the work on the pixels of a large map.
    /// Otherwise a reach comes with its first draw, and `moreDraws` adds the others.
    #[wasm_bindgen(unchecked_return_type = "Job<Outcome>")]
    pub fn solve(&self, scenario: JsValue, is_hurried: bool) -> Result<RawJob> {
        let (engine, scenario) = (self.clone(), scenario_from(scenario)?);
        Ok(RawJob::new(async move {
            let stages = &engine.workspace.stages;
            let (scenario, shown, is_draft) =
                Box::pin(engine.respond(scenario, is_hurried)).await?;
            let mut outcome = engine.drawing_of(&shown).await?;
            outcome
                .extend([("scenario", to_js(&scenario.to_json())), ("isDraft", is_draft.into())]);
            // The page keeps every file, and gives it again when it is needed.
            stages.inputs.forget_all_but(&scenario);
            engine.show(shown);
            object(&outcome)
        }))
    }

    /// Solves, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self, scenario: JsValue) -> Result<JsValue> {
        let solution = finish(self.workspace.solve(&scenario_from(scenario)?))?;
        let report = to_js(solution.report());
        self.show(Shown::Paper(solution, RefCell::default()));
        Ok(report)
    }

    /// Plans, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "PlanReport")]
    pub fn plan(&self, scenario: JsValue) -> Result<JsValue> {
        let plan = finish(self.workspace.plan(&scenario_from(scenario)?))?;
        let report = to_js(plan.report());
        self.show(Shown::Plan(plan));
        Ok(report)
    }

    /// Floods, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "ReachReport")]
    pub fn reach(&self, scenario: JsValue) -> Result<JsValue> {
        let reach = finish(self.workspace.reach(&scenario_from(scenario)?))?;
        let report = to_js(reach.report());
        self.show(Shown::Reach(reach));
        Ok(report)
    }
}

impl Engine {
    /// The scenario with its endpoints, what there is to show of it, and whether that is a draft.
    /// Work with no route is shown too. Only a setting that cannot be used is refused.
    async fn respond(&self, asked: Scenario, is_hurried: bool) -> Result<(Scenario, Shown, bool)> {
        let has_area = asked.mode == Mode::Reach && !asked.from_area.is_empty();
        let is_new_work = asked.from.is_none() && asked.to.is_none() && !has_area;
        let asked =
            if is_new_work { in_deep_water(&self.workspace.stages, asked).await } else { asked };
        let has_ends =
            has_area || (asked.from.is_some() && (asked.to.is_some() || asked.mode == Mode::Reach));
        let suggested =
            if has_ends { Ok(asked.clone()) } else { self.workspace.stages.suggest(&asked).await };
        let (scenario, error) = match suggested {
            Ok(scenario) => match self.result(&scenario, is_hurried).await {
                Ok((shown, is_draft)) => return Ok((scenario, shown, is_draft)),
                Err(error) if error.is_about_the_way() => (scenario, error),
                Err(error) if !has_ends && asked.from.is_none() => (asked, error),
                Err(error) => return Err(error),
            },
            Err(error) if asked.mode == Mode::Paper => return Err(error),
            Err(error) => (asked, error),
        };
        let unanswered = Unanswered::new(&self.workspace, &scenario, error).await?;
        Ok((scenario, Shown::Unanswered(unanswered), false))
    }

    /// The result in the scenario's mode, and whether it is only a draft.
    async fn result(&self, scenario: &Scenario, is_hurried: bool) -> Result<(Shown, bool)> {
        let workspace = &self.workspace;
        let is_large = |map: Inspection| map.width * map.height > MOST_PIXELS_IN_A_HURRY;
        let skips_draws = is_hurried && scenario.draws > 0 && scenario.mode != Mode::Paper;
        let draws = if skips_draws { 0 } else { scenario.draws };
        let scenario = &Scenario { draws, ..scenario.clone() };
        let shown = match scenario.mode {
            Mode::Plan => {
                if is_hurried && let Some(draft) = workspace.draft(scenario).await? {
                    return Ok((Shown::Plan(draft), true));
                }
                Shown::Plan(workspace.plan(scenario).await?)
            }
            Mode::Reach => Shown::Reach(workspace.reach_at(scenario, Pace::Preview(1)).await?),
            Mode::Paper if is_hurried && workspace.inspect(scenario).await.is_ok_and(is_large) => {
                Shown::Paper(workspace.solve_graph(scenario).await?, RefCell::default())
            }
            Mode::Paper => Shown::Paper(workspace.solve(scenario).await?, RefCell::default()),
        };
        Ok((shown, skips_draws))
    }

    /// The members of an `Outcome` that the page draws from.
    async fn drawing_of(&self, shown: &Shown) -> Result<Vec<(&'static str, JsValue)>, JsValue> {
        let mut members = vec![("view", to_js(&shown.view().await))];
        let last = self.shown().ok();
        if !last.as_ref().is_some_and(|last| last.has_same_scene_as(shown)) {
            job::pause().await;
            members.push(("scene", scene_to_js(&shown.scene())?));
        }
        if !last.is_some_and(|last| last.has_same_relief_as(shown)) {
            job::pause().await;
            let (relief, tints) = shown.map().map(|(about, raster)| sketch(&raster, about)).unzip();
            let relief = relief.as_ref().map(image_data).transpose()?;
            members.push(("relief", relief.map_or(JsValue::NULL, JsValue::from)));
            members.push(("tints", to_js(&tints)));
        }
        Ok(members)
    }
}
