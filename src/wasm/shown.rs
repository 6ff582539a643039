//! What an engine tells about its last good result. A job keeps to the result that it began with.

use std::rc::Rc;

use js_sys::{Float32Array, Uint8Array};
use wasm_bindgen::prelude::*;

use super::{
    convert::{image_data, object, scene_to_js, to_js, viewpoint_from},
    engine::Engine,
    job::RawJob,
};
use crate::{
    error::{Result, bad_input},
    export::Export,
    geo::Position,
    job,
    scenario::Viewpoint,
    share::{Attachment, Outline, Saved, link},
    study::{Advance, Flooded},
    view::{
        chances::{self, ReachFigures},
        corridor::corridor,
        error_layer,
        plan_sweep::TradeOffView,
        profile,
        shown::Shown,
        water,
    },
};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Sheet { outline: string; width: number; values: Float32Array; isDepth: boolean }";

/// The longer side of the values that the atlas draws from, at most.
const SHEET_SIDE: u32 = 5000;
/// What is saved never holds only a part of a reach's draws.
const ALL_DRAWS: u32 = u32::MAX;

#[wasm_bindgen]
impl Engine {
    /// The fragment of a link to the last result, which opens at `view`.
    #[wasm_bindgen(unchecked_return_type = "Job<string>")]
    pub fn link(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Viewpoint")] view: JsValue,
    ) -> Result<RawJob> {
        let (shown, view) = (self.shown()?, viewpoint_from(view)?);
        let workspace = self.workspace.clone();
        Ok(RawJob::new(async move {
            let saved = shown.with_draws(ALL_DRAWS, &workspace).await?.for_link(view);
            Ok(link::encode(&saved.completed().await)?.into())
        }))
    }

    /// The same for the address bar, where it leaves out data that is very large.
    pub fn address(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] view: JsValue,
    ) -> Result<Option<String>> {
        let view = viewpoint_from(view)?;
        Ok(self.shown().ok().and_then(|shown| link::for_address_bar(shown.for_address_bar(view))))
    }

    /// A link that only names the data, to be stored beside that.
    pub fn bookmark(&self) -> Result<String> {
        let saved = self.shown()?.for_link(Some(Viewpoint::default()));
        link::encode(&Saved { data: Attachment::None, ..saved })
    }

    /// The map on show, for the atlas.
    #[wasm_bindgen(unchecked_return_type = "Sheet | null")]
    pub fn sheet(&self) -> Result<JsValue, JsValue> {
        let shown = self.shown()?;
        let Some((metadata, raster)) = shown.map() else { return Ok(JsValue::NULL) };
        let is_large = raster.width.max(raster.height) > SHEET_SIDE;
        let raster = if is_large { raster.shrunk(SHEET_SIDE).into() } else { raster };
        let outline = serde_json::to_string(&Outline::from(metadata)).unwrap_or_default();
        object(&[
            ("outline", outline.into()),
            ("width", raster.width.into()),
            ("values", Float32Array::from(raster.values.as_slice()).into()),
            ("isDepth", metadata.vertical.is_depth.into()),
        ])
    }

    /// The last reach at a level: a picture of the water or of its chances, or how many of the scene's
    /// arcs it enters.
    #[wasm_bindgen(unchecked_return_type = "{ picture?: ImageData, arcs?: number }")]
    pub fn water(&self, level: f64) -> Result<JsValue, JsValue> {
        let shown = self.shown()?;
        object(&[match shown.flooded().ok_or_else(|| bad_input!("Nothing is flooded."))? {
            Flooded::Map(flood) => {
                let picture = match shown.tally() {
                    Some(tally) => chances::picture(flood, tally, level),
                    None => water::picture(flood, level),
                };
                ("picture", image_data(&picture)?.into())
            }
            Flooded::Network(flood) => ("arcs", (water::wet_arcs(flood, level) as u32).into()),
        }])
    }

    /// Replaces the last reach by one with up to so many more of its draws.
    #[wasm_bindgen(js_name = moreDraws, unchecked_return_type = "Job<ReachFigures>")]
    pub fn more_draws(&self, more: u32) -> Result<RawJob> {
        let (engine, shown) = (self.clone(), self.shown()?);
        Ok(RawJob::new(async move {
            let further = shown.clone().with_draws(more, &engine.workspace).await?;
            let Shown::Reach(reach) = &*further else {
                return Err(bad_input!("Only a reach has draws to add to.").into());
            };
            let figures = to_js(&ReachFigures::of(reach, &reach.outcome.sweep().await));
            if Rc::ptr_eq(&shown, &engine.shown()?) {
                engine.shown.replace(Some(further));
            }
            Ok(figures)
        }))
    }

    /// Replaces the last plan by one whose trade-off has come a step further.
    #[wasm_bindgen(js_name = tradeOff, unchecked_return_type = "Job<TradeOffView>")]
    pub fn trade_off(&self) -> Result<RawJob> {
        let (engine, shown) = (self.clone(), self.shown()?);
        Ok(RawJob::new(async move {
            let Shown::Plan(plan) = &*shown else {
                return Err(bad_input!("Only a plan has a trade-off of level and length.").into());
            };
            let further = plan.advanced(Advance::OneStep).await;
            let view = to_js(&TradeOffView::of(&further.outcome));
            if Rc::ptr_eq(&shown, &engine.shown()?) {
                engine.show(Shown::Plan(further));
            }
            Ok(view)
        }))
    }

    /// The last result as a file. A project file opens at `view`, and any other describes the frame
    /// of the sweep that is on show there.
    #[wasm_bindgen(unchecked_return_type = "Job<Uint8Array<ArrayBuffer>>")]
    pub fn export(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Export")] format: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Viewpoint")] view: JsValue,
    ) -> Result<RawJob> {
        let format =
            serde_wasm_bindgen::from_value(format).map_err(|error| bad_input!("{error}"))?;
        let (shown, view) = (self.shown()?, viewpoint_from(view)?);
        let workspace = self.workspace.clone();
        let is_of_all_levels = matches!(format, Export::Project | Export::FrontCsv);
        let frame = view.as_ref().and_then(|view| view.sweep).filter(|_| !is_of_all_levels);
        Ok(RawJob::new(async move {
            let shown = match frame {
                Some(index) => Rc::new(Box::pin(shown.at_frame(index as usize, &workspace)).await?),
                None => shown.with_draws(ALL_DRAWS, &workspace).await?,
            };
            job::begin("Writing the file").await;
            Ok(Uint8Array::from(&*shown.export(format, view).await?).into())
        }))
    }

    /// The label of the node nearest to a point of the drawing.
    #[wasm_bindgen(js_name = nodeNear)]
    pub fn node_near(&self, x: f64, y: f64) -> Result<String> {
        Ok(self.shown()?.node_near(Position { x, y }).unwrap_or_default())
    }

    /// In the paper's method, a shortest line over the map's lowest pass.
    #[wasm_bindgen(js_name = passLine, unchecked_return_type = "Job<Position[] | null>")]
    pub fn pass_line(&self) -> Result<RawJob> {
        let shown = self.shown()?;
        Ok(RawJob::new(async move {
            let Some(map) = shown.instance().and_then(|instance| instance.map()) else {
                return Ok(JsValue::NULL);
            };
            job::begin("Following the pass").await;
            Ok(to_js(&profile::pass_line(map).await))
        }))
    }

    /// The last plan's corridor as a picture, with the key to its colours.
    #[wasm_bindgen(unchecked_return_type = "Job<{ picture: ImageData, bands: CorridorBand[] }>")]
    pub fn corridor(&self) -> Result<RawJob> {
        let shown = self.shown()?;
        Ok(RawJob::new(async move {
            let needs_a_plan = || bad_input!("Only a plan on a map has a corridor.");
            let Shown::Plan(plan) = &*shown else { return Err(needs_a_plan().into()) };
            let map = plan.outcome.planned.map().ok_or_else(needs_a_plan)?;
            if plan.outcome.scenario.valleys {
                let text = "A corridor holds the routes that are nearly as short as the shortest. \
                            The route that keeps low all the way is not one of them.";
                return Err(bad_input!("{text}").into());
            }
            let (picture, bands) = corridor(map, plan.outcome.scenario.sure).await?;
            object(&[("picture", image_data(&picture)?.into()), ("bands", to_js(&bands))])
        }))
    }

    /// The error layer of the map on show as a picture, with the key to its colours.
    #[wasm_bindgen(
        js_name = errorLayer,
        unchecked_return_type = "{ picture: ImageData, tints: Tints }"
    )]
    pub fn error_layer(&self) -> Result<JsValue, JsValue> {
        let shown = self.shown()?;
        let layer = shown.original().and_then(|map| map.error_layer.as_ref());
        let (picture, tints) =
            error_layer::picture(layer.ok_or_else(|| bad_input!("The map has no error layer."))?);
        object(&[("picture", image_data(&picture)?.into()), ("tints", to_js(&tints))])
    }

    /// One frame of the threshold sweep.
    #[wasm_bindgen(unchecked_return_type = "Frame & { grid?: Scene, mask?: ImageData }")]
    pub fn frame(&self, index: usize) -> Result<JsValue, JsValue> {
        let (frame, on_map) = self.shown()?.frame(index)?;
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
