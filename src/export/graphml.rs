//! GraphML.

use super::xml::{DECLARATION, escaped};
use crate::{
    geo::MapPoint,
    job,
    network::{Network, NodeId},
};

/// `describe` gives a node's label, and its coordinates if it has any.
pub async fn write(
    network: &Network,
    directed: bool,
    ends: [NodeId; 2],
    describe: impl Fn(NodeId) -> (String, Option<MapPoint>),
) -> String {
    let capacity: &[_] = if network.has_only_triangles() {
        &[("low", "double"), ("core", "double"), ("high", "double")]
    } else {
        &[("capacity", "string")]
    };
    let keys = [
        ("graph", &[("origin", "string"), ("destination", "string")][..]),
        ("node", &[("label", "string"), ("x", "double"), ("y", "double")]),
        ("edge", capacity),
        ("edge", &[("length", "double")]),
    ];
    let data =
        |key: &str, value: &dyn std::fmt::Display| format!(r#"<data key="{key}">{value}</data>"#);
    let name = |node| escaped(&network.name(node));

    let mut lines = vec![
        DECLARATION.into(),
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#.to_string(),
    ];
    for (domain, keys) in keys {
        lines.extend(keys.iter().map(|(id, kind)| {
            format!(r#"<key id="{id}" for="{domain}" attr.name="{id}" attr.type="{kind}"/>"#)
        }));
    }
    lines.push(format!(r#"<graph edgedefault="{}directed">"#, if directed { "" } else { "un" }));
    lines.push(data("origin", &name(ends[0])) + &data("destination", &name(ends[1])));
    let nodes = network.node_ids().map(|node| {
        let (label, point) = describe(node);
        let label = if label == network.name(node) {
            String::new()
        } else {
            data("label", &escaped(&label))
        };
        let point =
            point.map(|MapPoint { x, y }| data("x", &x) + &data("y", &y)).unwrap_or_default();
        format!(r#"<node id="{}">{label}{point}</node>"#, name(node))
    });
    let edges = network.arcs.iter().map(|arc| {
        let capacity = match arc.capacity.corners().filter(|_| capacity.len() == 3) {
            Some([low, core, high]) => {
                data("low", &low) + &data("core", &core) + &data("high", &high)
            }
            None => data("capacity", &arc.capacity),
        };
        format!(
            r#"<edge source="{}" target="{}">{capacity}{}</edge>"#,
            name(arc.from),
            name(arc.to),
            data("length", &arc.length)
        )
    });
    job::for_each(nodes.chain(edges), |line| lines.push(line)).await;
    lines.join("\n") + "\n</graph>\n</graphml>\n"
}
