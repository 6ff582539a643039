//! Towns by name. Those on the map come first, and then the larger.

use super::{
    spelling::folded,
    towns::{Gazetteer, Region, Town},
};
use crate::{
    error::{Error, Result, bad_input, ensure, excerpt},
    message::Code,
};

const MOST_SUGGESTIONS: usize = 7;
const MOST_GUESSES: usize = 3;
/// A guess may differ by a letter for every so many that were typed, and by two at most.
const LETTERS_A_SLIP: usize = 4;
const MOST_SLIPS: usize = 2;

/// Whether a place is meant as a name. Coordinates have digits, and no town's name does.
pub fn is_name(place: &str) -> bool {
    let has_digits = place.contains(|letter: char| letter.is_ascii_digit());
    !(place.trim().is_empty() || has_digits || crate::geo::is_region(place))
}

/// A name, and after commas perhaps its state and its country.
struct Query {
    name: String,
    within: Vec<String>,
}

impl Query {
    fn new(text: &str) -> Self {
        let mut parts = text.split(',').map(folded);
        let name = parts.next().unwrap_or_default();
        Self { name, within: parts.filter(|part| !part.is_empty()).collect() }
    }

    /// Whether each part after the name `fits` one of the region's names.
    fn allows(&self, region: &Region, fits: impl Fn(&str, &str) -> bool) -> bool {
        let names = [&region.state, &region.country, &region.country_name];
        self.within.iter().all(|part| names.iter().any(|name| fits(&folded(name), part)))
    }
}

impl Gazetteer {
    /// The likeliest town of just this name, on the map or off it.
    pub fn find(&self, text: &str) -> Option<&Town> {
        let query = Query::new(text);
        let towns = self.ranked(|spelling| (spelling == query.name).then_some(0));
        towns.into_iter().find(|town| query.allows(&town.region, |name, part| name == part))
    }

    /// Towns for a name that is being typed. If none begins so, those that are spelled much like it.
    pub fn suggest(&self, text: &str) -> Vec<&Town> {
        let query = Query::new(text);
        if query.name.is_empty() || !is_name(text) {
            return Vec::new();
        }
        let later_word = format!(" {}", query.name);
        let mut towns = self.ranked(|spelling| match spelling.strip_prefix(&query.name) {
            Some("") => Some(0),
            Some(_) => Some(1),
            None => spelling.contains(&later_word).then_some(2),
        });
        towns.retain(|town| query.allows(&town.region, |name, part| name.starts_with(part)));
        if towns.is_empty() {
            towns = self.spelled_like(&query.name);
        }
        distinct(towns, MOST_SUGGESTIONS)
    }

    /// The town that a stop names. It must be on the map.
    pub fn resolve(&self, text: &str) -> Result<&Town> {
        let town = self.find(text).ok_or_else(|| self.unknown(text))?;
        ensure!(
            self.map().is_some(),
            "{} is a town, and this map has no known place on the Earth. Give x,y or px:column,row.",
            town.label()
        );
        if town.position.is_none() {
            let others = self.suggest(text).into_iter().filter(|town| town.position.is_some());
            let guess = did_you_mean(others).unwrap_or_default();
            let error = bad_input!("{} is off the map, at {}.{guess}", town.label(), town.place());
            return Err(error.coded(Code::TownOffMap));
        }
        Ok(town)
    }

    fn unknown(&self, text: &str) -> Error {
        let advice = did_you_mean(self.suggest(text).into_iter()).unwrap_or_else(|| {
            " Give a larger town nearby, or x,y, or 47.14N 10.57E, or px:column,row.".into()
        });
        bad_input!("{} is not a town that Narrows knows.{advice}", excerpt(text.trim()))
    }

    fn spelled_like(&self, name: &str) -> Vec<&Town> {
        let allowed = (name.len() / LETTERS_A_SLIP).min(MOST_SLIPS);
        self.ranked(|spelling| {
            (spelling.len().abs_diff(name.len()) <= allowed)
                .then(|| strsim::osa_distance(spelling, name))
                .filter(|&slips| slips <= allowed)
        })
    }

    /// The towns that have a `misfit`: those on the map, then the better fit, then the larger.
    fn ranked(&self, misfit: impl Fn(&str) -> Option<usize>) -> Vec<&Town> {
        let least = |town: &Town| town.spellings.iter().filter_map(|name| misfit(name)).min();
        let mut found: Vec<_> =
            self.towns().iter().filter_map(|town| Some((town, least(town)?))).collect();
        found.sort_by_key(|&(town, misfit)| (town.position.is_none(), misfit));
        found.into_iter().map(|(town, _)| town).collect()
    }
}

/// The first towns that differ in their labels, as a label only ever leads to the first.
fn distinct(towns: Vec<&Town>, most: usize) -> Vec<&Town> {
    let mut labels = std::collections::BTreeSet::new();
    towns.into_iter().filter(|town| labels.insert(town.label())).take(most).collect()
}

fn did_you_mean<'a>(towns: impl Iterator<Item = &'a Town>) -> Option<String> {
    let labels: Vec<_> = towns.take(MOST_GUESSES).map(|town| excerpt(&town.label())).collect();
    (!labels.is_empty()).then(|| format!(" Did you mean {}?", labels.join(" or ")))
}
