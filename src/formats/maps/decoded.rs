//! A map as its file has it, and the user's corrections to that.

use std::rc::Rc;

use super::{
    doubts,
    layer_names::{ErrorKind, Layer},
    margin,
    mask::Mask,
    nodata, placing,
    window::{WindowReader, flip},
};
use crate::{
    error::{Result, ensure},
    formats::Reading,
    geo::{GeoBox, Georef, MapPoint, Position, Rect},
    message::Message,
    raster::{ErrorLayer, Map, Origin, Provenance, Raster},
};

#[expect(clippy::struct_excessive_bools, reason = "they are unrelated facts about a file")]
pub struct Decoded {
    /// The stored numbers. A value is `scale` times one, plus `offset`.
    pub raster: Raster,
    /// While this is set, the raster has its size and no values.
    pub unread: Option<WindowReader>,
    pub scale: f64,
    pub offset: f64,
    /// The stored number that the file says is no-data.
    pub nodata: Option<f64>,
    pub georef: Option<Georef>,
    pub unit: String,
    /// The unit is the file's own word, and not the default.
    pub states_unit: bool,
    /// The file calls the values depths, which some do of heights too.
    pub is_named_depth: bool,
    /// The stored numbers are bytes with no sign, as a picture's are.
    pub is_8_bit: bool,
    /// The top of a picture's scale.
    pub top: Option<f64>,
    /// Its reader has applied the crop, as that of pictures must: a legend lies outside it.
    pub is_cropped: bool,
    /// The width and the height before a crop, if there was one.
    pub uncropped: Option<[u32; 2]>,
    /// The bounds before that crop.
    pub uncropped_bounds: Option<[f64; 4]>,
    /// The file's other bands or variables.
    pub layers: Vec<Layer>,
    /// What the values are, if they are taken for another map's error.
    pub error_kind: ErrorKind,
    pub error: Option<ErrorLayer>,
    pub mask: Option<Mask>,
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
            states_unit: false,
            is_named_depth: false,
            is_8_bit: false,
            uncropped: None,
            uncropped_bounds: None,
            unread: None,
            layers: Vec::new(),
            error_kind: ErrorKind::Unknown,
            error: None,
            mask: None,
            sidecars: None,
            provenance: Provenance { reading: reading.into(), ..Provenance::default() },
        }
    }

    /// A map whose values are read once its crop is known.
    pub fn unread([width, height]: [u32; 2], reader: WindowReader, reading: String) -> Self {
        let raster = Raster { width, height, values: Vec::new() };
        Self { unread: Some(reader), ..Self::new(raster, reading) }
    }

    pub fn note(&mut self, notice: impl Into<Message>) {
        self.provenance.notices.push(notice.into());
    }

    pub fn whole_size(&self) -> [u32; 2] {
        self.uncropped.unwrap_or([self.raster.width, self.raster.height])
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
                    && (reading.range.is_none() || self.is_8_bit)),
            "This map holds values, not colours, so it takes no legend, colour scale or range."
        );
        if let Some([low, high]) = reading.range {
            ensure!(
                low != high && low.abs().max(high.abs()) < 1e30,
                "The range is {low} to {high}. Expected two different numbers."
            );
        }
        ensure!(
            self.provenance.bands.is_some() || reading.band.is_none_or(|band| band == 1),
            "This map has only one band."
        );
        ensure!(
            reading.variable.is_none() || !self.provenance.variables.is_empty(),
            "This map is not NetCDF, so it has no variables."
        );
        if let Some(share) = reading.error_confidence {
            ensure!(
                share > 0.0 && share < 1.0,
                ["reading.error_confidence"],
                "The error layer's confidence is {share}. Expected a share above 0 and below 1, \
                 such as 0.95."
            );
        }
        Ok(())
    }

    pub fn crop(&mut self, reading: &Reading) -> Result<()> {
        if self.is_cropped {
            return Ok(());
        }
        self.keep(crop(reading, self.raster.width, self.raster.height)?)
    }

    /// Keeps a window, or else all, and reads those values if they are still unread.
    pub fn keep(&mut self, window: Option<Rect>) -> Result<()> {
        let whole = self.raster.bounds();
        if let Some(reader) = self.unread.take() {
            self.raster = reader.read(window.unwrap_or(whole), whole)?;
        } else if let Some(window) = window {
            self.raster = self.raster.cropped(window);
        }
        if let Some(window) = window {
            self.crop_georef([whole.width, whole.height], window);
            self.is_cropped = true;
        }
        Ok(())
    }

    /// Turns the stored numbers into values and no-data.
    pub fn convert_values(&mut self, reading: &Reading) {
        for value in self.nodata.into_iter().chain(reading.nodata) {
            nodata::mark(&mut self.raster, value);
        }
        self.mark_undeclared(reading);
        if let Some([low, high]) = reading.range.filter(|_| self.is_8_bit) {
            (self.scale, self.offset) = ((high - low) / f64::from(u8::MAX), low);
        }
        // A scale says what the bytes stand for.
        self.is_8_bit &= (self.scale, self.offset) == (1.0, 0.0) && reading.range.is_none();
        self.rescale();
    }

    /// The same with nothing guessed, for a mask, whose codes may look like sentinels.
    pub fn apply_declared(&mut self) {
        if let Some(value) = self.nodata {
            nodata::mark(&mut self.raster, value);
        }
        self.rescale();
    }

    fn rescale(&mut self) {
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

    /// Values that are called depths are so unless most are negative.
    fn settle_depth(&mut self) {
        let count = |is: fn(&&f32) -> bool| self.raster.values.iter().filter(is).count();
        if count(|value| **value > 0.0) >= count(|value| **value < 0.0) {
            self.provenance.vertical.is_depth = true;
        } else {
            self.note(
                "The values are called depths, but most are negative, so they are read as heights.",
            );
        }
    }

    fn note_doubts(&mut self, reading: &Reading) {
        if self.is_8_bit && reading.unit.is_none() {
            self.note(doubts::about_8_bits());
        }
        // Colour scales and fetched tiles have checks of their own, and a grid with no place has not
        // been through a GIS.
        let is_checked = self.top.is_some() || self.provenance.origin == Origin::Tiles;
        if !is_checked && (self.georef.is_some() || reading.bounds.is_some()) {
            let doubts = doubts::about_nodata(&self.raster, self.offset as f32, reading);
            self.provenance.notices.extend(doubts);
        }
    }

    pub fn into_map(mut self, reading: &Reading) -> Result<Map> {
        if self.is_named_depth && !self.provenance.vertical.is_depth {
            self.settle_depth();
        }
        if let Some(range) = reading.valid_range {
            nodata::mark_outside(&mut self.raster, range)?;
        }
        if let Some(width) = reading.nodata_margin {
            margin::clear(&mut self.raster, width)?;
        }
        if let Some(mask) = self.mask.take() {
            let notice = mask.close(&mut self.raster, reading)?;
            self.note(notice);
        }
        self.note_doubts(reading);
        if let Some(sidecars) = &self.sidecars {
            self.provenance.reading = format!("{}, with {sidecars}", self.provenance.reading);
        }
        let georef =
            placing::settle(self.georef, self.raster.width, reading, &mut self.provenance.notices)?;
        let mut map = Map::new(self.raster, georef, self.provenance)?;
        map.metadata.top = self.top.unwrap_or(map.metadata.top);
        map.metadata.unit = reading.unit.clone().unwrap_or(self.unit);
        map.error_layer = self.error.map(Rc::new);
        Ok(map)
    }

    pub fn flip(&mut self, flips: [bool; 2]) {
        match &mut self.unread {
            Some(reader) => reader.flips = [0, 1].map(|axis| reader.flips[axis] != flips[axis]),
            None => flip(&mut self.raster.values, self.raster.width, flips),
        }
    }

    pub fn crop_georef(&mut self, [width, height]: [u32; 2], rect: Rect) {
        self.uncropped = Some([width, height]);
        self.uncropped_bounds = self.georef.as_ref().map(|georef| georef.bounds);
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
