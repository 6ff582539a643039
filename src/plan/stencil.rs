//! The steps of a search that goes from a pixel straight to any other within a few pixels.
//!
//! With only the eight neighbours, a path is up to 8 % longer than the line that it stands for.
//! More directions bring that down to a fraction of a per cent.

use crate::geo::{Pixel, Supercover, Wrap};

/// One step. Its pixels are numbered row by row within the square around its start.
pub struct Step {
    pub offset: [i32; 2],
    /// The pixel that it ends on.
    pub end: u8,
    /// Those that it enters, in order, up to that one.
    pub entered: Vec<u8>,
    /// The two pixels beside the corner that it goes through, if it does.
    pub beside: Option<[u8; 2]>,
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
        Step {
            offset,
            end: number_of(end),
            entered: line().map(|crossing| number_of(crossing.pixel)).collect(),
            beside: line().find_map(|crossing| crossing.beside).map(|pair| pair.map(number_of)),
        }
    };
    let offsets = (0..side * side).map(|number| offset_of(number as u8, radius));
    offsets.filter(is_coprime).map(step).collect()
}
