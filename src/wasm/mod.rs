//! The browser's door: one stateful object that takes bytes and scenarios.

// wasm-bindgen hands over owned values, and its exports are documented by their generated types.
#![allow(clippy::needless_pass_by_value, clippy::missing_errors_doc)]

mod convert;
mod stages;

use convert::{image_data, object, scenario_from, to_js};
use js_sys::{Float32Array, Float64Array, Function};
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use crate::{
    error::{Result, bad_input},
    formats::archive,
    scenario::examples,
    study::{Solution, Study, experiment, page::Sweep},
};

#[wasm_bindgen(typescript_custom_section)]
const BULK_TYPES: &str = "
export type Position = [number, number];
export interface Scene {
  cells: Float32Array; arcs: Float32Array; nodes: Float32Array; levels: Float64Array
}
/** `scene` and `relief` come only when they differ from the last solution's. */
export interface Outcome { view: View; scene?: Scene; relief?: ImageData | null }";

const MOST_PIXELS_IN_A_HURRY: u32 = 1_500_000;

/// A study and its last good solution.
#[wasm_bindgen]
pub struct Engine {
    study: Study,
    solution: Option<Solution>,
    sweep: Sweep,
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
        study.observe(stages::observer(listener));
        Self { study, solution: None, sweep: Sweep::default() }
    }

    /// Takes in a file, and returns its scenario.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn open(&mut self, name: &str, bytes: Vec<u8>) -> Result<JsValue> {
        Ok(to_js(&self.study.open(name, bytes)?.to_json()))
    }

    /// Takes in a share link, and returns its scenario.
    #[wasm_bindgen(js_name = openLink, unchecked_return_type = "Scenario")]
    pub fn open_link(&mut self, link: &str) -> Result<JsValue> {
        Ok(to_js(&self.study.open_link(link)?.to_json()))
    }

    /// Sets what the last solution's links and project files show when they open.
    pub fn look(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Pick<Scenario, 'view'>")] scenario: JsValue,
    ) -> Result<()> {
        if let Some(solution) = &mut self.solution {
            solution.look(scenario_from(scenario)?.view);
        }
        Ok(())
    }

    /// The fragment of a link to the last solution.
    pub fn link(&self) -> Result<String> {
        solved(self.solution.as_ref())?.link()
    }

    /// The same for the address bar, where it leaves out data that is very large.
    pub fn address(&self) -> Option<String> {
        self.solution.as_ref()?.address()
    }

    /// Whether the file with this hash is open.
    #[wasm_bindgen(js_name = hasFile)]
    pub fn has_file(&self, hash: &str) -> bool {
        self.study.has_file(hash)
    }

    /// The scenario with endpoints to start from.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn suggest(&mut self, scenario: JsValue) -> Result<JsValue> {
        Ok(to_js(&self.study.suggest(&scenario_from(scenario)?)?.to_json()))
    }

    /// Solves for the page. After a failure the last solution stays. In a hurry, the work on the
    /// pixels of a large map is left out.
    #[wasm_bindgen(unchecked_return_type = "Outcome")]
    pub fn solve(&mut self, scenario: JsValue, is_hurried: bool) -> Result<JsValue, JsValue> {
        let scenario = scenario_from(scenario)?;
        let is_too_slow = is_hurried
            && self
                .study
                .inspect(&scenario)
                .is_ok_and(|map| map.width * map.height > MOST_PIXELS_IN_A_HURRY);
        let solution = if is_too_slow {
            self.study.solve_graph(&scenario)
        } else {
            self.study.solve(&scenario)
        }?;
        let mut outcome = vec![("view", to_js(&solution.view()))];
        if !self.solution.as_ref().is_some_and(|last| last.has_same_scene_as(&solution)) {
            let scene = solution.scene();
            let scene = object(&[
                ("cells", Float32Array::from(scene.cells.as_flattened()).into()),
                ("arcs", Float32Array::from(scene.arcs.as_flattened()).into()),
                ("nodes", Float32Array::from(scene.nodes.as_flattened()).into()),
                ("levels", Float64Array::from(scene.levels.as_slice()).into()),
            ]);
            outcome.push(("scene", scene?));
        }
        if !self.solution.as_ref().is_some_and(|last| last.has_same_relief_as(&solution)) {
            let relief = solution.relief().as_ref().map(image_data).transpose()?;
            outcome.push(("relief", relief.map_or(JsValue::NULL, JsValue::from)));
        }
        (self.solution, self.sweep) = (Some(solution), Sweep::default());
        object(&outcome)
    }

    /// Solves, and returns only the report.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&mut self, scenario: JsValue) -> Result<JsValue> {
        let solution = self.solution.insert(self.study.solve(&scenario_from(scenario)?)?);
        self.sweep = Sweep::default();
        Ok(to_js(solution.report()))
    }

    /// The scenario's map as it was understood.
    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspect(&mut self, scenario: JsValue) -> Result<JsValue> {
        Ok(to_js(&self.study.inspect(&scenario_from(scenario)?)?))
    }

    /// The scenario's map in shaded relief.
    pub fn preview(&mut self, scenario: JsValue) -> Result<ImageData, JsValue> {
        image_data(&self.study.preview(&scenario_from(scenario)?)?)
    }

    /// The scenario's picture, whole and in its own colours.
    pub fn picture(&self, scenario: JsValue) -> Result<ImageData, JsValue> {
        image_data(&self.study.picture(&scenario_from(scenario)?)?)
    }

    /// The last solution as a file.
    pub fn export(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Export")] format: JsValue,
    ) -> Result<Vec<u8>> {
        let format =
            serde_wasm_bindgen::from_value(format).map_err(|error| bad_input!("{error}"))?;
        solved(self.solution.as_ref())?.export(format)
    }

    /// The label of the node nearest to a point of the drawing.
    #[wasm_bindgen(js_name = nodeNear)]
    pub fn node_near(&self, x: f64, y: f64) -> Result<String> {
        Ok(solved(self.solution.as_ref())?.node_near([x, y]))
    }

    /// A shortest line over the last solution's lowest pass.
    #[wasm_bindgen(js_name = passLine, unchecked_return_type = "Position[] | null")]
    pub fn pass_line(&self) -> Result<JsValue> {
        Ok(to_js(&solved(self.solution.as_ref())?.pass_line()))
    }

    /// The barriers in a GeoJSON file, placed on the scenario's map.
    #[wasm_bindgen(js_name = readBarriers, unchecked_return_type = "Barrier[]")]
    pub fn read_barriers(&mut self, scenario: JsValue, geojson: &[u8]) -> Result<JsValue> {
        Ok(to_js(&self.study.read_barriers(&scenario_from(scenario)?, geojson)?))
    }

    /// One frame of the threshold sweep.
    #[wasm_bindgen(unchecked_return_type = "Frame")]
    pub fn frame(&mut self, index: usize) -> Result<JsValue> {
        Ok(to_js(&self.sweep.frame(solved(self.solution.as_ref())?, index)?))
    }

    /// The arc within `reach` of a point, or else the cell there, judged at `level`.
    #[wasm_bindgen(unchecked_return_type = "Probe")]
    pub fn probe(&self, x: f64, y: f64, reach: f64, level: f64) -> Result<JsValue> {
        Ok(to_js(&solved(self.solution.as_ref())?.probe([x, y], reach, level)))
    }
}

fn solved(solution: Option<&Solution>) -> Result<&Solution> {
    solution.ok_or_else(|| bad_input!("Nothing is solved yet."))
}

/// Refuses a file that is too large, before it is read into memory.
#[wasm_bindgen(js_name = checkLength)]
pub fn check_length(name: &str, bytes: f64) -> Result<()> {
    archive::check_length(name, bytes as u64)
}

/// The built-in examples.
#[wasm_bindgen(js_name = examples, unchecked_return_type = "Example[]")]
pub fn all_examples() -> JsValue {
    to_js(&examples::all())
}

/// One row of the paper's Tables 3 and 4, for the scenario's generator.
#[wasm_bindgen(unchecked_return_type = "Trial")]
pub fn trial(scenario: JsValue, networks: u32, cap_seconds: f64) -> Result<JsValue> {
    let source =
        scenario_from(scenario)?.source.ok_or_else(|| bad_input!("The scenario names no data."))?;
    let clock = stages::performance();
    Ok(to_js(&experiment::trial(&source, networks, cap_seconds, &|| clock.now() / 1000.0)?))
}

/// The scenario with every setting spelled out.
#[wasm_bindgen(unchecked_return_type = "Scenario")]
pub fn complete(scenario: JsValue) -> Result<JsValue> {
    Ok(to_js(&scenario_from(scenario)?.to_json()))
}

/// A seed from the system's randomness. All sampling then follows from it.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32> {
    getrandom::u32()
        .map(|seed| seed % 1_000_000)
        .map_err(|error| bad_input!("No fresh seed: {error}."))
}
