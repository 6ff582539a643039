//! The questions that a trade-off, or a level that the user asks for, puts to a map or a network.

use super::{budget::Budget, route::Route};
use crate::error::Result;

pub trait Planner {
    type Geometry: Clone;

    /// The route of least effort that is sure of `level`, and any that were met on the way to it,
    /// each with its own level. `level` may be infinite.
    async fn shortest_at(
        &self,
        level: f64,
        budget: &mut Budget,
    ) -> Result<Vec<Route<Self::Geometry>>>;

    /// The route with the greatest chance at `level`, unless that is 0.
    async fn likeliest_at(&self, level: f64) -> Result<Option<Route<Self::Geometry>>>;

    /// The same route, with its chance at another level.
    async fn at_level(&self, route: &Route<Self::Geometry>, level: f64) -> Route<Self::Geometry>;

    /// The route with the best level within a length that `best` is over, or else the shortest of all.
    async fn best_within(
        &self,
        best: &Route<Self::Geometry>,
        longest: f64,
    ) -> Result<Route<Self::Geometry>>;

    /// A route as a trade-off keeps it.
    fn for_trade_off(&self, route: Route<Self::Geometry>) -> Route<Self::Geometry> {
        route
    }
}
