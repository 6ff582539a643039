//! Endpoints to start from, so that new data shows a route at once.

use super::{Study, terrain::Gridded};
use crate::{
    error::{Result, bad_input},
    scenario::Scenario,
    terrain::{Cell, Good, Pixel},
};

impl Study {
    /// The scenario with two endpoints that a route joins.
    pub(crate) fn suggest(&mut self, scenario: &Scenario) -> Result<Scenario> {
        let data = self.read(scenario)?;
        let ends =
            self.grid(&data, scenario)?.and_then(|gridded| across_map(&gridded, scenario.good));
        let [from, to] =
            ends.ok_or_else(|| bad_input!("The data has no two places that are joined."))?;
        Ok(Scenario { from: Some(from), to: Some(to), ..scenario.clone() })
    }
}

/// Good ground near the two ends of the largest stretch of data.
fn across_map(gridded: &Gridded, good: Good) -> Option<[String; 2]> {
    let cells = largest_region(gridded);
    let ends = if let [only] = cells[..] {
        [[only.rect.x, only.rect.y], [only.rect.right() - 1, only.rect.bottom() - 1]]
    } else {
        let centre = |cell: &Cell| -> Pixel { cell.rect.centre().map(|x| x as u32) };
        let span = |axis: usize| {
            let along = || cells.iter().map(|cell| centre(cell)[axis]);
            Some(along().max()? - along().min()?)
        };
        let axis = usize::from(span(1) > span(0));
        let mut cells = cells.clone();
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
fn largest_region(gridded: &Gridded) -> Vec<&Cell> {
    let cells = &gridded.grid.cells;
    let mut regions = crate::network::Regions::new(cells.len());
    gridded.grid.for_each_neighbours(|a, b| {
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
