//! What a link brings in place of a map that is too large to travel.

use std::rc::Rc;

use crate::{
    geo::GeoBox,
    study::{graph::GriddedMap, plan::MapPlan},
};

pub enum Embedded {
    /// The paper's grid. It can be solved again with other stops or another objective.
    Cells(Rc<GriddedMap>),
    /// A plan and its trade-off, from which another level can be picked.
    Plan(Box<MapPlan>),
}

impl Embedded {
    pub fn geobox(&self) -> &GeoBox {
        match self {
            Self::Cells(cells) => &cells.metadata.geobox,
            Self::Plan(plan) => &plan.site.metadata.geobox,
        }
    }
}
