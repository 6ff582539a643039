//! The settings that decide a planning, beside its data and its stops.

use crate::{
    error::{Result, ensure},
    geo::{Amount, GeoBox, Pixel, metres_in},
    plan::{Digging, Effort, ErrorSettings, LayerUse, Section},
    raster::Metadata,
    scenario::Scenario,
};

/// No price or slope is larger. Sums of them then fit in single floats.
const MOST: f64 = 1e12;

/// What saved work says of how its plan is to be had again.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Resume {
    /// It is new work, or changed since.
    #[default]
    Afresh,
    /// It is of version 2, and holds only a hash of the first planner's route.
    ByFirstPlanner,
    /// It holds the line that was on show, and the height that this was rated at. On a network, and
    /// for the user's own line, there are no corners.
    WithLine(Vec<Pixel>, f64),
}

#[derive(Clone, PartialEq)]
pub struct PlanSettings {
    pub sure: f64,
    pub error: ErrorSettings,
    pub diagonal: bool,
    pub valleys: bool,
    pub seed: u32,
    pub is_first_planner: bool,
    pub works: Works,
}

/// The settings for what is built along a line, as they were given.
#[derive(Clone, PartialEq)]
pub struct Works {
    climb: f64,
    tunnel: Option<f64>,
    cut: Option<f64>,
    width: Option<Amount>,
    side_slope: f64,
    /// The level to dig to, if the route digs.
    pub design_level: Option<f64>,
}

impl PlanSettings {
    pub fn of(scenario: &Scenario, resume: &Resume) -> Result<Self> {
        let Scenario { sure, diagonal, valleys, seed, .. } = *scenario;
        ensure!(
            sure > 0.0 && sure <= 1.0,
            ["sure"],
            "The wanted chance is {sure}. Expected more than 0 and at most 1, such as 0.95."
        );
        let is_first_planner = *resume == Resume::ByFirstPlanner;
        let mut error = scenario.error_settings();
        if is_first_planner {
            error.layer = LayerUse::Never;
            error.is_version_2 = true;
        }
        Ok(Self {
            sure,
            error,
            diagonal,
            valleys,
            seed,
            is_first_planner,
            works: Works::of(scenario)?,
        })
    }
}

impl Works {
    fn of(scenario: &Scenario) -> Result<Self> {
        let Scenario { climb, tunnel, cut, side_slope, draught, clearance, .. } = *scenario;
        let level = scenario.asked_level();
        let is_price = |price: f64| (0.0..=MOST).contains(&price);
        ensure!(
            is_price(climb),
            ["climb"],
            "The price of climbing is {climb}. Expected 0 or more, such as 30."
        );
        if let Some(tunnel) = tunnel {
            ensure!(
                is_price(tunnel),
                ["tunnel"],
                "The price of a tunnel is {tunnel}. Expected 0 or more, such as 10."
            );
        }
        if let Some(cut) = cut {
            ensure!(
                cut >= MOST.recip() && is_price(cut),
                ["cut"],
                "The volume of cut that costs as much as a unit of length is {cut}. Expected more than 0, such as 30000."
            );
        }
        ensure!(
            is_price(side_slope),
            ["side_slope"],
            "The side slope is {side_slope}. Expected 0 or more, such as 1."
        );
        if let Some(draught) = draught {
            ensure!(
                draught > 0.0 && is_price(draught),
                ["draught"],
                "The draught is {draught}. Expected more than 0, such as 11.5."
            );
        }
        ensure!(
            is_price(clearance),
            ["clearance"],
            "The clearance is {clearance}. Expected 0 or more, such as 1."
        );
        ensure!(
            clearance == 0.0 || draught.is_some(),
            ["draught", "clearance"],
            "A clearance is the water under a ship's keel, so it needs a draught."
        );
        let digs = scenario.digs();
        ensure!(
            !digs || level.is_some_and(f64::is_finite),
            ["level"],
            "A cutting or a tunnel needs a level to dig to. Give one, or take away their prices."
        );
        ensure!(
            !scenario.valleys || !digs,
            ["valleys"],
            "A route that keeps low all the way goes over its passes, so it cannot dig too."
        );
        let width = scenario.width.clone();
        Ok(Self { climb, tunnel, cut, width, side_slope, design_level: level.filter(|_| digs) })
    }

    /// Whether any is set, which only a map has a use for.
    pub fn are_given(&self) -> bool {
        self.climb > 0.0 || self.design_level.is_some() || self.width.is_some()
    }

    /// The lane's width on a map, which may be 0.
    pub fn width_on(&self, geobox: &GeoBox) -> Result<f64> {
        let Some(width) = &self.width else { return Ok(0.0) };
        let width = width.length_in(geobox.length_unit(), Some(geobox));
        width.map_err(|error| error.at("The width").about(&["width"]))
    }

    /// The prices and the cross-section in the units of a map.
    pub fn on_map(&self, Metadata { geobox, unit, .. }: &Metadata) -> Result<(Effort, Section)> {
        let length_unit = geobox.length_unit();
        // Where either unit is unknown, the two are taken to be the same.
        let height_unit = metres_in(unit).filter(|_| length_unit == "m").unwrap_or(1.0);
        let section =
            Section { width: self.width_on(geobox)?, side_slope: self.side_slope, height_unit };
        ensure!(
            self.cut.is_none() || section.area(1.0) > 0.0,
            ["width", "side_slope"],
            "A cutting with no width and upright sides has no volume. Give it a width, or a side slope."
        );
        let digging = self.design_level.map(|_| Digging {
            tunnel: self.tunnel.unwrap_or(f64::INFINITY),
            cut: self.cut.unwrap_or(0.0),
            section,
        });
        Ok((Effort { climb: self.climb * height_unit, digging }, section))
    }
}
