//! The colour scales that need no legend.

use serde::{Deserialize, Serialize};

use super::{
    matched::{Matched, chroma},
    ramp::{Oklab, Ramp, Stop},
};
use crate::raster::Rgba;

/// A way in which a picture's colours stand for values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Colours {
    /// The paper's: violet is lowest and red highest, whatever the shade.
    Hue,
    /// Black is lowest and white highest.
    Grey,
    /// Mapbox's tiles, in steps of 0.1 m.
    TerrainRgb,
    /// Mapzen's tiles, in steps of 1/256 m.
    Terrarium,
    /// Matplotlib's `terrain`.
    Terrain,
    /// MATLAB's `jet`.
    Jet,
    /// Google's `turbo`.
    Turbo,
    /// Matplotlib's `viridis`.
    Viridis,
    /// Matplotlib's `magma`.
    Magma,
    /// Matplotlib's `inferno`.
    Inferno,
    /// Matplotlib's `plasma`.
    Plasma,
    /// Brewer's `Spectral`, from blue to red.
    Spectral,
}

/// Palettes that are straight lines between a few colours, each at its place from 0 to 1.
const HUE: &[(f64, u32)] = &[
    (0.0, 0x80_00FF),
    (1.0 / 9.0, 0x00_00FF),
    (3.0 / 9.0, 0x00_FFFF),
    (5.0 / 9.0, 0x00_FF00),
    (7.0 / 9.0, 0xFF_FF00),
    (1.0, 0xFF_0000),
];
const TERRAIN: &[(f64, u32)] = &[
    (0.0, 0x33_3399),
    (0.15, 0x00_99FF),
    (0.25, 0x00_CC66),
    (0.5, 0xFF_FF99),
    (0.75, 0x80_5C54),
    (1.0, 0xFF_FFFF),
];
const JET: &[(f64, u32)] = &[
    (0.0, 0x00_0080),
    (0.125, 0x00_00FF),
    (0.375, 0x00_FFFF),
    (0.625, 0xFF_FF00),
    (0.875, 0xFF_0000),
    (1.0, 0x80_0000),
];

/// A colour's three bytes as one number.
fn packed([red, green, blue, _]: [u8; 4]) -> f64 {
    u32::from_be_bytes([0, red, green, blue]).into()
}

/// The height in metres that a Terrarium tile's colour stands for.
pub fn terrarium_height(colour: [u8; 4]) -> f64 {
    packed(colour) / 256.0 - 32_768.0
}

impl Colours {
    /// Whether the colours are the heights themselves, so that there is no range to set.
    pub(crate) fn is_encoding(self) -> bool {
        matches!(self, Self::TerrainRgb | Self::Terrarium)
    }

    /// The values at the two ends of the scale, unless the user says otherwise.
    pub(crate) fn usual_range(self) -> [f64; 2] {
        match self {
            Self::Hue => [0.0, 2200.0],
            Self::Grey => [0.0, 255.0],
            _ => [0.0, 100.0],
        }
    }

    /// Each pixel's value, where the scale runs from `low` to `high`.
    pub(crate) fn read(self, picture: &Rgba, [low, high]: [f64; 2]) -> Matched {
        let each = |value: &dyn Fn([u8; 4]) -> f64| {
            Matched::new(picture, picture.pixels.iter().map(|&pixel| value(pixel) as f32).collect())
        };
        match self {
            Self::Hue => each(&|pixel| low + (high - low) * f64::from(hue_share(pixel))),
            Self::Grey => each(&|pixel| low + (high - low) * grey_level(pixel) / 255.0),
            Self::TerrainRgb => each(&|pixel| packed(pixel) / 10.0 - 10_000.0),
            Self::Terrarium => each(&terrarium_height),
            _ => self.ramp([low, high]).read(picture),
        }
    }

    pub(super) fn ramp(self, [low, high]: [f64; 2]) -> Ramp {
        let stop = |k: u8| {
            let share = f64::from(k) / 255.0;
            Stop { colour: Oklab::of(self.at(share)), value: (low + (high - low) * share) as f32 }
        };
        Ramp::new(&(0..=u8::MAX).map(stop).collect::<Vec<_>>())
    }

    /// The colour this share of the way up a palette.
    pub(super) fn at(self, share: f64) -> [u8; 3] {
        let gradient =
            |gradient: colorous::Gradient, share| gradient.eval_continuous(share).into_array();
        match self {
            Self::Hue => between(HUE, share),
            Self::Terrain => between(TERRAIN, share),
            Self::Jet => between(JET, share),
            Self::Turbo => gradient(colorous::TURBO, share),
            Self::Viridis => gradient(colorous::VIRIDIS, share),
            Self::Magma => gradient(colorous::MAGMA, share),
            Self::Inferno => gradient(colorous::INFERNO, share),
            Self::Plasma => gradient(colorous::PLASMA, share),
            Self::Spectral => gradient(colorous::SPECTRAL, 1.0 - share),
            Self::Grey | Self::TerrainRgb | Self::Terrarium => [(share * 255.0).round() as u8; 3],
        }
    }
}

fn between(colours: &[(f64, u32)], share: f64) -> [u8; 3] {
    let above = colours.partition_point(|colour| colour.0 < share).max(1);
    let ((start, from), (end, to)) = (colours[above - 1], colours[above]);
    let [from, to] = [from, to].map(|rgb| rgb.to_be_bytes().map(f64::from));
    [1, 2, 3].map(|k| (from[k] + (to[k] - from[k]) * (share - start) / (end - start)).round() as u8)
}

/// A pixel with less chroma than this is grey, and one with more is not.
pub(super) const LEAST_CHROMA: u8 = 24;

/// Section 4.1: a colour's height as a share of the top, (270 − hue) / 270, and 0 above hue 270.
/// Greys have no hue worth the name, and give NaN.
fn hue_share(pixel: [u8; 4]) -> f32 {
    if chroma(pixel) < LEAST_CHROMA {
        return f32::NAN;
    }
    let ([r, g, b, _], chroma) = (pixel.map(f32::from), f32::from(chroma(pixel)));
    let sixths = if r >= g && r >= b {
        (g - b) / chroma + if g < b { 6.0 } else { 0.0 }
    } else if g >= b {
        (b - r) / chroma + 2.0
    } else {
        (r - g) / chroma + 4.0
    };
    (1.0 - sixths / 4.5).max(0.0)
}

/// Coloured pixels on a grey map are labels, and give NaN.
fn grey_level(pixel: [u8; 4]) -> f64 {
    let [r, g, b, _] = pixel.map(f64::from);
    if chroma(pixel) < LEAST_CHROMA { (r + g + b) / 3.0 } else { f64::NAN }
}
