//! Small XML files as a tree.

use std::{borrow::Cow, collections::BTreeSet, fmt::Write};

use quick_xml::{Reader, events::Event};
use roxmltree::Document;

use crate::error::{Result, bad_input, ensure};

/// The tree's parser recurses, and compares each attribute with those before it.
const DEEPEST: usize = 100;
const MAX_ATTRIBUTES: usize = 200;

/// A document with a DTD is refused, and so are entities of its own.
pub fn parse(text: &str) -> Result<Document<'_>> {
    let mut reader = Reader::from_str(text);
    let mut depth = 0_usize;
    loop {
        let event = reader.read_event().map_err(malformed)?;
        match &event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Document::parse(text).map_err(malformed),
            _ => {}
        }
        ensure!(depth <= DEEPEST, "The XML nests more than {DEEPEST} deep.");
        if let Event::Start(tag) | Event::Empty(tag) = event {
            ensure!(
                tag.attributes().with_checks(false).nth(MAX_ATTRIBUTES).is_none(),
                "An element of the XML has more than {MAX_ATTRIBUTES} attributes."
            );
        }
    }
}

/// The text with a namespace for each prefix that its root leaves undeclared. Google Earth and ArcGIS
/// write such files. Any other fault is left for [`parse`] to name.
pub fn with_prefixes_declared(text: &str) -> Cow<'_, str> {
    let mut reader = Reader::from_str(text);
    let mut declared = BTreeSet::from(["xml", "xmlns"].map(String::from));
    let (mut used, mut root_end) = (BTreeSet::new(), None);
    while let Ok(event) = reader.read_event() {
        let tag = match event {
            Event::Start(tag) => tag,
            Event::Empty(tag) if root_end.is_some() => tag,
            Event::Eof => break,
            _ => continue,
        };
        let mut attributes = tag.attributes();
        let keys = attributes.with_checks(false).map_while(Result::ok).map(|it| it.key);
        for name in keys.chain([tag.name()]) {
            let name: &str = name.as_ref();
            match name.split_once(':') {
                Some(("xmlns", prefix)) if root_end.is_none() => declared.insert(prefix.into()),
                Some((prefix, _)) => used.len() <= MAX_ATTRIBUTES && used.insert(prefix.to_owned()),
                None => false,
            };
        }
        root_end.get_or_insert(reader.buffer_position() as usize - 1);
    }
    let mut lacking = String::new();
    for prefix in used.difference(&declared) {
        // Writing to memory cannot fail.
        let _ = write!(lacking, r#" xmlns:{prefix}="urn:undeclared:{prefix}""#);
    }
    match root_end.and_then(|end| text.split_at_checked(end)).filter(|_| !lacking.is_empty()) {
        Some((before, after)) => [before, &lacking, after].concat().into(),
        None => text.into(),
    }
}

fn malformed(error: impl std::fmt::Display) -> crate::Error {
    bad_input!("The XML is not well formed: {error}.")
}
