//! Values as they cross to and from JavaScript.

use js_sys::{Float32Array, Float64Array};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;
use web_sys::ImageData;

use crate::{
    error::{Error, ErrorKind, Remedy, Result, bad_input},
    message::Code,
    raster::Rgba,
    scenario::{Scenario, Viewpoint},
    view::scene::Scene,
};

/// What a call throws.
#[derive(Serialize, Tsify)]
struct Failure {
    #[tsify(type = "'bad_input' | 'no_route'")]
    kind: &'static str,
    message: String,
    code: Option<Code>,
    /// The same with the settings that it is about, for programs.
    details: String,
    remedies: Vec<Remedy>,
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::NoRoute => "no_route",
            ErrorKind::BadInput => "bad_input",
        };
        to_js(&Failure {
            kind,
            message: error.message().text.clone(),
            code: error.message().code,
            details: error.to_string(),
            remedies: error.remedies().to_vec(),
        })
    }
}

/// Plain objects and `null`, just as JSON would give.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .unwrap_or_else(JsValue::from)
}

pub fn json_from(value: JsValue) -> Result<serde_json::Value> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| bad_input!("The scenario is not valid: {error}."))
}

pub fn scenario_from(value: JsValue) -> Result<Scenario> {
    Scenario::from_json(json_from(value)?)
}

/// `None` for `undefined`.
pub fn viewpoint_from(value: JsValue) -> Result<Option<Viewpoint>> {
    let view = json_from(value)?;
    (!view.is_null())
        .then(|| Ok(Scenario::from_json(serde_json::json!({ "view": view }))?.view))
        .transpose()
}

pub fn image_data(image: &Rgba) -> Result<ImageData, JsValue> {
    // A copy: a view of wasm memory would dangle once the picture is dropped.
    let bytes = js_sys::Uint8ClampedArray::from(image.pixels.as_flattened());
    ImageData::new_with_js_u8_clamped_array_and_sh(&bytes, image.width, image.height)
}

pub fn scene_to_js(scene: &Scene) -> Result<JsValue, JsValue> {
    object(&[
        ("cells", Float32Array::from(scene.cells.as_flattened()).into()),
        ("arcs", Float32Array::from(scene.arcs.as_flattened()).into()),
        ("capacities", Float64Array::from(scene.capacities.as_slice()).into()),
        ("nodes", Float32Array::from(scene.nodes.as_flattened()).into()),
        ("levels", Float64Array::from(scene.levels.as_slice()).into()),
    ])
}

pub fn object(fields: &[(&str, JsValue)]) -> Result<JsValue, JsValue> {
    let object = js_sys::Object::new();
    for (name, value) in fields {
        js_sys::Reflect::set(&object, &JsValue::from_str(name), value)?;
    }
    Ok(object.into())
}
