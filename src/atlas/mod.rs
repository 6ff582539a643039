//! The world around the data: towns, shores, coloured relief, and terrain from fetched tiles.
//!
//! No solver uses any of it, but two parts supply what is solved. A town's name becomes the
//! coordinates of a stop, and `tiles` joins fetched heights into a map.

mod labels;
mod outlines;
mod relief;
#[cfg(test)]
mod relief_tests;
mod search;
mod sheet;
mod shores;
mod spelling;
pub mod tiles;
#[cfg(test)]
mod town_tests;
mod towns;
mod water;

pub use labels::{LabelKind, label};
pub use relief::{Detail, Relief};
pub use search::is_name;
pub use sheet::Sheet;
pub use shores::Shores;
#[cfg(feature = "cli")]
pub use towns::BUILT_IN_TOWNS;
pub use towns::{Gazetteer, Town};
