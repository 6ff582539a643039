//! The other grids that come with a map, and what their names say about them.

use crate::formats::file::{File, base, stem};

/// With the map's own name before or after it, each of these plainly names its error.
const AFFIXES: [&str; 7] =
    ["err", "error", "stderr", "standarderror", "unc", "uncertainty", "verticaluncertainty"];
/// These do so alone.
const PLAIN: [&str; 4] = ["uncertainty", "verticaluncertainty", "stderr", "standarderror"];
/// A name with one of these words may be that of an error. Copernicus has a "height error mask".
const HINTS: [&str; 14] = [
    "accuracy",
    "deviation",
    "err",
    "error",
    "hem",
    "rmse",
    "sd",
    "sigma",
    "std",
    "stddev",
    "stderr",
    "stdev",
    "tvu",
    "unc",
];

/// Whether a layer holds the map's error, to judge by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IsError {
    Plainly,
    Perhaps,
    No,
}

/// What a file says that the numbers of its error are, each with the words for who says so.
#[derive(Clone, Copy)]
pub enum ErrorKind {
    Unknown,
    /// This many standard deviations.
    Deviations(f64, &'static str),
    /// A two-sided bound with this confidence.
    Bound(f64, &'static str),
}

/// Another band or variable of the map's own file.
#[derive(Clone)]
pub struct Layer {
    pub name: String,
    pub band: Option<u32>,
    pub variable: Option<String>,
    pub is_error: IsError,
}

impl Layer {
    /// The second band of a survey.
    pub fn uncertainty() -> Self {
        Self::band(2, Some("uncertainty".into()), IsError::Plainly)
    }

    pub fn band(band: u32, description: Option<String>, is_error: IsError) -> Self {
        let name = description.unwrap_or_else(|| format!("band {band}"));
        Self { name, band: Some(band), variable: None, is_error }
    }

    pub fn is_called(&self, name: &str) -> bool {
        let number = name.strip_prefix("band ").unwrap_or(name).parse().ok();
        self.name.eq_ignore_ascii_case(name)
            || (self.variable.is_none() && number.is_some() && number == self.band)
    }
}

fn words(name: &str) -> Vec<String> {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// The words run together, without a unit at the end: "Depth (m)" is "depth".
fn gist(name: &str) -> String {
    let mut words = words(name);
    words.pop_if(|last| ["m", "ft", "metres", "meters", "feet"].contains(&last.as_str()));
    words.concat()
}

/// A bare "uncertainty" is about the file's main grid, which the map may not be.
pub fn is_error(layer: &str, map: &str, map_is_main: bool) -> IsError {
    let (name, map) = (gist(layer), gist(map));
    let affix = name.strip_prefix(&map).or_else(|| name.strip_suffix(&map));
    if (!map.is_empty() && affix.is_some_and(|affix| AFFIXES.contains(&affix)))
        || (map_is_main && PLAIN.contains(&name.as_str()))
    {
        IsError::Plainly
    } else if name.contains("uncert") || words(layer).iter().any(|it| HINTS.contains(&&**it)) {
        IsError::Perhaps
    } else {
        IsError::No
    }
}

pub fn is_error_file(file: &File) -> IsError {
    let name = stem(base(&file.name));
    let is_plain = words(name).last().is_some_and(|last| PLAIN.contains(&last.as_str()));
    if is_plain && !gist(name).contains("horizontal") {
        IsError::Plainly
    } else {
        is_error(name, "", true)
    }
}

/// Whether a band's description says that its values are depths.
pub fn is_depth(description: &str) -> bool {
    ["depth", "depths", "waterdepth", "seafloordepth", "sounding", "soundings"]
        .contains(&gist(description).as_str())
}

/// Whether this is the file's name, or that of an archive that it came in.
pub fn is_file_called(file: &File, name: &str) -> bool {
    let name = crate::formats::archive::gunzipped(name);
    let is_part = |part: &str| part.contains('.') && part.eq_ignore_ascii_case(name);
    file.name.eq_ignore_ascii_case(name) || file.name.split(['/', '\\']).any(is_part)
}

/// Whether it is that, or a word in the name, as "HEM" is in those of several tiles.
pub fn is_file_meant(file: &File, name: &str) -> bool {
    let is_word = name.parse::<u32>().is_err()
        && words(stem(base(&file.name))).contains(&name.to_lowercase());
    is_word || is_file_called(file, name)
}
