//! The formats.

use serde::{Deserialize, Serialize};

pub const ONLY_OF_A_REACH: &str = "This format belongs to a reach. Export it from one.";

/// The files that a solution can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Export {
    /// The [`Report`](crate::Report) as JSON.
    ReportJson,
    /// The route as a GeoJSON line.
    RouteGeojson,
    /// The route as a GPX track.
    RouteGpx,
    /// The route's nodes, each with the capacity and the risk of the arc that leads to it. For a
    /// plan on a map, the line's corners.
    RouteCsv,
    /// The front's points, or a plan's trade-off.
    FrontCsv,
    /// A map's cells as GeoJSON polygons, with their triangles.
    GridGeojson,
    /// The graph that was solved. Narrows reads it back to the same front of capacities.
    GraphCsv,
    /// The same as GraphML, which names the endpoints too.
    GraphGraphml,
    /// A field's control sequence.
    ControlCsv,
    /// The scenario with its original data.
    Project,
    /// The paper's model (3) at the chosen level, as an LP file.
    Model3Lp,
    /// The paper's model (4) at the chosen level, as an LP file.
    Model4Lp,
    /// For a plan on a map, how much longer its route gets through each pixel.
    CorridorGeotiff,
    /// For a reach on a map, the level of each pixel.
    ReachGeotiff,
    /// For a reach on a network, the level and the limiting link of each node.
    ReachCsv,
    /// A reach's ranked destinations.
    DestinationsCsv,
    /// For a plan on a map, the ground along its route at a fixed step.
    ProfileCsv,
    /// The route as a KML line.
    RouteKml,
    /// For a reach with draws on a map, the chance that its level floods each pixel.
    ChanceGeotiff,
    /// For a reach that finds a basin, its level, area and volume up to the spill point.
    BasinCsv,
    /// For a reach on a network, the level between every two of its nodes, as a matrix.
    AllPairsCsv,
}
