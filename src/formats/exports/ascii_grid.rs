//! A map as an ESRI ASCII grid.

use std::fmt::Write;

use crate::terrain::Map;

pub fn write(map: &Map) -> String {
    let (sheet, raster) = (&map.outline.sheet, &map.raster);
    let ([west, south, ..], [dx, dy]) =
        (sheet.georef.map_or([0.0; 4], |georef| georef.bounds), sheet.pixel_size());
    let size = if (dx - dy).abs() <= 1e-9 * dx {
        format!("cellsize {dx}")
    } else {
        format!("dx {dx}\ndy {dy}")
    };
    let nodata = if map.outline.range[0] > -9998.0 {
        -9999.0
    } else {
        (10.0 * map.outline.range[0]).floor() as f32
    };
    let mut text = format!(
        "ncols {}\nnrows {}\nxllcorner {west}\nyllcorner {south}\n{size}\nNODATA_value {nodata}\n",
        sheet.width, sheet.height
    );
    for row in raster.rows(raster.bounds()) {
        for &value in row {
            // Writing to memory cannot fail.
            let _ = write!(text, "{} ", if value.is_nan() { nodata } else { value });
        }
        text.pop();
        text.push('\n');
    }
    text
}
