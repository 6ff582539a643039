//! The continuous problem of the paper's section 4: a capacity c(x, y), and the controls of a
//! route.

use super::{
    map::{Map, Origin, Provenance},
    values::Raster,
};
use crate::{
    error::{Result, ensure},
    formula::{Formula, is_true},
    geo::{
        GeoBox, Georef, MapPoint, Position,
        line::{plain_length, subdivided},
    },
};

/// A field is evaluated at this many points along its longer side.
const RESOLUTION: f64 = 1024.0;
/// The most steps in a control sequence.
const MAX_STEPS: f64 = 100_000.0;

/// The field as a map. A pixel is in the region only if its centre and its four corners are.
pub fn sample(capacity: &str, bounds: [f64; 4], region: Option<&str>) -> Result<Map> {
    let capacity = Formula::parse(capacity, ["x", "y"])?;
    let region = region
        .filter(|text| !text.trim().is_empty())
        .map(|text| Formula::parse(text, ["x", "y"]))
        .transpose()?;
    let sides = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
    let [width, height] = sides.map(|side| {
        (RESOLUTION * side / sides[0].max(sides[1])).round().clamp(2.0, RESOLUTION) as u32
    });
    let geobox = GeoBox {
        width: width.max(2),
        height: height.max(2),
        georef: Some(Georef::new(bounds, None)),
    };
    geobox.check()?;

    let is_inside = |point: Position| {
        region.as_ref().is_none_or(|region| is_true(region.at(geobox.coordinates(point).into())))
    };
    let corners = |row: u32| {
        (0..=width).map(|column| is_inside(Position::corner_of([column, row]))).collect::<Vec<_>>()
    };
    let (mut values, mut above, mut undefined) = (Vec::new(), corners(0), 0);
    for row in 0..height {
        let below = corners(row + 1);
        for (column, (top, bottom)) in (0..).zip(above.windows(2).zip(below.windows(2))) {
            let centre = Position::centre_of([column, row]);
            let value = (top == [true; 2] && bottom == [true; 2] && is_inside(centre))
                .then(|| capacity.at(geobox.coordinates(centre).into()) as f32);
            undefined += u32::from(value.is_some_and(|value| !value.is_finite()));
            values.push(value.filter(|value| value.is_finite()).unwrap_or(f32::NAN));
        }
        above = below;
    }
    ensure!(
        values.iter().any(|value| !value.is_nan()),
        "The field has no value anywhere in its region. Check the formula, the condition and the \
         rectangle."
    );

    let share = 100.0 * f64::from(undefined) / values.len() as f64;
    let notices = Vec::from_iter((undefined > 0).then(|| {
        format!(
            "The formula has no finite value on {share:.1} % of the rectangle, and routes keep \
             out of that."
        )
        .into()
    }));
    let mut map = Map::new(
        Raster { width, height, values },
        geobox.georef.clone(),
        Provenance {
            reading: "Formula".into(),
            notices,
            origin: Origin::Formula,
            ..Provenance::default()
        },
    )?;
    map.metadata.unit.clear();
    Ok(map)
}

/// Equation (5) for x(k + 1) = x(k) + v(k): each position along `line` with its velocity, which is
/// no faster than `speed`. Every corner is a position, so no step leaves the line.
pub fn controls(line: &[MapPoint], speed: f64) -> Result<Vec<[f64; 4]>> {
    let slowest = plain_length(line) / MAX_STEPS;
    ensure!(
        speed >= slowest && speed.is_finite(),
        "The speed is {speed}. Expected at least {slowest:.2e}, or the route takes over \
         {MAX_STEPS} steps."
    );
    // The margin keeps rounding from taking a step over the bound.
    let positions: Vec<_> = subdivided(line, speed * (1.0 - 1e-9)).collect();
    let onward = positions.iter().skip(1).chain(positions.last());
    Ok(positions
        .iter()
        .zip(onward)
        .map(|(&MapPoint { x, y }, next)| [x, y, next.x - x, next.y - y])
        .collect())
}
