//! The exports that need no engine.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use super::{
    convert::{object, scenario_from, to_js},
    job,
};
use crate::{
    api,
    error::{Result, bad_input},
    formats::archive,
    study::experiment,
};

/// Refuses a file that is too large, before it is read into memory.
#[wasm_bindgen(js_name = checkLength)]
pub fn check_length(name: &str, bytes: f64) -> Result<()> {
    archive::check_length(name, bytes as u64, archive::MAX_BYTES)
}

/// Files that belong together, as the one file that an engine opens.
#[wasm_bindgen(js_name = asOneFile, unchecked_return_type = "{ name: string, bytes: Uint8Array }")]
pub fn as_one_file(names: Vec<String>, contents: Vec<Uint8Array>) -> Result<JsValue, JsValue> {
    let files = names.into_iter().zip(contents.iter().map(Uint8Array::to_vec));
    let (name, bytes) = api::as_one_file(files.collect())?;
    object(&[("name", name.into()), ("bytes", Uint8Array::from(&*bytes).into())])
}

/// One row of the paper's Tables 3 and 4, for the scenario's generator.
#[wasm_bindgen(unchecked_return_type = "Trial")]
pub fn trial(scenario: JsValue, networks: u32, cap_seconds: f64) -> Result<JsValue> {
    let source =
        scenario_from(scenario)?.source.ok_or_else(|| bad_input!("The scenario names no data."))?;
    let clock = job::performance();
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
