//! What a vector file holds, before it is placed on a map.

use crate::raster::Barrier;

/// A marker's name is cut after so many bytes.
const LONGEST_NAME: usize = 120;

/// What a file says of its coordinates.
#[derive(Default)]
pub enum System {
    /// Longitude and latitude if that puts them on the map, or else the map's own.
    #[default]
    Unstated,
    /// Longitude and latitude, with edges that take the short way round the globe.
    Globe,
    /// A code or a definition.
    Described(String),
}

#[derive(Default)]
pub struct Shapes {
    /// In the file's coordinates.
    pub barriers: Vec<Barrier>,
    /// They block nothing.
    pub markers: Vec<Marker>,
    pub system: System,
    /// In a file that may have several layers, the name of this one.
    pub layer: Option<String>,
    /// Whether a program had the file open, and may keep its last changes elsewhere.
    pub may_be_unsaved: bool,
}

pub struct Marker {
    /// It may be empty.
    pub name: String,
    pub at: [f64; 2],
}

impl Shapes {
    pub fn mark(&mut self, name: &str, points: impl IntoIterator<Item = [f64; 2]>) {
        // One feature may have a million points, each of which would copy a long name.
        let name = &name[..name.floor_char_boundary(LONGEST_NAME)];
        self.markers.extend(points.into_iter().map(|at| Marker { name: name.into(), at }));
    }
}
