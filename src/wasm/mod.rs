//! The browser's door: one stateful object that takes bytes and scenarios.

// wasm-bindgen hands over owned values, and its exports are documented by their generated types.
#![allow(clippy::needless_pass_by_value, clippy::missing_errors_doc)]

mod atlas;
mod convert;
mod corridor;
mod reading;
mod shown;
mod stages;
mod stateless;
mod water;

use convert::{image_data, object, scenario_from, scene_to_js, to_js};
use js_sys::Function;
use wasm_bindgen::prelude::*;

use crate::{
    api::Study,
    error::Result,
    raster::sketch,
    scenario::{Mode, Scenario},
    view::{frame::Playback, reach::ReachView, shown::Shown},
};

#[wasm_bindgen(typescript_custom_section)]
const BULK_TYPES: &str = "
export type Position = [number, number];
export interface Scene {
  cells: Float32Array; arcs: Float32Array; nodes: Float32Array; levels: Float64Array
}
export interface Sheet { outline: string; width: number; values: Float32Array }
/** `scene`, and `relief` with its `tints`, come only when they differ from the last solution's. */
export interface Outcome {
  view: View; reach: ReachView | null; isDraft: boolean;
  scene?: Scene; relief?: ImageData | null; tints?: Tints | null
}";

const MOST_PIXELS_IN_A_HURRY: u32 = 1_500_000;

/// A study and its last good result.
#[wasm_bindgen]
pub struct Engine {
    study: Study,
    shown: Option<Shown>,
}

#[wasm_bindgen]
impl Engine {
    /// An engine that tells `listener` how its work is going.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(
            unchecked_param_type = "(stage: string, share: number, time: number) => void"
        )]
        listener: Function,
    ) -> Self {
        let mut study = Study::new();
        study.stages.announce = stages::observer(listener);
        Self { study, shown: None }
    }

    /// Takes in a file, and returns its scenario. New work starts in Plan.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn open(&mut self, name: &str, bytes: Vec<u8>) -> Result<JsValue> {
        let scenario = self.study.open(name, bytes)?;
        let mode = if self.study.is_saved(&scenario) { scenario.mode } else { Mode::Plan };
        Ok(to_js(&Scenario { mode, ..scenario }.to_json()))
    }

    /// Takes in a share link, and returns its scenario.
    #[wasm_bindgen(js_name = openLink, unchecked_return_type = "Scenario")]
    pub fn open_link(&mut self, link: &str) -> Result<JsValue> {
        Ok(to_js(&self.study.open_link(link)?.to_json()))
    }

    /// The file that must be opened for the scenario, if any.
    #[wasm_bindgen(js_name = missingFile, unchecked_return_type = "MissingFile | null")]
    pub fn missing_file(&self, scenario: JsValue) -> Result<JsValue> {
        Ok(to_js(&self.study.stages.missing_file(&scenario_from(scenario)?)))
    }

    /// `edited`, which the user made from `before`, less what that outdates.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn revise(&mut self, edited: JsValue, before: JsValue) -> Result<JsValue> {
        Ok(to_js(&self.study.revise(scenario_from(edited)?, &scenario_from(before)?).to_json()))
    }

    /// The scenario with endpoints to start from.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn suggest(&mut self, scenario: JsValue) -> Result<JsValue> {
        Ok(to_js(&self.study.stages.suggest(&scenario_from(scenario)?)?.to_json()))
    }

    /// Solves for the page. After a failure the last solution stays. In a hurry, a plan on a map is
    /// only a draft, and the paper's method leaves out the work on the pixels of a large map.
    #[wasm_bindgen(unchecked_return_type = "Outcome")]
    pub fn solve(&mut self, scenario: JsValue, is_hurried: bool) -> Result<JsValue, JsValue> {
        let scenario = scenario_from(scenario)?;
        let is_large = |map: crate::Inspection| map.width * map.height > MOST_PIXELS_IN_A_HURRY;
        let wants_draft = is_hurried && scenario.mode == Mode::Plan;
        let draft = if wants_draft { self.study.draft(&scenario)? } else { None };
        let is_draft = draft.is_some();
        let shown = if let Some(draft) = draft {
            Shown::Plan(draft)
        } else if scenario.mode == Mode::Plan {
            Shown::Plan(self.study.plan(&scenario)?)
        } else if scenario.mode == Mode::Reach {
            Shown::Reach(self.study.reach(&scenario)?)
        } else if is_hurried && self.study.inspect(&scenario).is_ok_and(is_large) {
            Shown::Paper(self.study.solve_graph(&scenario)?, Playback::default())
        } else {
            Shown::Paper(self.study.solve(&scenario)?, Playback::default())
        };
        let reach =
            if let Shown::Reach(reach) = &shown { Some(ReachView::of(reach)) } else { None };
        let mut outcome = vec![
            ("view", to_js(&shown.view())),
            ("reach", to_js(&reach)),
            ("isDraft", is_draft.into()),
        ];
        let last = self.shown.as_ref();
        if !last.is_some_and(|last| last.has_same_scene_as(&shown)) {
            outcome.push(("scene", scene_to_js(&shown.scene())?));
        }
        if !last.is_some_and(|last| last.has_same_relief_as(&shown)) {
            let (relief, tints) = shown.map().map(|(about, raster)| sketch(&raster, about)).unzip();
            let relief = relief.as_ref().map(image_data).transpose()?;
            outcome.push(("relief", relief.map_or(JsValue::NULL, JsValue::from)));
            outcome.push(("tints", to_js(&tints)));
        }
        self.shown = Some(shown);
        object(&outcome)
    }

    /// Solves, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&mut self, scenario: JsValue) -> Result<JsValue> {
        let solution = self.study.solve(&scenario_from(scenario)?)?;
        let report = to_js(solution.report());
        self.shown = Some(Shown::Paper(solution, Playback::default()));
        Ok(report)
    }

    /// Plans, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "PlanReport")]
    pub fn plan(&mut self, scenario: JsValue) -> Result<JsValue> {
        let plan = self.study.plan(&scenario_from(scenario)?)?;
        let report = to_js(plan.report());
        self.shown = Some(Shown::Plan(plan));
        Ok(report)
    }

    /// Floods, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "ReachReport")]
    pub fn reach(&mut self, scenario: JsValue) -> Result<JsValue> {
        let reach = self.study.reach(&scenario_from(scenario)?)?;
        let report = to_js(reach.report());
        self.shown = Some(Shown::Reach(reach));
        Ok(report)
    }
}
