//! Endpoints to start from, so that new data shows a route at once.

use std::rc::Rc;

use super::{
    graph::{GraphStages, GriddedMap, Gridding, Input},
    inputs::Inputs,
};
use crate::{
    error::{Error, ErrorKind, Result, bad_input},
    geo::Pixel,
    network::{InputNetwork, NodeId, Regions, hops_from},
    quadtree::{Cell, GridSettings, MAX_CELLS},
    raster::{Good, Map, Provenance, with_barriers},
    scenario::{Mode, Scenario},
};

/// The longer side of the overview of a large map, in pixels.
const OVERVIEW_SIDE: u32 = 400;

/// The scenario with the endpoints that its mode needs. It keeps an origin that will do.
pub async fn suggest(
    inputs: &Inputs,
    graphs: &GraphStages,
    scenario: &Scenario,
) -> Result<Scenario> {
    // The paper's grid may be refused on a map with more pixels than it can have cells. Only the
    // paper's method needs that grid, so the other modes make do with an overview.
    let is_large = |map: &Rc<Map>| map.raster.values.len() > MAX_CELLS;
    let large_map = match scenario.mode {
        Mode::Paper => None,
        Mode::Plan | Mode::Reach => inputs.map(scenario).await.ok().filter(is_large),
    };
    let suggested = match &large_map {
        Some(map) => with_ends(scenario, across_overview(map, scenario).await?),
        None => hardest_crossing(inputs, graphs, scenario).await?,
    };
    let from = scenario.from.clone().or_else(|| suggested.from.clone());
    if scenario.mode == Mode::Reach {
        return Ok(Scenario { from, ..scenario.clone() });
    }
    let kept = Scenario { from, ..suggested.clone() };
    let will_do = match large_map {
        Some(_) => kept.from != kept.to,
        None => graphs.instance(inputs, &kept).await.is_ok(),
    };
    Ok(if will_do { kept } else { suggested })
}

fn with_ends(scenario: &Scenario, [from, to]: [String; 2]) -> Scenario {
    Scenario { from: Some(from), to: Some(to), via: Vec::new(), ..scenario.clone() }
}

fn as_places(pixels: [Pixel; 2]) -> [String; 2] {
    pixels.map(|[column, row]| format!("px:{column},{row}"))
}

fn nothing_joined() -> Error {
    bad_input!("The data has no two places that are joined.")
}

/// The scenario with two endpoints that a route joins. Of a map's two axes, the one that is harder
/// to cross says more about it.
async fn hardest_crossing(
    inputs: &Inputs,
    graphs: &GraphStages,
    scenario: &Scenario,
) -> Result<Scenario> {
    let candidates: Vec<_> = match graphs.input(inputs, scenario).await? {
        Input::Map(gridded) => (0..2)
            .filter_map(|axis| across_map(&gridded, scenario.good, axis))
            .map(as_places)
            .collect(),
        Input::Network(input) => across_network(&input).into_iter().collect(),
    };
    let mut rated = Vec::new();
    for ends in candidates {
        let mut candidate = with_ends(scenario, ends);
        let instance = graphs.instance(inputs, &candidate).await;
        let widest = instance.as_ref().map_or(f64::INFINITY, |instance| instance.problem.widest());
        candidate.undirected |= instance.is_err_and(|error| error.kind() == ErrorKind::NoRoute);
        rated.push((widest, candidate));
    }
    let hardest = rated.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
    hardest.map(|(_, candidate)| candidate).ok_or_else(nothing_joined)
}

/// Two pixels with data, toward the ends of the map's longer side. The overview has only every so
/// many pixels, so it may miss a thin gap in the data that parts them.
async fn across_overview(map: &Map, scenario: &Scenario) -> Result<[String; 2]> {
    let raster = with_barriers(&map.raster, &scenario.barriers)?;
    let stride = raster.width.max(raster.height).div_ceil(OVERVIEW_SIDE);
    let overview = Rc::new(Map::new(raster.thinned(OVERVIEW_SIDE), None, Provenance::default())?);
    let plain =
        Scenario { grid: GridSettings::default(), barriers: Vec::new(), ..scenario.clone() };
    let gridded = GriddedMap::new(&overview, Gridding::of(&plain)).await?;
    let axis = usize::from(raster.height > raster.width);
    let ends = across_map(&gridded, scenario.good, axis).ok_or_else(nothing_joined)?;
    Ok(as_places(ends.map(|pixel| pixel.map(|at| at * stride))))
}

/// The data's own endpoints, or else the two nodes furthest apart that a few searches find.
fn across_network(input: &InputNetwork) -> Option<[String; 2]> {
    const SEARCHES: usize = 8;
    let farthest = || {
        let neighbours = input.network.neighbours(input.directed);
        let starts = (0..neighbours.len())
            .filter(|&node| neighbours[node].iter().any(|&next| next as usize != node));
        let reach = |from: usize| {
            let hops = hops_from(&neighbours, from);
            // A dead end is a likelier destination than a node on the way.
            let to = (0..hops.len()).max_by_key(|&node| {
                (hops[node].is_some() && neighbours[node].is_empty(), hops[node])
            })?;
            Some(((hops.iter().flatten().count(), hops[to]), [from, to]))
        };
        let best = starts
            .take(SEARCHES)
            .filter_map(reach)
            .reduce(|best, next| if next.0 > best.0 { next } else { best })?;
        Some(best.1.map(|node| NodeId(node as u32)))
    };
    Some(input.ends.or_else(farthest)?.map(|node| input.label(node)))
}

/// Good ground near the two ends of the largest stretch of data, along an axis.
fn across_map(gridded: &GriddedMap, good: Good, axis: usize) -> Option<[Pixel; 2]> {
    let mut cells = largest_region(gridded);
    let ends = if let [only] = cells[..] {
        [[only.rect.x, only.rect.y], [only.rect.right() - 1, only.rect.bottom() - 1]]
    } else {
        let centre = |cell: &Cell| -> Pixel { cell.rect.central_pixel() };

        cells.sort_by_key(|cell| centre(cell)[axis]);
        let sort_key = |cell: &&&Cell| {
            cell.triangle.map(|[_, core, _]| if good == Good::Low { core } else { -core })
        };
        // The outermost twentieth is left out, so that markers stay clear of the edge.
        let (margin, band) = (cells.len() / 20, cells.len().div_ceil(6));
        let first = cells.iter().skip(margin).take(band).min_by_key(sort_key)?;
        let last = cells.iter().rev().skip(margin).take(band).min_by_key(sort_key)?;
        [centre(first), centre(last)]
    };
    (ends[0] != ends[1]).then_some(ends)
}

/// The cells of the connected stretch of data that has the most pixels.
fn largest_region(gridded: &GriddedMap) -> Vec<&Cell> {
    let cells = &gridded.grid.cells;
    let mut regions = Regions::new(cells.len());
    gridded.grid.for_each_neighbours_around(gridded.metadata.geobox.wrap(), |a, b| {
        if cells[a].triangle.is_some() && cells[b].triangle.is_some() {
            regions.join(a, b);
        }
    });
    let mut areas = vec![0; cells.len()];
    for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.triangle.is_some()) {
        areas[regions.of(index)] += cell.rect.area();
    }
    let largest = (0..cells.len()).max_by_key(|&region| areas[region]);
    (0..cells.len())
        .filter(|&index| Some(regions.of(index)) == largest)
        .map(|index| &cells[index])
        .collect()
}
