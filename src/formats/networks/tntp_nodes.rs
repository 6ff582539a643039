//! TNTP's node file, which gives positions to the network that it is opened with.

use std::collections::HashMap;

use super::tntp::is_tntp;
use crate::{
    error::{Result, bail, ensure, excerpt},
    formats::{file::File, text::key},
    geo::MapPoint,
    network::InputNetwork,
};

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ';']).filter(|word| !word.is_empty())
}

/// Whether the text is headed `Node X Y`.
fn is_node_file(text: &str) -> bool {
    let first = text.trim_start_matches(['\u{feff}', '~']).trim_start().lines().next();
    let keys: Vec<_> = words(first.unwrap_or_default()).take(4).map(key).collect();
    matches!(&keys[..], [node, x, y] if node.trim_end_matches("id") == "node"
        && x.trim_end_matches("coord") == "x"
        && y.trim_end_matches("coord") == "y")
}

/// Its three columns of numbers would otherwise pass for links, or for a map.
pub fn refuse_alone(file: &File) -> Result<()> {
    ensure!(
        !is_node_file(&String::from_utf8_lossy(file.bytes.head())),
        "This file only places the nodes of a TNTP network. Open it together with the “_net” file."
    );
    Ok(())
}

/// Where the network and its node file are among files that came together, if there is one of each.
pub fn pair_among(files: &[File]) -> Option<[usize; 2]> {
    let only = |is_it: &dyn Fn(&File, &str) -> bool| {
        let head = |file: &File| String::from_utf8_lossy(file.bytes.head()).into_owned();
        let mut found = (0..files.len()).filter(|&at| is_it(&files[at], &head(&files[at])));
        found.next().filter(|_| found.next().is_none())
    };
    // The files of trips and flows have tags too, but no first through node.
    let network = only(&|_, head| is_tntp(head) && head.to_uppercase().contains("<FIRST THRU"))?;
    let is_named =
        |file: &File| file.name.to_lowercase().trim_end_matches(".tntp").ends_with("_node");
    let nodes = only(&|file, head| !is_tntp(head) && (is_node_file(head) || is_named(file)))?;
    Some([network, nodes])
}

pub fn place(input: &mut InputNetwork, text: &str) -> Result<()> {
    let network = &input.network;
    let ids: HashMap<_, _> = network.node_ids().map(|node| (network.name(node), node)).collect();
    let mut points = vec![None; network.node_count];
    for (line, content) in (1..).zip(text.lines()) {
        let cells: Vec<_> = words(content.split('~').next().unwrap_or_default()).take(3).collect();
        if cells.is_empty() || (line == 1 && cells[0].parse::<u64>().is_err()) {
            continue;
        }
        let number = |at: usize| cells.get(at)?.parse().ok().filter(|it: &f64| it.abs() < 1e15);
        let (Some(x), Some(y)) = (number(1), number(2)) else {
            bail!("Line {line} is {}. Expected a node, then its x and y.", excerpt(content.trim()));
        };
        if let Some(node) = ids.get(cells[0]) {
            points[node.index()] = Some(MapPoint { x, y });
        }
    }
    let missing = points.iter().filter(|point| point.is_none()).count();
    ensure!(missing < points.len(), "It has none of the network's nodes. Open the network alone.");
    if missing > 0 {
        let said =
            format!("The node file has no position for {missing} of {} nodes.", points.len());
        input.notices.push(said.into());
    }
    input.coordinates.points = points;
    Ok(())
}
