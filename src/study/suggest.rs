//! Endpoints to start from, so that new data shows a route at once.

use super::{
    gridded::GriddedMap,
    stages::{Input, Stages},
};
use crate::{
    error::{ErrorKind, Result, bad_input},
    geo::Pixel,
    network::{InputNetwork, NodeId, Regions, hops_from},
    quadtree::Cell,
    raster::Good,
    scenario::{Mode, Scenario},
};

impl Stages {
    /// The scenario with the endpoints that its mode needs. It keeps an origin that will do.
    pub fn suggest(&mut self, scenario: &Scenario) -> Result<Scenario> {
        let suggested = self.with_two_ends(scenario)?;
        let from = scenario.from.clone().or_else(|| suggested.from.clone());
        if scenario.mode == Mode::Reach {
            return Ok(Scenario { from, ..scenario.clone() });
        }
        let kept = Scenario { from, ..suggested.clone() };
        Ok(if self.instance(&kept).is_ok() { kept } else { suggested })
    }

    /// The scenario with two endpoints that a route joins.
    fn with_two_ends(&mut self, scenario: &Scenario) -> Result<Scenario> {
        let candidates: Vec<_> = match self.input(scenario)? {
            Input::Map(gridded) => {
                (0..2).filter_map(|axis| across_map(&gridded, scenario.good, axis)).collect()
            }
            Input::Network(input) => across_network(&input).into_iter().collect(),
        };
        let with_ends = |[from, to]: [String; 2]| Scenario {
            from: Some(from),
            to: Some(to),
            via: Vec::new(),
            ..scenario.clone()
        };
        // The harder crossing says more about a map.
        let ease = |candidate: &Scenario| {
            self.instance(candidate)
                .map_or(u64::MAX, |instance| instance.problem.widest().to_bits())
        };
        let mut scenario = candidates
            .into_iter()
            .map(with_ends)
            .min_by_key(ease)
            .ok_or_else(|| bad_input!("The data has no two places that are joined."))?;
        scenario.undirected |=
            self.instance(&scenario).is_err_and(|error| error.kind() == ErrorKind::NoRoute);
        Ok(scenario)
    }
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
fn across_map(gridded: &GriddedMap, good: Good, axis: usize) -> Option<[String; 2]> {
    let mut cells = largest_region(gridded);
    let ends = if let [only] = cells[..] {
        [[only.rect.x, only.rect.y], [only.rect.right() - 1, only.rect.bottom() - 1]]
    } else {
        let centre = |cell: &Cell| -> Pixel { cell.rect.central_pixel() };

        cells.sort_by_key(|cell| centre(cell)[axis]);
        let badness = |cell: &&&Cell| {
            cell.triangle.map(|[_, core, _]| if good == Good::Low { core } else { -core })
        };
        // The outermost twentieth is left out, so that markers stay clear of the edge.
        let (margin, band) = (cells.len() / 20, cells.len().div_ceil(6));
        let first = cells.iter().skip(margin).take(band).min_by_key(badness)?;
        let last = cells.iter().rev().skip(margin).take(band).min_by_key(badness)?;
        [centre(first), centre(last)]
    };
    (ends[0] != ends[1]).then(|| ends.map(|[column, row]| format!("px:{column},{row}")))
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
