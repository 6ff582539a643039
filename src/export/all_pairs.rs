//! The level of the widest path between every two nodes of a network, as a matrix.

use super::csv::{self, Cell};
use crate::{
    error::{Result, ensure},
    formats::guard::guarded,
    job,
    network::Paths,
    study::NetworkFlood,
};

/// So many make a table of four million cells.
pub const MAX_NODES: usize = 2000;

/// Paths lead from row to column, by the rules of the flood. A cell with no path is empty.
pub async fn write(flood: &NetworkFlood) -> Result<String> {
    let network = &flood.input.network;
    let count = network.node_count;
    ensure!(
        count <= MAX_NODES,
        "The network has {count} nodes, and a table of all pairs is limited to {MAX_NODES}. Export \
         the levels from one origin at a time."
    );
    job::begin("Joining all pairs").await;
    let paths = Paths::new(network, flood.is_directed).await;
    let nominal = |arc| network.arc(arc).capacity.nominal();
    let mut rows = Vec::with_capacity(count);
    for origin in network.node_ids() {
        job::report(origin.index() as f64 / count as f64).await;
        rows.push(paths.bottlenecks(origin, |arc| Some(flood.sort_key(nominal(arc)))).await);
    }
    let names: Vec<_> = network.node_ids().map(|node| network.name(node)).collect();
    let headings: Vec<_> = names.iter().map(|name| guarded(name)).collect();
    let header: Vec<_> = [""].into_iter().chain(headings.iter().map(AsRef::as_ref)).collect();
    let rows = names.iter().zip(rows).map(|(name, limits)| {
        let levels = limits.into_iter().map(|limit| limit.map(|it| nominal(it.arc)).into());
        [Cell::Text(name.clone())].into_iter().chain(levels).collect()
    });
    Ok(csv::write(&header, rows).await)
}
