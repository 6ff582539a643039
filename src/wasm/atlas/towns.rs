//! Towns: their names, and their labels.

use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::Atlas;
use crate::{
    atlas::{Gazetteer, LabelKind, Town, label},
    error::{Result, bad_input},
    wasm::convert::to_js,
};

#[derive(Serialize, Tsify)]
struct FoundTown {
    name: String,
    /// The name with its country, which finds this town again.
    label: String,
    country: String,
    lon: f64,
    lat: f64,
    /// Its coordinates, as a scenario takes them.
    place: String,
    is_on_map: bool,
}

impl From<&Town> for FoundTown {
    fn from(town: &Town) -> Self {
        Self {
            name: town.name.clone(),
            label: town.label(),
            country: town.region.country_name.clone(),
            lon: town.at.lon,
            lat: town.at.lat,
            place: town.place(),
            is_on_map: town.position.is_some(),
        }
    }
}

#[wasm_bindgen]
impl Atlas {
    /// Takes in the file of towns.
    #[wasm_bindgen(js_name = readTowns)]
    pub fn read_towns(&mut self, file: &[u8]) -> Result<()> {
        self.gazetteer = Some(Gazetteer::read(file)?);
        Ok(())
    }

    /// Towns for a name that is being typed.
    #[wasm_bindgen(js_name = suggestTowns, unchecked_return_type = "FoundTown[]")]
    pub fn suggest_towns(&mut self, text: &str) -> Result<JsValue> {
        let towns = self.gazetteer()?.suggest(text);
        Ok(to_js(&towns.into_iter().map(FoundTown::from).collect::<Vec<_>>()))
    }

    /// The town of this name, anywhere in the world.
    #[wasm_bindgen(js_name = findTown, unchecked_return_type = "FoundTown | null")]
    pub fn find_town(&mut self, text: &str) -> Result<JsValue> {
        Ok(to_js(&self.gazetteer()?.find(text).map(FoundTown::from)))
    }

    /// The town of this name on the map. Any other name is an error.
    #[wasm_bindgen(js_name = resolveTown, unchecked_return_type = "FoundTown")]
    pub fn resolve_town(&mut self, text: &str) -> Result<JsValue> {
        Ok(to_js(&FoundTown::from(self.gazetteer()?.resolve(text)?)))
    }

    /// Where a position on the map is, in words: "near Nauders".
    pub fn whereabouts(&mut self, x: f64, y: f64) -> Result<Option<String>> {
        Ok(self.gazetteer()?.nearest([x, y].into()).map(|nearby| nearby.describe()))
    }

    /// The labels that the screen has room for.
    #[wasm_bindgen(unchecked_return_type = "Label[]")]
    pub fn labels(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Screen")] screen: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(text: string, kind: LabelKind) => number[]")]
        measure: &Function,
    ) -> Result<JsValue> {
        let screen =
            serde_wasm_bindgen::from_value(screen).map_err(|error| bad_input!("{error}"))?;
        let size_of = |text: &str, kind: LabelKind| {
            let size = measure.call2(&JsValue::NULL, &text.into(), &to_js(&kind)).ok();
            size.and_then(|size| serde_wasm_bindgen::from_value(size).ok()).unwrap_or_default()
        };
        Ok(to_js(&label(self.gazetteer()?, &screen, size_of)))
    }
}

impl Atlas {
    /// The towns, laid on the map on show.
    fn gazetteer(&mut self) -> Result<&Gazetteer> {
        let gazetteer =
            self.gazetteer.as_mut().ok_or_else(|| bad_input!("The towns are not loaded."))?;
        gazetteer.lay_on(self.sheet.as_ref().map(|sheet| &sheet.metadata.geobox));
        Ok(gazetteer)
    }
}
