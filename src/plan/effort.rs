//! Effort: what a route keeps small once its level is settled. It is a length, to which climbing
//! and digging add.

/// The prices, each as a length. With the default, effort is length.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Effort {
    /// What it costs to go up by one unit of the map's values, and down again.
    pub climb: f64,
    /// With this, a route may pass under ground that is beyond its level.
    pub digging: Option<Digging>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digging {
    /// What one unit of length costs in a tunnel, beside itself. Infinite if there are no tunnels.
    pub tunnel: f64,
    /// The volume of cut that costs as much as one unit of length. Zero if there is no cutting.
    pub cut: f64,
    pub section: Section,
}

/// A cutting's cross-section, which is a trapezoid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    /// The width of its bed.
    pub width: f64,
    /// How far each side leans out for each unit that it rises.
    pub side_slope: f64,
    /// One unit of the map's values, as a length.
    pub height_unit: f64,
}

impl Section {
    /// Its area at a depth, which is in the unit of the map's values.
    #[inline]
    pub fn area(self, depth: f64) -> f64 {
        let depth = depth * self.height_unit;
        depth * (self.width + self.side_slope * depth)
    }
}

impl Digging {
    /// What one unit of length costs beside itself, at a depth under the ground. It takes the
    /// cheaper of a tunnel and a cutting.
    #[inline]
    pub fn rate(self, depth: f64) -> f64 {
        if depth > 0.0 { self.tunnel.min(self.section.area(depth) / self.cut) } else { 0.0 }
    }

    pub fn is_tunnel(self, depth: f64) -> bool {
        depth > 0.0 && self.rate(depth) == self.tunnel
    }
}

impl Effort {
    pub fn is_length(self) -> bool {
        self == Self::default()
    }

    /// The same with every price multiplied by a weight, which must be above 0.
    pub fn weighted(self, weight: f64) -> Self {
        let digging = self.digging.map(|digging| Digging {
            tunnel: digging.tunnel * weight,
            cut: digging.cut / weight,
            ..digging
        });
        Self { climb: self.climb * weight, digging }
    }

    /// What a short piece of line costs beside its length, from the ground's height at its ends.
    #[inline]
    pub fn extra(self, level: f64, [from, to]: [f64; 2], length: f64) -> f64 {
        let Some(digging) = self.digging else { return self.climb * (to - from).abs() / 2.0 };
        // What is built keeps to the level, so it climbs no higher than that.
        let climbed = self.climb * (to.min(level) - from.min(level)).abs() / 2.0;
        let (share, depth) = beyond([from - level, to - level]);
        climbed + share * length * digging.rate(depth)
    }
}

/// The share of a piece that lies beyond the level, and its mean depth there, from how far beyond
/// the level its two ends are.
#[inline]
pub fn beyond([from, to]: [f64; 2]) -> (f64, f64) {
    let (least, most) = (from.min(to), from.max(to));
    if most <= 0.0 {
        (0.0, 0.0)
    } else if least >= 0.0 {
        (1.0, from.midpoint(to))
    } else {
        (most / (most - least), most / 2.0)
    }
}
