//! A map in the colours of an atlas, at any zoom.

use std::iter::successors;

use super::{
    sheet::Sheet,
    shores::{Cover, Shores},
    water,
};
use crate::{
    geo::{Pixel, Rect},
    raster::{Chart, Light, Raster, Rgba, Theme, Tints, charted, lit},
};

/// Through water, the floor's relief is this much of the land's.
const UNDER_WATER: f32 = 0.4;
/// The sea has a scale of its own if its floor spans more than this.
const LEAST_DEPTH: f32 = 2.0;
/// How large a pixel may be on screen while there is a finer level.
const LARGEST_PIXEL: f64 = 1.2;
/// No level is needed with fewer pixels than this on its longer side.
const SMALLEST_LEVEL: u32 = 256;

/// The map at one resolution.
struct Level {
    values: Raster,
    /// The share of each pixel that is water.
    wet: Raster,
    /// How many of the sheet's pixels lie along the side of one of these.
    side: u32,
}

impl Level {
    fn halved(&self) -> Option<Self> {
        let longest = self.values.width.max(self.values.height).div_ceil(2);
        (longest >= SMALLEST_LEVEL).then(|| Self {
            values: self.values.shrunk(longest),
            wet: self.wet.shrunk(longest),
            side: self.side * 2,
        })
    }
}

/// Some values, and the range of all that they were taken from.
struct Sample {
    values: Vec<f32>,
    range: [f32; 2],
}

impl Sample {
    fn of(Sheet { raster, metadata }: &Sheet, covers: &[Cover], cover: Cover) -> Option<Self> {
        let all = raster.values.iter().zip(covers).filter(|&(_, &other)| other == cover);
        let [min, max] = all.fold([f32::INFINITY, f32::NEG_INFINITY], |[min, max], (&value, _)| {
            [min.min(value), max.max(value)]
        });
        // A sheet may have averaged away the map's extremes, which the legend should still give.
        let extremes = raster.extremes();
        let range = [
            if min == extremes.min { metadata.range[0] as f32 } else { min },
            if max == extremes.max { metadata.range[1] as f32 } else { max },
        ];
        let taken = raster.bounds().lattice().filter(|&pixel| covers[raster.index(pixel)] == cover);
        let values = taken.map(|pixel| raster.at(pixel)).collect();
        (range[0] <= range[1]).then_some(Self { values, range })
    }

    /// `None` unless there is a depth to show.
    fn into_floor(mut self) -> Option<Self> {
        if self.range[1] > -LEAST_DEPTH {
            self.range[1] = 0.0;
        }
        (self.range[1] - self.range[0] > LEAST_DEPTH).then_some(self)
    }

    /// Some sea floor lies within the rough coasts, and must not stretch the land's scale.
    fn without_strays(mut self) -> Self {
        self.values.retain(|value| !value.is_nan());
        self.values.sort_by(f32::total_cmp);
        self.range[0] = self.values.get(self.values.len() / 25).map_or(0.0, |low| low.min(0.0));
        self
    }
}

/// A picture of a part of the map.
pub struct Detail {
    pub picture: Rgba,
    /// Its left, top, right and bottom, in the map's pixels.
    pub edges: [f64; 4],
    pub land: Option<Tints>,
    pub sea_floor: Option<Tints>,
}

pub struct Relief {
    /// The finest first. Slopes are taken from the level that suits the zoom, as those of a finer one
    /// would average out to grey.
    levels: Vec<Level>,
    /// How many of the map's pixels lie across and down one of the sheet's.
    scale: [f64; 2],
    land: Option<Sample>,
    sea_floor: Option<Sample>,
    /// A map of water is tinted by its values alone, so it has a sample of them all, and their range.
    chart: Option<(Chart, Vec<f32>, [f64; 2])>,
}

impl Relief {
    pub fn new(sheet: &Sheet, shores: Option<&Shores>) -> Self {
        let raster = &sheet.raster;
        let chart = Chart::of(&sheet.metadata).map(|chart| {
            let sample = raster.bounds().lattice().map(|pixel| raster.at(pixel)).collect();
            (chart, sample, sheet.metadata.range)
        });
        let covers = match shores.filter(|_| chart.is_none()) {
            Some(shores) => water::cover(sheet, shores),
            None => vec![Cover::Land; raster.values.len()],
        };
        let wet = covers.iter().map(|&cover| f32::from(cover != Cover::Land)).collect();
        let finest =
            Level { values: raster.clone(), wet: Raster { values: wet, ..*raster }, side: 1 };
        let sea_floor = Sample::of(sheet, &covers, Cover::Sea).and_then(Sample::into_floor);
        let land = Sample::of(sheet, &covers, Cover::Land);
        let land = if sea_floor.is_some() { land.map(Sample::without_strays) } else { land };
        Self {
            levels: successors(Some(finest), Level::halved).collect(),
            scale: sheet.scale(),
            land,
            sea_floor,
            chart,
        }
    }

    /// What lies within some edges, for a screen with `zoom` pixels to each of the map's.
    pub fn detail(&self, edges: [f64; 4], zoom: f64, theme: Theme) -> Detail {
        let on_screen = |level: &Level| zoom * self.scale[0] * f64::from(level.side);
        let level = self.levels.iter().rfind(|level| on_screen(level) <= LARGEST_PIXEL);
        let Level { values, wet, side } = level.unwrap_or(&self.levels[0]);
        let pixel_size = self.scale.map(|scale| scale * f64::from(*side));
        let [[x, right], [y, bottom]] =
            [(0, values.width), (1, values.height)].map(|(axis, size)| {
                let first = ((edges[axis] / pixel_size[axis]) as u32).min(size - 1);
                [first, ((edges[axis + 2] / pixel_size[axis]).ceil() as u32).clamp(first + 1, size)]
            });
        let part = Rect { x, y, width: right - x, height: bottom - y };
        let [across, down] = pixel_size;
        let edges = [(x, across), (y, down), (right, across), (bottom, down)]
            .map(|(edge, size)| f64::from(edge) * size);
        if let Some((chart, sample, range)) = &self.chart {
            let tints = chart.tints(sample, *range, theme);
            let picture = charted(values, part, *chart, &tints, theme);
            let [sea_floor, land] = tints;
            return Detail { picture, edges, land, sea_floor };
        }

        let tints = |sample: &Option<Sample>, palette| {
            sample
                .as_ref()
                .map(|sample| Tints::suiting(sample.values.clone(), sample.range, palette))
        };
        let land = tints(&self.land, theme.land());
        let sea_floor = tints(&self.sea_floor, theme.water());
        let shallows = theme.water()[theme.water().len() - 1];
        let light = Light::on(values, part);
        let colour = |pixel: Pixel| {
            let (value, wet) = (values.at(pixel), wet.at(pixel));
            if value.is_nan() {
                // No route crosses this water, so it is paler than that which has a value.
                let [r, g, b] = lit(shallows, 0.25).map(|channel| channel as u8);
                return [r, g, b, (wet * 255.0) as u8];
            }
            let tint =
                |tints: &Option<Tints>| tints.as_ref().map_or(shallows, |tints| tints.of(value));
            let light = light.at(pixel);
            let dry = lit(tint(&land), light);
            let under = lit(tint(&sea_floor), UNDER_WATER * light);
            let [r, g, b] = [0, 1, 2].map(|k| (dry[k] + wet * (under[k] - dry[k])) as u8);
            [r, g, b, u8::MAX]
        };
        Detail { picture: Rgba::painted(part, colour), edges, land, sea_floor }
    }
}
