//! The engine, and how files and scenarios come into it.

use std::{cell::RefCell, rc::Rc};

use wasm_bindgen::prelude::*;

use super::convert::{json_from, scenario_from, to_js};
use crate::{
    api::Workspace,
    error::{Result, bad_input},
    formats::LayerRole,
    job::finish,
    scenario::{Mode, Patch, Scenario},
    view::shown::Shown,
};

/// A workspace and its last good result. A clone shares both, which is how a job holds on to them.
#[wasm_bindgen]
#[derive(Clone, Default)]
pub struct Engine {
    pub(super) workspace: Rc<Workspace>,
    pub(super) shown: Rc<RefCell<Option<Rc<Shown>>>>,
}

#[wasm_bindgen]
impl Engine {
    /// An engine with no files.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes in a file, and returns its scenario. New work starts in Plan.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn open(&self, name: &str, bytes: Vec<u8>) -> Result<JsValue> {
        let scenario = self.workspace.open(name, bytes)?;
        let mode = if self.workspace.is_saved(&scenario) { scenario.mode } else { Mode::Plan };
        Ok(to_js(&Scenario { mode, ..scenario }.to_json()))
    }

    /// Takes in a file that a scenario is missing, or saved work that holds it.
    pub fn provide(&self, name: &str, bytes: Vec<u8>) -> Result<()> {
        self.workspace.provide(name, bytes)
    }

    /// Takes in a share link, and returns its scenario.
    #[wasm_bindgen(js_name = openLink, unchecked_return_type = "Scenario")]
    pub fn open_link(&self, link: &str) -> Result<JsValue> {
        Ok(to_js(&self.workspace.open_link(link)?.to_json()))
    }

    /// The file that must be opened for the scenario, if any.
    #[wasm_bindgen(js_name = missingFile, unchecked_return_type = "MissingFile | null")]
    pub fn missing_file(&self, scenario: JsValue) -> Result<JsValue> {
        Ok(to_js(&self.workspace.stages.inputs.missing_file(&scenario_from(scenario)?)))
    }

    /// The scenario with a file added to its data as the error layer, or with `mask` as the mask:
    /// `engine.withLayerFile(scenario, file.name, bytes)`. All other settings stay.
    ///
    /// The data is then a new file, which `sourceFile` gives. Once `apply` chooses another layer or
    /// none, the added file leaves the data again.
    #[wasm_bindgen(js_name = withLayerFile, unchecked_return_type = "Scenario")]
    pub fn with_layer_file(
        &self,
        scenario: JsValue,
        name: String,
        bytes: Vec<u8>,
        mask: Option<bool>,
    ) -> Result<JsValue> {
        let role = if mask == Some(true) { LayerRole::Mask } else { LayerRole::Error };
        let scenario = scenario_from(scenario)?;
        Ok(to_js(&self.workspace.with_layer_file(&scenario, role, vec![(name, bytes)])?.to_json()))
    }

    /// The bytes of the scenario's data, for the browser's storage.
    #[wasm_bindgen(js_name = sourceFile)]
    pub fn source_file(&self, scenario: JsValue) -> Result<Option<Vec<u8>>> {
        let bytes = self.workspace.stages.inputs.file_of(&scenario_from(scenario)?);
        Ok(bytes.map(|bytes| bytes.to_vec()))
    }

    /// The scenario with some settings changed, less what that outdates.
    #[wasm_bindgen(unchecked_return_type = "Scenario")]
    pub fn apply(&self, scenario: JsValue, changes: JsValue) -> Result<JsValue> {
        let before = scenario_from(scenario)?;
        let patch = Patch::from_json(&before, &json_from(changes)?)?;
        Ok(to_js(&finish(self.workspace.apply(patch)).to_json()))
    }
}

impl Engine {
    pub(super) fn shown(&self) -> Result<Rc<Shown>> {
        self.shown.borrow().clone().ok_or_else(|| bad_input!("Nothing is solved yet."))
    }

    pub(super) fn show(&self, shown: Shown) {
        self.shown.replace(Some(Rc::new(shown)));
    }
}
