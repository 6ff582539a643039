//! The unit that each capacity is stated in, and the one that they are all brought to.

use super::{
    Reading,
    attribute::Attribute,
    notation::Written,
    osm::{self, Restriction},
    unit::{Unit, rounded},
};
use crate::{
    error::{Result, bad_input, ensure, excerpt},
    formats::{numbers::is_blank, reading::Lists},
    message::Message,
};

/// More spellings than this are no units, but a column of something else.
pub const MAX_SPELLINGS: usize = 64;

pub struct Conversion<'a> {
    column: Option<&'a Attribute>,
    /// For each chosen attribute, the unit of values that state none.
    defaults: Vec<&'a str>,
    /// Each unit as it is spelled, and how many of the result's it is.
    factors: Vec<(&'a str, f64)>,
    /// That of the result: the smallest that is used, or OpenStreetMap's. It may be empty.
    pub unit: &'a str,
    /// Set if the capacity is one of OpenStreetMap's, in one attribute.
    pub restriction: Option<Restriction>,
    splits_lists: bool,
    /// Whether plain numbers were given OpenStreetMap's unit.
    assumes_unit: bool,
}

impl<'a> Conversion<'a> {
    /// `place` words where a link is in the file.
    pub fn new(
        chosen: &[&'a Attribute],
        column: Option<&'a Attribute>,
        reading: &'a Reading,
        link_count: usize,
        place: impl Fn(usize) -> String,
    ) -> Result<Self> {
        // In “Capacity (L)” and “Capacity (M)” the letters name corners.
        let own = |attribute: &'a Attribute| {
            let is_of_all = |unit| chosen.iter().all(|other| heading_unit(other) == Some(unit));
            heading_unit(attribute).filter(|&unit| unit.len() > 1 || is_of_all(unit))
        };
        let shared = chosen.iter().find_map(|attribute| own(attribute));
        let default = |attribute: &&'a Attribute| {
            reading.unit.as_deref().or(own(attribute)).or(shared).unwrap_or_default()
        };
        let defaults = chosen.iter().map(default).collect();
        let restriction = Restriction::of(chosen[0], reading).filter(|_| chosen.len() == 1);
        let mut conversion = Self {
            column,
            defaults,
            factors: Vec::new(),
            unit: "",
            restriction,
            splits_lists: restriction.is_some() && reading.lists != Some(Lists::Corners),
            assumes_unit: false,
        };
        if let Some(restriction) = restriction {
            conversion.assume_unit(restriction, chosen[0]);
        }
        for link in 0..link_count {
            for (corner, attribute) in chosen.iter().enumerate() {
                for text in conversion.values_in(attribute.at(link)) {
                    // Zero and no limit are the same in every unit.
                    let is_amount = text.contains(|c| matches!(c, '1'..='9'));
                    if let Some(written) = Written::parse(text).filter(|_| is_amount) {
                        let unit = conversion.stated(written.unit, corner, link);
                        conversion.admit(unit).map_err(|error| error.at(place(link)))?;
                    }
                }
            }
        }
        let factors = || conversion.factors.iter();
        let usual = restriction.and_then(|it| factors().find(|(name, _)| *name == it.unit));
        let smallest = usual.or_else(|| factors().min_by(|a, b| a.1.total_cmp(&b.1)));
        if let Some(&(unit, size)) = smallest {
            conversion.unit = unit;
            conversion.factors.iter_mut().for_each(|(_, factor)| *factor /= size);
        }
        Ok(conversion)
    }

    /// Where some values state a unit and others none, the others are in OpenStreetMap's.
    fn assume_unit(&mut self, restriction: Restriction, attribute: &'a Attribute) {
        let has = |is_plain: bool| {
            let values = attribute.values().flat_map(|cell| self.values_in(cell));
            values.filter_map(Written::parse).any(|it| it.unit.is_empty() == is_plain)
        };
        if self.column.is_none() && self.defaults[0].is_empty() && has(true) && has(false) {
            (self.defaults[0], self.assumes_unit) = (restriction.unit, true);
        }
    }

    /// The values in a cell, of which the least holds. Mostly it is just one.
    pub fn values_in(&self, cell: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let several = if self.splits_lists { osm::values_along(cell) } else { Vec::new() };
        several.is_empty().then_some(cell).into_iter().chain(several)
    }

    fn known(&self, name: &str) -> Option<Unit> {
        Unit::known(name).or_else(|| self.restriction.and(Unit::ton(name)))
    }

    /// The unit in a cell, or else in the link's column of units, or else in the heading.
    fn stated(&self, in_cell: &'a str, corner: usize, link: usize) -> &'a str {
        if !in_cell.is_empty() {
            return in_cell;
        }
        let Some(column) = self.column.filter(|column| !is_blank(column.at(link))) else {
            return self.defaults[corner];
        };
        // The Internet Topology Zoo gives only the prefix.
        match (column.key.as_str(), column.at(link)) {
            ("linkspeedunits", "K") => "kbit/s",
            ("linkspeedunits", "M") => "Mbit/s",
            ("linkspeedunits", "G") => "Gbit/s",
            ("linkspeedunits", "T") => "Tbit/s",
            (_, unit) => unit,
        }
    }

    fn admit(&mut self, name: &'a str) -> Result<()> {
        if self.factors.iter().any(|&(known, _)| known == name) {
            return Ok(());
        }
        ensure!(
            self.factors.len() < MAX_SPELLINGS,
            "the capacities' units are spelled in more than the limit of {MAX_SPELLINGS} ways."
        );
        let unit = self.known(name);
        if let Some(&(first, _)) = self.factors.first() {
            let are_alike = match (self.known(first), unit) {
                (Some(first), Some(unit)) => first.is_like(unit),
                (None, None) => first.eq_ignore_ascii_case(name),
                _ => false,
            };
            if !are_alike {
                return Err(self.mixed(first, name));
            }
        }
        self.factors.push((name, unit.map_or(1.0, |unit| unit.size)));
        Ok(())
    }

    fn mixed(&self, first: &str, second: &str) -> crate::Error {
        let error = if first.is_empty() || second.is_empty() {
            let unit = [first, second].concat();
            bad_input!(
                ["reading.unit"],
                "some capacities are in {} and some have no unit. Name the unit of those.",
                excerpt(&unit)
            )
            .with_remedy(
                &format!("They are in {unit}"),
                serde_json::json!({ "reading": { "unit": unit } }),
            )
        } else {
            let error = bad_input!(
                "{} cannot be converted to {}, which an earlier capacity is in. Use units of one \
                 kind.",
                excerpt(second),
                excerpt(first)
            );
            if self.column.is_some() { error.about(&["reading.unit_column"]) } else { error }
        };
        self.column.iter().fold(error, |error, column| {
            let change = serde_json::json!({ "reading": { "unit_column": "none" } });
            error.with_remedy(&format!("Ignore {}", excerpt(&column.name)), change)
        })
    }

    /// What brings a value of one cell to the result's unit.
    pub fn of(&self, in_cell: &'a str, corner: usize, link: usize) -> impl Fn(f64) -> f64 {
        let unit = self.stated(in_cell, corner, link);
        let factor = self.factors.iter().find(|known| known.0 == unit).map_or(1.0, |known| known.1);
        move |value| if factor == 1.0 { value } else { rounded(value * factor) }
    }

    pub fn notices(&self) -> impl Iterator<Item = Message> {
        let assumed = self.assumes_unit.then(|| {
            let said =
                format!("Plain numbers were taken as {}, as in OpenStreetMap.", self.defaults[0]);
            Message::about(&["reading.unit"], said)
        });
        let others = self.factors.iter().filter(|(_, factor)| *factor != 1.0);
        let others: Vec<_> = others.map(|&(name, _)| name).collect();
        let converted = (!others.is_empty()).then(|| {
            format!("Capacities in {} were converted to {}.", others.join(", "), self.unit).into()
        });
        assumed.into_iter().chain(converted)
    }
}

fn heading_unit(attribute: &Attribute) -> Option<&str> {
    let in_name = || Unit::in_heading(&attribute.name).map(|(_, unit)| unit);
    let of_the_zoo = (attribute.key == "linkspeedraw").then_some("bit/s");
    attribute.unit.as_deref().or_else(in_name).or(of_the_zoo)
}
