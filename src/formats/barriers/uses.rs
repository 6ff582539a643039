//! A file's shapes as something other than barriers: areas to keep within, or a line to rate.

use crate::{
    error::{Result, bail, ensure},
    geo::{Planar, Position, Wrap},
    raster::{Barrier, Polygon},
};

/// Two parts of a line are one if their ends are this near, in pixels.
const JOINED: f64 = 2.0;

pub fn areas(shapes: Vec<Barrier>) -> Result<Vec<Polygon>> {
    let area = |shape| match shape {
        Barrier::Area(rings) => Some(rings),
        Barrier::Line(_) => None,
    };
    let areas: Vec<_> = shapes.into_iter().filter_map(area).collect();
    ensure!(!areas.is_empty(), "The file has only lines. An area to keep within is a polygon.");
    Ok(areas)
}

/// The file's one line. Its parts are joined, in whatever order and direction they come.
pub fn joined_line(shapes: Vec<Barrier>, wrap: Wrap) -> Result<Vec<[f64; 2]>> {
    let line = |shape| match shape {
        Barrier::Line(points) => Some(points),
        Barrier::Area(_) => None,
    };
    let mut parts: Vec<_> = shapes.into_iter().filter_map(line).collect();
    ensure!(!parts.is_empty(), "The file has only polygons. Expected a line or a track.");
    let meet = |a: [f64; 2], b: [f64; 2]| {
        wrap.near(a.into(), b.into()).distance_to(Position::from(b)) <= JOINED
    };
    // A line across the seam of a world map is placed twice, a turn apart.
    parts.dedup_by(|a, b| a.len() == b.len() && a.iter().zip(&*b).all(|(&a, &b)| meet(a, b)));
    let mut line = parts.remove(0);
    // The line grows at its end, and is turned round to grow at its start, and turned back.
    for _ in 0..2 {
        loop {
            let end = line[line.len() - 1];
            let goes_on = |part: &Vec<_>| meet(part[0], end) || meet(part[part.len() - 1], end);
            let Some(next) = parts.iter().position(goes_on) else { break };
            let mut part = parts.remove(next);
            if !meet(part[0], end) {
                part.reverse();
            }
            line.extend(part);
        }
        line.reverse();
    }
    if !parts.is_empty() {
        bail!("The file has lines that do not join end to end. Keep only the one to rate.");
    }
    Ok(line)
}
