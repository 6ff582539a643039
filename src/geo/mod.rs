//! Coordinate systems, points, and distances on the ground.

mod amount;
mod area;
mod connectivity;
mod crs;
mod described;
mod geobox;
mod georef;
pub mod line;
mod pair;
mod place;
mod point;
mod rect;
mod supercover;
mod system;
mod world;
mod wrap;

pub use amount::{Amount, describe_length, metres_in};
pub use area::PixelAreas;
pub use connectivity::{Connectivity, Corner};
pub use crs::Crs;
pub use geobox::{GeoBox, MAX_PIXELS, check_size, shrinking_command};
pub use georef::Georef;
pub use pair::Pair;
pub use place::{REGION, Understood, is_region};
pub use point::{LonLat, MapPoint, Pixel, Planar, Position, norm};
pub use rect::Rect;
pub use supercover::Supercover;
pub use system::{Definition, Shift, has_heights_in_feet};
pub use wrap::Wrap;
