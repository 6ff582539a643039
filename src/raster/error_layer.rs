//! The error that a survey states for each of its own pixels.

use super::values::Raster;

#[derive(Debug)]
pub struct ErrorLayer {
    /// Standard deviations in the map's unit, on the map's own pixels. None is negative, and NaN
    /// means that the layer has no value there.
    pub sd: Raster,
    /// What the file calls it, such as "uncertainty" or "band 2".
    pub name: String,
    /// How its values were understood, such as "read as a 95 % bound, as S-102 defines it".
    pub reading: String,
}
