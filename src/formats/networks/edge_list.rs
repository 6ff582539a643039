//! NetworkX's edge lists, whose attributes are Python dictionaries: `A B {'capacity': 10}`.

use std::borrow::Cow;

use super::{
    Draft,
    draft::Ways,
    graph_file::list_text,
    scanner::{Scanner, statements},
};
use crate::error::{Result, bail, excerpt};

const COMMENT: char = '#';

pub fn is_edge_list(text: &str) -> bool {
    let first = statements(text, COMMENT).next().and_then(|(_, line)| line.split_once('{'));
    first.is_some_and(|(names, rest)| {
        // A table may have a dictionary in a later column.
        let is_table = !names.ends_with(' ') && ends(names).is_none();
        rest.starts_with(['\'', '"', '}']) && rest.ends_with('}') && !is_table
    })
}

pub fn read(text: &str) -> Result<Draft> {
    let mut draft = Draft::new("Line");
    draft.ways = Ways::Assumed;
    for (number, line) in statements(text, COMMENT) {
        add_link(&mut draft, number, line).map_err(|error| error.at(format!("Line {number}")))?;
    }
    let notice = "An edge list does not say whether it is directed. Each link goes from its first \
                  node to its second, unless travel is in any direction.";
    draft.notices.push(notice.into());
    Ok(draft)
}

fn add_link(draft: &mut Draft, number: usize, line: &str) -> Result<()> {
    let (names, dictionary) = line.split_at(line.find('{').unwrap_or(line.len()));
    let Some(ends) = ends(names) else {
        bail!(
            "{} is not two nodes. If names have spaces, write the list with delimiter=\"\\t\".",
            excerpt(names.trim())
        );
    };
    let ends = ends.map(|name| draft.node(name));
    draft.link(ends, true, number)?;
    let Some(entries) = within(dictionary, '{', '}').or(dictionary.is_empty().then_some("")) else {
        bail!("{} does not end with “}}”. The file may be cut short.", excerpt(dictionary));
    };
    for entry in split(entries, ',') {
        let mut parts = split(entry, ':');
        let (Some(name), Some(value), None) = (parts.next(), parts.next(), parts.next()) else {
            bail!("{} is not a name and a value, as 'capacity': 10 is.", excerpt(entry));
        };
        draft.set(scalar(name), &value_text(value));
    }
    Ok(())
}

/// The two names before a dictionary. The delimiter is the one that comes last.
fn ends(names: &str) -> Option<[&str; 2]> {
    let delimiter = names.trim_end_matches(' ').chars().next_back();
    let delimiter = delimiter.filter(|c| [',', ';', '\t', '|'].contains(c));
    // Tuples, such as the nodes of a grid, have delimiters inside them.
    if names.starts_with('(') {
        return pair(split(names, delimiter.unwrap_or(' ')));
    }
    pair(names.split(delimiter.unwrap_or(' ')).map(str::trim).filter(|name| !name.is_empty()))
}

fn pair<'a>(mut parts: impl Iterator<Item = &'a str>) -> Option<[&'a str; 2]> {
    let pair = [parts.next()?, parts.next()?];
    parts.next().is_none().then_some(pair)
}

/// The parts between those separators that lie outside all brackets and quotes.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut scanner = Scanner::new(text);
    let parts = std::iter::from_fn(move || {
        let start = Some(scanner.rest()).filter(|rest| !rest.is_empty())?;
        let mut depth = 0_usize;
        while let Some(next) = scanner.rest().chars().next() {
            let passed = start.len() - scanner.rest().len();
            scanner.take(scanner.quoted_length().unwrap_or(next.len_utf8()));
            match next {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ if next == separator && depth == 0 => return Some(&start[..passed]),
                _ => {}
            }
        }
        Some(start)
    });
    parts.map(str::trim).filter(|part| !part.is_empty())
}

fn value_text(value: &str) -> Cow<'_, str> {
    let Some(list) = within(value, '[', ']').or_else(|| within(value, '(', ')')) else {
        return scalar(value).into();
    };
    let items: Vec<_> = split(list, ',').map(scalar).collect();
    if items.is_empty() {
        return "".into();
    }
    list_text(&items, split(list, ',').all(|item| item.starts_with(['\'', '"']))).into()
}

/// A value without its quotes, or a wrapper such as `np.float64(…)`.
fn scalar(value: &str) -> &str {
    let wrapped =
        value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    let value = wrapped.map_or(value, |(_, argument)| argument);
    within(value, '\'', '\'').or_else(|| within(value, '"', '"')).unwrap_or(value)
}

fn within(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}
