//! What a graph's nodes stand for: a map's cells, or the places of a network.

use super::map_graph::MapGraph;
use crate::{
    geo::{MapPoint, Position},
    message::Message,
    network::{Arc, InputNetwork, NodeId},
};

/// All that results, exports and views ask of maps and networks alike.
pub trait Nodes {
    /// A node as people know it.
    fn label(&self, node: NodeId) -> String;
    /// Whether that differs from its name.
    fn has_labels(&self) -> bool;
    /// Where each node is drawn.
    fn positions(&self) -> &[Position];
    /// A route's unrolled line.
    fn line_through(&self, nodes: &[NodeId]) -> Vec<Position>;
    fn coordinates(&self, node: NodeId) -> Option<MapPoint>;
    /// The unit of levels. It may be empty.
    fn unit(&self) -> &str;
    /// An arc's length as it is reported. The arc's own only ranks routes.
    fn length(&self, arc: &Arc) -> f64;
    fn length_unit(&self) -> &'static str;
    /// How many links were left out for want of a capacity.
    fn without_capacity(&self) -> usize;
    /// What to know about how the data was read.
    fn data_notices(&self) -> &[Message];
}

impl Nodes for MapGraph {
    fn label(&self, node: NodeId) -> String {
        self.cells.network.name(node).into()
    }

    fn has_labels(&self) -> bool {
        false
    }

    fn positions(&self) -> &[Position] {
        &self.cells.positions
    }

    fn line_through(&self, nodes: &[NodeId]) -> Vec<Position> {
        self.cells.line_through(nodes)
    }

    fn coordinates(&self, node: NodeId) -> Option<MapPoint> {
        Some(self.metadata().geobox.coordinates(self.cells.positions[node.index()]))
    }

    fn unit(&self) -> &str {
        &self.metadata().unit
    }

    fn length(&self, arc: &Arc) -> f64 {
        let [(_, tail), (_, head)] = self.cells.side_by_side([arc.from, arc.to]);
        self.metadata().geobox.distance(tail, head)
    }

    fn length_unit(&self) -> &'static str {
        self.metadata().geobox.length_unit()
    }

    fn without_capacity(&self) -> usize {
        0
    }

    fn data_notices(&self) -> &[Message] {
        self.gridded.pixels.as_ref().map_or(&[], |pixels| &pixels.map.provenance.notices)
    }
}

impl Nodes for InputNetwork {
    fn label(&self, node: NodeId) -> String {
        self.label(node)
    }

    fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    fn positions(&self) -> &[Position] {
        self.positions()
    }

    fn line_through(&self, nodes: &[NodeId]) -> Vec<Position> {
        nodes.iter().map(|node| self.positions()[node.index()]).collect()
    }

    fn coordinates(&self, node: NodeId) -> Option<MapPoint> {
        *self.coordinates.points.get(node.index())?
    }

    fn unit(&self) -> &str {
        &self.unit
    }

    fn length(&self, arc: &Arc) -> f64 {
        arc.length
    }

    fn length_unit(&self) -> &'static str {
        self.length_unit
    }

    fn without_capacity(&self) -> usize {
        self.without_capacity
    }

    fn data_notices(&self) -> &[Message] {
        &self.notices
    }
}
