//! How far a map's values may be off.
//!
//! A pixel's true value is its stored one plus a normal error. The standard deviation is
//! √(`sd`² + (`relief` · s)²), where s is that of the 3 × 3 pixels around it, and errors at
//! distance d have correlation exp(−(d / `correlation`)²).

use serde::Serialize;

use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    geo::{Amount, GeoBox, metres_in},
    raster::{Map, Origin, Precision},
};

const USUAL_RELIEF: f64 = 0.5;
const USUAL_CORRELATION: &str = "2px";
/// From each pixel size on, the error that is assumed. Both are in metres.
const ASSUMED: [(f64, f64); 5] =
    [(500.0, 18.0), (50.0, 10.0), (20.0, 5.0), (5.0, 0.8), (0.0, 0.15)];
/// Finer terrain tiles are mostly SRTM enlarged, so their pixel size suggests too small an error.
const FINEST_FETCHED: f64 = 50.0;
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
}

/// The error that a plan on a map allowed for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ErrorSummary {
    /// The standard deviation on flat ground, in the map's unit. A picture's reading error is in it.
    pub sd: f64,
    /// The share of the local relief that is added to that.
    pub relief: f64,
    /// The distance at which the errors' correlation falls to 1/e, as it was given.
    pub correlation: String,
    /// The named source that it is from.
    pub source: Option<String>,
    /// Whether neither the user nor a source gave it.
    pub assumed: bool,
    /// The same in words.
    pub text: String,
}

#[derive(Clone)]
pub struct ErrorModel {
    pub summary: ErrorSummary,
    /// The correlation's distance in pixels, across and down.
    pub correlation_length: [f64; 2],
}

impl ErrorModel {
    pub fn new(map: &Map, settings: &ErrorSettings) -> Result<Self> {
        let metadata = &map.metadata;
        let is_formula = map.provenance.origin == Origin::Formula;
        let (own, source, origin) = match &settings.error {
            Some(error) => given(error, &metadata.unit).map_err(|error| error.about(&["error"]))?,
            None if is_formula => (0.0, None, String::new()),
            None => assumed(map),
        };
        // An error of 0 means that the values are to be taken as they are.
        let is_exact = own == 0.0;
        let reading = if is_exact {
            0.0
        } else {
            map.provenance.reading_error * (metadata.range[1] - metadata.range[0])
        };
        let sd = if reading > 0.0 { (own * own + reading * reading).sqrt() } else { own };
        let relief =
            settings.relief.unwrap_or(if is_exact || is_formula { 0.0 } else { USUAL_RELIEF });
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
        let text = if sd == 0.0 && relief == 0.0 {
            "none".into()
        } else {
            format!("{}{origin}{picture}{slopes}", size.trim_end())
        };
        let assumed = settings.error.is_none() && !is_formula;
        let summary = ErrorSummary {
            sd,
            relief,
            correlation: correlation.to_string(),
            source: source.map(Into::into),
            assumed,
            text,
        };
        Ok(Self { summary, correlation_length })
    }

    pub fn is_exact(&self) -> bool {
        self.summary.sd == 0.0 && self.summary.relief == 0.0
    }

    /// The standard deviation where the pixels around have this variance.
    #[inline]
    pub fn sd(&self, variance: f64) -> f64 {
        let ErrorSummary { sd, relief, .. } = self.summary;
        (sd * sd + relief * relief * variance).sqrt()
    }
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

fn assumed(Map { metadata, provenance, .. }: &Map) -> Deviation {
    let geobox = &metadata.geobox;
    // A grid of heights in unnamed units is nearly always in metres across too.
    let size = geobox.georef.as_ref().map(|_| geobox.pixel_length());
    let (size, origin) = match size {
        Some(..FINEST_FETCHED) if provenance.origin == Origin::Tiles => {
            (Some(FINEST_FETCHED), ", assumed as for SRTM")
        }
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
