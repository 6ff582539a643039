//! GraphML.

use roxmltree::{Document, Node, ParsingOptions};

use super::Draft;
use crate::error::{Result, bad_input, bail, ensure};

struct Key<'a> {
    id: &'a str,
    name: &'a str,
    domain: &'a str,
    default: Option<&'a str>,
}

pub fn read(text: &str) -> Result<Draft> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options)
        .map_err(|error| bad_input!("The XML is not well formed: {error}."))?;
    let root = document.root_element();
    let tag = root.tag_name().name();
    ensure!(
        tag == "graphml",
        "This XML starts with <{tag}>. Of XML formats only GraphML can be read."
    );
    let all =
        |name: &'static str| root.descendants().filter(move |node| node.tag_name().name() == name);
    ensure!(all("hyperedge").next().is_none(), "The GraphML has hyperedges. Expected only edges.");

    let keys: Vec<_> = (all("key"))
        .filter_map(|key| {
            let id = key.attribute("id")?;
            let default = key
                .children()
                .find(|child| child.tag_name().name() == "default")
                .and_then(|child| child.text());
            Some(Key {
                id,
                name: key.attribute("attr.name").unwrap_or(id),
                domain: key.attribute("for").unwrap_or("all"),
                default,
            })
        })
        .collect();

    let mut draft = Draft::new("Edge");
    for (index, node) in all("node").enumerate() {
        let Some(name) = node.attribute("id") else { bail!("Node {} has no id.", index + 1) };
        let id = draft.node(name);
        data(node, &keys).for_each(|(name, value)| draft.describe_node(id, name, value.trim()));
    }
    for (index, edge) in all("edge").enumerate() {
        let (Some(source), Some(target)) = (edge.attribute("source"), edge.attribute("target"))
        else {
            bail!("Edge {} lacks its source or its target.", index + 1);
        };
        let usual =
            edge.ancestors().find_map(|graph| graph.attribute("edgedefault")) == Some("directed");
        let directed =
            edge.attribute("directed").map_or(usual, |flag| matches!(flag, "true" | "1"));
        let ends = [source, target].map(|name| draft.node(name));
        draft.link(ends, directed, index + 1)?;
        data(edge, &keys).for_each(|(name, value)| draft.set(name, value));
    }
    let end = |key: &str| {
        let (_, name) = data(all("graph").next()?, &keys).find(|(name, _)| *name == key)?;
        draft.known_node(name)
    };
    draft.ends = end("origin").zip(end("destination")).map(Into::into);
    Ok(draft)
}

/// An element's attributes by name: its own values, and the defaults of those that it lacks.
fn data<'a>(element: Node<'a, '_>, keys: &'a [Key]) -> impl Iterator<Item = (&'a str, &'a str)> {
    let own = move || {
        element
            .children()
            .filter_map(|data| Some((data.attribute("key")?, data.text().unwrap_or(""))))
    };
    let name_of = |id: &'a str| keys.iter().find(|key| key.id == id).map_or(id, |key| key.name);
    let applies = move |key: &&Key| {
        ["all", element.tag_name().name()].contains(&key.domain)
            && own().all(|(id, _)| id != key.id)
    };
    let defaults = keys.iter().filter(applies).filter_map(|key| Some((key.name, key.default?)));
    own().map(move |(id, value)| (name_of(id), value)).chain(defaults)
}
