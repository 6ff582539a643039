//! The links' attributes: named columns of text, in which any link may lack a value.

use std::collections::HashMap;

use crate::{
    error::{Result, bad_input, ensure, excerpt},
    formats::{reading::NO_COLUMN, table::MAX_COLUMNS, text::key},
};

/// The most room that the values may take. A default or a repeated cell costs more than its file.
const MAX_VALUE_BYTES: usize = 1 << 30;

/// One attribute of the links.
pub struct Attribute {
    pub name: String,
    /// Its name without case, punctuation or unit in brackets.
    pub key: String,
    /// What a table's row of units says of it.
    pub unit: Option<String>,
    /// All its values end to end, which takes far less room than a string for each.
    text: String,
    entries: Vec<Entry>,
    last_link: Option<u32>,
}

struct Entry {
    link: u32,
    /// Where its value ends in the text.
    end: u32,
}

impl Attribute {
    /// Its value on a link, or nothing.
    pub fn at(&self, link: usize) -> &str {
        let link = link as u32;
        if self.entries.get(link as usize).is_some_and(|entry| entry.link == link) {
            return self.value(link as usize);
        }
        let found = self.entries.binary_search_by_key(&link, |entry| entry.link);
        found.map_or("", |index| self.value(index))
    }

    /// The values that are not empty.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        (0..self.entries.len()).map(|index| self.value(index))
    }

    fn value(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.entries[previous].end);
        &self.text[start as usize..self.entries[index].end as usize]
    }
}

/// In the order in which they first appear.
#[derive(Default)]
pub struct Attributes {
    all: Vec<Attribute>,
    indices: HashMap<String, usize>,
    /// Links mostly list their attributes in one order, which saves looking them up.
    expected: usize,
    bytes: usize,
}

impl Attributes {
    pub fn all(&self) -> &[Attribute] {
        &self.all
    }

    /// The attribute with this name, added if it is new. Past the limit there is none.
    pub fn declare(&mut self, name: &str) -> Option<&mut Attribute> {
        let is_expected = self.all.get(self.expected).is_some_and(|next| next.name == name);
        let known = if is_expected { Some(self.expected) } else { self.indices.get(name).copied() };
        let index = known.unwrap_or(self.all.len());
        if known.is_none() && index <= MAX_COLUMNS {
            self.indices.insert(name.into(), index);
            self.all.push(Attribute {
                name: name.into(),
                key: key(name),
                unit: None,
                text: String::new(),
                entries: Vec::new(),
                last_link: None,
            });
        }
        self.expected = (index + 1) % self.all.len();
        self.all.get_mut(index)
    }

    /// Gives the latest link a value, unless it has one. [`Self::check`] tells if there was room.
    pub fn set(&mut self, link: u32, name: &str, value: &str) {
        let value = value.trim();
        let cost = if value.is_empty() { 0 } else { value.len() + size_of::<Entry>() };
        self.bytes = self.bytes.saturating_add(cost);
        if self.bytes <= MAX_VALUE_BYTES
            && let Some(attribute) = self.declare(name)
            && attribute.last_link.replace(link) != Some(link)
            && !value.is_empty()
        {
            attribute.text.push_str(value);
            attribute.entries.push(Entry { link, end: attribute.text.len() as u32 });
        }
    }

    pub fn check(&self) -> Result<()> {
        ensure!(
            self.all.len() <= MAX_COLUMNS,
            "The links have more than the limit of {MAX_COLUMNS} different attributes."
        );
        ensure!(
            self.bytes <= MAX_VALUE_BYTES,
            "The links' attributes take more than the limit of {} MB. Leave some out.",
            MAX_VALUE_BYTES >> 20
        );
        Ok(())
    }
}

/// The attribute with this name. Letter case counts only where it tells two apart.
pub fn named<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    let name = name.trim();
    let exact = attributes.iter().find(|attribute| attribute.name == name);
    exact.or_else(|| attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name)))
}

/// The attribute that a `setting` names, none if it says so, or else the `usual` one.
pub fn in_role<'a>(
    attributes: &'a [Attribute],
    wanted: Option<&str>,
    setting: &'static [&'static str],
    usual: impl FnOnce() -> Option<&'a Attribute>,
) -> Result<Option<&'a Attribute>> {
    match wanted {
        None => Ok(usual()),
        Some(NO_COLUMN) => Ok(None),
        Some(name) => named(attributes, name).map(Some).ok_or_else(|| {
            bad_input!("The links have no attribute {}.", excerpt(name)).about(setting)
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_may_fill_their_room_and_no_more() {
        let mut attributes = Attributes { bytes: MAX_VALUE_BYTES - 9, ..Attributes::default() };
        attributes.set(0, "a", "1");
        assert_eq!(attributes.check(), Ok(()));
        attributes.set(1, "a", "2");
        assert!(attributes.check().unwrap_err().to_string().contains("1024 MB"));
    }
}
