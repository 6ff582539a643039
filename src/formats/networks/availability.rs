//! The chance that each link works at all, where an attribute states it.

use super::{
    Reading,
    attribute::{Attribute, in_role},
    notation::quantity,
};
use crate::{
    error::{Result, bad_input, excerpt},
    formats::numbers::{Decimal, is_blank},
    message::Message,
};

const SETTING: &[&str] = &["reading.availability_column"];
const KEYS: [&str; 4] = ["availability", "avail", "reliability", "uptime"];

pub fn is_availability(attribute: &Attribute) -> bool {
    let unitless = ["pct", "percent"].iter().find_map(|unit| attribute.key.strip_suffix(unit));
    let key = unitless.unwrap_or(&attribute.key);
    KEYS.contains(&key.strip_prefix("link").unwrap_or(key))
}

/// The attribute that holds the chances, which is never one of the `capacities` unasked.
pub fn column<'a>(
    all: &'a [Attribute],
    capacities: &[&Attribute],
    reading: &Reading,
) -> Result<Option<&'a Attribute>> {
    let is_free = |other: &Attribute| capacities.iter().all(|own| own.name != other.name);
    let usual = || {
        all.iter().find(|it| is_availability(it) && is_free(it)).filter(|_| !reading.earlier_rules)
    };
    in_role(all, reading.availability_column.as_deref(), SETTING, usual)
}

/// A chance for each link, with a notice of how they were read. A column that holds anything else is
/// refused if it was asked for, and otherwise gives only a notice.
pub fn read(
    attribute: &Attribute,
    link_count: usize,
    place: impl Fn(usize) -> String,
    reading: &Reading,
) -> Result<(Vec<f64>, Message)> {
    let name = excerpt(&attribute.name);
    let heads_percent = ["%", "pct", "percent"].iter().any(|it| attribute.name.contains(it));
    let is_over_one =
        |value| number(value).is_some_and(|(number, has_sign)| !has_sign && number > 1.0);
    let in_percent = heads_percent || attribute.values().any(is_over_one);
    let chance = |link| match attribute.at(link) {
        value if is_blank(value) => Some(1.0),
        value => {
            let (number, has_sign) = number(value)?;
            let chance = if has_sign || in_percent { number / 100.0 } else { number };
            (0.0..=1.0).contains(&chance).then_some(chance + 0.0)
        }
    };
    match (0..link_count).map(|link| chance(link).ok_or(link)).collect() {
        Ok(chances) => {
            let unit = if in_percent { ", in per cent," } else { "" };
            let said = format!(
                "{name} was taken as the chance{unit} that each link works at all. Plans and draws \
                 allow for it, and the paper's method does not."
            );
            Ok((chances, Message::about(SETTING, said)))
        }
        Err(link) => {
            let found = format!("{}: {name} is {}", place(link), excerpt(attribute.at(link)));
            if reading.availability_column.is_some() {
                let error = bad_input!("{found}. Expected 0 to 1, or 0 to 100 %.");
                return Err(error.about(SETTING));
            }
            let said = format!("{found}, which is no chance, so that attribute is not used.");
            Ok((Vec::new(), Message::about(SETTING, said)))
        }
    }
}

/// A number, and whether it has a per cent sign. No chance is in the thousands, so a comma in it can
/// only be a decimal mark.
fn number(text: &str) -> Option<(f64, bool)> {
    let (digits, unit) = quantity(text).filter(|(_, unit)| matches!(*unit, "" | "%"))?;
    let decimal = if digits.contains(',') { Decimal::Comma } else { Decimal::Point };
    Some((decimal.parse(digits)?, unit == "%"))
}
