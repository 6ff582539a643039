//! The attributes that hold each link's capacity from its second end to its first.

use super::{Reading, attribute::Attribute, choice::find, osm::Restriction};
use crate::{
    error::{Result, bad_input, excerpt},
    formats::reading::NO_COLUMN,
};

/// What starts or ends the name of a capacity, and of the one for the way back.
const MARKS: [[&str; 2]; 10] = [
    ["", "reverse"],
    ["", "rev"],
    ["", "backward"],
    ["", "back"],
    ["", "ba"],
    ["forward", "reverse"],
    ["forward", "backward"],
    ["fwd", "bwd"],
    ["ab", "ba"],
    ["ft", "tf"],
];

/// One attribute for each of the `chosen` ones, or none at all.
pub fn columns<'a>(
    all: &'a [Attribute],
    chosen: &[&Attribute],
    reading: &Reading,
) -> Result<Vec<&'a Attribute>> {
    match reading.reverse_column.as_deref() {
        Some(NO_COLUMN) => Ok(Vec::new()),
        // In OpenStreetMap `maxheight:backward` is an exception to `maxheight`, and mostly blank.
        None if reading.earlier_rules || Restriction::of(chosen[0], reading).is_some() => {
            Ok(Vec::new())
        }
        None => {
            let found: Option<_> = chosen.iter().map(|own| counterpart(all, own)).collect();
            Ok(found.unwrap_or_default())
        }
        Some(wanted) => find(all, wanted).filter(|it| it.len() == chosen.len()).ok_or_else(|| {
            bad_input!(
                ["reading.reverse_column"],
                "The capacity of the way back is to be {}. Expected {} of the links' attributes, as \
                 for the way there.",
                excerpt(wanted),
                chosen.len()
            )
        }),
    }
}

fn counterpart<'a>(all: &'a [Attribute], own: &Attribute) -> Option<&'a Attribute> {
    let is_counterpart = |other: &&Attribute| {
        MARKS.iter().any(|[there, back]| {
            let starts = own.key.strip_prefix(there).zip(other.key.strip_prefix(back));
            let ends = own.key.strip_suffix(there).zip(other.key.strip_suffix(back));
            starts.into_iter().chain(ends).any(|(a, b)| a == b)
        })
    };
    all.iter().find(is_counterpart)
}
