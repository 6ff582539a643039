//! The steps of a search that goes from a pixel straight to any other within a few pixels.
//!
//! With only the eight neighbours, a path is up to 8 % longer than the line that it stands for.
//! More directions bring that down to a fraction of a per cent.

use std::sync::LazyLock;

use crate::geo::{Pixel, Supercover, Wrap};

/// How often a search samples the ground in each pixel, to price climbing and digging.
pub const SAMPLES_A_PIXEL: u32 = 2;
const WIDEST: usize = 5;

pub struct Stencil {
    /// How far its steps reach along an axis.
    pub radius: i32,
    pub steps: Vec<Step>,
    /// Where each step ends, kept close together for a search's innermost loop.
    pub ends: Vec<u8>,
}

/// Only the four sides, and then each radius from 1.
static STENCILS: LazyLock<[Stencil; WIDEST + 1]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        let radius = index.max(1) as i32;
        let mut steps = steps(radius);
        steps.retain(|step| index > 0 || step.beside.is_none());
        Stencil { radius, ends: steps.iter().map(|step| step.end).collect(), steps }
    })
});

impl Stencil {
    /// A radius of 1 to 5 gives 8, 16, 32, 48 or 80 directions.
    pub fn reaching(radius: usize) -> &'static Self {
        &STENCILS[radius]
    }

    pub fn sides() -> &'static Self {
        &STENCILS[0]
    }
}

/// One step. Its pixels are numbered row by row within the square around its start.
pub struct Step {
    pub offset: [i32; 2],
    /// The pixel that it ends on.
    pub end: u8,
    /// Those that it enters, in order, up to that one.
    pub entered: Vec<u8>,
    /// The two pixels beside the corner that it goes through, if it does.
    pub beside: Option<[u8; 2]>,
    /// Evenly spaced points up to its end, each as the pixels and weights of its bilinear height.
    pub samples: Vec<Vec<(u8, f32)>>,
}

/// The offset of the pixel with this number, in the square that reaches `radius` to each side.
pub fn offset_of(number: u8, radius: i32) -> [i32; 2] {
    let side = 2 * radius + 1;
    [i32::from(number) % side - radius, i32::from(number) / side - radius]
}

/// The steps of up to `radius` along each axis whose two parts are coprime. A longer step in the
/// direction of one of these would be redundant.
pub fn steps(radius: i32) -> Vec<Step> {
    let side = 2 * radius as u32 + 1;
    let number_of = |[x, y]: Pixel| (y * side + x) as u8;
    let is_coprime = |offset: &[i32; 2]| (2..=radius).all(|k| offset.iter().any(|by| by % k != 0));
    let step = |offset: [i32; 2]| {
        let end = offset.map(|by| (radius + by) as u32);
        let line = || Supercover::new([radius as u32; 2], end, Wrap::NONE);
        let pieces = offset[0].abs().max(offset[1].abs()) * SAMPLES_A_PIXEL as i32;
        let sample = |piece: i32| {
            let [x, y] = offset.map(|by| radius as f32 + (by * piece) as f32 / pieces as f32);
            let shares = |at: f32| [(at as u32, 1.0 - at.fract()), (at as u32 + 1, at.fract())];
            let corners = shares(y).into_iter().flat_map(|(row, down)| {
                shares(x).map(|(column, across)| ([column, row], across * down))
            });
            corners
                .filter(|&(_, weight)| weight > 0.0)
                .map(|(at, weight)| (number_of(at), weight))
                .collect()
        };
        Step {
            samples: (1..=pieces).map(sample).collect(),
            offset,
            end: number_of(end),
            entered: line().map(|crossing| number_of(crossing.pixel)).collect(),
            beside: line().find_map(|crossing| crossing.beside).map(|pair| pair.map(number_of)),
        }
    };
    let offsets = (0..side * side).map(|number| offset_of(number as u8, radius));
    offsets.filter(is_coprime).map(step).collect()
}
