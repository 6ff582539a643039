//! A map as its file has it, and the user's corrections to that.

use super::{nodata, placing};
use crate::{
    error::{Result, ensure},
    formats::Reading,
    geo::{GeoBox, Georef, MapPoint, Position, Rect},
    message::Message,
    raster::{Map, Provenance, Raster},
};

pub struct Decoded {
    /// The stored numbers. A value is `scale` times one, plus `offset`.
    pub raster: Raster,
    pub scale: f64,
    pub offset: f64,
    /// The stored number that the file says is no-data.
    pub nodata: Option<f64>,
    pub georef: Option<Georef>,
    pub unit: String,
    /// The top of a picture's scale.
    pub top: Option<f64>,
    /// Its reader has applied the crop, as that of pictures must: a legend lies outside it.
    pub is_cropped: bool,
    /// The names of the sidecars that counted.
    pub sidecars: Option<String>,
    pub provenance: Provenance,
}

impl Decoded {
    pub fn new(raster: Raster, reading: impl Into<String>) -> Self {
        Self {
            raster,
            scale: 1.0,
            offset: 0.0,
            nodata: None,
            georef: None,
            unit: "m".into(),
            top: None,
            is_cropped: false,
            sidecars: None,
            provenance: Provenance { reading: reading.into(), ..Provenance::default() },
        }
    }

    pub fn note(&mut self, notice: impl Into<Message>) {
        self.provenance.notices.push(notice.into());
    }

    pub fn finish(mut self, reading: &Reading) -> Result<Map> {
        self.check(reading)?;
        self.crop(reading)?;
        self.convert_values(reading);
        self.into_map(reading)
    }

    /// Refuses settings that this kind of map does not take.
    pub fn check(&self, reading: &Reading) -> Result<()> {
        ensure!(
            reading.capacity.is_none() && reading.spread == 0.0,
            ["vertical_error"],
            "A map takes no capacity attribute and no spread. Give its error instead."
        );
        let is_picture = self.provenance.filled.is_some();
        ensure!(
            is_picture
                || (reading.legend.is_empty()
                    && reading.colours.is_none()
                    && reading.range.is_none()),
            "This map holds values, not colours, so it takes no legend, colour scale or range."
        );
        ensure!(
            self.provenance.bands.is_some() || reading.band.is_none_or(|band| band == 1),
            "This map has only one band."
        );
        ensure!(
            reading.variable.is_none() || !self.provenance.variables.is_empty(),
            "This map is not NetCDF, so it has no variables."
        );
        Ok(())
    }

    pub fn crop(&mut self, reading: &Reading) -> Result<()> {
        if !self.is_cropped
            && let Some(rect) = crop(reading, self.raster.width, self.raster.height)?
        {
            self.crop_georef([self.raster.width, self.raster.height], rect);
            self.raster = self.raster.cropped(rect);
        }
        Ok(())
    }

    /// Turns the stored numbers into values and no-data.
    pub fn convert_values(&mut self, reading: &Reading) {
        for value in self.nodata.into_iter().chain(reading.nodata) {
            nodata::mark(&mut self.raster, value);
        }
        self.mark_undeclared(reading);
        if (self.scale, self.offset) != (1.0, 0.0) {
            for value in &mut self.raster.values {
                *value = (f64::from(*value) * self.scale + self.offset) as f32;
            }
        }
    }

    pub fn mark_undeclared(&mut self, reading: &Reading) {
        // A scale's own ends are no sentinels.
        if reading.nodata.is_none() && self.top.is_none() {
            self.provenance.notices.extend(nodata::mark_undeclared(&mut self.raster));
        }
    }

    pub fn into_map(mut self, reading: &Reading) -> Result<Map> {
        if let Some(sidecars) = &self.sidecars {
            self.provenance.reading = format!("{}, with {sidecars}", self.provenance.reading);
        }
        let georef =
            placing::settle(self.georef, self.raster.width, reading, &mut self.provenance.notices)?;
        let mut map = Map::new(self.raster, georef, self.provenance)?;
        map.metadata.top = self.top.unwrap_or(map.metadata.top);
        map.metadata.unit = reading.unit.clone().unwrap_or(self.unit);
        Ok(map)
    }

    pub fn flip(&mut self, flips: [bool; 2]) {
        flip(&mut self.raster.values, self.raster.width, flips);
    }

    pub fn crop_georef(&mut self, [width, height]: [u32; 2], rect: Rect) {
        let geobox = GeoBox { width, height, georef: self.georef.take() };
        let [MapPoint { x: west, y: north }, MapPoint { x: east, y: south }] =
            [[rect.x, rect.y], [rect.right(), rect.bottom()]]
                .map(|corner| geobox.coordinates(Position::corner_of(corner)));
        self.georef =
            geobox.georef.map(|georef| Georef { bounds: [west, south, east, north], ..georef });
    }
}

/// The user's crop, checked against the map's size.
pub fn crop(reading: &Reading, whole_width: u32, whole_height: u32) -> Result<Option<Rect>> {
    let Some([x, y, width, height]) = reading.crop else { return Ok(None) };
    ensure!(
        width > 0
            && height > 0
            && x.saturating_add(width) <= whole_width
            && y.saturating_add(height) <= whole_height,
        "The crop {x},{y},{width},{height} is not within the map, which is {whole_width} × \
         {whole_height} pixels. Expected left, top, width, height."
    );
    Ok(Some(Rect { x, y, width, height }))
}

/// Mirrors an image from left to right, and from top to bottom.
pub fn flip<T>(items: &mut [T], width: u32, [across, down]: [bool; 2]) {
    if down {
        items.reverse();
    }
    if across != down {
        items.chunks_exact_mut(width as usize).for_each(<[T]>::reverse);
    }
}
