//! A capacity as it is written in one cell: `7`, `(2, 4, 6)`, `10 ± 2`, `5-8 Mbps`, `['3', '2']`.
//!
//! Numbers stay text here, since only the whole column can tell their decimal mark.

use super::unit::Unit;
use crate::{formats::numbers::is_number, fuzzy::Fuzzy};

const UNLIMITED: [&str; 7] = ["inf", "+inf", "infinity", "+infinity", "infinite", "unlimited", "∞"];
const BRACKETS: [(char, char); 5] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('⟨', '⟩')];

pub enum Notation<'a> {
    Unlimited,
    Number(&'a str),
    /// One of our own text forms, such as `tri(1 2 3)`, or feet with inches.
    Named(Fuzzy),
    /// Those of a range, a triangle or a trapezoid.
    Corners(Vec<&'a str>),
    /// A triangle's core and its reach to each side.
    Around {
        core: &'a str,
        reach: &'a str,
        is_percent: bool,
    },
    /// Python's list. It may hold corners, or the values of the streets that `OSMnx` merged.
    List {
        items: Vec<&'a str>,
        is_quoted: bool,
    },
}

pub struct Written<'a> {
    pub notation: Notation<'a>,
    /// It may be empty.
    pub unit: &'a str,
}

impl<'a> Written<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        if is_number(text) {
            return Some(Self { notation: Notation::Number(text), unit: "" });
        }
        if UNLIMITED.iter().any(|word| text.eq_ignore_ascii_case(word)) {
            return Some(Self { notation: Notation::Unlimited, unit: "" });
        }
        if let Some(feet) = feet_and_inches(text) {
            return Some(Self { notation: Notation::Named(Fuzzy::crisp(feet).ok()?), unit: "ft" });
        }
        let single = || {
            let (number, unit) = quantity(text)?;
            Some(Self { notation: Notation::Number(number), unit })
        };
        bracketed(text).or_else(|| around(text)).or_else(|| range(text)).or_else(single)
    }

    pub fn numbers(self) -> impl Iterator<Item = &'a str> {
        let (first, others) = match self.notation {
            Notation::Unlimited | Notation::Named(_) => (None, Vec::new()),
            Notation::Number(number) => (Some(number), Vec::new()),
            Notation::Around { core, reach, .. } => (Some(core), vec![reach]),
            Notation::Corners(items) | Notation::List { items, .. } => (None, items),
        };
        first.into_iter().chain(others)
    }

    /// Whether it could hardly be a label, a date or a size, as `1-2` and `300 mm` could.
    pub fn is_telling(&self) -> bool {
        let has_shape = match &self.notation {
            Notation::Number(_) | Notation::Named(_) => self.unit.is_empty(),
            Notation::Around { .. } => true,
            Notation::Corners(corners) => corners.len() > 2,
            Notation::Unlimited | Notation::List { .. } => false,
        };
        has_shape || Unit::known(self.unit).is_some_and(Unit::is_rate)
    }
}

/// Whether a cell could be a capacity. After a number, only a known unit makes it one.
pub fn is_capacity(text: &str) -> bool {
    Written::parse(text)
        .is_some_and(|written| written.unit.is_empty() || Unit::known(written.unit).is_some())
}

/// A number and its unit, which may be empty.
pub fn quantity(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let is_exponent = |at: usize| {
        let digits =
            text[at..].strip_prefix(['e', 'E']).map(|rest| rest.trim_start_matches(['+', '-']));
        digits.is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_digit()))
    };
    let starts_unit =
        |&(at, c): &(usize, char)| c == '%' || (c.is_alphabetic() && !is_exponent(at));
    let end = text.char_indices().take(64).find(starts_unit).map_or(text.len(), |(at, _)| at);
    let (number, unit) = (text[..end].trim_end(), &text[end..]);
    (is_number(number) && is_unit(unit)).then_some((number, unit))
}

/// The feet in `14'6"`, `14' 6"`, `15'` or `14 ft 6 in`. Within a list Python writes `14\'6"`.
fn feet_and_inches(text: &str) -> Option<f64> {
    let (feet, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
    let rest = rest.trim_start();
    let marked = ["'", "\\'", "′", "’"].iter().find_map(|mark| rest.strip_prefix(mark));
    let rest = marked.or_else(|| rest.strip_prefix("ft").filter(|rest| rest.ends_with("in")))?;
    let inches = ["\"", "''", "″", "”", "in"].iter().find_map(|mark| rest.strip_suffix(mark));
    let inches = inches.unwrap_or(rest).trim_matches([' ', '-']);
    let inches = if inches.is_empty() { 0.0 } else { inches.parse().ok()? };
    let feet = f64::from(feet.parse::<u16>().ok()?);
    (0.0..12.0).contains(&inches).then_some(feet + inches / 12.0)
}

/// Whether text could be a unit, known or not. No text could too.
fn is_unit(text: &str) -> bool {
    let is_word = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || "/^".contains(c));
    is_word || matches!(text, "" | "%") || Unit::known(text).is_some()
}

/// The one unit of some quantities. Any of them may leave it out.
fn shared_unit<'a>(quantities: &[(&str, &'a str)]) -> Option<&'a str> {
    let mut units = quantities.iter().map(|&(_, unit)| unit).filter(|unit| !unit.is_empty());
    let first = units.next().unwrap_or_default();
    units.all(|unit| unit == first).then_some(first)
}

fn around(text: &str) -> Option<Written<'_>> {
    let (core, reach) = ["±", "+/-", "+/−", "+-"].iter().find_map(|sign| text.split_once(sign))?;
    let (core, reach) = (quantity(core)?, quantity(reach)?);
    let is_percent = reach.1 == "%" && core.1 != "%";
    let unit = if is_percent { core.1 } else { shared_unit(&[core, reach])? };
    Some(Written { notation: Notation::Around { core: core.0, reach: reach.0, is_percent }, unit })
}

fn range(text: &str) -> Option<Written<'_>> {
    ["–", "—", "..", " to ", "~", "-"].iter().find_map(|dash| {
        // An exponent has a hyphen too, so the dash may be the second.
        text.match_indices(dash).take(2).find_map(|(at, _)| {
            let ends = [quantity(&text[..at])?, quantity(&text[at + dash.len()..])?];
            let notation = Notation::Corners(vec![ends[0].0, ends[1].0]);
            Some(Written { notation, unit: shared_unit(&ends).filter(|&unit| unit != "e")? })
        })
    })
}

fn bracketed(text: &str) -> Option<Written<'_>> {
    let Some(&(open, close)) = BRACKETS.iter().find(|(open, _)| text.starts_with(*open)) else {
        let (call, unit) = text.split_at(text.find(')')? + 1);
        let unit = Some(unit.trim()).filter(|unit| is_unit(unit))?;
        return Some(Written { notation: Notation::Named(call.parse().ok()?), unit });
    };
    let (inside, unit) = text[open.len_utf8()..].split_once(close)?;
    let unit = Some(unit.trim()).filter(|unit| is_unit(unit))?;
    if let Some(written) = around(inside).filter(|written| written.unit.is_empty()) {
        return Some(Written { unit, ..written });
    }
    let is_quoted = inside.trim_start().starts_with(['\'', '"']);
    let mut quantities: Vec<_> = items(inside, is_quoted)?.map(quantity).collect::<Option<_>>()?;
    let items: Vec<_> = quantities.iter().map(|&(number, _)| number).collect();
    quantities.push(("", unit));
    let notation = match items.len() {
        1.. if open == '[' && !inside.contains(';') => Notation::List { items, is_quoted },
        2..=4 => Notation::Corners(items),
        _ => return None,
    };
    Some(Written { notation, unit: shared_unit(&quantities)? })
}

/// What stands between brackets. A comma parts the items only where nothing else does.
fn items(inside: &str, is_quoted: bool) -> Option<impl Iterator<Item = &str>> {
    const LONGEST: usize = 4096;
    let inside = Some(inside.trim()).filter(|inside| inside.len() <= LONGEST)?;
    let separator = [";", ", ", " ", ","].into_iter().find(|mark| inside.contains(mark));
    let separator = if is_quoted { "," } else { separator.unwrap_or(",") };
    let items = inside.split(separator).map(|item| item.trim().trim_matches(['\'', '"']));
    // “(1,2, 3)” is far likelier a triangle typed in haste than a range from 1.2.
    let is_unclear =
        separator == ", " && inside.matches(", ").count() == 1 && inside.matches(',').count() == 2;
    (!is_unclear).then(|| items.filter(move |item| separator != " " || !item.is_empty()))
}
