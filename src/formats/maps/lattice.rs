//! Where tiles lie on the grid of pixels that they are joined on.
//!
//! Along each axis the grid is that of the finest tile. Another tile gives each pixel the value
//! under its centre. So no value is blended or left out, and pixels that share a side did so on the
//! ground: no way opens through a crest, whether high or low values are the good ones.

use crate::{
    error::{Result, ensure},
    formats::file::listed,
    geo::Rect,
};

/// How far an edge may be off the grid, in pixels. Headers round their numbers.
const SLACK: f64 = 0.05;
/// Where in a pixel a tile is sampled. The edges of a tile with pixels twice as wide may run through
/// the very centres, and rounding must not decide on which side those fall.
const CENTRE: f64 = 0.5625;
/// The most pixels along a side, also of a map of which only a crop is read.
const LONGEST_SIDE: f64 = 1e9;

pub struct Extent<'a> {
    pub name: &'a str,
    pub size: [u32; 2],
    /// West, south, east, north.
    pub bounds: [f64; 4],
}

pub struct Arrangement {
    pub whole: Rect,
    pub bounds: [f64; 4],
    /// The size of a pixel.
    pub pixel: [f64; 2],
    pub placements: Vec<Placement>,
    /// The start of a sentence that gives the size of the whole.
    pub subject: String,
}

/// Where a tile lies on the grid: along its columns, and along its rows.
#[derive(Clone, Copy)]
pub struct Placement([Span; 2]);

/// A tile along one axis, in the grid's pixels.
#[derive(Clone, Copy)]
struct Span {
    start: f64,
    /// The size of the tile's pixels, which is 1 or more.
    scale: f64,
    count: u32,
}

impl Span {
    /// The first of the grid's pixels that it covers, and the one after its last.
    fn ends(self) -> [f64; 2] {
        [0, self.count].map(|edge| (self.start + f64::from(edge) * self.scale - CENTRE).ceil())
    }

    /// The tile's pixel that gives one of the grid's its value.
    fn source(self, pixel: u32) -> u32 {
        (((f64::from(pixel) + CENTRE - self.start) / self.scale) as u32).min(self.count - 1)
    }

    fn is_on_grid(self) -> bool {
        self.scale == 1.0 && self.start.fract() == 0.0
    }
}

impl Placement {
    /// The grid's pixels that the tile covers.
    pub fn rect(self) -> Rect {
        let [[left, right], [top, bottom]] = self.0.map(|span| span.ends().map(|end| end as u32));
        Rect { x: left, y: top, width: right - left, height: bottom - top }
    }

    /// The tile's columns and rows that give a part of [`Self::rect`] its values.
    pub fn sources(self, part: Rect) -> [Vec<u32>; 2] {
        let [across, down] = self.0;
        [
            (part.x..part.right()).map(|column| across.source(column)).collect(),
            (part.y..part.bottom()).map(|row| down.source(row)).collect(),
        ]
    }

    pub fn is_resampled(self) -> bool {
        !self.0.into_iter().all(Span::is_on_grid)
    }

    /// The width and the height of the tile's pixels, in those of the grid.
    pub fn scale(self) -> [f64; 2] {
        self.0.map(|span| span.scale)
    }
}

impl Extent<'_> {
    fn pixel_size(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.bounds[axis + 2] - self.bounds[axis]) / f64::from(self.size[axis]))
    }

    /// Whether the two have the same pixels.
    pub fn coincides_with(&self, other: &Self) -> bool {
        let pixel = self.pixel_size();
        let is_near =
            |side: usize| (self.bounds[side] - other.bounds[side]).abs() <= SLACK * pixel[side % 2];
        self.size == other.size && (0..4).all(is_near)
    }

    /// Where another tile lies on this one's pixels.
    fn span_of(&self, other: &Self, axis: usize) -> Span {
        let (pixel, count) = (self.pixel_size()[axis], other.size[axis]);
        let distance = [other.bounds[0] - self.bounds[0], self.bounds[3] - other.bounds[3]][axis];
        let (start, scale) = (distance / pixel, other.pixel_size()[axis] / pixel);
        if ((scale - 1.0) * f64::from(count)).abs() > SLACK {
            return Span { start, scale, count };
        }
        let is_lined_up = (start - start.round()).abs() <= SLACK;
        Span { start: if is_lined_up { start.round() } else { start }, scale: 1.0, count }
    }
}

/// Lays out one tile or more.
pub fn arrange(mut tiles: Vec<Extent>, in_degrees: bool) -> Result<Arrangement> {
    if in_degrees {
        gather(&mut tiles);
    }
    let mut bounds = bounds_of(&tiles);
    let subject = format!("With {} the tiles span", listed(&outermost(&tiles, bounds)));
    let (mut size, mut pixel) = ([0.0; 2], [0.0; 2]);
    let [columns, rows] = [0, 1].map(|axis| {
        let finest = finest(&tiles, axis);
        let mut spans: Vec<_> = tiles.iter().map(|tile| finest.span_of(tile, axis)).collect();
        let start = least(spans.iter().map(|span| span.ends()[0]));
        let end = greatest(spans.iter().map(|span| span.ends()[1]));
        (size[axis], pixel[axis]) = (end - start, finest.pixel_size()[axis]);
        if !spans.iter().all(|span| span.is_on_grid()) {
            let [first, last] = [start, end].map(|edge| edge * pixel[axis]);
            let [west, .., north] = finest.bounds;
            [bounds[axis], bounds[axis + 2]] =
                [[west + first, west + last], [north - last, north - first]][axis];
        }
        for span in &mut spans {
            span.start -= start;
        }
        spans
    });
    let [width, height] = size;
    ensure!(
        width <= LONGEST_SIDE && height <= LONGEST_SIDE,
        "{subject} {width} × {height} pixels. Open only tiles that lie together."
    );
    let placements = columns.into_iter().zip(rows).map(|spans| Placement(spans.into())).collect();
    let whole = Rect { x: 0, y: 0, width: width as u32, height: height as u32 };
    Ok(Arrangement { whole, bounds, pixel, placements, subject })
}

/// The first of the tiles that have the smallest pixels along an axis, but for rounding.
fn finest<'a, 'b>(tiles: &'a [Extent<'b>], axis: usize) -> &'a Extent<'b> {
    let finer =
        |best: &'a Extent<'b>, tile| if best.span_of(tile, axis).scale < 1.0 { tile } else { best };
    tiles.iter().fold(&tiles[0], finer)
}

/// To six digits.
pub fn rounded(number: f64) -> f64 {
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
