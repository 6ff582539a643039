//! KML and GPX.

use roxmltree::Node;

use super::shapes::{Shapes, System};
use crate::{
    error::{Result, bail, excerpt},
    formats::{names::headed_column, xml_tree},
    raster::Barrier,
};

type Line = Vec<[f64; 2]>;

pub fn read(text: &str) -> Result<Shapes> {
    let text = xml_tree::with_prefixes_declared(text);
    let document = xml_tree::parse(&text)?;
    let root = document.root_element().tag_name().name();
    if !["kml", "gpx"].contains(&root) {
        bail!("This is {}, not KML or GPX. Convert it: ogr2ogr OUT.geojson IN", excerpt(root));
    }
    let mut shapes = Shapes { system: System::Globe, ..Shapes::default() };
    // A placemark comes before its geometries, which take its name.
    let mut title = String::new();
    for node in document.descendants() {
        let is_part = node.parent().is_some_and(|parent| name(parent).ends_with("BoundaryIs"));
        let barrier = match name(node) {
            "Placemark" => {
                title = title_of(node);
                continue;
            }
            "Point" => {
                shapes.mark(&title, coordinates(node)?);
                continue;
            }
            "wpt" => {
                shapes.mark(&title_of(node), [fix(node)?]);
                continue;
            }
            "LineString" | "LinearRing" if !is_part => Barrier::Line(coordinates(node)?),
            "Polygon" => Barrier::Area(rings(node)?),
            "Track" => Barrier::Line(children(node, "coord").map(coord).collect::<Result<_>>()?),
            "trkseg" => Barrier::Line(children(node, "trkpt").map(fix).collect::<Result<_>>()?),
            "rte" => Barrier::Line(children(node, "rtept").map(fix).collect::<Result<_>>()?),
            _ => continue,
        };
        shapes.barriers.push(barrier);
    }
    Ok(shapes)
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |&child| name(child) == tag)
}

/// Its `name`, or else the likeliest of the attributes that a GIS has put in its `ExtendedData`.
fn title_of(feature: Node) -> String {
    let text = |node: Node| {
        let parts = node.descendants().filter(Node::is_text).filter_map(|part| part.text());
        parts.collect::<String>().trim().to_owned()
    };
    let own = children(feature, "name").map(text).find(|title| !title.is_empty());
    own.unwrap_or_else(|| {
        let data = children(feature, "ExtendedData").flat_map(|data| data.descendants());
        let (keys, values): (Vec<_>, Vec<_>) =
            data.filter_map(|node| Some((node.attribute("name")?, node))).unzip();
        headed_column(&keys).map(|at| text(values[at])).unwrap_or_default()
    })
}

fn rings(polygon: Node) -> Result<Vec<Line>> {
    let boundaries = ["outerBoundaryIs", "innerBoundaryIs"].map(|tag| children(polygon, tag));
    let rings = boundaries.into_iter().flatten().flat_map(|side| children(side, "LinearRing"));
    rings.map(coordinates).collect()
}

/// KML's `lon,lat,height lon,lat,height`. People put spaces after the commas too.
fn coordinates(node: Node) -> Result<Line> {
    let parts =
        children(node, "coordinates").flat_map(|list| list.children()).filter(Node::is_text);
    let text = parts.filter_map(|part| part.text()).collect::<Vec<_>>().join(" ");
    let text = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let point = |tuple: &str| match tuple.split(',').collect::<Vec<_>>()[..] {
        [lon, lat] | [lon, lat, _] => degrees(node, [lon, lat]),
        _ => degrees(node, [tuple, ""]),
    };
    text.split_whitespace().map(point).collect()
}

/// A point of one of KML's tracks: `lon lat height`.
fn coord(node: Node) -> Result<[f64; 2]> {
    let mut words = node.text().unwrap_or_default().split_whitespace();
    degrees(node, [words.next(), words.next()].map(Option::unwrap_or_default))
}

/// A point of GPX.
fn fix(node: Node) -> Result<[f64; 2]> {
    degrees(node, ["lon", "lat"].map(|axis| node.attribute(axis).unwrap_or_default()))
}

fn degrees(node: Node, texts: [&str; 2]) -> Result<[f64; 2]> {
    match texts.map(|text| text.trim().parse::<f64>()) {
        [Ok(lon), Ok(lat)] if lon.abs() <= 360.0 && lat.abs() <= 90.0 => Ok([lon, lat]),
        _ => bail!(
            "Line {}: {} is not a longitude and a latitude.",
            node.document().text_pos_at(node.range().start).row,
            excerpt(texts.join(" ").trim())
        ),
    }
}
