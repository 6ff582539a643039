//! What lies under the pointer.

use serde::Serialize;

use super::scene::{edges, flatten, parts};
use crate::{
    export::within_180,
    fuzzy::Fuzzy,
    geo::{GeoBox, Pixel, Planar, Position},
    network::{ArcChance, ArcId, NodeId},
    raster::Scale,
    study::{Arrival, Instance, Nodes},
};

#[derive(Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Probe {
    /// On a map, the coordinates and the pixel's own value.
    pub place: Option<String>,
    pub lon_lat: Option<[f64; 2]>,
    pub value: Option<f64>,
    pub subject: Option<Subject>,
    pub reached: Option<Reached>,
}

/// How a reach comes to a pixel or a node.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Reached {
    pub node: Option<String>,
    pub arrival: Arrival,
    /// Where the pass is drawn, or the middle of the limiting link.
    pub pass: Option<Position>,
    /// Nothing on the way is worse than the pixel itself.
    pub is_own_pass: bool,
}

/// A cell or an arc, with its fuzzy number in the user's units.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Subject {
    pub title: String,
    /// The membership function as (value, μ).
    pub outline: Vec<[f64; 2]>,
    pub nominal: f64,
    /// The share of its area that is worse than the level. In a plan it includes a link's outages.
    pub risk: f64,
    /// The chance that a link does not work at all, where the risk includes that.
    pub outage: Option<f64>,
    /// Its nominal value is beyond the level, so no route may use it.
    pub closed: bool,
    pub shape: [f32; 4],
    pub is_cell: bool,
}

impl Probe {
    pub fn of_pixel(
        geobox: &GeoBox,
        pixel: Pixel,
        value: Option<f64>,
        subject: Option<Subject>,
    ) -> Self {
        let lon_lat =
            geobox.lon_lat(Position::centre_of(pixel)).filter(|_| !geobox.crs().is_in_degrees());
        let lon_lat = lon_lat.map(|point| [within_180(point.lon), point.lat]);
        Self { place: Some(geobox.label(pixel)), lon_lat, value, subject, reached: None }
    }
}

impl Subject {
    /// A capacity that is drawn as an arc at `shape`, judged at `level`.
    pub fn new(title: String, capacity: &Fuzzy, shape: [f32; 4], scale: Scale, level: f64) -> Self {
        let outline = capacity.outline().into_iter();
        Self {
            title,
            outline: outline.map(|[x, membership]| [scale.level(x), membership]).collect(),
            nominal: scale.level(capacity.nominal()),
            risk: 1.0 - capacity.survival(scale.capacity(level)),
            outage: None,
            closed: capacity.nominal() < scale.capacity(level),
            shape,
            is_cell: false,
        }
    }
}

/// The nearest arc within `reach` of `point`, or else the cell there, judged at `level`.
pub fn probe(
    instance: &Instance,
    chance: ArcChance,
    point: Position,
    reach: f64,
    level: f64,
) -> Probe {
    let nodes = instance.nodes();
    let arc = nearest_arc(instance, point, reach).map(|(arc, part)| {
        let [from, to] = instance.ends(arc).map(|node| nodes.label(node));
        let title = format!("{from} {} {to}", if instance.is_directed() { "→" } else { "–" });
        let (network, scale) = (instance.network(), instance.scale);
        let risk_at = |capacity| 1.0 - chance(network, arc, capacity);
        Subject {
            risk: risk_at(scale.capacity(level)),
            // However little is asked of a link, the risk that it is out remains.
            outage: Some(risk_at(f64::NEG_INFINITY)).filter(|&outage| outage > 0.0),
            ..Subject::new(title, &network.arc(arc).capacity, flatten(part), scale, level)
        }
    });
    let on_map =
        instance.map().and_then(|map| Some((map, map.metadata().geobox.distinct_pixel(point)?)));
    let Some((map, pixel)) = on_map else { return Probe { subject: arc, ..Probe::default() } };
    let cell = || {
        let node = map.cells.node_at(pixel)?;
        let rect = map.cells.rects[node.index()];
        let [low, core, high] = map.cells.capacities[node.index()];
        let title = format!("Cell {}, {} × {} pixels", nodes.label(node), rect.width, rect.height);
        let triangle = Fuzzy::triangle(low, core, high).ok()?;
        Some(Subject {
            is_cell: true,
            ..Subject::new(title, &triangle, edges(rect), map.scale, level)
        })
    };
    Probe::of_pixel(&map.metadata().geobox, pixel, map.value_at(pixel), arc.or_else(cell))
}

/// The label of the node nearest to a position.
pub fn node_near(nodes: &dyn Nodes, position: Position) -> Option<String> {
    nearest_node(nodes.positions(), position, f64::INFINITY).map(|node| nodes.label(node))
}

pub fn nearest_node(positions: &[Position], point: Position, radius: f64) -> Option<NodeId> {
    let gaps = positions.iter().map(|&node| point.distance_to(node)).zip(0..);
    let nearest = gaps.filter(|(gap, _)| *gap <= radius).min_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map(|(_, node)| NodeId(node))
}

/// The arc, and its part on this side of the seam.
fn nearest_arc(instance: &Instance, point: Position, reach: f64) -> Option<(ArcId, [Position; 2])> {
    let arcs = instance.network().arc_ids().take_while(|_| reach > 0.0);
    let drawn = arcs.flat_map(|arc| parts(instance, arc).map(move |part| (arc, part)));
    let gaps = drawn.map(|(arc, part)| (distance_to_segment(point, part), (arc, part)));
    gaps.filter(|(gap, _)| *gap <= reach).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, arc)| arc)
}

fn distance_to_segment(point: Position, [from, to]: [Position; 2]) -> f64 {
    let dx = to.x - from.x;
    let dy = to.y - from.y;
    let along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
    point.distance_to(from.toward(to, along.clamp(0.0, 1.0)))
}
