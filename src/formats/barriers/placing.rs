//! From a file's coordinates to a map's pixels.

use super::shapes::System;
use crate::{
    error::{Result, bail, ensure, excerpt},
    geo::{GeoBox, Georef, LonLat, MapPoint, Position, line::pixels_under},
    raster::Barrier,
};

type Point = [f64; 2];

/// No map has coordinates as large, and sums of them stay finite.
const FURTHEST: f64 = 1e18;

#[derive(Default)]
pub struct Placed {
    /// In pixels. One that crosses the seam of a world map is here twice, once at each side.
    pub barriers: Vec<Barrier>,
    /// How many there were to place.
    pub count: usize,
    /// The numbers, from 1, of those that are not on the map.
    pub missed: Vec<usize>,
    /// Whether an edge was left to span more than half the globe.
    pub has_long_edge: bool,
}

impl Placed {
    pub fn append(&mut self, other: Self) {
        self.barriers.extend(other.barriers);
        self.missed.extend(other.missed.iter().map(|number| number + self.count));
        self.count += other.count;
        self.has_long_edge |= other.has_long_edge;
    }
}

pub fn place(barriers: &[Barrier], system: &System, geobox: &GeoBox) -> Result<Placed> {
    ensure!(
        barriers.iter().flat_map(points).flatten().all(|number| number.abs() < FURTHEST),
        "A barrier has a coordinate that is not a number, or is beyond any map."
    );
    let as_they_are = || each(barriers, geobox, |barrier| Ok(vec![in_own_system(barrier, geobox)]));
    match system {
        System::Globe => from_degrees(barriers, geobox, true),
        System::Unstated => {
            let is_in_range = |&[x, y]: &Point| x.abs() <= 360.0 && y.abs() <= 90.0;
            if !geobox.converts_to_lon_lat() || !barriers.iter().flat_map(points).all(is_in_range) {
                return as_they_are();
            }
            let placed = from_degrees(barriers, geobox, false)?;
            if placed.barriers.is_empty() { as_they_are() } else { Ok(placed) }
        }
        System::Described(text) => {
            let Georef { crs, epsg, .. } = Georef::described([0.0; 4], text);
            let converts = crs.metres_a_unit().is_some();
            let is_own =
                (epsg.is_some() && epsg == geobox.epsg()) || (converts && crs == *geobox.crs());
            if is_own && !crs.is_in_degrees() {
                return as_they_are();
            }
            ensure!(
                converts,
                "The barriers' system, {}, is not converted. Try: ogr2ogr -t_srs EPSG:4326 \
                 OUT.geojson IN",
                excerpt(text)
            );
            let in_degrees = |barrier| {
                mapped(barrier, |point| crs.lon_lat(point.into()).map(|at| [at.lon, at.lat]))
            };
            let Some(barriers) = barriers.iter().map(in_degrees).collect::<Option<Vec<_>>>() else {
                bail!("The barriers' coordinates do not fit their system, {}.", excerpt(text));
            };
            from_degrees(&barriers, geobox, !crs.is_in_degrees())
        }
    }
}

/// Keeps those of each barrier's copies that touch the map.
fn each(
    barriers: &[Barrier],
    geobox: &GeoBox,
    mut copies: impl FnMut(&Barrier) -> Result<Vec<Option<Barrier>>>,
) -> Result<Placed> {
    let mut placed = Placed { count: barriers.len(), ..Placed::default() };
    for (number, barrier) in (1..).zip(barriers) {
        let copies = copies(barrier).map_err(|error| error.at(format!("Barrier {number}")))?;
        let mut on_map: Vec<_> =
            copies.into_iter().flatten().filter(|copy| touches(copy, geobox)).collect();
        on_map.dedup();
        if on_map.is_empty() {
            placed.missed.push(number);
        }
        placed.barriers.extend(on_map);
    }
    Ok(placed)
}

fn in_own_system(barrier: &Barrier, geobox: &GeoBox) -> Option<Barrier> {
    in_pixels(barrier, |[x, y]| {
        Some(match geobox.georef {
            Some(_) => geobox.point_at(MapPoint { x, y }),
            // GIS programs put a picture with no coordinates below the x axis.
            None => Position { x, y: y.abs() },
        })
    })
}

/// The barriers' longitudes and the map's may each run from −180 or from 0.
fn from_degrees(barriers: &[Barrier], geobox: &GeoBox, are_edges_short: bool) -> Result<Placed> {
    ensure!(
        geobox.converts_to_lon_lat(),
        ["reading.epsg"],
        "The barriers are placed on the globe, and this map is not. Name its system."
    );
    // In GeoJSON an edge is straight in degrees, so one that the map can hold stays as it is.
    let span =
        geobox.georef.as_ref().filter(|georef| georef.crs.is_in_degrees() && !are_edges_short);
    let is_held = |lon| span.is_some_and(|map| (map.bounds[0]..=map.bounds[2]).contains(&lon));
    let mut has_long_edge = false;
    let placed = each(barriers, geobox, |barrier| {
        let mut barrier = barrier.clone();
        for line in barrier.lines_mut() {
            has_long_edge |= unwind(line, is_held);
        }
        let turned = |turn: f64| {
            in_pixels(&barrier, |[lon, lat]| {
                geobox.point_at_lon_lat(LonLat { lon: lon + turn, lat })
            })
        };
        let copies = [0.0, -360.0, 360.0].map(turned);
        let is_on_map = |&[lon, lat]: &Point| geobox.find_lon_lat(LonLat { lon, lat }).is_some();
        ensure!(
            copies.iter().any(Option::is_some) || !points(&barrier).any(is_on_map),
            "It reaches too far from the map. Clip it: ogr2ogr -clipsrc W S E N OUT.geojson IN"
        );
        Ok(copies.into())
    })?;
    Ok(Placed { has_long_edge, ..placed })
}

/// Makes each edge take the short way across 180°, unless both its ends are held. Returns whether
/// any was left long. An edge all the way round, as of a polar cap, is meant as it is.
fn unwind(line: &mut [Point], is_held: impl Fn(f64) -> bool) -> bool {
    let (mut turn, mut has_long_edge) = (0.0, false);
    let mut before = line.first().map_or(0.0, |point| point[0]);
    for [lon, _] in line {
        let jump = *lon - before;
        if jump.abs() > 180.0 && jump.abs() < 360.0 {
            if is_held(before) && is_held(*lon) {
                has_long_edge = true;
            } else {
                turn -= 360.0_f64.copysign(jump);
            }
        }
        before = *lon;
        *lon += turn;
    }
    has_long_edge
}

/// To a thousandth of a pixel, which keeps links short.
fn in_pixels(barrier: &Barrier, place: impl Fn(Point) -> Option<Position>) -> Option<Barrier> {
    mapped(barrier, |point| {
        Some(Point::from(place(point)?).map(|pixels| (pixels * 1000.0).round() / 1000.0))
    })
}

fn mapped(barrier: &Barrier, change: impl Fn(Point) -> Option<Point>) -> Option<Barrier> {
    let mut barrier = barrier.clone();
    for point in barrier.lines_mut().iter_mut().flatten() {
        *point = change(*point)?;
    }
    Some(barrier)
}

fn points(barrier: &Barrier) -> impl Iterator<Item = &Point> {
    barrier.lines().iter().flatten()
}

fn touches(barrier: &Barrier, geobox: &GeoBox) -> bool {
    let edges = barrier.edges();
    let crosses = |&[from, to]: &[Point; 2]| {
        let is_level_with_map =
            from[1].max(to[1]) >= 0.0 && from[1].min(to[1]) <= geobox.height.into();
        is_level_with_map && pixels_under(from.into(), to.into(), geobox.bounds()).next().is_some()
    };
    // With no edge on the map, an area covers all of it or none.
    let Position { x, y } = geobox.centre();
    let is_east = |&&[[x0, y0], [x1, y1]]: &&[Point; 2]| {
        (y0 < y) != (y1 < y) && x0 + (y - y0) / (y1 - y0) * (x1 - x0) > x
    };
    edges.iter().any(crosses)
        || (matches!(barrier, Barrier::Area(_)) && edges.iter().filter(is_east).count() % 2 == 1)
}
