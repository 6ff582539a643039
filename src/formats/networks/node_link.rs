//! NetworkX's node-link JSON.

use serde_json::Value;

use super::Draft;
use crate::{
    error::{Result, bad_input, bail},
    network::NodeId,
};

pub fn read(text: &str) -> Result<Draft> {
    // Python writes a missing number as NaN, which JSON does not allow.
    let parse = |text: &str| serde_json::from_slice::<Value>(text.as_bytes());
    let graph = parse(text).or_else(|_| parse(&text.replace(": NaN", ": null")));
    let graph = graph.map_err(|error| bad_input!("The JSON is not well formed: {error}."))?;
    let Some(links) = graph["links"].as_array().or(graph["edges"].as_array()) else {
        bail!("This JSON has no list of “links” or “edges”. Expected NetworkX's node-link format.");
    };
    let nodes = graph["nodes"].as_array().map_or(&[][..], Vec::as_slice);

    let mut draft = Draft::new("Link");
    let mut listed = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let name = [&node["id"], &node["name"]]
            .into_iter()
            .find(|name| !name.is_null())
            .map_or(index.to_string(), text_of);
        let id = draft.node(&name);
        listed.push(id);
        let position = ["x", "y"].into_iter().zip(node["pos"].as_array().into_iter().flatten());
        for (name, value) in attributes(node).chain(position) {
            draft.describe_node(id, name, &text_of(value));
        }
    }
    // D3 and NetworkX 1 refer to nodes by their place in the list.
    let by_place = nodes.iter().all(|node| !node["id"].is_number());
    for (index, link) in links.iter().enumerate() {
        let mut end = |names: [&str; 2]| -> Result<NodeId> {
            let Some(end) = names.into_iter().map(|name| &link[name]).find(|end| !end.is_null())
            else {
                bail!("Link {} has no “{}”.", index + 1, names[0]);
            };
            let placed = end
                .as_u64()
                .filter(|_| by_place)
                .and_then(|place| listed.get(usize::try_from(place).ok()?));
            Ok(draft
                .known_node(&text_of(end))
                .or(placed.copied())
                .unwrap_or_else(|| draft.node(&text_of(end))))
        };
        let ends = [end(["source", "from"])?, end(["target", "to"])?];
        draft.link(ends, graph["directed"] == true, index + 1)?;
        for (name, value) in
            attributes(link).filter(|(name, _)| !["source", "from", "target", "to"].contains(name))
        {
            draft.set(name, &capacity_text(value));
        }
    }
    Ok(draft)
}

fn attributes(object: &Value) -> impl Iterator<Item = (&str, &Value)> {
    object.as_object().into_iter().flatten().map(|(name, value)| (name.as_str(), value))
}

fn text_of(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// A list of three numbers is a triangle, and one of four a trapezoid.
fn capacity_text(value: &Value) -> String {
    let form = |name: &str, corners: &[Value]| {
        format!("{name}({})", corners.iter().map(text_of).collect::<Vec<_>>().join(" "))
    };
    match value.as_array() {
        Some(corners) if corners.len() == 3 => form("tri", corners),
        Some(corners) if corners.len() == 4 => form("trap", corners),
        _ => text_of(value),
    }
}
