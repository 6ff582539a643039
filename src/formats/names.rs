//! Which column of a table of places has their names.

use super::text::key;

/// The usual headings, the likeliest first. Any heading that ends in "name" is the next best.
const HEADINGS: [&str; 17] = [
    "name",
    "label",
    "node",
    "destination",
    "place",
    "title",
    "site",
    "station",
    "town",
    "city",
    "village",
    "nom",
    "nombre",
    "nome",
    "naam",
    "bezeichnung",
    "ort",
];

/// The column whose heading says that it has names, or else ids.
pub fn headed_column(headings: &[impl AsRef<str>]) -> Option<usize> {
    let keys: Vec<_> = headings.iter().map(|heading| key(heading.as_ref())).collect();
    let called = |name: &&str| keys.iter().position(|key| key == name);
    (HEADINGS.iter().find_map(called))
        .or_else(|| keys.iter().position(|key| key.ends_with("name")))
        .or_else(|| called(&"id"))
}

/// The same, or else the first column that `has_words`.
pub fn name_column(
    headings: &[impl AsRef<str>],
    has_words: impl Fn(usize) -> bool,
) -> Option<usize> {
    headed_column(headings).or_else(|| (0..headings.len()).find(|&column| has_words(column)))
}
