//! Where tiles lie on the grid of pixels that they share.

use crate::{
    error::{Result, ensure},
    formats::file::listed,
    geo::{MAX_PIXELS, Rect},
};

pub const RESAMPLE: &str =
    "Resample them into one map: gdalwarp -ot Float32 -dstnodata nan TILES… OUT.tif";

/// How far an edge may be off the grid, in pixels. Headers round their numbers.
const SLACK: f64 = 0.05;

pub struct Extent<'a> {
    pub name: &'a str,
    pub size: [u32; 2],
    /// West, south, east, north.
    pub bounds: [f64; 4],
}

pub struct Arrangement {
    pub whole: Rect,
    pub bounds: [f64; 4],
    /// The pixels of each tile.
    pub rects: Vec<Rect>,
}

impl Extent<'_> {
    fn pixel_size(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.bounds[axis + 2] - self.bounds[axis]) / f64::from(self.size[axis]))
    }

    /// The columns and the rows from this tile's top left to that of another.
    fn offset_of(&self, other: &Self) -> Result<[f64; 2]> {
        let (pixel, others) = (self.pixel_size(), other.pixel_size());
        let drift = |axis: usize| (others[axis] / pixel[axis] - 1.0) * f64::from(other.size[axis]);
        let shown = |[dx, dy]: [f64; 2]| format!("{} × {}", rounded(dx), rounded(dy));
        ensure!(
            drift(0).abs() <= SLACK && drift(1).abs() <= SLACK,
            "The tiles differ in their pixel size: {} has {}, and {} has {}. {RESAMPLE}",
            self.name,
            shown(pixel),
            other.name,
            shown(others)
        );
        let offset = [
            (other.bounds[0] - self.bounds[0]) / pixel[0],
            (self.bounds[3] - other.bounds[3]) / pixel[1],
        ];
        let [across, down] = offset.map(|pixels| (pixels - pixels.round()).abs());
        ensure!(
            across.max(down) <= SLACK,
            "The pixels of {} and {} do not line up: they are {:.2} of a pixel apart. {RESAMPLE}",
            self.name,
            other.name,
            across.max(down)
        );
        Ok(offset.map(f64::round))
    }
}

/// Lays out one tile or more.
pub fn arrange(mut tiles: Vec<Extent>, in_degrees: bool) -> Result<Arrangement> {
    if in_degrees {
        gather(&mut tiles);
    }
    let offsets: Vec<_> =
        tiles.iter().map(|tile| tiles[0].offset_of(tile)).collect::<Result<_>>()?;
    let start = [0, 1].map(|axis| least(offsets.iter().map(|offset| offset[axis])));
    let [width, height] = [0, 1].map(|axis| {
        let ends =
            offsets.iter().zip(&tiles).map(|(at, tile)| at[axis] + f64::from(tile.size[axis]));
        greatest(ends) - start[axis]
    });
    let bounds = bounds_of(&tiles);
    ensure!(
        width * height <= MAX_PIXELS as f64,
        "With {} the tiles span {width} × {height} pixels, and the limit is {} million. Open \
         fewer, or only tiles that lie together.",
        listed(&outermost(&tiles, bounds)),
        MAX_PIXELS / 1_000_000
    );
    let rects = offsets.iter().zip(&tiles).map(|([x, y], tile)| Rect {
        x: (x - start[0]) as u32,
        y: (y - start[1]) as u32,
        width: tile.size[0],
        height: tile.size[1],
    });
    let whole = Rect { x: 0, y: 0, width: width as u32, height: height as u32 };
    Ok(Arrangement { whole, bounds, rects: rects.collect() })
}

/// To six digits.
fn rounded(number: f64) -> f64 {
    format!("{number:.5e}").parse().unwrap_or(number)
}

fn least(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.fold(f64::INFINITY, f64::min)
}

fn greatest(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.fold(f64::NEG_INFINITY, f64::max)
}

fn bounds_of(tiles: &[Extent]) -> [f64; 4] {
    let edges = |side: usize| tiles.iter().map(move |tile| tile.bounds[side]);
    [least(edges(0)), least(edges(1)), greatest(edges(2)), greatest(edges(3))]
}

/// The names of tiles that reach the four edges.
fn outermost<'a>(tiles: &[Extent<'a>], bounds: [f64; 4]) -> Vec<&'a str> {
    let at_edge = |side: usize| tiles.iter().find(|tile| tile.bounds[side] == bounds[side]);
    let mut names: Vec<_> = (0..4).filter_map(at_edge).map(|tile| tile.name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// Moves tiles by whole turns of the globe, if that brings them closer together, as it does on the
/// two sides of 180°. The map then starts after the widest gap between them.
fn gather(tiles: &mut [Extent]) {
    let turns_to = |start: f64, tile: &Extent| 360.0 * ((start - tile.bounds[0]) / 360.0).ceil();
    let mut spans: Vec<_> = (tiles.iter())
        .map(|tile| [0, 2].map(|side| tile.bounds[side] + turns_to(-180.0, tile)))
        .collect();
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut reached = greatest(spans.iter().map(|[_, east]| east - 360.0));
    let (mut widest, mut start) = (f64::NEG_INFINITY, 0.0);
    for [west, east] in spans {
        if west - reached > widest {
            (widest, start) = (west - reached, west);
        }
        reached = reached.max(east);
    }
    let ([west, _, east, _], pixel) = (bounds_of(tiles), tiles[0].pixel_size()[0]);
    if 360.0 - widest < east - west - pixel / 2.0 {
        for tile in tiles {
            let shift = turns_to(start - pixel / 2.0, tile);
            tile.bounds[0] += shift;
            tile.bounds[2] += shift;
        }
    }
}
