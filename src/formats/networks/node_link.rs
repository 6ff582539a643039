//! NetworkX's node-link JSON. Only one node or link is taken apart at a time.

use std::{borrow::Cow, collections::BTreeMap};

use serde_json::{Value, value::RawValue};

use super::{
    Draft,
    geometry::epsg_in,
    graph_file::{direction_unsaid, is_directed, list_text},
    scanner::Scanner,
};
use crate::{
    error::{Error, Result, bad_input, bail},
    network::NodeId,
};

const ENDS: [[&str; 2]; 2] = [["source", "from"], ["target", "to"]];

pub fn read(text: &str) -> Result<Draft> {
    let text = standard_json(text);
    let graph = serde_json::from_str(&text).map(Object);
    let graph = graph.map_err(|error| bad_input!("The JSON is not well formed: {error}."))?;
    let links = graph.list("links").or_else(|| graph.list("edges"));
    let links = links.ok_or_else(|| other_layout(&graph))?;

    let mut draft = Draft::new("Link");
    let flag = graph.first(&["directed"]);
    let directed = flag.map_or(Ok(false), |flag| is_directed("directed", &text_of(flag)))?;
    draft.notices.extend(flag.is_none().then(|| direction_unsaid("directed")));
    let crs = graph.first(&["graph"]).and_then(|own| Object::of(own).first(&["crs"]));
    draft.epsg = crs.and_then(|crs| epsg_in(&text_of(crs)));
    let by_place = add_nodes(&mut draft, &graph.list("nodes").unwrap_or_default());

    for (number, link) in (1..).zip(links) {
        let link = Object::of(link);
        let [from, to] = ENDS.map(|names| -> Result<NodeId> {
            let Some(end) = link.first(&names) else {
                bail!("Link {number} has no “{}”.", names[0]);
            };
            let name = text_of(end);
            let placed = || by_place.get(end.get().parse::<usize>().ok()?).copied();
            Ok(draft.known_node(&name).or_else(placed).unwrap_or_else(|| draft.node(&name)))
        });
        draft.link([from?, to?], directed, number)?;
        for (name, value) in &link.0 {
            if !ENDS.as_flattened().contains(&name.as_str()) {
                draft.set(name, &attribute_text(value));
            }
        }
    }
    Ok(draft)
}

/// Returns the nodes in order if links may name them by their place, as in D3 and NetworkX 1.
fn add_nodes(draft: &mut Draft, nodes: &[&RawValue]) -> Vec<NodeId> {
    let mut listed = Vec::new();
    let mut has_numbers = false;
    for (index, &entry) in nodes.iter().enumerate() {
        let node = Object::of(entry);
        let name = node.first(&["id", "name"]).or(is_string(entry).then_some(entry));
        let id = draft.node(&name.map_or_else(|| index.to_string(), text_of));
        listed.push(id);
        has_numbers |= node.first(&["id"]).is_some_and(|id| id.get().parse::<f64>().is_ok());
        let position = ["x", "y"].into_iter().zip(node.list("pos").unwrap_or_default());
        let attributes = node.0.iter().map(|(name, &value)| (name.as_str(), value));
        for (name, value) in attributes.chain(position).filter(|(_, value)| !is_null(value)) {
            draft.describe_node(id, name, &text_of(value));
        }
    }
    if has_numbers { Vec::new() } else { listed }
}

/// An object's members, each still as text.
#[derive(Default)]
struct Object<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    /// Anything but an object has no members.
    fn of(value: &'a RawValue) -> Self {
        serde_json::from_str(value.get()).map(Self).unwrap_or_default()
    }

    fn first(&self, names: &[&str]) -> Option<&'a RawValue> {
        names.iter().filter_map(|&name| self.0.get(name).copied()).find(|value| !is_null(value))
    }

    fn list(&self, name: &str) -> Option<Vec<&'a RawValue>> {
        items(self.0.get(name)?)
    }
}

fn items(list: &RawValue) -> Option<Vec<&RawValue>> {
    list.get().starts_with('[').then(|| serde_json::from_str(list.get()).ok())?
}

fn is_null(value: &RawValue) -> bool {
    value.get() == "null"
}

fn is_string(value: &RawValue) -> bool {
    value.get().starts_with('"')
}

/// A value longer than this is no name and no capacity, and is not worth taking apart.
const LONGEST_PARSED: usize = 1 << 16;

/// A string's content, or any other value spelt in one way, so that `[0, 1]` names `[0,1]`.
fn text_of(value: &RawValue) -> String {
    let text = value.get();
    let is_worth_it = is_string(value) || text.len() <= LONGEST_PARSED;
    match is_worth_it.then(|| serde_json::from_str(text)) {
        Some(Ok(Value::String(content))) => content,
        Some(Ok(other)) => other.to_string(),
        _ => text.into(),
    }
}

fn attribute_text(value: &RawValue) -> String {
    match Some(value).filter(|value| value.get().len() <= LONGEST_PARSED).and_then(items) {
        Some(items) if items.is_empty() => String::new(),
        Some(items) => {
            let texts: Vec<_> = items.iter().copied().map(text_of).collect();
            list_text(&texts, items.into_iter().all(is_string))
        }
        None => text_of(value),
    }
}

/// Replaces the three words that Python writes and JSON does not allow.
fn standard_json(text: &str) -> Cow<'_, str> {
    const WORDS: [(&str, &str); 3] =
        [("NaN", "null"), ("Infinity", r#""inf""#), ("-Infinity", r#""-inf""#)];
    if !WORDS.iter().any(|(word, _)| text.contains(word)) {
        return text.into();
    }
    let mut standard = String::with_capacity(text.len());
    let mut scanner = Scanner::new(text);
    loop {
        standard.push_str(scanner.take_while(|c| !matches!(c, '"' | 'N' | 'I' | '-')));
        if let Some((_, replacement)) = WORDS.iter().find(|(word, _)| scanner.eat(word)) {
            standard.push_str(replacement);
        } else if scanner.rest().is_empty() {
            return standard.into();
        } else {
            let length = scanner.quoted_length().unwrap_or(1);
            standard.push_str(scanner.take(length));
        }
    }
}

fn other_layout(graph: &Object) -> Error {
    let has = |name| graph.0.contains_key(name);
    let inner = graph.first(&["graph"]).map(Object::of).unwrap_or_default();
    let (name, reader) = if has("elements") && !has("osm3s") {
        ("Cytoscape's JSON", "nx.cytoscape_graph(data)")
    } else if has("adjacency") {
        ("NetworkX's adjacency JSON", "nx.adjacency_graph(data)")
    } else if has("graphs") || inner.0.contains_key("edges") {
        return bad_input!(
            "This is the JSON Graph Format, which Narrows does not read. Save one graph's \
             “nodes” and “edges” as lists at the top level, as in NetworkX's node-link format."
        );
    } else {
        return bad_input!(
            "This JSON has no list of “links” or “edges”. Expected NetworkX's node-link format."
        );
    };
    bad_input!(
        "This is {name}, which Narrows does not read. Convert it with NetworkX: \
         nx.write_gml({reader}, \"OUT.gml\")"
    )
}
