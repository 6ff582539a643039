//! Figures for people to read, in notices and on the terminal. `www/format.js` does the same for the
//! page, and the tables of cases in `tests/data/figures` test both.
//!
//! They differ in one way: here a number of four digits has no separator, so that a height can be
//! pasted into a flag or read by a script.

/// The significant digits of a figure. Those before the decimal point are always kept.
const DIGITS: i32 = 6;
/// The same for a figure that was given a larger unit, or that is only an estimate.
const FEW_DIGITS: i32 = 4;
/// The same for a length.
const LENGTH_DIGITS: i32 = 3;
/// A figure takes a larger unit, or separators, from this size on.
const LONG: f64 = 1e4;

/// Each is a thousand times the one before.
const PREFIXES: [&str; 6] = ["", "k", "M", "G", "T", "P"];
/// The units that people write with those prefixes.
const PREFIXED: [&str; 6] = ["bit/s", "bps", "b/s", "B/s", "W", "VA"];

#[derive(Clone, Copy)]
pub enum Rounding {
    Nearest,
    Down,
    Up,
}

/// A value with its unit, which may be empty: `2.5 Gbit/s`, `193.182 m`.
pub fn quantity(value: f64, unit: &str) -> String {
    let (number, unit) = parts(value, unit, DIGITS, Rounding::Nearest);
    joined(&number, &unit)
}

/// A plan's level, which may be rounded only to its safe side. On a map it is already as coarse as the
/// error suggests. On a network it has all the digits that a search gave it, so fewer are shown.
pub fn level(value: f64, unit: &str, is_on_map: bool, rounding: Rounding) -> String {
    let (number, unit) = parts(value, unit, if is_on_map { DIGITS } else { FEW_DIGITS }, rounding);
    joined(&number, &unit)
}

/// An area or a volume, of which only the first digits mean something.
pub fn estimate(value: f64, unit: &str) -> String {
    joined(&number(value, FEW_DIGITS, Rounding::Nearest), unit)
}

/// A route's length: `950 m`, `2.15 km`, `1 arc`.
pub fn length(value: f64, unit: &str) -> String {
    let (value, unit) = match unit {
        "m" if value >= 1000.0 => (value / 1000.0, "km"),
        _ => (value, unit),
    };
    let unit = if value == 1.0 { unit.strip_suffix('s').unwrap_or(unit) } else { unit };
    joined(&number(value, LENGTH_DIGITS, Rounding::Nearest), unit)
}

/// `2 to 3 m`, or `850 Mbit/s to 1.15 Gbit/s`.
pub fn range(low: f64, high: f64, unit: &str) -> String {
    let (low, low_unit) = parts(low, unit, DIGITS, Rounding::Nearest);
    let (high, high_unit) = parts(high, unit, DIGITS, Rounding::Nearest);
    let low = if low_unit == high_unit { low } else { joined(&low, &low_unit) };
    format!("{low} to {}", joined(&high, &high_unit))
}

fn joined(number: &str, unit: &str) -> String {
    format!("{number} {unit}").trim_end().into()
}

fn parts(value: f64, unit: &str, digits: i32, rounding: Rounding) -> (String, String) {
    in_larger_unit(value, unit, rounding)
        .unwrap_or_else(|| (number(value, digits, rounding), unit.into()))
}

fn in_larger_unit(value: f64, unit: &str, rounding: Rounding) -> Option<(String, String)> {
    if !(LONG..f64::INFINITY).contains(&value.abs()) {
        return None;
    }
    let (given, base) = PREFIXES.iter().enumerate().find_map(|(index, prefix)| {
        Some((index, unit.strip_prefix(prefix).filter(|base| PREFIXED.contains(base))?))
    })?;
    let value = significant(value, FEW_DIGITS, rounding);
    let steps = exponent(value) / 3;
    let prefix = PREFIXES.get(given + steps as usize)?;
    let scaled = value / libm::pow(1e3, steps.into());
    Some((number(scaled, FEW_DIGITS, Rounding::Nearest), format!("{prefix}{base}")))
}

fn number(value: f64, digits: i32, rounding: Rounding) -> String {
    if value == 0.0 || !value.is_finite() {
        return (value + 0.0).to_string();
    }
    if !(1e-6..1e15).contains(&value.abs()) {
        return format!("{:e}", significant(value, digits, rounding));
    }
    let value = significant(value, digits.max(exponent(value) + 1), rounding);
    let mut text = value.to_string();
    if value.abs() >= LONG {
        let first_digit = usize::from(value < 0.0);
        let point = text.find('.').unwrap_or(text.len());
        for gap in (first_digit + 1..=point - 3).rev().step_by(3) {
            text.insert(gap, ',');
        }
    }
    text
}

/// The power of ten of the first digit. A logarithm could be out by one just below a power.
fn exponent(value: f64) -> i32 {
    format!("{value:e}").split_once('e').and_then(|(_, power)| power.parse().ok()).unwrap_or(0)
}

fn significant(value: f64, digits: i32, rounding: Rounding) -> f64 {
    let decimals = digits as usize - 1;
    let round = |value: f64| format!("{value:.decimals$e}").parse().unwrap_or(value);
    let nearest = round(value);
    let step = libm::pow(10.0, (exponent(value) + 1 - digits).into());
    match rounding {
        Rounding::Down if nearest > value => round(nearest - step),
        Rounding::Up if nearest < value => round(nearest + step),
        _ => nearest,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_are_written_as_on_the_page() {
        let cases: Vec<(f64, String, String, String, String)> =
            serde_json::from_str(include_str!("../tests/data/figures/levels.json")).unwrap();
        for (value, unit, data, down, up) in cases {
            assert_eq!(level(value, &unit, data == "map", Rounding::Down), down);
            assert_eq!(level(value, &unit, data == "map", Rounding::Up), up);
        }
    }

    #[test]
    fn lengths_are_written_as_on_the_page() {
        let cases: Vec<(f64, String, String)> =
            serde_json::from_str(include_str!("../tests/data/figures/lengths.json")).unwrap();
        for (value, unit, text) in cases {
            assert_eq!(length(value, &unit), text);
        }
    }

    #[test]
    fn figures_lose_the_digits_that_mean_nothing() {
        assert_eq!(quantity(193.182_000_000_000_02, ""), "193.182");
        assert_eq!(quantity(1744.0, "m"), "1744 m");
        assert_eq!(quantity(-1_234_567.8, "t"), "-1,234,568 t");
        assert_eq!(quantity(1e300, "W"), "1e300 W");
        assert_eq!(estimate(16_127.657, "km²"), "16,128 km²");
        assert_eq!(range(8.5e8, 1.15e9, "bps"), "850 Mbps to 1.15 Gbps");
    }
}
