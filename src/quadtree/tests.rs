//! Properties of grids and their graphs, on seeded random maps.

use std::collections::BTreeSet;

use super::*;
use crate::{
    geo::Pixel,
    network::NodeId,
    random::Random,
    raster::{Good, Map, Provenance, Raster, Scale},
    solve::{Leg, Travel},
};

const SEEDS: u32 = 300;

pub fn random_pixel(random: &mut Random, raster: &Raster) -> Pixel {
    [raster.width, raster.height].map(|side| random.below(side.into()) as u32)
}

/// Hills with noise, from one pixel to 40 × 40. Every other map has no-data in it.
pub fn random_map(random: &mut Random) -> Map {
    let [width, height] = [0; 2].map(|_| 1 + random.below(40) as u32);
    let (phase, holes) = (random.fraction() * 9.0, random.below(2) as f64 * 0.08);
    let mut values = Vec::new();
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (f64::from(x), f64::from(y)))) {
        let hills =
            100.0 * libm::sin(x / 5.0 + phase) * libm::cos(y / 7.0) + 20.0 * random.fraction();
        values.push(if random.fraction() < holes && x + y > 0.0 { f32::NAN } else { hills as f32 });
    }
    Map::new(Raster { width, height, values }, None, Provenance::default()).unwrap()
}

pub fn random_settings(random: &mut Random) -> GridSettings {
    let mut coin = || random.below(2) as usize;
    GridSettings {
        triangle: [Triangle::Quartiles, Triangle::Extremes][coin()],
        sampling: [Sampling::MonteCarlo, Sampling::All][coin()],
        variation: [Variation::Range, Variation::Support][coin()],
        tolerance: Some(random.below(200) as f64),
        smallest_cell: Some(1 + random.below(8) as u32),
    }
}

fn grid_of(map: &Map, settings: GridSettings, seed: u32, stops: &[Pixel]) -> Grid {
    let gridder = Gridder::new(&map.raster, &map.metadata, settings, seed).unwrap();
    gridder.separate(&crate::job::finish(gridder.grid(&map.metadata)).unwrap(), stops).unwrap()
}

fn for_random_grids(check: impl Fn(u32, &Map, GridSettings, [Pixel; 2], &Grid)) {
    for seed in 0..SEEDS {
        let random = &mut Random::new(seed, 0);
        let (map, settings) = (random_map(random), random_settings(random));
        let stops = [0; 2].map(|_| random_pixel(random, &map.raster));
        check(seed, &map, settings, stops, &grid_of(&map, settings, seed, &stops));
    }
}

/// For each pixel, the cells that cover it.
fn owners(raster: &Raster, grid: &Grid) -> Vec<Vec<usize>> {
    let mut owners = vec![Vec::new(); raster.values.len()];
    for (index, Cell { rect, .. }) in grid.cells.iter().enumerate() {
        assert!(rect.area() > 0 && rect.right() <= raster.width && rect.bottom() <= raster.height);
        for y in rect.y..rect.bottom() {
            (rect.x..rect.right()).for_each(|x| owners[raster.index([x, y])].push(index));
        }
    }
    owners
}

#[test]
fn cells_tile_the_map_exactly() {
    for_random_grids(|seed, map, _, _, grid| {
        assert!(owners(&map.raster, grid).iter().all(|owners| owners.len() == 1), "seed {seed}");
    });
}

#[test]
fn cells_obey_the_stopping_rules() {
    for_random_grids(|seed, map, settings, [from, to], grid| {
        assert!(from == to || grid.cell_at(from) != grid.cell_at(to), "seed {seed}");
        for &Cell { rect, triangle } in &grid.cells {
            let pixels: Vec<f64> =
                map.raster.rows(rect).flatten().map(|&value| value.into()).collect();
            assert!(pixels.iter().all(|value| value.is_nan() == triangle.is_none()), "seed {seed}");
            let Some([low, core, high]) = triangle.map(|triangle| grid.values(triangle)) else {
                continue;
            };
            let [min, max] =
                [f64::min, f64::max].map(|pick| pixels.iter().copied().reduce(pick).unwrap());
            assert!(
                [grid.step.round(min), low, core, high, grid.step.round(max)].is_sorted(),
                "seed {seed}"
            );
            let varies = match settings.variation {
                Variation::Range => max - min,
                Variation::Support => high - low - grid.step.value(1.0),
            };
            let is_small = rect.width.max(rect.height) <= settings.smallest_cell.unwrap();
            assert!(is_small || varies <= settings.tolerance.unwrap(), "seed {seed}");
        }
    });
}

#[test]
fn neighbours_are_the_cells_whose_pixels_share_a_side() {
    for_random_grids(|seed, map, _, _, grid| {
        let (raster, owners) = (&map.raster, owners(&map.raster, grid));
        let mut expected = BTreeSet::new();
        for (x, y) in (0..raster.height).flat_map(|y| (0..raster.width).map(move |x| (x, y))) {
            for next in
                [[x + 1, y], [x, y + 1]].into_iter().filter(|&next| raster.bounds().contains(next))
            {
                let [a, b] = [[x, y], next].map(|pixel| owners[raster.index(pixel)][0]);
                expected.extend((a != b).then_some((a, b)));
            }
        }
        let mut found = Vec::new();
        grid.for_each_neighbours(|a, b| found.push((a, b)));
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter(expected), "seed {seed}");
    });
}

#[test]
fn the_orientation_is_acyclic_even_with_ties() {
    for_random_grids(|seed, map, _, stops, grid| {
        let scale = Scale { good: Good::Low, zero: 200.0 };
        let graph = CellGraph::new(grid, &map.metadata.geobox, scale, 0.0, &stops).unwrap();
        let [Some(from), Some(to)] = stops.map(|stop| graph.node_at(stop)) else { return };
        let network = &graph.network;
        let tied =
            Travel::Rising(graph.positions.iter().map(|point| (point.x / 9.0).floor()).collect());
        for travel in [graph.toward_destination(&map.metadata.geobox, from, to), tied] {
            let leg = Leg { from, to, travel };
            // Peel off arcs whose tail nothing enters. Only a cycle can stop that.
            let mut arcs: Vec<[NodeId; 2]> =
                network.arc_ids().map(|arc| leg.direct(network, arc)).collect();
            while !arcs.is_empty() {
                let (heads, before): (BTreeSet<_>, _) =
                    (arcs.iter().map(|arc| arc[1]).collect(), arcs.len());
                arcs.retain(|[tail, _]| heads.contains(tail));
                assert!(arcs.len() < before, "seed {seed}");
            }
        }
    });
}

#[test]
fn a_cell_keeps_its_samples_when_the_tolerance_changes() {
    let values = (0..128 * 128)
        .map(|index| (index * 37 % 101 + index / 128 * (index % 128) / 20) as f32)
        .collect();
    let map =
        Map::new(Raster { width: 128, height: 128, values }, None, Provenance::default()).unwrap();
    let cells = |tolerance, seed| {
        let settings = GridSettings {
            tolerance: Some(tolerance),
            smallest_cell: Some(16),
            ..Default::default()
        };
        grid_of(&map, settings, seed, &[]).cells
    };
    let (coarse, fine) = (cells(300.0, 1), cells(200.0, 1));
    let shared: Vec<_> =
        coarse.iter().filter(|cell| fine.iter().any(|other| other.rect == cell.rect)).collect();
    assert!(!shared.is_empty() && shared.len() < coarse.len());
    assert!(shared.iter().all(|cell| fine.contains(cell)));
    assert_ne!(coarse, cells(300.0, 2));
}

#[test]
fn triangles_are_quartiles_or_extremes() {
    let values = [9.0, 1.0, 8.0, 2.0, 7.0, 3.0, 6.0, 4.0, 5.0].to_vec();
    let map =
        Map::new(Raster { width: 3, height: 3, values }, None, Provenance::default()).unwrap();
    for (triangle, expected) in [(Triangle::Quartiles, [3, 5, 7]), (Triangle::Extremes, [1, 5, 9])]
    {
        let settings = GridSettings { triangle, smallest_cell: Some(3), ..Default::default() };
        assert_eq!(grid_of(&map, settings, 1, &[]).cells[0].triangle, Some(expected));
    }
}
