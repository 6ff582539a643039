//! Which attributes of the links are their capacity, and which one holds its unit.

use super::{
    Reading,
    attribute::{Attribute, in_role, named},
    length::is_length,
    notation::{Written, is_capacity},
    unit::Unit,
};
use crate::{
    error::{Error, Result, bad_input, excerpt},
    formats::text::key,
    message::Message,
};

/// The usual names of a triangle's corners, and of a capacity in one piece.
const LOW: &[&str] =
    &["low", "lower", "lo", "min", "minimum", "c1", "left", "pessimistic", "a", "l"];
const CORE: &[&str] = &[
    "core",
    "mode",
    "c2",
    "mid",
    "middle",
    "nominal",
    "likely",
    "mostlikely",
    "median",
    "medium",
    "peak",
    "b",
    "m",
    "capacity",
];
const HIGH: &[&str] =
    &["high", "upper", "hi", "max", "maximum", "c3", "right", "optimistic", "c", "h", "r"];
const WHOLE: &[&str] = &["capacity", "cap", "bandwidth", "bw", "linkspeedraw"];

/// The names of a trapezoid's two inner corners, between any low and high.
const CORES: [[&str; 2]; 8] = [
    ["core1", "core2"],
    ["core", "core2"],
    ["corelow", "corehigh"],
    ["mode1", "mode2"],
    ["mode", "mode2"],
    ["mid1", "mid2"],
    ["mid", "mid2"],
    ["m1", "m2"],
];
/// Names that are corners only all together.
const TRAPEZOIDS: [&[&str]; 5] = [
    &["a", "b", "c", "d"],
    &["c1", "c2", "c3", "c4"],
    &["a1", "a2", "a3", "a4"],
    &["l", "m1", "m2", "u"],
    &["l", "m", "n", "u"],
];
/// Other letters, such as a power line's L, B and R, are no triangle.
const LETTERED_TRIANGLES: [&str; 4] = ["abc", "amc", "lmh", "lmr"];
const OTHER_SHAPES: [&[&str]; 5] =
    [&["l", "m", "u"], &["a", "m", "b"], &["a1", "a2", "a3"], &["l", "u"], &["lb", "ub"]];

/// Parts of a longer name that mark a capacity.
const HINTS: [&str; 6] = ["capaci", "kapazit", "bandwidth", "throughput", "fuzzy", "linkspeed"];
/// Numbers that are never taken for the capacity unasked.
const OTHER: &[&str] =
    &["id", "key", "index", "no", "row", "unnamed0", "edgeid", "linkid", "cost", "time", ""];
/// And those that are taken only where nothing else has a digit.
const PRICES: [&str; 5] = ["toll", "price", "fee", "fare", "tariff"];

pub struct Choice<'a> {
    /// One attribute, or the two to four corners from low to high.
    pub chosen: Vec<&'a Attribute>,
    /// Everything that the user could choose.
    pub candidates: Vec<String>,
    pub notice: Option<Message>,
}

impl<'a> Choice<'a> {
    pub fn new(attributes: &'a [Attribute], reading: &Reading) -> Result<Self> {
        let headings = Headings::of(attributes);
        let shape = headings.shape(reading);
        let numeric = attributes.iter().filter(|attribute| has_capacities(attribute));
        let candidates: Vec<_> = (shape.iter().map(|corners| joined(corners)))
            .chain(numeric.map(|attribute| attribute.name.clone()))
            .collect();
        let decided = match &reading.capacity {
            Some(wanted) => find(attributes, wanted)
                .map(|chosen| (chosen, None))
                .ok_or_else(|| format!("The links have no attribute {}.", excerpt(wanted))),
            None => headings.decide(shape),
        };
        let (chosen, notice) = decided.map_err(|problem| ask(&problem, &candidates))?;
        let notice = notice.map(|text| Message::about(&["reading.capacity"], text));
        Ok(Self { chosen, candidates, notice })
    }

    pub fn name(&self) -> String {
        joined(&self.chosen)
    }

    /// The attribute that says what unit the chosen ones are in.
    pub fn units(&self, all: &'a [Attribute], reading: &Reading) -> Result<Option<&'a Attribute>> {
        let of = |owner: &str| {
            all.iter().position(|attribute| {
                let rest = attribute.key.strip_prefix(owner);
                matches!(rest, Some("unit" | "units" | "uom")) && !has_capacities(attribute)
            })
        };
        let is_chosen = |other: &Attribute| self.chosen.iter().any(|own| own.name == other.name);
        let has_rival = all.iter().any(|other| WHOLE.contains(&&*other.key) && !is_chosen(other));
        let is_of_lengths = |index: usize| {
            let is_distance =
                |name| Unit::known(name).is_some_and(|unit| unit.is_like(Unit::METRE));
            index > 0 && is_length(&all[index - 1]) && all[index].values().all(is_distance)
        };
        let unowned = || {
            let plain = || of("").filter(|&index| !is_of_lengths(index));
            of("capacity")
                .or_else(|| of("cap"))
                .or_else(plain)
                .filter(|_| !has_rival || self.chosen.len() > 1)
        };
        let usual = || of(&self.chosen[0].key).or_else(unowned).map(|index| &all[index]);
        in_role(all, reading.unit_column.as_deref(), &["reading.unit_column"], usual)
    }
}

/// What was chosen, and what to say of it. The error is why nothing was.
type Decision<'a> = Result<(Vec<&'a Attribute>, Option<String>), String>;

/// The attributes, each with the corner that it may name: “Capacity (min)” and `cap_min` name `min`.
struct Headings<'a>(Vec<(&'a Attribute, String)>);

impl<'a> Headings<'a> {
    fn of(attributes: &'a [Attribute]) -> Self {
        let corner = |attribute: &Attribute| {
            let name = &*attribute.name;
            let name = Unit::in_heading(name)
                .filter(|(_, unit)| unit.len() > 1)
                .map_or(name, |(rest, _)| rest);
            key(&name.replace(['(', '['], "")).replace("capacity", "").replace("cap", "")
        };
        Self(attributes.iter().map(|attribute| (attribute, corner(attribute))).collect())
    }

    /// The attribute with the first of these names that any has.
    fn called(&self, names: &[&str]) -> Option<&'a Attribute> {
        names.iter().find_map(|name| {
            let exact = self.0.iter().find(|(_, corner)| corner == name);
            let found =
                exact.or_else(|| self.0.iter().find(|(attribute, _)| attribute.key == *name));
            found.map(|&(attribute, _)| attribute)
        })
    }

    fn family(&self, names: &[&str]) -> Option<Vec<&'a Attribute>> {
        let member = |name: &&str| self.called(&[name]).filter(|found| has_capacities(found));
        names.iter().map(member).collect()
    }

    /// The corners of the fuzzy number that the names spell out.
    fn shape(&self, reading: &Reading) -> Option<Vec<&'a Attribute>> {
        let [low, core, high] = [LOW, CORE, HIGH].map(|names| self.called(names));
        let cores = || CORES.iter().find_map(|names| self.family(names));
        let trapezoid = || Some([vec![low?], cores()?, vec![high?]].concat());
        let triangle = || {
            let corners = vec![low?, core?, high?];
            let letters: String = corners.iter().map(|corner| &*corner.key).collect();
            let is_stray = letters.len() == 3 && !LETTERED_TRIANGLES.contains(&&*letters);
            (!is_stray || reading.earlier_rules).then_some(corners)
        };
        let range = || {
            Some(vec![low?, high?])
                .filter(|ends| ends.iter().all(|end| has_capacities(end) && !is_letter(end)))
        };
        // Spelled-out corners are not given up for letters that happen to stand beside them.
        let is_lettered = low.is_none_or(|low| low.key.len() < 3 && low.key != "lo");
        (TRAPEZOIDS.iter().filter(|_| is_lettered).find_map(|names| self.family(names)))
            .or_else(trapezoid)
            .or_else(triangle)
            .or_else(|| OTHER_SHAPES.iter().find_map(|names| self.family(names)))
            .or_else(range)
    }

    fn decide(&self, shape: Option<Vec<&'a Attribute>>) -> Decision<'a> {
        let whole = self.called(WHOLE);
        let corners = [LOW, CORE, HIGH].map(|names| self.called(names));

        let outer = || [corners[0], corners[2]].into_iter().flatten();
        let overrules = |whole: &&Attribute| match &shape {
            Some(shape) => {
                has_capacities(whole) && (shape.len() == 2 || shape.iter().any(|c| is_letter(c)))
            }
            None => outer().all(is_letter),
        };
        match (whole.filter(overrules), shape) {
            (Some(whole), shape) => {
                let rival = shape.map(|shape| joined(&shape)).or_else(|| self.twin_of(whole));
                Ok((vec![whole], rival.map(|rival| taken(&whole.name, Some(&rival)))))
            }
            (None, Some(shape)) => {
                let rival = whole.filter(|whole| shape.iter().all(|own| own.name != whole.name));
                let notice = if let [low, high] = shape[..] {
                    let [low, high] = [low, high].map(|end| excerpt(&end.name));
                    Some(format!("Each capacity was taken as a flat range from {low} to {high}."))
                } else {
                    let is_guess = rival.is_some() || (shape.len() == 4 && is_letter(shape[3]));
                    is_guess.then(|| taken(&joined(&shape), rival.map(|rival| &*rival.name)))
                };
                Ok((shape, notice))
            }
            (None, None) if corners.iter().flatten().filter(|it| !is_letter(it)).count() == 2 => {
                let [low, core, high] =
                    corners.map(|corner| corner.map_or("missing".into(), |a| excerpt(&a.name)));
                Err(format!(
                    "A triangle needs three columns: low is {low}, core is {core} and high is \
                     {high}."
                ))
            }
            (None, None) => {
                whole.map_or_else(|| self.by_content(), |whole| Ok((vec![whole], None)))
            }
        }
    }

    /// Another attribute that has the same name but for what is in brackets.
    fn twin_of(&self, own: &Attribute) -> Option<String> {
        let twin = self.0.iter().find(|(other, _)| other.key == own.key && other.name != own.name);
        twin.map(|(twin, _)| twin.name.clone())
    }

    /// With no usual name, the one attribute that could be a capacity.
    fn by_content(&self) -> Decision<'a> {
        let has_digits = |attribute: &Attribute| {
            attribute.values().any(|value| value.contains(|c: char| c.is_ascii_digit()))
        };
        let open: Vec<_> = (self.0.iter().map(|&(attribute, _)| attribute))
            .filter(|a| !is_length(a) && !OTHER.contains(&&*a.key))
            .filter(|attribute| !attribute.key.contains("unit") || has_capacities(attribute))
            .filter(|attribute| has_digits(attribute))
            .collect();
        let tests: [&dyn Fn(&Attribute) -> bool; 3] = [
            &|attribute| HINTS.iter().any(|hint| attribute.key.contains(hint)),
            &|attribute| attribute.values().filter_map(Written::parse).any(|it| it.is_telling()),
            &is_readable,
        ];
        let passing = tests.iter().map(|test| open.iter().filter(|a| test(a)).collect::<Vec<_>>());
        match passing.into_iter().find(|found| !found.is_empty()).as_deref() {
            Some(&[&only])
                if is_readable(only) && (open.len() == 1 || !PRICES.contains(&&*only.key)) =>
            {
                let rival =
                    open.iter().find(|other| other.name != only.name && has_capacities(other));
                Ok((vec![only], Some(taken(&only.name, rival.map(|rival| &*rival.name)))))
            }
            _ => Err("It is not clear which attribute is the capacity.".into()),
        }
    }
}

fn has_capacities(attribute: &Attribute) -> bool {
    attribute.values().any(is_capacity)
}

/// The same, but whatever the unit.
fn is_readable(attribute: &Attribute) -> bool {
    attribute.values().any(|value| Written::parse(value).is_some())
}

/// Letters also name a road's delay curve or a pipe's size.
fn is_letter(corner: &Attribute) -> bool {
    corner.name.len() == 1 || ["a1", "a2", "a3"].contains(&&*corner.key)
}

fn taken(name: &str, rival: Option<&str>) -> String {
    let rival = rival.map(|rival| format!(", and not {}", excerpt(rival)));
    format!("{} was taken as the capacity{}.", excerpt(name), rival.unwrap_or_default())
}

pub fn joined(attributes: &[&Attribute]) -> String {
    attributes.iter().map(|attribute| attribute.name.as_str()).collect::<Vec<_>>().join(",")
}

/// One attribute by its name, or up to four by theirs with commas between. A name may have commas.
pub fn find<'a>(attributes: &'a [Attribute], wanted: &str) -> Option<Vec<&'a Attribute>> {
    let mut found = Vec::new();
    let mut rest = wanted;
    while found.len() < 4 {
        if let Some(last) = named(attributes, rest) {
            found.push(last);
            return Some(found);
        }
        let mut commas = rest.match_indices(',').take(8);
        let (next, at) = commas.find_map(|(at, _)| Some((named(attributes, &rest[..at])?, at)))?;
        found.push(next);
        rest = &rest[at + 1..];
    }
    None
}

fn ask(problem: &str, candidates: &[String]) -> Error {
    const MOST_OFFERED: usize = 12;
    if candidates.is_empty() {
        return bad_input!("No attribute of the links holds numbers, so they have no capacity.");
    }
    let offered = &candidates[..candidates.len().min(MOST_OFFERED)];
    let error =
        bad_input!(["reading.capacity"], "{problem} Choose one of: {}.", offered.join("; "));
    offered.iter().fold(error, |error, name| {
        error.with_remedy(name, serde_json::json!({ "reading": { "capacity": name } }))
    })
}
