//! Lengths and the like as people type them: `300m`, `2 km`, `3px`.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::geobox::GeoBox;
use crate::error::{Result, bail, excerpt};

/// A plain number, or a text such as `2km` or `srtm`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Amount {
    /// In the unit that the report has for it.
    Number(f64),
    /// A number with its unit, or a name.
    Text(String),
}

impl From<f64> for Amount {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Amount {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// How many metres a unit of length is.
pub fn metres_in(unit: &str) -> Option<f64> {
    Some(match unit.to_lowercase().as_str() {
        "m" | "metre" | "metres" | "meter" | "meters" => 1.0,
        "km" => 1000.0,
        "cm" => 0.01,
        "ft" | "foot" | "feet" => 0.3048,
        "mi" => 1609.344,
        _ => return None,
    })
}

impl Amount {
    /// Its number, if that is finite and not negative, and its unit, which may be empty.
    pub(crate) fn parts(&self) -> Option<(f64, String)> {
        let text = self.to_string();
        let number = text.trim().trim_end_matches(char::is_alphabetic);
        let unit = text.trim()[number.len()..].to_lowercase();
        without_thousands(number.trim())
            .parse()
            .ok()
            .filter(|number| (0.0..1e30).contains(number))
            .map(|number| (number, unit))
    }

    /// As a length in `unit`. A map's `geobox` gives pixels their size.
    pub(crate) fn length_in(&self, unit: &str, geobox: Option<&GeoBox>) -> Result<f64> {
        let quoted = excerpt(&self.to_string());
        let Some((number, given)) = self.parts() else {
            bail!(
                "{quoted} is not a length. Expected 0 or more with a unit, such as 300m, 2km or 3px."
            );
        };
        match (given.as_str(), metres_in(&given), geobox, metres_in(unit)) {
            ("", ..) => Ok(number),
            ("px", _, Some(geobox), _) => Ok(number * geobox.pixel_length()),
            (_, Some(metres), _, Some(size)) => Ok(number * (metres / size)),
            ("px", ..) | (_, Some(_), ..) => {
                bail!(
                    "{quoted} cannot be converted, since lengths here are in {unit}. Give a plain number."
                )
            }
            _ => bail!("{quoted} has an unknown unit. Expected m, km, ft, mi or px."),
        }
    }
}

/// A number without the commas of `30,000`. Any other comma stays, and makes it no number.
fn without_thousands(number: &str) -> String {
    let whole = number.split('.').next().unwrap_or_default();
    let mut groups = whole.split(',');
    let leads = groups.next().is_some_and(
        |first| matches!(first.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3),
    );
    if leads && groups.all(|group| group.len() == 3) {
        whole.replace(',', "") + &number[whole.len()..]
    } else {
        number.into()
    }
}

/// A length for people to read. It is rounded up, so that it can be asked for.
pub fn describe_length(length: f64, unit: &str) -> String {
    match unit {
        "m" if length >= 10_000.0 => format!("{} km", (length / 100.0).ceil() / 10.0),
        _ => format!("{} {unit}", (length * 1000.0).ceil() / 1000.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_length_is_read_as_the_page_prints_it() {
        let metres = |text: &str| Amount::from(text).length_in("m", None).ok();
        assert_eq!(metres("30,000 km"), Some(3e7));
        assert_eq!(metres("1,234,567.5m"), Some(1_234_567.5));
        assert_eq!(["1,5 km", "0,500 km", "1234,567 m"].map(metres), [None; 3]);
    }
}
