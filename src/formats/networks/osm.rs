//! OpenStreetMap's restrictions, such as `maxheight`, which have conventions of their own.

use super::{Reading, attribute::Attribute};
use crate::formats::numbers::is_blank;

/// Each key, and the unit of a plain number under it. A Shapefile cuts names to ten letters.
const KEYS: [(&str, &str); 12] = [
    ("maxheight", "m"),
    ("maxwidth", "m"),
    ("maxlength", "m"),
    ("maxdraught", "m"),
    ("maxdraft", "m"),
    ("maxweight", "t"),
    ("maxweightrating", "t"),
    ("maxaxleload", "t"),
    ("maxaxleloa", "t"),
    ("maxbogieweight", "t"),
    ("maxgcweight", "t"),
    ("maxspeed", SPEED),
];
const SPEED: &str = "km/h";
/// What mappers write where no sign sets a limit.
const UNSIGNED: [&str; 4] = ["default", "unsigned", "no_sign", "no_indications"];

#[derive(Clone, Copy)]
pub struct Restriction {
    /// That of a plain number.
    pub unit: &'static str,
}

impl Restriction {
    /// The restriction that an attribute is named after, perhaps with more: `maxheight:physical`.
    pub fn of(attribute: &Attribute, reading: &Reading) -> Option<Self> {
        let first = attribute.name.split(|c: char| !c.is_alphanumeric()).next()?;
        let &(_, unit) = KEYS.iter().find(|(key, _)| first.eq_ignore_ascii_case(key))?;
        (!reading.earlier_rules).then_some(Self { unit })
    }

    /// Whether a road without the tag has no limit. Its speed limit is only unknown.
    pub fn is_tagged_wherever_it_holds(self) -> bool {
        self.unit != SPEED
    }

    pub fn says_no_limit(self, value: &str) -> bool {
        let is_unsigned = UNSIGNED.iter().any(|word| value.eq_ignore_ascii_case(word));
        // Python writes a missing value as “None”.
        value == "none" || (is_unsigned && self.is_tagged_wherever_it_holds())
    }
}

/// Whether a value that is no number names a limit without giving it: `below_default`, `DE:urban`.
pub fn is_unstated(value: &str) -> bool {
    !is_blank(value) && value.starts_with(char::is_alphabetic) && !value.contains('(')
}

/// The values along a link: those of the ways that `OSMnx` merged, or of a tag such as `3.5;4`.
/// Each may have a unit of its own, or be a word.
pub fn values_along(cell: &str) -> Vec<&str> {
    let list = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    match list.filter(|inside| inside.contains(['\'', '"'])) {
        Some(inside) => inside.split(", ").map(unquoted).collect(),
        None if cell.contains(['(', '[', '{', '<']) => vec![cell],
        None => cell.split(';').map(str::trim).collect(),
    }
}

/// Only the outer pair goes, since feet and inches are written with quotes too.
fn unquoted(item: &str) -> &str {
    let item = item.trim();
    let within = |quote| item.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or_else(|| within('"')).unwrap_or(item)
}
