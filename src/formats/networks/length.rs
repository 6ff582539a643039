//! The links' lengths, where an attribute states them.

use super::{
    Reading,
    attribute::{Attribute, in_role},
    notation::quantity,
    unit::Unit,
};
use crate::{error::Result, formats::numbers::Decimal};

const KEYS: [&str; 6] = ["length", "distance", "len", "dist", "lengthm", "lengthkm"];

pub fn is_length(attribute: &Attribute) -> bool {
    KEYS.contains(&attribute.key.as_str())
}

/// The attribute that holds the lengths.
pub fn column<'a>(all: &'a [Attribute], reading: &Reading) -> Result<Option<&'a Attribute>> {
    let usual = || all.iter().find(|attribute| is_length(attribute));
    in_role(all, reading.length_column.as_deref(), &["reading.length_column"], usual)
}

/// A length for each link, and their unit. The error is the first link that has none like the rest.
pub fn stated(
    attribute: &Attribute,
    link_count: usize,
    usual: Decimal,
) -> Result<(Vec<f64>, &'static str), usize> {
    let numbers = attribute.values().filter_map(quantity).map(|(number, _)| number);
    let decimal = Decimal::detect(numbers, |_| Some(usual)).unwrap_or(usual);
    let has_units = quantity(attribute.at(0)).is_some_and(|(_, unit)| !unit.is_empty());
    let length = |link| {
        let (number, unit) = quantity(attribute.at(link))?;
        let size = if has_units {
            Unit::known(unit).filter(|unit| unit.is_like(Unit::METRE))?.size
        } else {
            unit.is_empty().then_some(1.0)?
        };
        Some(decimal.parse(number)? * size).filter(|length| (0.0..1e100).contains(length))
    };
    let lengths = (0..link_count).map(|link| length(link).ok_or(link)).collect::<Result<_, _>>()?;
    Ok((lengths, if has_units { "m" } else { named_unit(attribute).unwrap_or("length units") }))
}

/// The unit that a column's heading or its row of units names. The lengths stay in it.
fn named_unit(attribute: &Attribute) -> Option<&'static str> {
    let in_heading = || Some(Unit::in_heading(&attribute.name)?.1);
    let name = attribute.unit.as_deref().or_else(in_heading);
    let unit = Unit::known(name.or(attribute.key.strip_prefix("length"))?)?;
    let is_it = |symbol: &&str| {
        Unit::known(symbol).is_some_and(|known| known.is_like(unit) && known.size == unit.size)
    };
    ["m", "km", "ft", "mi"].into_iter().find(is_it)
}
