//! The parts of a view that every kind of result has, and those that every route has.

use serde::Serialize;

use super::profile::{Station, Stretch};
use crate::{
    export::Export,
    fuzzy::Fuzzy,
    geo::{MapPoint, Pixel, Position, Understood},
    network::{ArcChance, Degrees, InputNetwork, NodeId},
    raster::{Chart, Good, Map, Metadata, Origin, Precision},
    scenario::Scenario,
    share::Reproduction,
    solve::Route,
    study::{Inspection, Instance, Nodes, Notice, speed_of},
};

const MAX_LABELS: usize = 3000;
const MAX_STEPS: usize = 500;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Common {
    pub level: f64,
    pub length_unit: String,
    #[serde(flatten)]
    pub layout: Layout,
    pub directed: bool,
    pub unit: String,
    pub good: Good,
    /// One of these two is there, whatever the kind of result.
    pub map: Option<MapView>,
    pub network: Option<NetworkView>,
    pub notices: Vec<Notice>,
    pub data_notices: Vec<String>,
    pub reproduction: Option<Reproduction>,
    /// The files that this solution can be written as.
    pub exports: Vec<Export>,
    /// Whether the data is the user's own file, which the browser should keep.
    pub is_own_file: bool,
    pub link_carries: Carried,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct RouteView {
    pub length: f64,
    /// As it is drawn.
    pub line: Vec<Position>,
    pub risky: Vec<Stretch>,
    /// On a graph, its first arcs.
    pub steps: Vec<RouteStep>,
}

/// What a link holds of the data.
#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Carried {
    Name,
    File,
    Cells,
    Plan,
    FileOrPlan,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Layout {
    pub stops: Vec<Stop>,
    /// The drawing's width and height, and how much taller than wide one unit is on the ground.
    pub size: [f64; 2],
    pub stretch: f64,
    /// On a map that wraps, the width of one turn. A line that jumps so far has crossed the seam.
    pub period: Option<u32>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[expect(clippy::struct_excessive_bools, reason = "each shows a control of its own")]
pub struct NetworkView {
    /// The nodes' labels, unless there are too many to list.
    pub labels: Vec<String>,
    pub attribute: String,
    pub attributes: Vec<String>,
    pub has_crisp_arcs: bool,
    pub is_table: bool,
    pub has_lists: bool,
    pub has_blanks: bool,
    pub has_zeros: bool,
    /// Where the drawing lies on the Earth, if its nodes have degrees.
    pub degrees: Option<Degrees>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct RouteStep {
    pub from: String,
    pub to: String,
    /// Its fuzzy number in the user's units.
    pub capacity: String,
    /// The nominal value of that, which sets how wide a network's link is drawn.
    pub nominal: f64,
    pub risk: f64,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stop {
    pub position: Position,
    pub label: String,
    /// Its place was not taken literally, so the page shows the label beside it.
    pub is_converted: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MapView {
    pub inspection: Inspection,
    /// Whether it is a map of water, and how it stores its depths.
    pub chart: Option<Chart>,
    /// False where a link brought only cells or a plan.
    pub has_pixels: bool,
    /// Whether it was read from a table of points.
    pub is_table: bool,
    pub profile: Vec<Station>,
    /// Where the lowest pass is.
    pub pass: Option<Position>,
    /// A field's control sequence.
    pub control: Vec<Position>,
    /// A pixel's width on the ground at evenly spaced rows, from the top edge to the bottom.
    pub pixel_widths: Vec<f64>,
    /// The settings in force where the scenario leaves them to the data.
    pub tolerance: f64,
    pub smallest_cell: u32,
    pub ceiling: Option<f64>,
    pub speed: Option<f64>,
}

pub fn network_view(input: &InputNetwork) -> NetworkView {
    let listed = input.network.node_ids().take_while(|_| input.network.node_count <= MAX_LABELS);
    NetworkView {
        labels: listed.map(|node| input.label(node)).collect(),
        attribute: input.attribute.clone(),
        attributes: input.attributes.clone(),
        is_table: input.is_table,
        has_lists: input.has_lists,
        has_blanks: input.has_blanks,
        has_zeros: input.has_zeros,
        degrees: input.degrees(),
        has_crisp_arcs: input.network.arcs.iter().any(|arc| arc.capacity.is_crisp()),
    }
}

pub fn steps(instance: &Instance, route: &Route, chance: ArcChance) -> Vec<RouteStep> {
    let nodes = instance.nodes();
    let rounded = |level: f64| Precision::within(level.abs() / 1e6).round(level).to_string();
    let text = |arc, capacity: &Fuzzy| match capacity.corners() {
        Some(corners) if instance.map().is_some() => {
            instance.scale.levels(corners).map(rounded).join(" · ")
        }
        _ => instance.stated(arc).in_words(nodes.unit()),
    };
    let step = |(&arc, ends): (_, &[_])| {
        let capacity = &instance.network().arc(arc).capacity;
        RouteStep {
            from: nodes.label(ends[0]),
            to: nodes.label(ends[1]),
            capacity: text(arc, capacity),
            nominal: instance.stated(arc).nominal(),
            risk: 1.0 - chance(instance.network(), arc, route.capacity),
        }
    };
    route.arcs.iter().zip(instance.path(route).windows(2)).take(MAX_STEPS).map(step).collect()
}

impl Layout {
    pub fn of_map(metadata: &Metadata, stops: &[Pixel], scenario: &Scenario) -> Self {
        let geobox = &metadata.geobox;
        let stop = |(&pixel, place): (_, &String)| Stop {
            position: Position::centre_of(pixel),
            label: geobox.label(pixel),
            is_converted: geobox
                .understand(place)
                .is_ok_and(|(_, how)| how != Understood::Literally),
        };
        let [east, north] = geobox.central_pixel_lengths();
        Self {
            stops: stops.iter().zip(scenario.places()).map(stop).collect(),
            size: [geobox.width, geobox.height].map(f64::from),
            stretch: (north / east).clamp(0.1, 10.0),
            period: geobox.wrap().period(),
        }
    }

    pub fn of_network(instance: &Instance) -> Self {
        Self::of_nodes(instance.nodes(), &instance.stops)
    }

    pub fn of_nodes(nodes: &dyn Nodes, stops: &[NodeId]) -> Self {
        let stops = stops.iter().map(|&node| Stop {
            position: nodes.positions()[node.index()],
            label: nodes.label(node),
            is_converted: false,
        });
        Self { stops: stops.collect(), size: extent(nodes.positions()), stretch: 1.0, period: None }
    }
}

impl MapView {
    /// A map with no route on it. `original` is absent where a link brought only cells or a plan.
    pub fn new(
        metadata: &Metadata,
        scenario: &Scenario,
        original: Option<&Map>,
        inspection: Inspection,
        control: Option<&[[f64; 4]]>,
    ) -> Self {
        const ROWS: u32 = 64;
        let geobox = &metadata.geobox;
        let width_at = |row: u32| {
            let y = f64::from(geobox.height) * f64::from(row) / f64::from(ROWS);
            geobox.pixel_lengths(Position { y, ..geobox.centre() })[0]
        };
        let control = control.unwrap_or_default().iter();
        Self {
            inspection,
            chart: Chart::of(metadata),
            has_pixels: original.is_some(),
            is_table: original.is_some_and(|map| map.provenance.origin == Origin::Table),
            profile: Vec::new(),
            pass: None,
            control: control.map(|&[x, y, ..]| geobox.point_at(MapPoint { x, y })).collect(),
            pixel_widths: (0..=ROWS).map(width_at).collect(),
            tolerance: scenario.grid.tolerance_for(metadata),
            smallest_cell: scenario.grid.smallest_cell_for(metadata),
            ceiling: None,
            speed: speed_of(scenario),
        }
    }
}

/// The size of the box at the origin that holds the positions.
fn extent(positions: &[Position]) -> [f64; 2] {
    [0, 1].map(|axis| {
        positions.iter().map(|&position| <[f64; 2]>::from(position)[axis]).fold(1.0, f64::max)
    })
}
