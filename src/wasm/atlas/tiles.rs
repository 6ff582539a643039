//! Terrain from tiles: what to fetch, and the one file that comes of it.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::Atlas;
use crate::{
    atlas::tiles::{Area, Block, Mosaic, Template, read_degrees, write_degrees},
    error::{Result, bad_input, excerpt},
    export::geotiff,
    geo::{Pixel, Position},
    job::finish,
    raster::Barrier,
    wasm::convert::{json_from, to_js},
};

/// What the user asks for.
#[derive(Deserialize, Tsify)]
struct TileOrder {
    /// A and B, in degrees.
    places: [String; 2],
    template: String,
    /// The most tiles to fetch.
    limit: u32,
    /// The area is that of the map on show, and more.
    widens: bool,
}

/// What an order comes to.
#[derive(Serialize, Tsify)]
struct TileSurvey {
    host: String,
    zoom: u32,
    count: u32,
    /// The width and the height in metres, through the middle.
    size: [f64; 2],
    pixel_length: f64,
}

#[derive(Serialize, Tsify)]
struct WantedTile {
    index: u32,
    url: String,
}

#[derive(Serialize, Tsify)]
struct TileGaps {
    count: usize,
    faults: Vec<String>,
    /// Whether A and B have heights, so that a plan may do without the rest.
    has_ends: bool,
}

#[wasm_bindgen]
impl Atlas {
    /// A typed place in degrees with hemispheres, unless it is not two coordinates.
    #[wasm_bindgen(js_name = inDegrees)]
    pub fn in_degrees(text: &str) -> Result<Option<String>> {
        Ok(read_degrees(text)?.map(write_degrees))
    }

    /// The same for a point of the map on show, if that is placed.
    #[wasm_bindgen(js_name = degreesAt)]
    pub fn degrees_at(&self, x: f64, y: f64) -> Result<Option<String>> {
        Ok(self.sheet()?.metadata.geobox.lon_lat(Position { x, y }).map(write_degrees))
    }

    /// Checks an order, and says what it would fetch.
    #[wasm_bindgen(js_name = surveyTiles, unchecked_return_type = "TileSurvey")]
    pub fn survey_tiles(
        &self,
        #[wasm_bindgen(unchecked_param_type = "TileOrder")] order: JsValue,
    ) -> Result<JsValue> {
        let (template, block, _) = self.settle(order)?;
        let geobox = block.geobox();
        let pixel_length = geobox.pixel_length();
        Ok(to_js(&TileSurvey {
            host: template.host,
            zoom: block.first.zoom,
            count: block.count(),
            size: [geobox.width, geobox.height].map(|side| f64::from(side) * pixel_length),
            pixel_length,
        }))
    }

    /// Barriers of the map on show, in the pixels of the wider map that is ordered.
    #[wasm_bindgen(js_name = moveBarriers, unchecked_return_type = "Barrier[]")]
    pub fn move_barriers(
        &self,
        #[wasm_bindgen(unchecked_param_type = "TileOrder")] order: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Barrier[]")] barriers: JsValue,
    ) -> Result<JsValue> {
        let (_, block, _) = self.settle(order)?;
        let shown = &self.sheet()?.metadata.geobox;
        let mut barriers: Vec<Barrier> = parsed(barriers)?;
        for point in barriers.iter_mut().flat_map(Barrier::lines_mut).flatten() {
            *point = block.position_of((*point).into(), shown).into();
        }
        Ok(to_js(&barriers))
    }

    /// An empty mosaic for an order.
    #[wasm_bindgen(js_name = tileMosaic)]
    pub fn tile_mosaic(
        &self,
        #[wasm_bindgen(unchecked_param_type = "TileOrder")] order: JsValue,
    ) -> Result<TileMosaic> {
        let (template, block, ends) = self.settle(order)?;
        Ok(TileMosaic { mosaic: Mosaic::new(block), template, ends })
    }
}

impl Atlas {
    fn settle(&self, order: JsValue) -> Result<(Template, Block, [Pixel; 2])> {
        let TileOrder { places: [from, to], template, limit, widens } = parsed(order)?;
        let place = |text: &str| {
            read_degrees(text)?.ok_or_else(|| bad_input!("{} is not in degrees.", excerpt(text)))
        };
        let places = [place(&from)?, place(&to)?];
        let area = if widens {
            Area::wider_than(&self.sheet()?.metadata.geobox)?
        } else {
            Area::around(places)?
        };
        let block = area.block(limit)?;
        Ok((Template::parse(&template)?, block, block.ends(places)?))
    }
}

fn parsed<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_json::from_value(json_from(value)?).map_err(|error| bad_input!("{error}"))
}

/// A map that is being fetched.
#[wasm_bindgen]
pub struct TileMosaic {
    mosaic: Mosaic,
    template: Template,
    ends: [Pixel; 2],
}

#[wasm_bindgen]
impl TileMosaic {
    /// The tiles that are still to fetch.
    #[wasm_bindgen(unchecked_return_type = "WantedTile[]")]
    pub fn wanted(&self) -> JsValue {
        let tile =
            |index| WantedTile { index, url: self.template.url(self.mosaic.block.tile(index)) };
        to_js(&self.mosaic.lacking().map(tile).collect::<Vec<_>>())
    }

    /// The coarser tiles that would mend the flaws of those that have come. Each is named only once.
    #[wasm_bindgen(js_name = wantedToMend, unchecked_return_type = "WantedTile[]")]
    pub fn wanted_to_mend(&mut self) -> JsValue {
        let tile = |(index, tile)| WantedTile { index, url: self.template.url(tile) };
        to_js(&self.mosaic.order_ancestors().into_iter().map(tile).collect::<Vec<_>>())
    }

    /// Takes in a tile, or throws what is wrong with it.
    pub fn add(&mut self, index: u32, bytes: &[u8]) -> Result<()> {
        self.mosaic.add(index, bytes)
    }

    /// Records why a tile could not be had.
    pub fn fail(&mut self, index: u32, cause: String) {
        self.mosaic.fail(index, cause);
    }

    /// What is lacking, and why.
    #[wasm_bindgen(unchecked_return_type = "TileGaps")]
    pub fn gaps(&self) -> JsValue {
        to_js(&TileGaps {
            count: self.mosaic.lacking().len(),
            faults: self.mosaic.faults(),
            has_ends: self.ends.iter().all(|&end| !self.mosaic.raster.at(end).is_nan()),
        })
    }

    /// The map as a GeoTIFF, in which lacking tiles are no-data.
    pub fn file(&self) -> Vec<u8> {
        let Self { mosaic, template, .. } = self;
        let (raster, description) = mosaic.finished(&template.host);
        finish(geotiff::write_described(&raster, &mosaic.block.geobox(), Some(description)))
    }
}
