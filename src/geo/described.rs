//! Placing a map by a description of its system.

use super::{crs::Crs, georef::Georef, system::Named};

impl Georef {
    /// `system` is the text of a `.prj`, a PROJ string, or a code such as `EPSG:2056`.
    pub fn described(bounds: [f64; 4], system: &str) -> Self {
        let named = Named::parse(system);
        Self { epsg: named.epsg, crs: Crs::from(named), ..Self::new(bounds, None) }
    }

    /// The same, where a file says that its coordinates are in units of this many metres. Files do
    /// not tell the two kinds of foot apart, so a system in either keeps its own.
    pub fn in_unit(self, metres: f64) -> Self {
        match self.crs.projection().zip(self.crs.metres_a_unit()) {
            Some((definition, own)) if (metres / own - 1.0).abs() > 1e-5 => {
                Self { crs: Crs::defined(definition.in_unit(metres)), epsg: None, ..self }
            }
            None if self.crs == Crs::Metres && metres != 1.0 => {
                Self { crs: Crs::Unreadable, ..self }
            }
            _ => self,
        }
    }
}
