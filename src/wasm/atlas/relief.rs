//! The map in the colours of an atlas.

use wasm_bindgen::prelude::*;

use super::Atlas;
use crate::{
    atlas::{Detail, Relief, Shores},
    error::{Result, bad_input},
    raster::Theme,
    wasm::convert::{image_data, object, to_js},
};

#[wasm_bindgen(typescript_custom_section)]
const DETAIL: &str = "
export interface Detail {
  picture: ImageData; edges: [number, number, number, number]; land: Tints | null; seaFloor: Tints | null
}";

#[wasm_bindgen]
impl Atlas {
    /// Whether the map on show has a place on the Earth, and the world's shores are not here yet.
    #[wasm_bindgen(js_name = lacksShores)]
    pub fn lacks_shores(&self) -> Result<bool> {
        Ok(self.shores.is_none() && self.sheet()?.is_on_earth())
    }

    /// Takes in the world's shores, from their packed file.
    #[wasm_bindgen(js_name = readShores)]
    pub fn read_shores(&mut self, file: &[u8]) -> Result<()> {
        self.shores = Some(Shores::read(file)?);
        self.relief.take();
        Ok(())
    }

    /// The seas and lakes between a west, north, east and south edge, once the shores are here.
    #[wasm_bindgen(unchecked_return_type = "ImageData | undefined")]
    pub fn water(&self, edges: &[f64], width: u32, height: u32) -> Result<JsValue, JsValue> {
        let edges = edges.try_into().map_err(|_| bad_input!("Expected four edges."))?;
        let Some(shores) = &self.shores else { return Ok(JsValue::UNDEFINED) };
        Ok(image_data(&shores.water(edges, width, height))?.into())
    }

    /// What lies within some edges, for a screen with `zoom` pixels to each of the map's.
    #[wasm_bindgen(unchecked_return_type = "Detail")]
    pub fn detail(&self, edges: &[f64], zoom: f64, is_dark: bool) -> Result<JsValue, JsValue> {
        let edges = edges.try_into().map_err(|_| bad_input!("Expected four edges."))?;
        let sheet = self.sheet()?;
        let relief = self.relief.get_or_init(|| Relief::new(sheet, self.shores.as_ref()));
        let theme = if is_dark { Theme::Dark } else { Theme::Light };
        let Detail { picture, edges, land, sea_floor } = relief.detail(edges, zoom, theme);
        object(&[
            ("picture", image_data(&picture)?.into()),
            ("edges", to_js(&edges)),
            ("land", to_js(&land)),
            ("seaFloor", to_js(&sea_floor)),
        ])
    }
}
