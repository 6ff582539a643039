//! The figures of a line that an engineer compares.

use serde::Serialize;

/// The part of a line that lies beyond a level: above it, or below it where high values are good.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Beyond {
    /// In the route's `length_unit`.
    pub length: f64,
    /// The greatest depth, in the data's own units.
    pub deepest: f64,
    /// That of an open cutting along all of it, in the cube of `length_unit`.
    pub volume: f64,
    /// From its 5th to its 95th percentile under the map's error, widened to hold `volume`.
    pub volume_range: [f64; 2],
    /// How much of `length` is in tunnel, where that is cheaper than a cutting.
    pub tunnel_length: f64,
    /// How much of `volume` is left to cut beside those tunnels.
    pub cut_volume: f64,
}

/// The place where a lane has the least room.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Narrowest {
    /// On the centre line, in the map's coordinates.
    pub at: [f64; 2],
    /// How wide the ground that keeps to the level is there, across the line, in `length_unit`.
    pub width: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figures {
    pub ascent: f64,
    pub descent: f64,
    pub steepest: f64,
    pub beyond: Option<Beyond>,
    pub narrowest: Option<Narrowest>,
}
