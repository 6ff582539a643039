//! Terrain for any two places, from a server of Terrarium tiles. The page does the fetching.

mod area;
mod degrees;
mod flaws;
mod mending;
mod mosaic;
mod template;
mod terrarium;

pub use area::{Area, Block};
pub use degrees::{read_degrees, write_degrees};
pub use mosaic::{Mosaic, NOTICE_MARK, TILES_MARK};
pub use template::Template;
