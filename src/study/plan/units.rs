//! Between the planner's heights, of which less is better, and the levels that the user sees.

use crate::{
    figure::{self, Rounding},
    raster::{Good, Metadata, Scale},
    study::graph::Instance,
};

#[derive(Clone)]
pub struct Units {
    pub good: Good,
    /// On a network a height is minus a capacity, and this leads from that to a level.
    capacities: Option<Scale>,
    /// The unit of levels. It may be empty.
    pub unit: String,
    pub length_unit: &'static str,
}

impl Units {
    pub fn of_map(metadata: &Metadata, good: Good) -> Self {
        let length_unit = metadata.geobox.length_unit();
        Self { good, capacities: None, unit: metadata.unit.clone(), length_unit }
    }

    pub fn of_network(instance: &Instance) -> Self {
        Self {
            good: instance.scale.good,
            capacities: Some(instance.scale),
            unit: instance.nodes().unit().into(),
            length_unit: instance.nodes().length_unit(),
        }
    }

    pub fn level(&self, height: f64) -> f64 {
        match self.capacities {
            Some(scale) => scale.level(Good::High.flip(height)),
            None => self.good.flip(height),
        }
    }

    /// The inverse of [`Self::level`].
    pub fn height(&self, level: f64) -> f64 {
        match self.capacities {
            Some(scale) => Good::High.flip(scale.capacity(level)),
            None => self.good.flip(level),
        }
    }

    /// A height as a level, with its unit. It is never rounded to a better one, so that it is safe to
    /// ask for.
    pub fn describe(&self, height: f64) -> String {
        self.describe_level(self.level(height))
    }

    pub fn describe_level(&self, level: f64) -> String {
        let safely = if self.good == Good::Low { Rounding::Up } else { Rounding::Down };
        figure::level(level, &self.unit, self.capacities.is_none(), safely)
    }

    /// A height as a depth, whichever way the map's values count.
    pub fn describe_depth(&self, height: f64) -> String {
        Self { good: Good::High, ..self.clone() }.describe(height)
    }
}

/// A chance in per cent, without the digits that multiplying adds.
pub fn percent(share: f64) -> f64 {
    (share * 1e8).round() / 1e6
}
