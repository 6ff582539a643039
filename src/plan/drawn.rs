//! Lines that no search found: the user's own, and the one that saved work holds.

use super::terrain::Terrain;
use crate::{
    error::{Result, bail, ensure},
    geo::{Pixel, Planar, Position, line},
};

/// The most pixels that such a line may cross.
const LONGEST: f64 = 2e6;

/// Whether a line of pixels' centres visits the stops in order, and touches only open ground.
pub fn is_sound(terrain: &Terrain, corners: &[Pixel], stops: &[Pixel]) -> bool {
    let relief = &terrain.relief;
    let mut rest = corners.iter();
    let is_open = |pixel| !terrain.height(pixel).is_nan();
    corners.iter().all(|&corner| relief.raster.bounds().contains(corner))
        && (corners.first(), corners.last()) == (stops.first(), stops.last())
        && stops.iter().all(|stop| rest.any(|corner| corner == stop))
        && line::plain_length(&relief.wrap.line_through(corners)) <= LONGEST
        && corners.array_windows().all(|&[from, to]| terrain.touch(from, to, is_open))
}

/// The user's own line, unrolled, and every pixel that it touches in order of travel. Its points are
/// in pixels from the map's top left corner.
pub fn traced(terrain: &Terrain, points: &[[f64; 2]]) -> Result<(Vec<Position>, Vec<Pixel>)> {
    let relief = &terrain.relief;
    let (geobox, wrap) = (&relief.geobox, relief.wrap);
    let mut unrolled: Vec<Position> = Vec::new();
    for (number, &point) in (1..).zip(points) {
        let point = wrap.onto_map(point.into());
        ensure!(
            geobox.pixel_under(point).is_some(),
            ["line"],
            "Your line leaves the map at its point {number}. Cut it there, or open a larger map."
        );
        unrolled.push(unrolled.last().map_or(point, |&last| wrap.near(point, last)));
    }
    unrolled.dedup();
    ensure!(unrolled.len() >= 2, ["line"], "Your line needs at least two different points.");
    ensure!(
        line::plain_length(&unrolled) <= LONGEST,
        ["line"],
        "Your line crosses more than {LONGEST} pixels, which is the limit."
    );

    let mut pixels = Vec::new();
    for &[from, to] in unrolled.array_windows() {
        let start = pixels.len();
        pixels.extend(wrap.pixels_under(from, to, geobox.bounds()));
        let middle = from.toward(to, 0.5);
        let progress = |&pixel: &Pixel| {
            let centre = wrap.near(Position::centre_of(pixel), middle);
            centre.x * (to.x - from.x).signum() + centre.y * (to.y - from.y).signum()
        };
        pixels[start..].sort_by(|a, b| progress(a).total_cmp(&progress(b)));
    }
    pixels.dedup();
    if let Some(&closed) = pixels.iter().find(|&&pixel| terrain.height(pixel).is_nan()) {
        ensure!(
            terrain.ground().height(closed).is_nan(),
            ["line", "width"],
            "The lane along your line takes in no-data, a barrier or the map's edge, at {}. Move \
             the line, or make the lane narrower.",
            geobox.label(closed)
        );
        bail!(
            ["line"],
            "Your line crosses no-data, a barrier or ground outside the allowed area, at {}.",
            geobox.label(closed)
        );
    }
    Ok((unrolled, pixels))
}
