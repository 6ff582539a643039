//! Where a network lies: the system that its file names, and the lines that its links follow.

use super::{attribute::Attribute, link::Link};
use crate::{
    geo::{MapPoint, norm},
    network::{Arc, Coordinates},
};

const KEYS: [&str; 6] = ["geometry", "geom", "thegeom", "wkt", "wktgeom", "shape"];
const WGS_84: u32 = 4326;

/// The EPSG code in a graph's `crs`, as `OSMnx` has written it over the years: `epsg:4326`,
/// `{'init': 'epsg:4326'}` or `+proj=longlat …`.
pub fn epsg_in(crs: &str) -> Option<u32> {
    let crs = crs.to_ascii_lowercase();
    let Some((_, rest)) = crs.split_once("epsg:") else {
        return (crs.contains("proj=longlat") || crs.ends_with("crs84")).then_some(WGS_84);
    };
    rest.trim_start_matches(':').split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// The attribute that holds lines as well-known text.
pub fn column(all: &[Attribute]) -> Option<&Attribute> {
    let has_lines = |it: &Attribute| it.values().any(|value| line(value).is_some());
    all.iter().find(|it| KEYS.contains(&&*it.key) && has_lines(it))
}

/// The points of a `LINESTRING`, or of a `MULTILINESTRING` with one part. Heights are dropped.
fn line(text: &str) -> Option<Vec<MapPoint>> {
    let (kind, points) = text.split_once('(')?;
    let point = |text: &str| {
        let number = |word: &str| word.parse().ok().filter(|number: &f64| number.abs() < 1e15);
        let mut numbers = text.split_whitespace().map(number);
        Some(MapPoint { x: numbers.next()??, y: numbers.next()?? })
    };
    let points = points.trim_matches(['(', ')', ' ']).split(',').map(point);
    let points = kind.to_ascii_uppercase().contains("LINESTRING").then_some(points)?;
    points.collect::<Option<Vec<_>>>().filter(|points| points.len() > 1)
}

/// Puts each node where the first line that touches it ends. A line runs as its link is listed.
pub fn place_nodes(lines: &Attribute, links: &[Link], points: &mut [Option<MapPoint>]) {
    for (index, link) in links.iter().enumerate() {
        let Some(line) = line(lines.at(index)) else { continue };
        let mut tips = [line[0], line[line.len() - 1]];
        tips.rotate_left(usize::from(link.is_turned));
        for (node, tip) in link.ends.into_iter().zip(tips) {
            points[node.index()].get_or_insert(tip);
        }
    }
}

/// The points between an arc's ends, in the arc's own direction. A line that does not join those
/// ends, as one in another system would not, gives none.
pub fn bends(text: &str, arc: &Arc, coordinates: &Coordinates) -> Option<Vec<MapPoint>> {
    let mut line = line(text)?;
    let [from, to] = [arc.from, arc.to].map(|node| coordinates.points[node.index()]);
    let (from, to) = (from?, to?);
    let apart = |a: MapPoint, b: MapPoint| norm([a.x - b.x, a.y - b.y]);
    let (first, last) = (line[0], line[line.len() - 1]);
    let as_listed = apart(first, from) + apart(last, to);
    let turned = apart(first, to) + apart(last, from);
    if turned < as_listed {
        line.reverse();
    }
    let length: f64 = line.windows(2).map(|pair| apart(pair[0], pair[1])).sum();
    (as_listed.min(turned) <= length).then(|| line[1..line.len() - 1].to_vec())
}
