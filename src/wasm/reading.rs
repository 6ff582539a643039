//! What an engine tells about files and how they are read, with nothing solved.

use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{
    convert::{image_data, json_from, object, scenario_from, to_js},
    engine::Engine,
};
use crate::{
    error::{Result, bad_input},
    formats::{self, Data, preview::preview, roles},
    job::finish,
    raster::sketch,
    scenario::Patch,
    scenario::Source,
};

#[wasm_bindgen]
impl Engine {
    /// The places in a file of points, as destinations for the scenario.
    #[wasm_bindgen(js_name = readPoints)]
    pub fn read_points(&self, scenario: JsValue, file: &[u8]) -> Result<Vec<String>> {
        finish(self.workspace.read_points(&scenario_from(scenario)?, file))
    }

    /// The scenario's map as it was understood.
    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspect(&self, scenario: JsValue) -> Result<JsValue> {
        Ok(to_js(&finish(self.workspace.inspect(&scenario_from(scenario)?))?))
    }

    /// The scenario's map in shaded relief, and what to know about how it was read.
    #[wasm_bindgen(unchecked_return_type = "{ relief: ImageData, notices: string[] }")]
    pub fn preview(&self, scenario: JsValue) -> Result<JsValue, JsValue> {
        let map = finish(self.workspace.stages.inputs.map(&scenario_from(scenario)?))?;
        let notices: Vec<_> = map.provenance.notices.iter().map(|notice| &notice.text).collect();
        let relief = image_data(&sketch(&map.raster, &map.metadata).0)?;
        object(&[("relief", relief.into()), ("notices", to_js(&notices))])
    }

    /// The first rows of the scenario's file, if it is a table or has several parts.
    #[wasm_bindgen(unchecked_return_type = "TablePreview | null")]
    pub fn table(&self, scenario: JsValue) -> Result<JsValue> {
        let scenario = scenario_from(scenario)?;
        let bytes = self.workspace.stages.inputs.file_of(&scenario);
        Ok(to_js(&bytes.and_then(|bytes| preview("", &bytes, &scenario.reading))))
    }

    /// The size and the place of the scenario's whole map, if a crop of it can be read.
    #[wasm_bindgen(unchecked_return_type = "Footprint | null")]
    pub fn footprint(&self, scenario: JsValue) -> Result<JsValue> {
        let scenario = scenario_from(scenario)?;
        let bytes = self.workspace.stages.inputs.file_of(&scenario);
        let Some(Source::File { name, .. }) = &scenario.source else { return Ok(JsValue::NULL) };
        let reading = &scenario.reading;
        Ok(to_js(&bytes.and_then(|bytes| formats::footprint(name, &bytes, reading))))
    }

    /// The scenario with these roles for its table's columns, if any are given. It keeps its stops
    /// only where the network still has them.
    #[wasm_bindgen(js_name = withRoles, unchecked_return_type = "Scenario")]
    pub fn with_roles(
        &self,
        scenario: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[string, Role][] | undefined")] columns: JsValue,
    ) -> Result<JsValue> {
        let before = scenario_from(scenario)?;
        let mut patch = Patch::of(&before);
        let columns: Option<Vec<_>> =
            serde_json::from_value(json_from(columns)?).map_err(|error| bad_input!("{error}"))?;
        if let Some(columns) = columns {
            patch.set("reading").reading = roles::assign(&columns, before.reading.clone())?;
        }
        patch.set("level").level = None;
        let has_stops = match finish(self.workspace.stages.inputs.read(patch.edited())).as_deref() {
            Ok(Data::Network(input)) => before.places().all(|stop| input.find(stop).is_ok()),
            _ => false,
        };
        if !has_stops {
            patch.set("from").from = None;
            patch.set("to").to = None;
            patch.set("via").via.clear();
        }
        Ok(to_js(&finish(self.workspace.apply(patch)).to_json()))
    }

    /// The scenario's picture, whole and in its own colours.
    pub fn picture(&self, scenario: JsValue) -> Result<ImageData, JsValue> {
        let scenario = scenario_from(scenario)?;
        let bytes = self.workspace.stages.inputs.file_of(&scenario);
        let bytes = bytes.ok_or_else(|| bad_input!("The picture is not at hand."))?;
        image_data(&formats::original_picture(&bytes, &scenario.reading)?)
    }

    /// The polygons in a file, to keep within.
    #[wasm_bindgen(js_name = readAreas, unchecked_return_type = "Position[][][]")]
    pub fn read_areas(&self, scenario: JsValue, file: Vec<u8>) -> Result<JsValue> {
        Ok(to_js(&finish(self.workspace.read_areas(&scenario_from(scenario)?, file))?))
    }

    /// The line in a file, to rate.
    #[wasm_bindgen(js_name = readLine, unchecked_return_type = "Position[]")]
    pub fn read_line(&self, scenario: JsValue, file: Vec<u8>) -> Result<JsValue> {
        Ok(to_js(&finish(self.workspace.read_line(&scenario_from(scenario)?, file))?))
    }

    /// The barriers in a file, placed on the scenario's map.
    #[wasm_bindgen(js_name = readBarriers, unchecked_return_type = "BarrierFile")]
    pub fn read_barriers(&self, scenario: JsValue, file: Vec<u8>) -> Result<JsValue> {
        Ok(to_js(&finish(self.workspace.read_barriers(&scenario_from(scenario)?, file))?))
    }
}
