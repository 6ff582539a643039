//! A plan without its map: its routes, their grids, and a coarse picture of the ground.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::outline::Outline;
use crate::{
    error::{Result, bad_input, ensure},
    geo::{Pixel, Position, Rect},
    plan::{ErrorSummary, MapRoute, Polyline, TradeOff},
    quadtree::shape::{Node, Shape},
    raster::{Metadata, Raster},
    scenario::Scenario,
    study::{Choice, Choices, MapGround, MapPlan, MapSite, Routes},
};

/// The picture's longer side, at most.
const THUMBNAIL_SIDE: u32 = 200;
/// Its values are whole numbers of this many parts of the range. One more stands for no-data.
const PARTS: u8 = 96;
/// The most nodes in one route's grid.
const MOST_NODES: usize = 12_000_000;

#[derive(Serialize, Deserialize)]
pub struct Header {
    outline: Outline,
    thumbnail: [u32; 2],
    stops: Vec<Pixel>,
    pass: Pixel,
    pass_height: f64,
    pass_is_a_stop: bool,
    error: Error,
    /// The route on show, and then those of the trade-off.
    routes: Vec<Line>,
    shortfall: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    passes: Option<Vec<(Pixel, f64)>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    choices: Option<Listed>,
}

/// The best plan and its alternatives. They are only drawn, so they have no grids of their own.
#[derive(Serialize, Deserialize)]
struct Listed {
    lines: Vec<(Line, Option<Pixel>)>,
    apart: Option<f64>,
    end: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Error {
    sd: f64,
    relief: f64,
    correlation: String,
    source: Option<String>,
    assumed: bool,
    text: String,
}

/// Level, chance, worst height and length; the steps from corner to corner; and the number of nodes
/// in its grid, or 0 if that is the grid of the route before.
#[derive(Serialize, Deserialize)]
struct Line([f64; 4], Vec<i32>, usize);

impl Line {
    fn of(route: &MapRoute, nodes: usize) -> Self {
        // The user's own line may start anywhere, and version 3 records its points.
        let corners =
            if route.geometry.drawn.is_some() { &[] } else { &route.geometry.corners[..] };
        let step = |pair: &[Pixel]| [0, 1].map(|axis| pair[1][axis] as i32 - pair[0][axis] as i32);
        let figures = [route.level, route.chance, route.worst, route.length];
        Self(figures, corners.windows(2).flat_map(step).collect(), nodes)
    }

    fn route(&self, start: Pixel, bounds: Rect, grid: Rc<Shape>) -> Option<MapRoute> {
        let Self([level, chance, worst, length], ref steps, _) = *self;
        let mut corners = vec![start];
        for &[dx, dy] in steps.as_chunks().0 {
            let [x, y] = *corners.last()?;
            corners.push(
                Some([x.checked_add_signed(dx)?, y.checked_add_signed(dy)?])
                    .filter(|&pixel| bounds.contains(pixel))?,
            );
        }
        let geometry = Polyline { grid, ..Polyline::through(corners) };
        Some(MapRoute { geometry, level, chance, worst, length, effort: length, resolution: 0.0 })
    }
}

impl Listed {
    fn of(choices: &Choices<Polyline>) -> Option<Self> {
        let line = |choice: &Choice<Polyline>| (Line::of(&choice.route, 0), choice.worst_at);
        let lines: Vec<_> = choices.listed.iter().map(line).collect();
        (!lines.is_empty()).then(|| Self { lines, apart: choices.apart, end: choices.end.clone() })
    }

    fn choices(self, start: Pixel, bounds: Rect) -> Option<Choices<Polyline>> {
        let choice = |(line, worst_at): &(Line, Option<Pixel>)| {
            worst_at.is_none_or(|pixel| bounds.contains(pixel)).then_some(())?;
            Some(Choice { route: line.route(start, bounds, Rc::default())?, worst_at: *worst_at })
        };
        let listed = self.lines.iter().map(choice).collect::<Option<_>>()?;
        Some(Choices { listed, apart: self.apart, end: self.end })
    }
}

/// The header, then the picture and the grids.
pub fn encode(plan: &MapPlan) -> (Header, [Vec<u8>; 2]) {
    let MapPlan { site, routes: Routes { chosen, trade_off, choices, .. }, .. } = plan;
    let mut trees = Vec::new();
    let mut last_grid = None;
    let line = |route: &MapRoute| {
        let grid = &route.geometry.grid;
        let nodes = if last_grid.replace(grid.clone()).as_ref() == Some(grid) {
            &[]
        } else {
            &grid.nodes[..]
        };
        trees.extend(nodes.iter().map(|node| match node {
            Node::Split => 0,
            Node::Open => 1,
            Node::Closed => 2,
        }));
        Line::of(route, nodes.len())
    };
    let routes = std::iter::once(chosen).chain(trade_off.routes()).map(line).collect();

    let thumbnail = plan.raster().shrunk(THUMBNAIL_SIDE);
    let [min, max] = site.metadata.range;
    let part = |&value: &f32| {
        let share = (f64::from(value) - min) / (max - min).max(f64::MIN_POSITIVE);
        if value.is_nan() { PARTS + 1 } else { (share * f64::from(PARTS)).round() as u8 }
    };
    let parts: Vec<_> = thumbnail.values.iter().map(part).collect();
    let misses = (0..parts.len())
        .map(|index| parts[index].wrapping_sub(guess(&parts[..index], thumbnail.width)));

    let ErrorSummary { sd, relief, correlation, source, assumed, text, .. } = site.error.clone();
    let header = Header {
        outline: (&site.metadata).into(),
        thumbnail: [thumbnail.width, thumbnail.height],
        stops: site.stops.clone(),
        pass: site.pass,
        pass_height: site.pass_height,
        pass_is_a_stop: site.pass_is_a_stop,
        error: Error { sd, relief, correlation, source, assumed, text },
        routes,
        shortfall: trade_off.shortfall.clone(),
        passes: site.passes.clone(),
        choices: Listed::of(choices),
    };
    (header, [misses.collect(), trees])
}

/// The next part of the picture: the mean of those to its left and above it.
fn guess(before: &[u8], width: u32) -> u8 {
    let left = before.last().copied().unwrap_or(0);
    before.len().checked_sub(width as usize).map_or(left, |above| left.midpoint(before[above]))
}

/// From version 3 a grid `is_square`: see [`Shape`].
pub fn decode(
    header: Header,
    body: &[u8],
    scenario: &Scenario,
    is_square: bool,
) -> Result<MapPlan> {
    let invalid = || bad_input!("Its plan is not valid.");
    let metadata = Metadata::from(header.outline);
    metadata.geobox.check()?;
    let bounds = metadata.geobox.distinct_bounds();
    let [width, height] = header.thumbnail;
    let is_sound = [width, height].iter().all(|side| (1..=THUMBNAIL_SIDE).contains(side))
        && metadata.range.is_sorted()
        && metadata.range.iter().all(|end| end.abs() < 1e39)
        && header.stops.len() >= 2
        && header.routes.len() >= 2
        && header.stops.iter().chain([&header.pass]).all(|&pixel| bounds.contains(pixel))
        && header.passes.iter().flatten().all(|&(pixel, _)| bounds.contains(pixel));
    ensure!(is_sound, "Its plan is not valid.");

    let (misses, trees) = body.split_at_checked((width * height) as usize).ok_or_else(invalid)?;
    let mut parts = Vec::new();
    for miss in misses {
        parts.push(miss.wrapping_add(guess(&parts, width)));
    }
    let [min, max] = metadata.range;
    let value = |part: u8| {
        if part > PARTS {
            f32::NAN
        } else {
            (min + (max - min) * f64::from(part) / f64::from(PARTS)) as f32
        }
    };
    let thumbnail = Raster { width, height, values: parts.into_iter().map(value).collect() };

    let mut routes = decode_routes(&header.routes, trees, header.stops[0], bounds, is_square)
        .ok_or_else(invalid)?;
    let chosen = routes.remove(0);
    let choices = match header.choices {
        Some(listed) => listed.choices(header.stops[0], bounds).ok_or_else(invalid)?,
        None => Choices::default(),
    };
    let Error { sd, relief, correlation, source, assumed, text } = header.error;
    let site = MapSite {
        metadata,
        good: scenario.good,
        points: header.stops.iter().copied().map(Position::centre_of).collect(),
        stops: header.stops,
        pass: header.pass,
        pass_height: header.pass_height,
        pass_is_a_stop: header.pass_is_a_stop,
        passes: header.passes,
        error: ErrorSummary { sd, relief, correlation, source, layer: None, assumed, text },
        width: 0.0,
    };
    let trade_off = Rc::new(TradeOff::recorded(routes, header.shortfall));
    Ok(MapPlan {
        site: Rc::new(site),
        ground: MapGround::Thumbnail(Rc::new(thumbnail)),
        routes: Routes { chosen, beside: None, trade_off, choices },
        asked: scenario.asked_level().map(|level| scenario.good.flip(level)),
        ship: None,
    })
}

fn decode_routes(
    lines: &[Line],
    mut trees: &[u8],
    start: Pixel,
    bounds: Rect,
    is_square: bool,
) -> Option<Vec<MapRoute>> {
    let mut routes = Vec::new();
    let mut grid = None;
    for line @ &Line(.., nodes) in lines {
        if nodes > 0 {
            let node = |&code: &u8| {
                [Node::Split, Node::Open, Node::Closed].get(usize::from(code)).copied()
            };
            let tree = trees.split_off(..nodes)?.iter().map(node).collect::<Option<_>>()?;
            let shape = Shape { nodes: tree, is_square };
            (nodes <= MOST_NODES).then(|| shape.grid(bounds))??;
            grid = Some(Rc::new(shape));
        }
        routes.push(line.route(start, bounds, grid.clone()?)?);
    }
    Some(routes)
}
