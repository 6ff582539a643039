//! Keeps stops, destinations and barriers on their pixels when a map gets another crop or other
//! bounds. `px:` places and barriers count from the crop's corner, and coordinates follow the bounds.

use super::settings::Scenario;
use crate::{
    geo::{GeoBox, MapPoint, Position},
    raster::Barrier,
};

pub fn is_moved(before: &Scenario, after: &Scenario) -> bool {
    let has_places = before.places().chain(&before.destinations).next().is_some()
        || !(before.barriers.is_empty() && before.within.is_empty() && before.line.is_empty())
        || !(before.from_area.is_empty() && before.to_areas.is_empty())
        || before.reading.bounds.is_some();
    let frame = |scenario: &Scenario| (scenario.reading.crop, scenario.reading.bounds);
    has_places && frame(before) != frame(after)
}

/// Rewrites the places of `after` that the change has not named. A stop that the crop leaves out is
/// dropped, and so is each one in pixels if the `old_map` cannot be read.
pub fn follow(
    before: &Scenario,
    after: &mut Scenario,
    old_map: Option<&GeoBox>,
    is_named: impl Fn(&str) -> bool,
) {
    let corner = |scenario: &Scenario| {
        scenario.reading.crop.map_or([0.0; 2], |[x, y, ..]| [x, y].map(f64::from))
    };
    let shift = [0, 1].map(|axis| corner(before)[axis] - corner(after)[axis]);
    let size = after.reading.crop.map(|[.., width, height]| [width, height].map(f64::from));
    let keeps_coordinates = before.reading.bounds == after.reading.bounds
        && old_map.is_some_and(|map| map.georef.is_some());

    // A place's new text, and whether it is within the crop.
    let moved = |place: &str| {
        let is_in_pixels = place.trim().starts_with("px:");
        let Some(pixel) = old_map.and_then(|map| map.pixel_under(map.locate(place).ok()?)) else {
            return (place.to_owned(), !is_in_pixels);
        };
        let [x, y] = [0, 1].map(|axis| f64::from(pixel[axis]) + shift[axis]);
        let is_within = size
            .is_none_or(|[width, height]| (0.0..width).contains(&x) && (0.0..height).contains(&y));
        let stays = keeps_coordinates && !is_in_pixels;
        (if stays { place.to_owned() } else { format!("px:{x},{y}") }, is_within)
    };
    let stop = |place: &String| Some(moved(place)).filter(|moved| moved.1).map(|moved| moved.0);

    if !is_named("from") {
        after.from = before.from.as_ref().and_then(stop);
    }
    if !is_named("to") {
        after.to = before.to.as_ref().and_then(stop);
    }
    if !is_named("via") {
        after.via = before.via.iter().filter_map(stop).collect();
    }
    if !is_named("destinations") {
        for destination in &mut after.destinations {
            let start = destination.rfind('=').map_or(0, |at| at + 1);
            let (place, _) = moved(&destination[start..]);
            destination.replace_range(start.., &place);
        }
    }
    let barriers =
        after.barriers.iter_mut().flat_map(Barrier::lines_mut).filter(|_| !is_named("barriers"));
    let areas = [
        ("within", &mut after.within),
        ("from_area", &mut after.from_area),
        ("to_areas", &mut after.to_areas),
    ];
    let areas = areas.into_iter().filter(|(name, _)| !is_named(name));
    let areas = areas.flat_map(|(_, polygons)| polygons).flatten();
    let line = Some(&mut after.line).filter(|_| !is_named("line"));
    for point in barriers.chain(areas).chain(line).flatten() {
        *point = [point[0] + shift[0], point[1] + shift[1]];
    }
    if before.reading.bounds.is_some()
        && before.reading.bounds == after.reading.bounds
        && !is_named("reading.bounds")
    {
        after.reading.bounds = old_map.zip(size).map(|(map, size)| bounds_of(map, shift, size));
    }
}

/// The edges of a crop of this `size`, whose pixels are those of the old map plus `shift`.
fn bounds_of(old_map: &GeoBox, shift: [f64; 2], size: [f64; 2]) -> [f64; 4] {
    let corner =
        |[x, y]: [f64; 2]| old_map.coordinates(Position { x: x - shift[0], y: y - shift[1] });
    let MapPoint { x: west, y: north } = corner([0.0; 2]);
    let MapPoint { x: east, y: south } = corner(size);
    [west, south, east, north]
}
