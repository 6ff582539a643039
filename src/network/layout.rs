//! Where to draw a network's nodes. The same network always gets the same picture.

use super::Network;
use crate::{
    geo::{MapPoint, Position},
    random::Random,
};

/// The longer side of a drawing.
const SIDE: f64 = 1000.0;
/// About how many pairs of nodes a layout holds at their distance.
const PAIRS: usize = 150_000;
const ROUNDS: u32 = 30;

/// A position while the layout works on it, an axis at a time.
type Axes = [f64; 2];

/// Where the data puts its nodes, with y pointing up.
#[derive(Clone, Debug, Default)]
pub struct Coordinates {
    /// One for each node, or none at all.
    pub points: Vec<Option<MapPoint>>,
    pub are_lon_lat: bool,
    /// The system of points that are not longitude and latitude, if the file names one.
    pub epsg: Option<u32>,
    /// For each arc, the points that it passes between its ends. If none has any, this may be empty.
    pub bends: Vec<Vec<MapPoint>>,
}

impl Coordinates {
    fn place_most_of(&self, node_count: usize) -> bool {
        2 * self.points.iter().flatten().count() > node_count
    }
}

/// How positions turn into longitude and latitude.
#[derive(serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Degrees {
    /// Those of the drawing's top left corner.
    pub origin: [f64; 2],
    /// What one unit of the drawing adds to each.
    pub step: [f64; 2],
}

/// The inverse of [`positions`], where those come from longitudes and latitudes that differ.
pub fn degrees(coordinates: &Coordinates, positions: &[Position]) -> Option<Degrees> {
    if !coordinates.are_lon_lat || !coordinates.place_most_of(positions.len()) {
        return None;
    }
    let placed = || coordinates.points.iter().zip(positions).filter_map(|(a, b)| Some(((*a)?, b)));
    let (point, position) = placed().next()?;
    let gap = |to: &Position| (to.x - position.x).abs() + (to.y - position.y).abs();
    let (far_point, far) = placed().max_by(|a, b| gap(a.1).total_cmp(&gap(b.1)))?;
    let squeeze =
        squeeze(placed().map(|(point, _)| point.y).sum::<f64>() / placed().count() as f64);
    let apart = (far_point.x - point.x).abs() * squeeze + (far_point.y - point.y).abs();
    let size = Some(apart / gap(far)).filter(|size| size.is_normal())?;
    let step = [size / squeeze, -size];
    Some(Degrees { origin: [point.x - step[0] * position.x, point.y - step[1] * position.y], step })
}

/// How much shorter a degree of longitude is than one of latitude.
fn squeeze(latitude: f64) -> f64 {
    libm::cos(latitude.to_radians())
}

/// Positions with y pointing down, in a box at the origin.
pub fn positions(network: &Network, coordinates: &Coordinates) -> Vec<Position> {
    let positions = if coordinates.place_most_of(network.node_count) {
        given(network, coordinates)
    } else {
        by_stress(network)
    };
    let low = [0, 1].map(|axis| positions.iter().map(|p| p[axis]).fold(f64::INFINITY, f64::min));
    let span = positions
        .iter()
        .map(|p| (p[0] - low[0]).max(p[1] - low[1]))
        .fold(f64::MIN_POSITIVE, f64::max);
    let fitted = |position: Axes| [0, 1].map(|axis| (position[axis] - low[axis]) / span * SIDE);
    positions.into_iter().map(fitted).map(Position::from).collect()
}

/// The data's own coordinates. A node that has none goes beside a neighbour.
fn given(network: &Network, coordinates: &Coordinates) -> Vec<Axes> {
    let mut points: Vec<_> = coordinates.points.iter().map(|point| point.map(Axes::from)).collect();
    let known = || points.iter().flatten();
    let count = known().count() as f64;
    let centre = [0, 1].map(|axis| known().map(|point| point[axis]).sum::<f64>() / count);
    let spread = known().map(|point| (point[1] - centre[1]).abs()).sum::<f64>() / count;
    let mut random = Random::new(0, 0);
    let mut beside = |point: Axes| point.map(|x| x + spread * (random.fraction() - 0.5));
    if points.contains(&None) {
        for (a, b) in network.arcs.iter().flat_map(|arc| [(arc.from, arc.to), (arc.to, arc.from)]) {
            if points[a.index()].is_none() {
                points[a.index()] = points[b.index()].map(&mut beside);
            }
        }
    }
    let squeeze = if coordinates.are_lon_lat { squeeze(centre[1]) } else { 1.0 };
    points
        .into_iter()
        .map(|point| point.unwrap_or_else(|| beside(centre)))
        .map(|[x, y]| [x * squeeze, -y])
        .collect()
}

/// Stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman 2018): pairs of
/// nodes are pulled to their distance in hops. Large networks use only pairs with some pivots.
fn by_stress(network: &Network) -> Vec<Axes> {
    let (count, neighbours) = (network.node_count, network.neighbours(false));
    let mut pairs: Vec<_> =
        network.arcs.iter().map(|arc| (arc.from.index(), arc.to.index(), 1.0)).collect();
    pairs.truncate(PAIRS);
    let mut random = Random::new(0, 0);
    let mut positions: Vec<Axes> =
        (0..count).map(|_| [random.fraction(), random.fraction()]).collect();

    let (mut pivot, mut from_pivots, mut diameter) = (0, vec![u32::MAX; count], 1.0);
    for index in 0..(PAIRS / count).max(4).min(count) {
        let hops = super::hops_from(&neighbours, pivot);
        let beyond = hops.iter().flatten().max().map_or(1, |most| most + 1).max(3);
        for (node, hops) in hops.into_iter().map(|hops| hops.unwrap_or(beyond)).enumerate() {
            // The first four pivots lie far apart, and give each axis a start.
            if index < 4 {
                positions[node][index / 2] += f64::from(hops) * [0.5, -0.5][index % 2];
            }
            from_pivots[node] = from_pivots[node].min(hops);
            pairs.extend((hops > 1 && count <= PAIRS).then_some((pivot, node, f64::from(hops))));
        }
        diameter = f64::from(beyond).max(diameter);
        pivot = (0..count).max_by_key(|&node| from_pivots[node]).unwrap_or(0);
    }
    for last in (1..pairs.len()).rev() {
        pairs.swap(last, random.below(last as u64 + 1) as usize);
    }

    for round in 0..ROUNDS {
        let rate = diameter * libm::pow(0.03 / diameter, f64::from(round) / f64::from(ROUNDS - 1));
        for &(a, b, wanted) in &pairs {
            let gap = [0, 1].map(|axis| positions[a][axis] - positions[b][axis]);
            let length = (gap[0] * gap[0] + gap[1] * gap[1]).sqrt().max(1e-9);
            let pull = (rate / (wanted * wanted)).min(1.0) * (length - wanted) / (2.0 * length);
            for axis in [0, 1] {
                positions[a][axis] -= pull * gap[axis];
                positions[b][axis] += pull * gap[axis];
            }
        }
    }
    positions
}
