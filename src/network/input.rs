//! A network that the user brought, with what its file says beside the graph.

use std::{borrow::Cow, cell::OnceCell, collections::HashSet, rc::Rc};

use unicode_normalization::UnicodeNormalization;

use super::{
    Names, Network, NodeId,
    layout::{self, Coordinates, Degrees},
};
use crate::{
    error::{Result, bail, excerpt},
    geo::Position,
    message::Message,
};

#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own about the file")]
pub struct InputNetwork {
    pub network: Rc<Network>,
    pub directed: bool,
    /// Whether its links go one way only because nothing in the file says otherwise.
    pub assumes_direction: bool,
    /// Other names for the nodes, for people to read. One for each node, or none at all.
    pub labels: Vec<String>,
    pub coordinates: Coordinates,
    /// The origin and destination, if the data names them.
    pub ends: Option<[NodeId; 2]>,
    /// The unit of the arcs' lengths.
    pub length_unit: &'static str,
    /// The unit of the capacities. It may be empty.
    pub unit: String,
    /// Whether it came from rows and columns.
    pub is_table: bool,
    /// Whether a capacity is a list, which can be read in two ways.
    pub has_lists: bool,
    /// Whether a capacity is blank, and whether one is 0. Each may stand for no link or no limit.
    pub has_blanks: bool,
    pub has_zeros: bool,
    /// Links that were left out for want of a capacity.
    pub without_capacity: usize,
    /// The attributes that could be the capacity, and the one that is.
    pub attributes: Vec<String>,
    pub attribute: String,
    pub notices: Vec<Message>,
    positions: OnceCell<Vec<Position>>,
}

impl InputNetwork {
    pub fn new(network: Network, directed: bool, coordinates: Coordinates) -> Self {
        Self {
            network: Rc::new(network),
            directed,
            labels: Vec::new(),
            coordinates,
            ends: None,
            length_unit: "arcs",
            unit: String::new(),
            is_table: false,
            has_lists: false,
            has_blanks: false,
            has_zeros: false,
            assumes_direction: false,
            without_capacity: 0,
            attributes: Vec::new(),
            attribute: String::new(),
            notices: Vec::new(),
            positions: OnceCell::new(),
        }
    }

    /// Where each node is drawn, with y pointing down. Only the page needs this.
    pub fn positions(&self) -> &[Position] {
        self.positions.get_or_init(|| layout::positions(&self.network, &self.coordinates))
    }

    /// Where those positions are on the Earth, if they are anywhere.
    pub fn degrees(&self) -> Option<Degrees> {
        layout::degrees(&self.coordinates, self.positions())
    }

    /// Whether the links may well be meant to go both ways, although they were read as one-way. A
    /// file that lists each of them once for each way has said what it means.
    pub fn may_be_undirected(&self) -> bool {
        self.assumes_direction && {
            let arcs = || self.network.arcs.iter();
            let listed: HashSet<_> = arcs().map(|arc| [arc.from.0, arc.to.0]).collect();
            arcs().any(|arc| !listed.contains(&[arc.to.0, arc.from.0]))
        }
    }

    /// A node's label, or else its name.
    pub fn label(&self, node: NodeId) -> String {
        self.labels.get(node.index()).cloned().unwrap_or_else(|| self.network.name(node).into())
    }

    /// The node with this name or label. Letter case counts only where it tells two apart.
    pub fn find(&self, wanted: &str) -> Result<NodeId> {
        let (network, wanted) = (&self.network, wanted.trim());
        if let Names::Numbered(_) = network.names {
            return match wanted.parse::<u32>() {
                Ok(number) if (1..=network.node_count).contains(&(number as usize)) => {
                    Ok(NodeId(number - 1))
                }
                _ => bail!(
                    "no node is called {}. They are numbered 1 to {}.",
                    excerpt(wanted),
                    network.node_count
                ),
            };
        }
        let wanted = &*wanted.nfc().collect::<String>();
        let names = || network.node_ids().map(|node| (node, network.name(node)));
        let labels = || network.node_ids().zip(self.labels.iter().map(Into::into));
        if let Some((node, _)) = names().chain(labels()).find(|(_, name)| name == wanted) {
            return Ok(node);
        }
        let plain = plain_name(wanted);
        if let Some((node, _)) = names().chain(labels()).find(|(_, name)| plain_name(name) == plain)
        {
            return Ok(node);
        }
        let lower = wanted.to_lowercase();
        let likeness = |name: &str| match (name.parse::<f64>(), wanted.parse::<f64>()) {
            // Spreadsheets and pandas turn 7 into 7.0.
            (Ok(a), Ok(b)) if a == b => 1.0,
            _ => strsim::jaro_winkler(&name.to_lowercase(), &lower),
        };
        let mut near: Vec<_> =
            names().chain(labels()).map(|(node, name)| (likeness(&name), node, name)).collect();
        near.sort_by(|a, b| b.0.total_cmp(&a.0));
        near.dedup_by_key(|candidate| candidate.1);
        if let [(1.0, node, _), (..1.0, ..), ..] = near[..] {
            return Ok(node);
        }
        let nearest: Vec<_> = near.iter().take(3).map(|candidate| excerpt(&candidate.2)).collect();
        bail!(
            "no node is called {}. The nearest names are {}.",
            excerpt(wanted),
            nearest.join(", ")
        );
    }
}

/// A name as it looks: with one plain space between its words, and nothing unseen around them.
pub fn plain_name(name: &str) -> Cow<'_, str> {
    let is_unseen = |c: char| matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}');
    let is_odd = |c: char| is_unseen(c) || (c.is_whitespace() && c != ' ');
    if !name.contains(is_odd) && !name.contains("  ") {
        return name.trim().into();
    }
    name.replace(is_unseen, "").split_whitespace().collect::<Vec<_>>().join(" ").into()
}
