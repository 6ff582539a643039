//! The geometry of a Shapefile. Its `.shx` and `.dbf` are not needed.

use std::io::Cursor;

use shapefile::{PolygonRing, Shape, ShapeReader, record::traits::HasXY};

use super::shapes::{Shapes, System};
use crate::{
    error::{Result, bad_input, bail},
    raster::Barrier,
};

pub fn is_shapefile(bytes: &[u8]) -> bool {
    bytes.starts_with(&9994_u32.to_be_bytes())
}

pub fn read(bytes: &[u8], prj: Option<String>) -> Result<Shapes> {
    let damaged = |error| bad_input!("The Shapefile is damaged or cut short: {error}.");
    let system = prj.map_or(System::Unstated, System::Described);
    let mut shapes = Shapes { system, ..Shapes::default() };
    for shape in ShapeReader::new(Cursor::new(bytes)).map_err(damaged)?.iter_shapes() {
        match shape.map_err(damaged)? {
            Shape::NullShape => {}
            Shape::Point(one) => shapes.mark("", plain(&[one])),
            Shape::PointM(one) => shapes.mark("", plain(&[one])),
            Shape::PointZ(one) => shapes.mark("", plain(&[one])),
            Shape::Multipoint(many) => shapes.mark("", plain(many.points())),
            Shape::MultipointM(many) => shapes.mark("", plain(many.points())),
            Shape::MultipointZ(many) => shapes.mark("", plain(many.points())),
            Shape::Polyline(shape) => shapes.barriers.extend(lines(shape.parts())),
            Shape::PolylineM(shape) => shapes.barriers.extend(lines(shape.parts())),
            Shape::PolylineZ(shape) => shapes.barriers.extend(lines(shape.parts())),
            Shape::Polygon(shape) => shapes.barriers.push(area(shape.rings())),
            Shape::PolygonM(shape) => shapes.barriers.push(area(shape.rings())),
            Shape::PolygonZ(shape) => shapes.barriers.push(area(shape.rings())),
            Shape::Multipatch(_) => {
                bail!(
                    "The Shapefile holds solids. Flatten them: ogr2ogr -dim XY -nlt MULTIPOLYGON \
                     OUT.geojson IN.shp"
                )
            }
        }
    }
    Ok(shapes)
}

fn lines(parts: &[Vec<impl HasXY>]) -> impl Iterator<Item = Barrier> {
    parts.iter().map(|part| Barrier::Line(plain(part)))
}

/// The inside lies between every other crossing, so several outlines can share one area.
fn area(rings: &[PolygonRing<impl HasXY>]) -> Barrier {
    Barrier::Area(rings.iter().map(|ring| plain(ring.points())).collect())
}

fn plain(points: &[impl HasXY]) -> Vec<[f64; 2]> {
    points.iter().map(|point| [point.x(), point.y()]).collect()
}
