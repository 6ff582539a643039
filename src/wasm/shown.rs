//! What an engine tells about its last good result.

use js_sys::Float32Array;
use wasm_bindgen::prelude::*;

use super::{
    Engine,
    convert::{image_data, object, scene_to_js, to_js, viewpoint_from},
    corridor, water,
};
use crate::{
    error::{Result, bad_input},
    geo::Position,
    share::{Outline, link},
    view::{profile, shown::Shown},
};

/// The longer side of the values that the atlas draws from, at most.
const SHEET_SIDE: u32 = 5000;

#[wasm_bindgen]
impl Engine {
    /// The fragment of a link to the last solution, which opens at `view`.
    pub fn link(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Viewpoint")] view: JsValue,
    ) -> Result<String> {
        link::encode(&self.shown()?.for_link(viewpoint_from(view)?))
    }

    /// The same for the address bar, where it leaves out data that is very large.
    pub fn address(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] view: JsValue,
    ) -> Result<Option<String>> {
        let view = viewpoint_from(view)?;
        Ok(self.shown.as_ref().and_then(|shown| link::for_address_bar(shown.for_address_bar(view))))
    }

    /// The map on show, for the atlas.
    #[wasm_bindgen(unchecked_return_type = "Sheet | null")]
    pub fn sheet(&self) -> Result<JsValue, JsValue> {
        let Some((metadata, raster)) = self.shown()?.map() else { return Ok(JsValue::NULL) };
        let is_large = raster.width.max(raster.height) > SHEET_SIDE;
        let raster = if is_large { raster.shrunk(SHEET_SIDE).into() } else { raster };
        let outline = serde_json::to_string(&Outline::from(metadata)).unwrap_or_default();
        object(&[
            ("outline", outline.into()),
            ("width", raster.width.into()),
            ("values", Float32Array::from(raster.values.as_slice()).into()),
        ])
    }

    /// The last reach at a level: a picture of the water, or how many of the scene's arcs it enters.
    #[wasm_bindgen(unchecked_return_type = "{ picture?: ImageData, arcs?: number }")]
    pub fn water(&self, level: f64) -> Result<JsValue, JsValue> {
        water::at(self.shown()?, level)
    }

    /// Takes the last plan's trade-off one step further.
    #[wasm_bindgen(js_name = tradeOff, unchecked_return_type = "TradeOffView")]
    pub fn trade_off(&self) -> Result<JsValue> {
        Ok(to_js(&self.shown()?.advance_trade_off()?))
    }

    /// The last solution as a file. A project file opens at `view`.
    pub fn export(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Export")] format: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Viewpoint")] view: JsValue,
    ) -> Result<Vec<u8>> {
        let format =
            serde_wasm_bindgen::from_value(format).map_err(|error| bad_input!("{error}"))?;
        self.shown()?.export(format, viewpoint_from(view)?)
    }

    /// The label of the node nearest to a point of the drawing.
    #[wasm_bindgen(js_name = nodeNear)]
    pub fn node_near(&self, x: f64, y: f64) -> Result<String> {
        Ok(self.shown()?.node_near(Position { x, y }).unwrap_or_default())
    }

    /// A shortest line over the last solution's lowest pass.
    #[wasm_bindgen(js_name = passLine, unchecked_return_type = "Position[] | null")]
    pub fn pass_line(&self) -> Result<JsValue> {
        Ok(to_js(
            &self.shown()?.instance().and_then(|instance| profile::pass_line(instance.map()?)),
        ))
    }

    /// The last plan's corridor as a picture, with the key to its colours.
    #[wasm_bindgen(unchecked_return_type = "{ picture: ImageData, bands: CorridorBand[] }")]
    pub fn corridor(&self) -> Result<JsValue, JsValue> {
        corridor::of(self.shown()?)
    }

    /// One frame of the threshold sweep.
    #[wasm_bindgen(unchecked_return_type = "Frame & { grid?: Scene, mask?: ImageData }")]
    pub fn frame(&mut self, index: usize) -> Result<JsValue, JsValue> {
        let (frame, on_map) = self.shown.as_mut().ok_or_else(nothing_shown)?.frame(index)?;
        let frame = to_js(&frame);
        if let Some((grid, mask)) = on_map {
            js_sys::Reflect::set(&frame, &"grid".into(), &scene_to_js(&grid)?)?;
            js_sys::Reflect::set(&frame, &"mask".into(), &image_data(&mask)?.into())?;
        }
        Ok(frame)
    }

    /// The arc within `reach` of a point, or else the cell there, judged at `level`.
    #[wasm_bindgen(unchecked_return_type = "Probe")]
    pub fn probe(&self, x: f64, y: f64, reach: f64, level: f64) -> Result<JsValue> {
        Ok(to_js(&self.shown()?.probe(Position { x, y }, reach, level)))
    }
}

impl Engine {
    fn shown(&self) -> Result<&Shown> {
        self.shown.as_ref().ok_or_else(nothing_shown)
    }
}

fn nothing_shown() -> crate::Error {
    bad_input!("Nothing is solved yet.")
}
