//! Lines and areas that no route may cross.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::values::Raster;
use crate::{
    error::{Result, ensure},
    geo::{Pixel, Rect, line::pixels_under},
};

/// The most points in all barriers together.
const MAX_POINTS: usize = 200_000;
/// The most pixels along all edges, with half of those in the box around each area.
const MAX_WORK: u64 = 1_000_000_000;
/// How far off the map a point may be, in pixels.
const FURTHEST: f64 = 1e9;

/// A pixel's marks: a barrier has it, and an odd number of the latest area's edges cross before it.
const CLOSED: u8 = 1;
const CROSSED: u8 = 2;

/// Something that no route may touch. Its points are in pixels from the map's top left corner.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Barrier {
    /// A line through these points.
    Line(Vec<[f64; 2]>),
    /// An outline, and then those of its holes.
    Area(Vec<Vec<[f64; 2]>>),
}

impl Barrier {
    /// The line itself, or an area's rings.
    pub(crate) fn lines(&self) -> &[Vec<[f64; 2]>] {
        match self {
            Self::Line(points) => std::slice::from_ref(points),
            Self::Area(rings) => rings,
        }
    }

    pub(crate) fn lines_mut(&mut self) -> &mut [Vec<[f64; 2]>] {
        match self {
            Self::Line(points) => std::slice::from_mut(points),
            Self::Area(rings) => rings,
        }
    }

    pub(crate) fn edges(&self) -> Vec<[[f64; 2]; 2]> {
        match self {
            Self::Line(points) if points.len() == 1 => vec![[points[0]; 2]],
            Self::Line(points) => points.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
            Self::Area(rings) => rings
                .iter()
                .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
                .map(|(&a, &b)| [a, b])
                .collect(),
        }
    }
}

/// The raster with no-data in every pixel that a barrier touches.
pub fn with_barriers(raster: &Rc<Raster>, barriers: &[Barrier]) -> Result<Rc<Raster>> {
    if barriers.is_empty() {
        return Ok(raster.clone());
    }
    let value = |(&value, is_barred)| if is_barred { f32::NAN } else { value };
    let values = raster.values.iter().zip(barred(raster, barriers)?).map(value).collect();
    Ok(Rc::new(Raster { values, ..**raster }))
}

/// For each pixel, whether a barrier touches it.
pub fn barred(raster: &Raster, barriers: &[Barrier]) -> Result<Vec<bool>> {
    check(barriers, raster.bounds())?;
    let mut marks = vec![0; raster.values.len()];
    for barrier in barriers {
        let edges = barrier.edges();
        for &[from, to] in &edges {
            pixels_under(from.into(), to.into(), raster.bounds())
                .for_each(|pixel| marks[raster.index(pixel)] |= CLOSED);
        }
        if matches!(barrier, Barrier::Area(_)) {
            fill_inside(&mut marks, raster, &edges);
        }
    }
    Ok(marks.into_iter().map(|mark| mark & CLOSED != 0).collect())
}

/// An outline and then those of its holes, in pixels from the map's top left corner.
pub type Polygon = Vec<Vec<[f64; 2]>>;

/// For each pixel, whether all of it is within the polygons. One that an outline crosses is not,
/// unless that is only where two of them meet.
pub fn inside_of(raster: &Raster, polygons: &[Polygon]) -> Result<Vec<bool>> {
    let areas: Vec<_> = polygons.iter().cloned().map(Barrier::Area).collect();
    check(&areas, raster.bounds())
        .map_err(|error| error.at("The areas to keep within").about(&["within"]))?;
    let mut marks = vec![0; raster.values.len()];
    for area in &areas {
        fill_inside(&mut marks, raster, &area.edges());
    }
    let mut inside: Vec<_> = marks.iter().map(|&mark| mark == CLOSED).collect();
    for [from, to] in areas.iter().flat_map(Barrier::edges) {
        for [x, y] in pixels_under(from.into(), to.into(), raster.bounds()) {
            let near = |at: u32, size: u32| at.saturating_sub(1)..(at + 2).min(size);
            let mut around =
                near(y, raster.height).flat_map(|y| near(x, raster.width).map(move |x| [x, y]));
            inside[raster.index([x, y])] &=
                around.all(|pixel| marks[raster.index(pixel)] == CLOSED);
        }
    }
    Ok(inside)
}

/// The pixels whose centres lie within any of the polygons. There must be some.
pub fn centres_within(raster: &Raster, polygons: &[Polygon]) -> Result<Vec<Pixel>> {
    let areas: Vec<_> = polygons.iter().cloned().map(Barrier::Area).collect();
    check(&areas, raster.bounds())?;
    let edges: Vec<_> = areas.iter().map(Barrier::edges).collect();
    let rect = extent(edges.concat().as_flattened(), raster.bounds());
    let reaches = |axis: usize| edges.iter().flatten().flatten().any(|point| point[axis] > 0.0);
    ensure!(rect.area() > 0 && reaches(0) && reaches(1), "It lies off the map.");
    let mut marks = vec![0; raster.values.len()];
    for edges in &edges {
        fill_inside(&mut marks, raster, edges);
    }
    let pixels = (rect.y..rect.bottom()).flat_map(|y| (rect.x..rect.right()).map(move |x| [x, y]));
    let inside: Vec<_> = pixels.filter(|&pixel| marks[raster.index(pixel)] == CLOSED).collect();
    ensure!(!inside.is_empty(), "It holds no pixel's centre. Draw it larger, or give a point.");
    Ok(inside)
}

fn check(barriers: &[Barrier], map: Rect) -> Result<()> {
    let (mut points, mut work) = (0, 0);
    for (number, barrier) in (1..).zip(barriers) {
        let edges = barrier.edges();
        points += edges.len();
        ensure!(
            points <= MAX_POINTS,
            "The barriers have more than {MAX_POINTS} points. Simplify them: ogr2ogr -simplify \
             DISTANCE OUT.geojson IN"
        );
        let is_near = edges.as_flattened().as_flattened().iter().all(|x| x.abs() < FURTHEST);
        ensure!(
            !edges.is_empty() && is_near,
            "Barrier {number} has no points, or one that is nowhere near the map."
        );
        let boxes = edges.iter().map(|edge| extent(edge, map));
        work += boxes.map(|rect| u64::from(rect.width + rect.height)).sum::<u64>();
        if matches!(barrier, Barrier::Area(_)) {
            work += extent(edges.as_flattened(), map).area() / 2;
        }
    }
    ensure!(
        work <= MAX_WORK,
        "The barriers run over {} million pixels, and the limit is {} million. Merge those that \
         overlap, or simplify them: ogr2ogr -simplify DISTANCE OUT.geojson IN",
        work.div_ceil(1_000_000),
        MAX_WORK / 1_000_000
    );
    Ok(())
}

/// The pixels of the map that the box around these points reaches.
fn extent(points: &[[f64; 2]], map: Rect) -> Rect {
    let span = |axis: usize, size: u32| {
        let along = || points.iter().map(|point| point[axis]);
        let start = (along().fold(f64::INFINITY, f64::min) as u32).min(size);
        (start, ((along().fold(0.0, f64::max) + 1.0) as u32).min(size) - start)
    };
    let (x, width) = span(0, map.width);
    let (y, height) = span(1, map.height);
    Rect { x, y, width, height }
}

/// Along the middle of each row, the inside lies between every other crossing of an edge.
fn fill_inside(marks: &mut [u8], raster: &Raster, edges: &[[[f64; 2]; 2]]) {
    let rect = extent(edges.as_flattened(), raster.bounds());
    let first_past = |at: f64, end: u32| ((at - 0.5).ceil() as u32).min(end);
    for &[[x0, y0], [x1, y1]] in edges {
        for row in first_past(y0.min(y1), raster.height)..first_past(y0.max(y1), raster.height) {
            let x = x0 + (f64::from(row) + 0.5 - y0) / (y1 - y0) * (x1 - x0);
            let column = first_past(x, rect.right());
            if column < rect.right() {
                marks[raster.index([column, row])] ^= CROSSED;
            }
        }
    }
    for row in rect.y..rect.bottom() {
        let mut is_inside = false;
        for mark in &mut marks[raster.index([rect.x, row])..][..rect.width as usize] {
            is_inside ^= *mark & CROSSED != 0;
            *mark = (*mark & CLOSED) | u8::from(is_inside);
        }
    }
}
