//! GraphML. An edge may come before its nodes, so the text is streamed three times: for its keys
//! and graphs, for the nodes, and for the edges.

use std::collections::{HashMap, HashSet};

use super::{
    Draft, Reading,
    geometry::epsg_in,
    graph_file::{Allowance, choose, direction_unsaid, is_directed},
    xml_entities,
    xml_stream::{Element, Xml},
};
use crate::error::{Result, bail, ensure, excerpt};

pub fn read(text: &str, reading: &Reading) -> Result<Draft> {
    let allowance = Allowance::of(text);
    let text = xml_entities::expand(text)?;
    let (keys, graphs) = survey(&text)?;
    let chosen = choose(&graphs, reading)?;

    let mut builder =
        Builder { keys: &keys, allowance, draft: Draft::new("Edge"), nodes: 0, is_unsaid: false };
    let (mut xml, graph) = open_graph(&text, chosen)?;
    builder.nodes_within(&mut xml, &graph)?;
    let (mut xml, graph) = open_graph(&text, chosen)?;
    let own = builder.edges_of(&mut xml, &graph, None)?;

    let Builder { mut draft, is_unsaid, .. } = builder;
    let end = |wanted: &str| {
        let (_, name) = keys.values(&own, &keys.of_graphs).find(|(name, _)| *name == wanted)?;
        draft.known_node(name)
    };
    draft.ends = end("origin").zip(end("destination")).map(Into::into);
    let crs = keys.values(&own, &keys.of_graphs).find(|(name, _)| *name == "crs");
    draft.epsg = crs.and_then(|(_, crs)| epsg_in(crs));
    draft.notices.extend(is_unsaid.then(|| direction_unsaid("edgedefault")));
    Ok(draft)
}

/// A key's id and a value for it.
type Datum = (String, String);

#[derive(Default)]
struct Keys {
    names: HashMap<String, String>,
    /// The default values for each kind of element.
    of_graphs: Vec<Datum>,
    of_nodes: Vec<Datum>,
    of_edges: Vec<Datum>,
}

impl Keys {
    fn add(&mut self, xml: &mut Xml, key: &Element) -> Result<()> {
        let [id, name, domain] = xml.attributes(key, ["id", "attr.name", "for"])?;
        let Some(id) = id else { return Ok(()) };
        self.names.entry(id.to_string()).or_insert_with(|| name.unwrap_or(id.clone()).into());
        while let Some(child) = xml.child(key)? {
            if child.tag() != "default" {
                continue;
            }
            let value = xml.text(&child)?;
            let kinds = ["graph", "node", "edge"];
            let lists = [&mut self.of_graphs, &mut self.of_nodes, &mut self.of_edges];
            for (kind, defaults) in kinds.into_iter().zip(lists) {
                let applies =
                    domain.as_deref().is_none_or(|domain| ["all", kind].contains(&domain));
                if applies && !value.is_empty() {
                    defaults.push((id.to_string(), value.clone()));
                }
            }
        }
        Ok(())
    }

    /// An element's attributes by name: its own values, and the defaults of those that it lacks.
    fn values<'a>(
        &'a self,
        own: &'a [Datum],
        defaults: &'a [Datum],
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let mut given = HashSet::new();
        if !defaults.is_empty() {
            given.extend(own.iter().map(|(id, _)| id));
        }
        let lacking = defaults.iter().filter(move |(id, _)| !given.contains(id));
        own.iter().chain(lacking).map(|(id, value)| (self.name(id), value.as_str()))
    }

    fn name<'a>(&'a self, id: &'a str) -> &'a str {
        self.names.get(id).map_or(id, String::as_str)
    }
}

/// The keys, and the names of the graphs that lie in no other.
fn survey(text: &str) -> Result<(Keys, Vec<String>)> {
    let (mut xml, root) = Xml::open(text)?;
    ensure!(
        root.tag() == "graphml",
        "This XML starts with the element {}. Of XML formats only GraphML can be read.",
        excerpt(root.tag())
    );
    let (mut keys, mut graphs) = (Keys::default(), Vec::new());
    while let Some(child) = xml.child(&root)? {
        match child.tag() {
            "key" => keys.add(&mut xml, &child)?,
            "graph" => {
                let [id] = xml.attributes(&child, ["id"])?;
                graphs.push(id.unwrap_or_default().into());
                // Some writers put the keys here.
                while let Some(inner) = xml.child(&child)? {
                    if inner.tag() == "key" {
                        keys.add(&mut xml, &inner)?;
                    }
                }
            }
            "node" | "edge" => bail!("A <{}> lies outside any <graph>.", child.tag()),
            _ => {}
        }
    }
    xml.close()?;
    Ok((keys, graphs))
}

fn open_graph(text: &str, index: usize) -> Result<(Xml<'_>, Element<'_>)> {
    let (mut xml, root) = Xml::open(text)?;
    let mut seen = 0;
    while let Some(child) = xml.child(&root)? {
        seen += usize::from(child.tag() == "graph");
        if seen > index {
            return Ok((xml, child));
        }
    }
    bail!("The file has no graph {}.", index + 1)
}

/// Graphs within nodes and edges join the one around them. [`Xml`] bounds the recursion.
struct Builder<'a> {
    keys: &'a Keys,
    allowance: Allowance,
    draft: Draft,
    nodes: usize,
    /// Whether nothing gave the direction of some edge.
    is_unsaid: bool,
}

impl Builder<'_> {
    /// Adds the nodes at any depth in `parent`, and returns its own data.
    fn nodes_within(&mut self, xml: &mut Xml, parent: &Element) -> Result<Vec<Datum>> {
        let mut own = Vec::new();
        while let Some(child) = xml.child(parent)? {
            match child.tag() {
                "data" if parent.tag() == "node" => own.extend(datum(xml, &child)?),
                "data" => {}
                "node" => self.node(xml, &child)?,
                "hyperedge" => bail!("The GraphML has hyperedges. Expected only edges."),
                _ => drop(self.nodes_within(xml, &child)?),
            }
        }
        Ok(own)
    }

    fn node(&mut self, xml: &mut Xml, node: &Element) -> Result<()> {
        self.nodes += 1;
        let [Some(name)] = xml.attributes(node, ["id"])? else {
            bail!("Node {} has no id.", self.nodes);
        };
        let id = self.draft.node(&name);
        let own = self.nodes_within(xml, node)?;
        for (name, value) in self.keys.values(&own, &self.keys.of_nodes) {
            self.allowance.repeat(name, value)?;
            self.draft.describe_node(id, name, value.trim());
        }
        Ok(())
    }

    /// Adds the edges at any depth in `parent`, and returns its own data if it is a graph.
    fn edges_of(
        &mut self,
        xml: &mut Xml,
        parent: &Element,
        inherited: Option<bool>,
    ) -> Result<Vec<Datum>> {
        let [flag] = xml.attributes(parent, ["edgedefault"])?;
        let usual = flag.map(|flag| is_directed("edgedefault", &flag)).transpose()?.or(inherited);
        let mut own = Vec::new();
        while let Some(child) = xml.child(parent)? {
            match child.tag() {
                "data" if parent.tag() == "graph" => own.extend(datum(xml, &child)?),
                "data" => {}
                "edge" => self.edge(xml, &child, usual)?,
                _ => drop(self.edges_of(xml, &child, usual)?),
            }
        }
        Ok(own)
    }

    fn edge(&mut self, xml: &mut Xml, edge: &Element, usual: Option<bool>) -> Result<()> {
        let number = self.draft.link_count() + 1;
        let [Some(source), Some(target), flag] =
            xml.attributes(edge, ["source", "target", "directed"])?
        else {
            bail!("Edge {number} lacks its source or its target.");
        };
        let stated = flag.map(|flag| is_directed("directed", &flag)).transpose();
        let directed = stated.map_err(|error| error.at(format!("Edge {number}")))?.or(usual);
        self.is_unsaid |= directed.is_none();
        let ends = [source, target].map(|name| self.draft.node(&name));
        self.draft.link(ends, directed == Some(true), number)?;

        let mut own = Vec::new();
        let mut next = xml.child(edge)?;
        while let Some(child) = next.as_ref().filter(|child| child.tag() != "graph") {
            own.extend(datum(xml, child)?);
            next = xml.child(edge)?;
        }
        for (name, value) in self.keys.values(&own, &self.keys.of_edges) {
            self.allowance.repeat(name, value)?;
            self.draft.set(name, value);
        }
        if let Some(graph) = next {
            self.edges_of(xml, &graph, usual)?;
            ensure!(xml.child(edge)?.is_none(), "Edge {number}: its <graph> must come last in it.");
        }
        Ok(())
    }
}

fn datum(xml: &mut Xml, data: &Element) -> Result<Option<Datum>> {
    let [Some(key)] = xml.attributes(data, ["key"])? else { return Ok(None) };
    Ok(Some((key.into(), xml.text(data)?)))
}
