//! A plan's corridor.

use super::plan_outcome::PlanOutcome;
use crate::{
    error::{Result, bail},
    plan::{Way, detours},
    raster::Raster,
};

impl PlanOutcome {
    /// For each pixel under the plan's level, how much longer the route gets through it.
    pub fn detours(&self) -> Result<Raster> {
        let (Some(map), Way::Line { corners, .. }) = (self.planning.map(), &self.route.way) else {
            bail!("A corridor needs a map, and this is a network.");
        };
        let Some(terrain) = map.terrain() else {
            bail!("The link holds only a plan. For its corridor, open the original map.");
        };
        let chance = self.route.chance.min(self.planning.sure);
        Ok(detours(terrain, &map.stops, corners, self.route.level, chance))
    }
}
