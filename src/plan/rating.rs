//! The level and the chance of a given line.
//!
//! Saved work holds its line, and is checked by rating that again. So searches are free to change,
//! but what this gives for a line never may.

use std::rc::Rc;

use super::{
    chance::LineRisk,
    error_field::ErrorField,
    normal::{least_where, margin_for},
    route::{MapRoute, Polyline, Route, are_reversed},
    tail::hunter_bound,
    terrain::Terrain,
};
use crate::{geo::Pixel, raster::Precision};

/// The greatest chance that the draws are trusted with. Above it too few of them fail.
const MOST_SIMULATED_CHANCE: f64 = 0.99;

#[derive(Clone)]
pub struct Rater {
    pub terrain: Rc<Terrain>,
    pub sure: f64,
    /// The greatest chance that is taken from the draws.
    most_simulated: f64,
    margin: f64,
    field: ErrorField,
}

impl Rater {
    pub fn new(terrain: Rc<Terrain>, sure: f64, seed: u32) -> Self {
        let field = ErrorField::new(seed, terrain.error.correlation_length, terrain.relief.wrap);
        let margin = margin_for(allowed_loss(sure));
        Self { terrain, sure, most_simulated: MOST_SIMULATED_CHANCE, margin, field }
    }

    /// The same on another terrain of the same map.
    pub fn on(&self, terrain: Terrain) -> Self {
        Self { terrain: Rc::new(terrain), ..self.clone() }
    }

    /// As version 2 rated lines: with any chance taken from the draws.
    pub fn trusting_draws(self) -> Self {
        Self { most_simulated: 1.0, ..self }
    }

    /// The loss that a whole route may have.
    pub fn allowed_loss(&self) -> f64 {
        allowed_loss(self.sure)
    }

    /// How many deviations a single pixel must keep clear of the level.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// The level that one pixel is sure of on its own, and no lower than its height.
    pub fn needs(&self, pixel: Pixel) -> f64 {
        self.terrain.height(pixel) + self.margin().max(0.0) * self.terrain.sd(pixel)
    }

    /// Of the pixels under a lane that is centred on one, that which needs the worst level.
    pub fn worst_under(&self, centre: Pixel) -> Pixel {
        let (ground, margin) = (self.terrain.ground(), self.margin().max(0.0));
        let needs = |&pixel: &Pixel| ground.height(pixel) + margin * ground.sd(pixel);
        let covered = self.terrain.lane_over(&[centre]).into_iter().flatten();
        covered.max_by(|a, b| needs(a).total_cmp(&needs(b))).unwrap_or(centre)
    }

    /// The deviation at the point of a line that carries the most risk.
    pub async fn decisive_sd(&self, corners: &[Pixel]) -> f64 {
        self.risk(corners, self.margin()).await.decisive_sd()
    }

    /// A line with the level that it is sure of. Its effort is its length.
    pub async fn rate(&self, geometry: Polyline) -> MapRoute {
        let corners = &geometry.corners;
        let risk = self.risk(corners, self.margin()).await;
        let sd = risk.decisive_sd();
        let mut level = risk.level(self.sure.min(self.most_simulated));
        if self.sure > self.most_simulated && self.chance(&risk, corners, level) < self.sure {
            let holds = |level| self.chance(&risk, corners, level) >= self.sure;
            level = least_where(level, risk.safe_level().next_up(), holds);
        }
        if sd > 0.0 {
            // Round up to a thirtieth of the error. A step that is finer than the level's last
            // binary digit could round it down instead.
            let precision = Precision::within(sd / 30.0);
            level = precision.value(precision.count(level).ceil()).max(level);
        }
        let relief = &self.terrain.relief;
        let length = relief.geobox.length(&geometry.unrolled(relief.wrap));
        let resolution = if sd > 0.0 { sd / 10.0 } else { relief.range * 1e-6 };
        Route {
            level,
            chance: self.chance(&risk, corners, level),
            worst: risk.worst,
            length,
            effort: length,
            resolution: resolution.max(level.abs() * f64::EPSILON).max(f64::MIN_POSITIVE),
            geometry,
        }
    }

    /// The same route, with its chance at another level.
    pub async fn at_level(&self, route: &MapRoute, level: f64) -> MapRoute {
        // At a level that the route is not sure of, more of its pixels carry risk.
        let margin = if level < route.level { 0.0 } else { self.margin() };
        let corners = &route.geometry.corners;
        let chance = self.chance(&self.risk(corners, margin).await, corners, level);
        Route { level, chance, ..route.clone() }
    }

    async fn risk(&self, corners: &[Pixel], margin: f64) -> LineRisk {
        LineRisk::new(&self.terrain, corners, margin, &self.field).await
    }

    fn chance(&self, risk: &LineRisk, corners: &[Pixel], level: f64) -> f64 {
        let simulated = risk.chance(level);
        if simulated <= self.most_simulated {
            return simulated;
        }
        // The bound must not depend on which way the line is travelled.
        let mut corners = corners.to_vec();
        if are_reversed(&corners) {
            corners.reverse();
        }
        let terrain = &self.terrain;
        let pixels = terrain.lane_over(&corners).unwrap_or_else(|| terrain.pixels_along(&corners));
        let bound = hunter_bound(terrain.ground(), &pixels, level);
        bound.max(risk.product(level)).max(self.most_simulated)
    }
}

fn allowed_loss(sure: f64) -> f64 {
    (-libm::log(sure)).max(1e-9)
}
