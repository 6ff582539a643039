//! A map's own error as a layer over it.

use crate::raster::{ErrorLayer, Rgba, Tints};

/// From the least error to the greatest. Neither land nor water has these colours.
const PALETTE: [[u8; 3]; 4] = [[255, 246, 200], [253, 190, 110], [226, 88, 80], [122, 22, 96]];
/// A little of the relief shows through.
const OPACITY: u8 = 225;
/// The picture's longer side, at most.
const SIDE: u32 = 2400;

/// The standard deviations. Where the layer has none, the picture is transparent.
pub fn picture(layer: &ErrorLayer) -> (Rgba, Tints) {
    let extremes = layer.sd.extremes();
    let range = if extremes.min <= extremes.max { [extremes.min, extremes.max] } else { [0.0; 2] };
    let raster = layer.sd.thinned(SIDE);
    let sample = raster.bounds().lattice().map(|pixel| raster.at(pixel)).collect();
    let tints = Tints::suiting(sample, range, &PALETTE);
    let picture = Rgba::painted(raster.bounds(), |pixel| {
        let sd = raster.at(pixel);
        let [r, g, b] = tints.of(sd);
        [r, g, b, if sd.is_nan() { 0 } else { OPACITY }]
    });
    (picture, tints)
}
