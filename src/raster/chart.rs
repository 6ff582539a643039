//! Maps of water, which are drawn as a nautical chart is.

use serde::Serialize;

use super::{
    map::Metadata,
    tints::{Theme, Tints},
};

/// A survey of the sea floor reaches no further up the shore than this, in the map's unit.
const HIGHEST_SHORE: f64 = 10.0;
/// Less water than this is a dip in the land.
const LEAST_DEPTH: f64 = 2.0;

/// How a map of water stores its depths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Chart {
    Depths,
    /// As heights below 0, as a BAG does.
    Elevations,
}

impl Chart {
    /// `None` for a map with land worth drawing, and for values that are no lengths.
    pub fn of(Metadata { range: [min, max], unit, vertical, .. }: &Metadata) -> Option<Self> {
        if vertical.is_depth {
            return Some(Self::Depths);
        }
        let is_sunken = *min < -LEAST_DEPTH && *max < HIGHEST_SHORE.min(-min / 2.0);
        (is_sunken && matches!(unit.as_str(), "m" | "ft")).then_some(Self::Elevations)
    }

    /// The factor from a value to a height. It turns the light too, so that a channel is a trench.
    pub fn upward(self) -> f32 {
        if self == Self::Depths { -1.0 } else { 1.0 }
    }

    pub fn is_wet(self, value: f32) -> bool {
        self.upward() * value <= 0.0
    }

    /// The tints of the water, and of the ground that dries. Each is there if the range has any.
    pub fn tints(self, sample: &[f32], range: [f64; 2], theme: Theme) -> [Option<Tints>; 2] {
        let [min, max] = range.map(|end| end as f32);
        let [below, above] = [[min, max.min(0.0)], [min.max(0.0), max]];
        let [wet, dry] = if self == Self::Depths { [above, below] } else { [below, above] };
        let tints = |[min, max]: [f32; 2], palette: &[[u8; 3]]| {
            let mut palette = palette.to_vec();
            if self == Self::Depths {
                palette.reverse();
            }
            let within = sample.iter().copied().filter(|value| (min..=max).contains(value));
            Tints::suiting(within.collect(), [min, max], &palette)
        };
        [
            (wet[0] <= wet[1]).then(|| tints(wet, theme.charted_water())),
            [min, max].iter().any(|&end| !self.is_wet(end)).then(|| tints(dry, theme.drying())),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shallows_are_blue_deeps_pale_and_drying_ground_green_whichever_way_values_count() {
        for chart in [Chart::Depths, Chart::Elevations] {
            let [drying, shallow, deep] = [1.0, -0.5, -20.0].map(|height| height * chart.upward());
            let range = [drying.min(deep), drying.max(deep)].map(f64::from);
            let [water, ground] =
                chart.tints(&[drying, shallow, deep], range, Theme::Light).map(Option::unwrap);
            let [red, _, blue] = water.of(shallow);
            assert!(blue - red > 50 && water.of(deep).iter().all(|&channel| channel > 220));
            let [red, green, blue] = ground.of(drying);
            assert!(green > red && green > blue);
        }
    }
}
