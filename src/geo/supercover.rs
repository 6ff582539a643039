//! The supercover of a straight line between two pixels' centres: every pixel that it touches, in
//! order of travel.

use std::hint::select_unpredictable;

use super::{point::Pixel, rect::Rect, wrap::Wrap};

/// An iterator over the pixels that a line enters. It counts in whole numbers, so it knows exactly
/// when the line goes through a corner.
pub struct Supercover {
    from: Pixel,
    wrap: Wrap,
    sign: [i32; 2],
    /// How many columns and rows it crosses in all, and has so far.
    total: [u32; 2],
    taken: [u32; 2],
}

/// The next pixel on a line.
pub struct Crossing {
    pub pixel: Pixel,
    /// Where the line went through a corner, the two pixels that it passed between.
    pub beside: Option<[Pixel; 2]>,
}

impl Supercover {
    /// It goes the short way round, and does not visit `from`.
    #[inline]
    pub fn new(from: Pixel, to: Pixel, wrap: Wrap) -> Self {
        let [from, to] = wrap.stretch(from, to);
        let sign = |axis: usize| if to[axis] < from[axis] { -1 } else { 1 };
        let total = [from[0].abs_diff(to[0]), from[1].abs_diff(to[1])];
        Self { from, wrap, sign: [sign(0), sign(1)], total, taken: [0; 2] }
    }

    #[inline]
    fn pixel(&self) -> Pixel {
        let along = |axis: usize| {
            self.from[axis].wrapping_add_signed(self.sign[axis] * self.taken[axis] as i32)
        };
        self.wrap.fold([along(0), along(1)])
    }

    /// When the line would cross into its next column and its next row, in exact whole numbers. An
    /// axis that has no crossing left is always the later one.
    #[inline]
    fn times(&self, [columns, rows]: [u32; 2]) -> [u64; 2] {
        let time = |taken: u32, pace: u32| (2 * u64::from(taken) + 1) * u64::from(pace);
        [time(columns, self.total[1]), time(rows, self.total[0])]
    }

    /// Goes to the line's last pixel in a rectangle that holds the present one, and says how many
    /// columns and rows that crossed. It has no branch, as none could be predicted.
    #[inline]
    pub fn skip_within(&mut self, rect: Rect) -> u32 {
        let [x, y] = self.pixel();
        let last = |axis: usize, behind: u32, size: u32| {
            let room = select_unpredictable(self.sign[axis] > 0, size - 1 - behind, behind);
            (self.taken[axis] + room).min(self.total[axis])
        };
        let [columns, rows] = [last(0, x - rect.x, rect.width), last(1, y - rect.y, rect.height)];
        let [across, down] = self.times([columns, rows]);
        let leaves_across = across < down;
        let pace =
            u64::from(select_unpredictable(leaves_across, self.total[0], self.total[1]).max(1));
        let crossed = ((across.min(down) + pace - 1) / (2 * pace)) as u32;
        let before = self.taken[0] + self.taken[1];
        self.taken = [
            select_unpredictable(leaves_across, columns, crossed.min(columns)),
            select_unpredictable(leaves_across, crossed.min(rows), rows),
        ];
        self.taken[0] + self.taken[1] - before
    }
}

impl Iterator for Supercover {
    type Item = Crossing;

    #[inline]
    fn next(&mut self) -> Option<Crossing> {
        if self.taken[0] + self.taken[1] == self.total[0] + self.total[1] {
            return None;
        }
        let before = self.pixel();
        let [across, down] = self.times(self.taken);
        self.taken[0] += u32::from(across <= down);
        self.taken[1] += u32::from(down <= across);
        let pixel = self.pixel();
        let beside = (across == down).then_some([[pixel[0], before[1]], [before[0], pixel[1]]]);
        Some(Crossing { pixel, beside })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::random::Random;

    #[test]
    fn a_supercover_has_the_pixels_under_its_line_and_can_skip_them() {
        let bounds = Rect { x: 0, y: 0, width: 12, height: 12 };
        for seed in 0..2000 {
            let mut random = Random::new(seed, 0);
            let [from, to] = [(); 2].map(|()| [(); 2].map(|()| random.below(12) as u32));
            let wrap = [Wrap::NONE, Wrap::every(12)][seed as usize % 2];
            let walked = Supercover::new(from, to, wrap)
                .flat_map(|step| step.beside.into_iter().flatten().chain([step.pixel]));
            let line = wrap.line_through(&[from, to]);
            let under = wrap.pixels_under(line[0], line[1], bounds);
            assert_eq!(
                walked.chain([from]).collect::<BTreeSet<_>>(),
                under.collect(),
                "seed {seed}"
            );

            let rect = bounds.quarters().find(|quarter| quarter.contains(from)).unwrap();
            let mut skipping = Supercover::new(from, to, wrap);
            skipping.skip_within(rect);
            let outside = Supercover::new(from, to, wrap)
                .map(|step| step.pixel)
                .skip_while(|&pixel| rect.contains(pixel));
            assert!(skipping.map(|step| step.pixel).eq(outside), "seed {seed}");
        }
    }
}
