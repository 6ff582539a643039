//! The colours of a map's values.

use serde::Serialize;

/// Colours from the lowest value to the highest.
pub type Palette = &'static [[u8; 3]];

/// The page's light or dark look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    /// These are muted, so that overlays stand out, and go steadily from the page's own lightness
    /// to its opposite, so that they read without colour vision.
    pub fn land(self) -> Palette {
        match self {
            Self::Light => &[
                [212, 231, 196],
                [226, 226, 180],
                [228, 208, 158],
                [210, 178, 134],
                [182, 146, 120],
                [150, 126, 122],
            ],
            Self::Dark => &[
                [54, 72, 56],
                [72, 84, 60],
                [96, 94, 66],
                [118, 102, 76],
                [140, 118, 100],
                [172, 158, 150],
            ],
        }
    }

    /// From the deepest water to the shore.
    pub fn water(self) -> Palette {
        match self {
            Self::Light => &[[108, 156, 208], [144, 188, 226], [182, 216, 240]],
            Self::Dark => &[[20, 42, 82], [28, 60, 102], [42, 84, 124]],
        }
    }

    /// The same on a chart, where the shallows are the danger and so have the colour.
    pub fn charted_water(self) -> Palette {
        match self {
            Self::Light => &[[250, 253, 255], [220, 238, 250], [172, 212, 241], [118, 180, 229]],
            Self::Dark => &[[10, 16, 26], [18, 38, 62], [30, 66, 106], [46, 98, 148]],
        }
    }

    /// Ground that lies above a chart's datum, from the water's edge upward.
    pub fn drying(self) -> Palette {
        match self {
            Self::Light => &[[158, 200, 150], [184, 208, 146]],
            Self::Dark => &[[52, 96, 64], [76, 106, 62]],
        }
    }

    /// Where a chart has no survey. The page's own ground would pass for deep water.
    pub fn unsurveyed(self) -> [u8; 3] {
        match self {
            Self::Light => [226, 221, 205],
            Self::Dark => [54, 52, 46],
        }
    }
}

/// A scale of colours, as a legend shows it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Tints {
    pub range: [f32; 2],
    /// At evenly spaced values.
    pub colours: Vec<[u8; 3]>,
}

impl Tints {
    const STEPS: u16 = 255;

    /// A palette spread over a range. Half of its change goes evenly, and half to where the sample's
    /// values are, so that neither one peak nor a wide plain washes out the rest.
    pub fn suiting(mut sample: Vec<f32>, range: [f32; 2], palette: &[[u8; 3]]) -> Self {
        sample.retain(|value| !value.is_nan());
        sample.sort_unstable_by(f32::total_cmp);
        sample.dedup();
        let [min, max] = range;
        let colour = |step: u16| {
            let even = f32::from(step) / f32::from(Self::STEPS);
            let below = sample.partition_point(|&value| value < min + even * (max - min));
            let rank = below as f32 / sample.len().max(1) as f32;
            blend(palette, if min < max { even.midpoint(rank) } else { 1.0 })
        };
        Self { range, colours: (0..=Self::STEPS).map(colour).collect() }
    }

    pub fn of(&self, value: f32) -> [u8; 3] {
        let [min, max] = self.range;
        let step = (value - min) * (f32::from(Self::STEPS) / (max - min));
        self.colours[usize::from(step as u8)]
    }
}

fn blend(palette: &[[u8; 3]], share: f32) -> [u8; 3] {
    let position = share * (palette.len() - 1) as f32;
    let below = (position as usize).min(palette.len() - 2);
    let [from, to] = [palette[below], palette[below + 1]].map(|colour| colour.map(f32::from));
    [0, 1, 2].map(|k| (from[k] + (to[k] - from[k]) * (position - below as f32)) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_peak_does_not_wash_out_the_plain() {
        let sample = (0..100_u8).map(f32::from).chain([2000.0]).collect();
        let tints = Tints::suiting(sample, [0.0, 2000.0], &[[0; 3], [200; 3]]);
        assert_eq!([0.0, 2000.0].map(|value| tints.of(value)[0]), [0, 199]);
        assert!(tints.of(100.0)[0] > 90);
    }
}
