//! Small XML files as a tree.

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

fn malformed(error: impl std::fmt::Display) -> crate::Error {
    bad_input!("The XML is not well formed: {error}.")
}
