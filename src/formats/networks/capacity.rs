//! What the chosen attributes say of each link's capacity.

use super::{
    Reading,
    attribute::Attribute,
    conversion::Conversion,
    notation::{Notation, Written},
    osm::{self, Restriction},
    unit::rounded,
};
use crate::{
    error::{Error, Result, bad_input, bail, ensure, excerpt},
    formats::{
        numbers::{Decimal, is_blank},
        reading::{Lists, Meaning},
    },
    fuzzy::Fuzzy,
    message::Message,
};

#[derive(Clone)]
pub enum Capacity {
    Missing,
    Unlimited,
    Limited(Fuzzy),
}

/// From a link's first end to its second as the file lists them, or back.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Forward,
    Reverse,
}

pub struct Capacities<'a> {
    /// One attribute, or the two to four corners from low to high. Those of the way back follow.
    chosen: &'a [&'a Attribute],
    /// How many attributes make one capacity.
    corners: usize,
    blank: Option<Meaning>,
    zero: Option<Meaning>,
    conversion: &'a Conversion<'a>,
    pub decimal: Decimal,
    lists: Lists,
    pub has_lists: bool,
    spread: f64,
    pub notices: Vec<Message>,
}

impl<'a> Capacities<'a> {
    pub fn new(
        chosen: &'a [&'a Attribute],
        corners: usize,
        conversion: &'a Conversion<'a>,
        delimiter: Option<u8>,
        reading: &Reading,
    ) -> Result<Self> {
        let spread = reading.spread;
        ensure!(
            (0.0..=1.0).contains(&spread),
            "The spread is {} %. Expected 0 to 100 %.",
            spread * 100.0
        );
        let values = || chosen.iter().flat_map(|attribute| attribute.values());
        let parts = || values().flat_map(|cell| conversion.values_in(cell));
        let numbers = || parts().filter_map(Written::parse).flat_map(Written::numbers);
        let (decimal, doubt) = match reading.decimal {
            Some(decimal) => (decimal, None),
            None => Decimal::of_table(numbers, delimiter)?,
        };
        let (lists, guess) = match reading.lists {
            Some(lists) => (lists, None),
            None => meaning_of_lists(values(), decimal)?,
        };
        let has_lists = reading.lists.is_some() || guess.is_some();
        let is_sparse =
            conversion.restriction.is_some_and(Restriction::is_tagged_wherever_it_holds);
        let blank = reading.blank.or(is_sparse.then_some(Meaning::NoLimit));
        let (zero, notices) = (reading.zero, doubt.into_iter().chain(guess).collect());
        Ok(Self {
            chosen,
            corners,
            blank,
            zero,
            conversion,
            decimal,
            lists,
            has_lists,
            spread,
            notices,
        })
    }

    pub fn has_reverse(&self) -> bool {
        self.chosen.len() > self.corners
    }

    pub fn has_blanks(&self, link_count: usize) -> bool {
        let is_on = |link| self.chosen[..self.corners].iter().all(|it| is_blank(it.at(link)));
        (0..link_count).any(is_on)
    }

    pub fn has_zeros(&self) -> bool {
        self.chosen[self.corners - 1].values().any(|value| self.decimal.parse(value) == Some(0.0))
    }

    /// Says what blanks were taken for, if that is not what they usually mean and nobody asked.
    pub fn about_blanks(&self, link_count: usize, reading: &Reading) -> Option<Message> {
        (self.blank != reading.blank && self.has_blanks(link_count)).then(|| {
            let name = excerpt(&self.chosen[0].name);
            let said =
                format!("A link with no {name} was taken to have no limit, as in OpenStreetMap.");
            Message::about(&["reading.blank"], said)
        })
    }

    pub fn at(&self, link: usize, side: Side) -> Result<Capacity> {
        let first = if side == Side::Forward { 0 } else { self.corners };
        let cells = || self.chosen[first..][..self.corners].iter().map(|it| it.at(link));
        // With a capacity for each way, pgRouting writes −1 or 0 for a way that is not there.
        let is_negative = |cell| self.decimal.parse(cell).is_some_and(|number| number < 0.0);
        if self.has_reverse() && cells().all(is_negative) {
            return Ok(Capacity::Missing);
        }
        let capacity = if self.corners == 1 {
            self.least_in_cell(first, link)?
        } else if cells().all(is_blank) {
            meant(self.blank)
        } else {
            self.in_columns(first, link)?.map_or(Capacity::Unlimited, Capacity::Limited)
        };
        match capacity {
            Capacity::Limited(capacity) if capacity.is_crisp() => {
                let core = capacity.nominal();
                if core == 0.0 && (self.zero.is_some() || self.has_reverse()) {
                    return Ok(meant(self.zero));
                }
                Fuzzy::triangle(core - core * self.spread, core, core + core * self.spread)
                    .map(Capacity::Limited)
            }
            other => Ok(other),
        }
    }

    /// A limit that is not known may be the least, so it leaves the whole link without a capacity.
    fn least_in_cell(&self, corner: usize, link: usize) -> Result<Capacity> {
        let restriction = self.conversion.restriction;
        let mut least: Option<Fuzzy> = None;
        for text in self.conversion.values_in(self.chosen[corner].at(link)) {
            let is_unstated = || osm::is_unstated(text) && Written::parse(text).is_none();
            let capacity = match restriction {
                Some(restriction) if restriction.says_no_limit(text) => None,
                Some(_) if is_unstated() => return Ok(Capacity::Missing),
                _ if !is_blank(text) => self.of_value(text, corner, link)?,
                _ if self.blank == Some(Meaning::NoLimit) => None,
                _ => return Ok(Capacity::Missing),
            };
            least = least
                .into_iter()
                .chain(capacity)
                .min_by(|a, b| a.nominal().total_cmp(&b.nominal()));
        }
        Ok(least.map_or(Capacity::Unlimited, Capacity::Limited))
    }

    /// `None` stands for no limit.
    fn of_value(&self, text: &'a str, corner: usize, link: usize) -> Result<Option<Fuzzy>> {
        let attribute = self.chosen[corner];
        // Our own text forms have the more exact complaints.
        let Some(Written { notation, unit }) = Written::parse(text) else {
            return text.parse().map(Some);
        };
        let number = |word: &str| self.decimal.parse(word).ok_or_else(|| unlike(attribute, link));
        let numbers =
            |words: &[&str]| words.iter().map(|word| number(word)).collect::<Result<Vec<_>>>();
        let capacity = match notation {
            Notation::Unlimited => return Ok(None),
            Notation::Named(capacity) => capacity,
            Notation::Number(word) => Fuzzy::crisp(number(word)?)?,
            Notation::List { items, .. } if self.lists == Lists::Least => {
                Fuzzy::crisp(numbers(&items)?.into_iter().fold(f64::INFINITY, f64::min))?
            }
            Notation::Corners(items) | Notation::List { items, .. } => {
                Fuzzy::with_corners(&numbers(&items)?)?
            }
            Notation::Around { core, reach, is_percent } => {
                let (core, reach) = (number(core)?, number(reach)?);
                let reach = if is_percent { core * reach / 100.0 } else { reach };
                let [low, high] = [core - reach, core + reach].map(rounded);
                Fuzzy::triangle(low.min(core), core, high.max(core))?
            }
        };
        capacity.scaled(self.conversion.of(unit, corner, link)).map(Some)
    }

    fn in_columns(&self, first: usize, link: usize) -> Result<Option<Fuzzy>> {
        let mut corners = [0.0; 4];
        for (corner, attribute) in self.chosen[first..][..self.corners].iter().enumerate() {
            corners[corner] = match Written::parse(attribute.at(link)) {
                Some(Written { notation: Notation::Unlimited, .. }) => f64::INFINITY,
                Some(Written { notation: Notation::Number(word), unit }) => {
                    let value = self.decimal.parse(word).ok_or_else(|| unlike(attribute, link))?;
                    self.conversion.of(unit, first + corner, link)(value)
                }
                _ if attribute.at(link).is_empty() => {
                    bail!("{} is empty. Expected every corner, or none of them.", attribute.name)
                }
                _ => return Err(unlike(attribute, link)),
            };
        }
        let corners = &corners[..self.corners];
        let has_limit = corners.iter().any(|corner| corner.is_finite());
        has_limit.then(|| Fuzzy::with_corners(corners)).transpose()
    }
}

fn meant(meaning: Option<Meaning>) -> Capacity {
    if meaning == Some(Meaning::NoLimit) { Capacity::Unlimited } else { Capacity::Missing }
}

fn unlike(attribute: &Attribute, link: usize) -> Error {
    let text = excerpt(attribute.at(link));
    bad_input!("{} is {text}, which is not a number like the others.", attribute.name)
}

/// `OSMnx` quotes the values that it lists. Without quotes, numbers that always rise are corners.
fn meaning_of_lists<'a>(
    values: impl Iterator<Item = &'a str>,
    decimal: Decimal,
) -> Result<(Lists, Option<Message>)> {
    let said = |lists, text: &str, meaning: &str| {
        let text = format!("Lists such as {} were read as {meaning}.", excerpt(text));
        (lists, Some(Message::about(&["reading.lists"], text)))
    };
    let mut first = None;
    for text in values.filter(|text| text.starts_with('[')) {
        let Some(Written { notation: Notation::List { items, is_quoted }, .. }) =
            Written::parse(text)
        else {
            continue;
        };
        if is_quoted {
            return Ok(said(
                Lists::Least,
                text,
                "the values along a link, of which the least holds",
            ));
        }
        if items.len() > 4 || !items.iter().map(|item| decimal.parse(item)).is_sorted() {
            let meaning = |lists: &str| serde_json::json!({ "reading": { "lists": lists } });
            return Err(bad_input!(
                ["reading.lists"],
                "{} could be the values along a link, of which the least holds, or a fuzzy number \
                 with a mistake. Say what lists are.",
                excerpt(text)
            )
            .with_remedy("The least holds", meaning("least"))
            .with_remedy("They are corners", meaning("corners")));
        }
        first = first.or(Some(text));
    }
    let corners = |text| said(Lists::Corners, text, "the corners of fuzzy numbers");
    Ok(first.map_or((Lists::Corners, None), corners))
}

/// What stands for no limit, since levels are finite: the first power of ten above `greatest`.
pub fn beyond(greatest: f64) -> f64 {
    let mut powers = std::iter::successors(Some(1.0), |power| Some(rounded(power * 10.0)));
    powers.find(|&power| power > greatest).unwrap_or(f64::MAX).min(f64::MAX)
}
