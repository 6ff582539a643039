//! How far a map's values may be off.
//!
//! A pixel's true value is its stored one plus a normal error. The standard deviation is
//! √(`sd`² + (`relief` · s)²), where s is that of the 3 × 3 pixels around it, and errors at
//! distance d have correlation exp(−(d / `correlation`)²). An error layer gives each pixel
//! its own `sd`.

use std::rc::Rc;

use serde::Serialize;

use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    geo::{Amount, GeoBox, Pixel, metres_in},
    raster::{ErrorLayer, Extremes, Map, Origin, Precision, Raster},
};

const USUAL_RELIEF: f64 = 0.5;
const USUAL_CORRELATION: &str = "2px";
/// From each pixel size on, the error that is assumed. Both are in metres.
const ASSUMED: [(f64, f64); 5] =
    [(500.0, 18.0), (50.0, 10.0), (20.0, 5.0), (5.0, 0.8), (0.0, 0.15)];
/// The pixel size that stands for SRTM. Its 1″ tiles are no more accurate than its 3″ ones, and
/// finer terrain tiles are mostly SRTM enlarged, so their own pixel size suggests too small an error.
const SRTM_PIXEL: f64 = 50.0;
/// The share of the range that is assumed where the pixels' size or the values' unit is unknown.
const ASSUMED_SHARE: f64 = 0.005;

/// A published elevation model. `docs/plan.md` says where each figure comes from.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ErrorSource {
    pub id: &'static str,
    pub name: &'static str,
    /// In metres.
    pub sd: f64,
}

pub const SOURCES: [ErrorSource; 5] = [
    ErrorSource { id: "globe", name: "GLOBE", sd: 18.0 },
    ErrorSource { id: "srtm", name: "SRTM", sd: 10.0 },
    ErrorSource { id: "aster", name: "ASTER GDEM v3", sd: 8.5 },
    ErrorSource { id: "copernicus", name: "Copernicus GLO-30", sd: 1.6 },
    ErrorSource { id: "3dep", name: "USGS 3DEP 1/3″", sd: 0.8 },
];

/// What the user has said of the error.
#[derive(Clone, Default, PartialEq)]
pub struct ErrorSettings {
    pub error: Option<Amount>,
    pub relief: Option<f64>,
    pub correlation: Option<Amount>,
    pub layer: LayerUse,
    /// The work was saved when SRTM's 1″ tiles were judged by their pixel size.
    pub is_version_2: bool,
}

/// Whether a map's error layer counts, if it has one.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum LayerUse {
    /// It was only found in the file. So it gives way to an error of 0, which asks for the values as
    /// they are.
    #[default]
    UnlessExact,
    /// The user named it.
    Always,
    /// The work was saved before layers were read.
    Never,
}

/// The error that a plan on a map allowed for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ErrorSummary {
    /// The standard deviation on flat ground, in the map's unit. A picture's reading error is in it.
    /// With a layer, it holds only where that has no value.
    pub sd: f64,
    /// The share of the local relief that is added to that.
    pub relief: f64,
    /// The distance at which the errors' correlation falls to 1/e, as it was given.
    pub correlation: String,
    /// The named source that it is from.
    pub source: Option<String>,
    /// The layer that gives each pixel its own error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    /// Whether neither the user, a source nor a layer gave it.
    pub assumed: bool,
    /// The same in words.
    pub text: String,
}

#[derive(Clone)]
pub struct ErrorModel {
    pub summary: ErrorSummary,
    /// The correlation's distance in pixels, across and down.
    pub correlation_length: [f64; 2],
    layer: Option<Rc<ErrorLayer>>,
}

impl ErrorModel {
    pub fn new(map: &Map, settings: &ErrorSettings) -> Result<Self> {
        let metadata = &map.metadata;
        let is_formula = map.provenance.origin == Origin::Formula;
        let (own, source, origin) = match &settings.error {
            Some(error) => given(error, &metadata.unit).map_err(|error| error.about(&["error"]))?,
            None if is_formula => (0.0, None, String::new()),
            None => assumed(map, settings.is_version_2),
        };
        // An error of 0 means that the values are to be taken as they are.
        let is_exact = own == 0.0;
        let reading = if is_exact {
            0.0
        } else {
            map.provenance.reading_error * (metadata.range[1] - metadata.range[0])
        };
        let sd = if reading > 0.0 { (own * own + reading * reading).sqrt() } else { own };
        let layer = map.error_layer.clone().filter(|_| match settings.layer {
            LayerUse::UnlessExact => !(is_exact && settings.error.is_some()),
            LayerUse::Always => true,
            LayerUse::Never => false,
        });
        // A survey's own error already allows for its slopes.
        let is_complete = is_exact || is_formula || layer.is_some();
        let relief = settings.relief.unwrap_or(if is_complete { 0.0 } else { USUAL_RELIEF });
        ensure!(
            (0.0..=100.0).contains(&relief),
            ["relief"],
            "The relief's share is {relief}. Expected 0 to 100, such as 0.5."
        );

        let correlation = settings.correlation.clone().unwrap_or(USUAL_CORRELATION.into());
        let correlation_length = in_pixels(&correlation, &metadata.geobox)
            .map_err(|error| error.at("The correlation").about(&["correlation"]))?;
        let size = format!("±{} {}", two_digits(sd), metadata.unit);
        let picture = if reading > 0.0 { ", with the picture's reading error" } else { "" };
        let slopes = if relief > 0.0 { ", and more on slopes" } else { "" };
        let everywhere = format!("{}{origin}{picture}", size.trim_end());
        let text = match &layer {
            Some(layer) => describe_layer(layer, map, &everywhere) + slopes,
            None if sd == 0.0 && relief == 0.0 => "none".into(),
            None => everywhere + slopes,
        };
        let assumed = settings.error.is_none() && !is_formula && layer.is_none();
        let summary = ErrorSummary {
            sd,
            relief,
            correlation: correlation.to_string(),
            source: source.map(Into::into),
            layer: layer.as_ref().map(|layer| layer.name.clone()),
            assumed,
            text,
        };
        Ok(Self { summary, correlation_length, layer })
    }

    /// The same correlation with these deviations, to which the relief adds nothing.
    pub(super) fn replaced_by(self, sd: Raster) -> Self {
        let layer = ErrorLayer { sd, name: String::new(), reading: String::new() };
        let summary = ErrorSummary { relief: 0.0, ..self.summary };
        Self { summary, layer: Some(Rc::new(layer)), ..self }
    }

    pub fn is_exact(&self) -> bool {
        self.is_even() && self.summary.sd == 0.0
    }

    /// Whether all pixels have the same deviation.
    pub fn is_even(&self) -> bool {
        self.summary.relief == 0.0 && self.layer.is_none()
    }

    /// A pixel's standard deviation, before the relief adds to it.
    #[inline]
    pub fn on_flat_ground(&self, pixel: Pixel) -> f64 {
        let own = self.layer.as_ref().map(|layer| layer.sd.at(pixel));
        own.filter(|sd| !sd.is_nan()).map_or(self.summary.sd, f64::from)
    }

    /// A pixel's standard deviation, if the pixels around it have this variance.
    #[inline]
    pub fn sd_at(&self, pixel: Pixel, variance: f64) -> f64 {
        let (sd, relief) = (self.on_flat_ground(pixel), self.summary.relief);
        (sd * sd + relief * relief * variance).sqrt()
    }
}

/// A layer's range and how it was read, with the error that holds `elsewhere` if it has gaps.
fn describe_layer(layer: &ErrorLayer, map: &Map, elsewhere: &str) -> String {
    let (mut sds, mut has_gaps) = (Extremes::EMPTY, false);
    for (&sd, value) in layer.sd.values.iter().zip(&map.raster.values) {
        if !value.is_nan() {
            has_gaps |= sd.is_nan();
            (sds.min, sds.max) = (sds.min.min(sd), sds.max.max(sd));
        }
    }
    let ErrorLayer { name, reading, .. } = layer;
    if !sds.has_data() {
        return format!("{elsewhere}, as the layer “{name}” is empty");
    }
    let [least, most] = [sds.min, sds.max].map(|sd| two_digits(sd.into()));
    let range = if least == most { format!("±{most}") } else { format!("±{least} to {most}") };
    let size = format!("{range} {}", map.metadata.unit);
    let gaps = if has_gaps { format!("; in its gaps {elsewhere}") } else { String::new() };
    format!("{}, from the layer “{name}”, {reading}{gaps}", size.trim_end())
}

/// The deviation in the map's unit, its source, and where it is from in words.
type Deviation = (f64, Option<&'static str>, String);

fn given(error: &Amount, unit: &str) -> Result<Deviation> {
    let text = error.to_string();
    let from_metres = |metres: f64| {
        metres_in(unit).map(|per_unit| metres / per_unit).ok_or_else(|| {
            bad_input!(
                "The error {} is a length, and the map's values are not. Give a plain number.",
                excerpt(&text)
            )
        })
    };
    let letters =
        |name: &str| name.to_ascii_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_named =
        |source: &&ErrorSource| [source.id, source.name].map(letters).contains(&letters(&text));
    if let Some(source) = SOURCES.iter().find(is_named) {
        return Ok((from_metres(source.sd)?, Some(source.id), format!(", as for {}", source.name)));
    }
    match error.parts() {
        Some((sd, given)) if given.is_empty() || given == unit.to_lowercase() => {
            Ok((sd, None, String::new()))
        }
        Some((sd, given)) if let Some(metres) = metres_in(&given) => {
            Ok((from_metres(sd * metres)?, None, String::new()))
        }
        _ => bail!(
            "The error is {}. Expected a standard deviation of 0 or more, or one of {}.",
            excerpt(&text),
            SOURCES.map(|source| source.id).join(", ")
        ),
    }
}

/// Whole metres on a grid of 1″, in any format and however cropped. ASTER's and AW3D30's tiles are
/// the same, while the more accurate models of that size have fractions.
fn is_like_srtm(Map { metadata, raster, .. }: &Map) -> bool {
    let geobox = &metadata.geobox;
    let seconds = geobox.pixel_size()[1] * 3600.0;
    geobox.crs().is_in_degrees()
        && (seconds - 1.0).abs() < 0.01
        && metadata.unit == "m"
        && raster.is_whole_numbers()
}

fn assumed(map: &Map, is_version_2: bool) -> Deviation {
    let Map { metadata, provenance, .. } = map;
    let is_srtm = || provenance.origin == Origin::Tiles || (!is_version_2 && is_like_srtm(map));
    let geobox = &metadata.geobox;
    // A grid of heights in unnamed units is nearly always in metres across too.
    let size = geobox.georef.as_ref().map(|_| geobox.pixel_length());
    let (size, origin) = match size {
        Some(..SRTM_PIXEL) if is_srtm() => (Some(SRTM_PIXEL), ", assumed as for SRTM"),
        _ => (size, ", assumed from the pixel size"),
    };
    let metres = size.and_then(|size| ASSUMED.iter().find(|(least, _)| size >= *least));
    match metres.zip(metres_in(&metadata.unit)) {
        Some(((_, metres), per_unit)) => (metres / per_unit, None, origin.into()),
        None => (
            ASSUMED_SHARE * (metadata.range[1] - metadata.range[0]),
            None,
            ", assumed from the range".into(),
        ),
    }
}

fn in_pixels(correlation: &Amount, geobox: &GeoBox) -> Result<[f64; 2]> {
    let length = correlation.length_in(geobox.length_unit(), Some(geobox))?;
    match correlation.parts() {
        Some((pixels, unit)) if unit == "px" => Ok([pixels; 2]),
        Some((number, unit)) if unit.is_empty() && number > 0.0 && geobox.length_unit() == "m" => {
            bail!("{number} needs a unit: {number}px, {number}m or {number}km.")
        }
        _ => Ok(geobox.central_pixel_lengths().map(|pixel| length / pixel)),
    }
}

fn two_digits(value: f64) -> f64 {
    Precision::within((value / 10.0).min(1.0)).round(value)
}
