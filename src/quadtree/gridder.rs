//! The quadtree gridder of the paper's section 4.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::grid::{Cell, Grid};
use crate::{
    error::{Result, ensure},
    geo::{Pixel, Rect},
    job,
    random::Random,
    raster::{Extremes, Metadata, Precision, Raster},
};

/// The most cells in a grid.
pub const MAX_CELLS: usize = 1_500_000;
/// Unless told otherwise, about this many of the smallest cells fit along the map's longer side.
const CELLS_ACROSS: u32 = 128;
/// A normal error lies within this many standard deviations in 95 % of cases.
const BOUND: f64 = 1.96;

/// Which three statistics of a cell's samples make its triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Triangle {
    /// The three quartiles, as in the paper's section 4.
    #[default]
    Quartiles,
    /// Least, median and greatest, as in its section 4.1.
    Extremes,
}

/// Where a cell's samples come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Sampling {
    /// Seeded random pixels, more of them in larger cells.
    #[default]
    MonteCarlo,
    /// Every pixel.
    All,
}

/// What is held against the tolerance to decide whether a cell splits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Variation {
    /// The full range of its pixels.
    #[default]
    Range,
    /// The support of its triangle. With quartiles this can hide a ridge in a plain.
    Support,
}

/// How a map is cut into cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GridSettings {
    /// ε: a cell that varies by more than this splits. By default about 1/20 of the map's range.
    pub tolerance: Option<f64>,
    /// A cell no larger than this, in pixels, does not split. By default 1/128 of the longer side.
    pub smallest_cell: Option<u32>,
    /// The statistics that make a cell's triangle.
    pub triangle: Triangle,
    /// Where a cell's samples come from.
    pub sampling: Sampling,
    /// What "varies" means.
    pub variation: Variation,
}

impl GridSettings {
    pub(crate) fn tolerance_for(&self, metadata: &Metadata) -> f64 {
        self.tolerance.unwrap_or_else(|| {
            let twentieth = (metadata.range[1] - metadata.range[0]) / 20.0;
            Precision::within(twentieth).round(twentieth)
        })
    }

    pub(crate) fn smallest_cell_for(&self, metadata: &Metadata) -> u32 {
        let side = metadata.geobox.width.max(metadata.geobox.height);
        // A triangle needs several pixels, so small maps get fewer cells.
        self.smallest_cell.unwrap_or(side.div_ceil(CELLS_ACROSS).max(side.div_ceil(32).min(4)))
    }
}

pub struct Gridder<'a> {
    raster: &'a Raster,
    /// The standard deviations that widen each cell's triangle, if any do.
    errors: Option<&'a Raster>,
    settings: GridSettings,
    seed: u32,
    tolerance: f64,
    smallest_cell: u32,
}

impl<'a> Gridder<'a> {
    pub fn new(
        raster: &'a Raster,
        metadata: &Metadata,
        settings: GridSettings,
        seed: u32,
    ) -> Result<Self> {
        let (tolerance, smallest_cell) =
            (settings.tolerance_for(metadata), settings.smallest_cell_for(metadata));
        ensure!(tolerance >= 0.0, "The tolerance ε is {tolerance}. Expected 0 or more.");
        ensure!(smallest_cell >= 1, "The smallest cell is 0 pixels. Expected 1 or more.");
        Ok(Self { raster, errors: None, settings, seed, tolerance, smallest_cell })
    }

    /// Each triangle then reaches further to both sides, by the 95 % bound of its cell's mean error.
    pub fn widening_by(self, errors: Option<&'a Raster>) -> Self {
        Self { errors, ..self }
    }

    /// No triangle is widened by more than this.
    pub fn most_widening(&self) -> f64 {
        self.errors.map_or(0.0, |errors| BOUND * f64::from(errors.extremes().max.max(0.0)))
    }

    fn widening(&self, rect: Rect) -> f64 {
        let errors = self.errors.into_iter().flat_map(|errors| errors.rows(rect)).flatten();
        let known = errors.filter(|sd| !sd.is_nan());
        let [sum, count] = known.fold([0.0; 2], |[sum, n], &sd| [sum + f64::from(sd), n + 1.0]);
        BOUND * sum / f64::max(count, 1.0)
    }

    /// The grid before any endpoints are kept apart. It serves every placing of them.
    pub async fn grid(&self, metadata: &Metadata) -> Result<Grid> {
        let mut grid = Grid { step: self.step(metadata), cells: Vec::new() };
        self.cut(self.raster.bounds(), grid.step, &mut grid.cells).await?;
        Ok(grid)
    }

    /// Splits `grid` further, until different stops lie in different cells.
    pub fn separate(&self, grid: &Grid, stops: &[Pixel]) -> Result<Grid> {
        grid.separating(stops, &|_, quarter, cells| {
            job::finish(self.cut(quarter, grid.step, cells))
        })
    }

    /// About a thousandth of the range, finer for a fine tolerance, and whole units for whole data.
    fn step(&self, metadata: &Metadata) -> Precision {
        let [min, max] = metadata.range;
        let finest = Precision::within(min.abs().max(max.abs()) / 1e7);
        let by_range = Precision::within((max - min) / 1000.0).min(Precision(0));
        let wanted = if self.tolerance > 0.0 {
            by_range.min(Precision::within(self.tolerance / 20.0))
        } else {
            finest
        };
        let wanted = if wanted < Precision(0) && self.raster.is_whole_numbers() {
            Precision(0)
        } else {
            wanted
        };
        wanted.max(finest)
    }

    /// Appends the cells of `rect`, in the quadtree's preorder.
    async fn cut(&self, rect: Rect, step: Precision, cells: &mut Vec<Cell>) -> Result<()> {
        let mut pending = vec![(rect, false)];
        let mut samples = Vec::new();
        job::repeat(|| {
            let Some((rect, is_full)) = pending.pop_if(|_| cells.len() < MAX_CELLS) else {
                return ControlFlow::Break(());
            };
            match self.judge(rect, is_full, step, &mut samples) {
                Verdict::Leaf(triangle) => cells.push(Cell { rect, triangle }),
                Verdict::Split { is_full } => {
                    let first = pending.len();
                    pending.extend(rect.quarters().map(|quarter| (quarter, is_full)));
                    pending[first..].reverse();
                }
            }
            ControlFlow::Continue(())
        })
        .await;
        ensure!(
            pending.is_empty(),
            "The grid has more than {MAX_CELLS} cells. Raise the tolerance ε or the smallest \
             cell, or fill the map's no-data holes: each one is outlined to the pixel."
        );
        Ok(())
    }

    /// Whether `rect` is a cell. It `is_full` if it is known to have no no-data.
    fn judge(&self, rect: Rect, is_full: bool, step: Precision, samples: &mut Vec<f32>) -> Verdict {
        let can_split = rect.width.max(rect.height) > self.smallest_cell;
        let by_range = can_split && self.settings.variation == Variation::Range;
        let by_support = can_split && self.settings.variation == Variation::Support;
        match if is_full && !by_range { Cover::Even } else { self.scan(rect, by_range) } {
            Cover::Void => Verdict::Leaf(None),
            Cover::Uneven => Verdict::Split { is_full },
            Cover::Even => {
                let triangle = self.triangle(rect, samples).map(f64::from);
                if by_support && triangle[2] - triangle[0] > self.tolerance {
                    return Verdict::Split { is_full: true };
                }
                let ([low, core, high], widening) = (triangle, self.widening(rect));
                let triangle = [low - widening, core, high + widening];
                Verdict::Leaf(Some(triangle.map(|value| step.count(value).round() as i32)))
            }
        }
    }

    /// Reads only as many rows as it takes to see that `rect` must split.
    fn scan(&self, rect: Rect, by_range: bool) -> Cover {
        let mut seen = Extremes::EMPTY;
        for row in self.raster.rows(rect) {
            seen = seen.and(row);
            let too_wide = by_range && f64::from(seen.max) - f64::from(seen.min) > self.tolerance;
            if seen.has_data() && (seen.nodata > 0 || too_wide) {
                return Cover::Uneven;
            }
        }
        if seen.has_data() { Cover::Even } else { Cover::Void }
    }

    /// The samples depend only on the seed and on `rect`, so changing ε reshuffles nothing.
    fn triangle(&self, rect: Rect, samples: &mut Vec<f32>) -> [f32; 3] {
        let wanted = 16 + 4 * rect.area().isqrt();
        samples.clear();
        if self.settings.sampling == Sampling::All || rect.area() <= wanted {
            self.raster.rows(rect).for_each(|row| samples.extend_from_slice(row));
        } else {
            let place = (self.raster.index([rect.x, rect.y]) as u64) << 32 | rect.area();
            let mut random = Random::new(self.seed, place);
            let mut within = |start: u32, size: u32| start + random.below(size.into()) as u32;
            samples.extend((0..wanted).map(|_| {
                self.raster.at([within(rect.x, rect.width), within(rect.y, rect.height)])
            }));
        }
        let last = samples.len() - 1;
        let tail = match self.settings.triangle {
            Triangle::Quartiles => (last + 1) / 4,
            Triangle::Extremes => 0,
        };
        // Every statistic is the value of a pixel. An even count has two medians: take the upper.
        let (below, &mut core, above) =
            samples.select_nth_unstable_by(last.div_ceil(2), f32::total_cmp);
        let nth = |side: &mut [f32], n: Option<usize>| match n {
            Some(n) if n < side.len() => *side.select_nth_unstable_by(n, f32::total_cmp).1,
            _ => core,
        };
        let from_top = above.len().checked_sub(tail + 1);
        [nth(below, Some(tail)), core, nth(above, from_top)]
    }
}

enum Verdict {
    /// A cell, with its triangle unless it is no-data.
    Leaf(Option<[i32; 3]>),
    Split {
        is_full: bool,
    },
}

enum Cover {
    /// No pixel has data.
    Void,
    /// Some pixels have no data, or the values range too widely.
    Uneven,
    Even,
}
