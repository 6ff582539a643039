//! Which links are closed or out of service, where an attribute says so.

use serde_json::json;

use super::{
    Reading,
    attribute::{Attribute, in_role},
    direction::truth,
};
use crate::{
    error::{Result, bad_input, excerpt},
    formats::{numbers::is_blank, reading::NO_COLUMN, text::key},
    message::Message,
};

const SETTING: &[&str] = &["reading.status_column"];
/// Headings under which “yes” means that a link can be used.
const OPEN_IF: [&str; 9] = [
    "inservice",
    "status",
    "brstatus",
    "linkstatus",
    "initialstatus",
    "active",
    "enabled",
    "open",
    "operational",
];
/// Headings under which it means the opposite. As values, these and the next words close a link.
const CLOSED_IF: [&str; 6] =
    ["closed", "outofservice", "disabled", "inactive", "blocked", "underconstruction"];
const CLOSED: [&str; 11] = [
    "off",
    "offline",
    "down",
    "out",
    "notinservice",
    "abandoned",
    "disused",
    "retired",
    "decommissioned",
    "planned",
    "proposed",
];
const OPEN: [&str; 6] = ["on", "online", "up", "ok", "existing", "operating"];

fn heading(attribute: &Attribute) -> &str {
    attribute.key.strip_prefix("is").unwrap_or(&attribute.key)
}

/// Whether a value closes its link, if that is plain.
fn closes(attribute: &Attribute, value: &str) -> Option<bool> {
    let word = key(value);
    if is_blank(value) || OPEN.contains(&&*word) || OPEN_IF.contains(&&*word) {
        return Some(false);
    }
    if CLOSED.contains(&&*word) || CLOSED_IF.contains(&&*word) {
        return Some(true);
    }
    Some(truth(value)? == CLOSED_IF.contains(&heading(attribute)))
}

/// The attribute that has each link's status, which is never one of the `capacities` unasked.
pub fn column<'a>(
    all: &'a [Attribute],
    capacities: &[&Attribute],
    reading: &Reading,
) -> Result<Option<&'a Attribute>> {
    let is_status = |it: &&Attribute| {
        let is_named = OPEN_IF.contains(&heading(it)) || CLOSED_IF.contains(&heading(it));
        // Among codes such as 0, 1 and 2, nothing tells what 0 means.
        let is_code = |value: &str| value.parse::<f64>().is_ok() && closes(it, value).is_none();
        is_named && capacities.iter().all(|own| own.name != it.name) && !it.values().any(is_code)
    };
    let closes_any = |it: &&Attribute| it.values().any(|value| closes(it, value) == Some(true));
    let usual = || {
        let mut named = all.iter().filter(is_status);
        named.clone().find(closes_any).or_else(|| named.next()).filter(|_| !reading.earlier_rules)
    };
    in_role(all, reading.status_column.as_deref(), SETTING, usual)
}

/// The links that are closed, and notices of them and of a value that was not understood.
pub fn closed_links(
    attribute: &Attribute,
    link_count: usize,
    place: impl Fn(usize) -> String,
) -> Result<(Vec<usize>, Vec<Message>)> {
    let name = excerpt(&attribute.name);
    let state = |link: &usize| closes(attribute, attribute.at(*link));
    let closed: Vec<_> = (0..link_count).filter(|link| state(link) == Some(true)).collect();
    if closed.len() == link_count {
        let change = json!({ "reading": { "status_column": NO_COLUMN } });
        let error = bad_input!("By {name} every link is closed or out of service.");
        return Err(error.about(SETTING).with_remedy(&format!("Ignore {name}"), change));
    }
    let left_out = closed.first().map(|&first| {
        format!(
            "{} of {link_count} links are closed or out of service, and are left out (the first is \
             {}, where {name} is {}).",
            closed.len(),
            place(first).to_lowercase(),
            excerpt(attribute.at(first))
        )
    });
    let unclear = (0..link_count).find(|link| state(link).is_none()).map(|link| {
        let value = excerpt(attribute.at(link));
        format!("{}: {name} is {value}, which was taken to leave the link open.", place(link))
    });
    let notices = left_out.into_iter().chain(unclear).map(|text| Message::about(SETTING, text));
    Ok((closed, notices.collect()))
}
