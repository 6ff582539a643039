//! The atlas's door. It has a worker of its own, so that labels and relief never wait for a solve.

mod relief;
mod tiles;
mod towns;

use std::cell::OnceCell;

use wasm_bindgen::prelude::*;

use crate::{
    atlas::{Gazetteer, Relief, Sheet, Shores},
    error::{Result, bad_input, ensure},
    raster::{Metadata, Raster},
    share::Outline,
};

/// The map on show, and what is known of the world.
#[wasm_bindgen]
#[derive(Default)]
pub struct Atlas {
    sheet: Option<Sheet>,
    gazetteer: Option<Gazetteer>,
    shores: Option<Shores>,
    relief: OnceCell<Relief>,
}

#[wasm_bindgen]
impl Atlas {
    /// An atlas with no map.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes in what `Engine.sheet` gave.
    pub fn show(
        &mut self,
        outline: &str,
        width: u32,
        values: Vec<f32>,
        is_depth: bool,
    ) -> Result<()> {
        let outline: Outline =
            serde_json::from_str(outline).map_err(|error| bad_input!("{error}"))?;
        let height = (values.len() as u32).checked_div(width).unwrap_or(0);
        ensure!(height > 0, "The sheet is empty.");
        self.relief.take();
        let mut metadata = Metadata::from(outline);
        metadata.vertical.is_depth = is_depth;
        self.sheet = Some(Sheet { metadata, raster: Raster { width, height, values } });
        Ok(())
    }
}

impl Atlas {
    fn sheet(&self) -> Result<&Sheet> {
        self.sheet.as_ref().ok_or_else(|| bad_input!("No map is on show."))
    }
}
