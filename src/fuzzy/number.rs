//! A fuzzy number of any shape, with the triangle's own formulas.

use super::shapes::{Shape, UNSURE, check_ascending};
use crate::error::{Result, bail};

/// A fuzzy capacity. The constructors check that it is well formed.
#[derive(Clone, Debug, PartialEq)]
pub struct Fuzzy(pub(super) Form);

/// Triangles are stored inline: maps and generators make millions of them.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    Triangle([f64; 3]),
    Other(Box<Shape>),
}

impl From<Shape> for Fuzzy {
    fn from(shape: Shape) -> Self {
        Self(Form::Other(Box::new(shape)))
    }
}

impl Fuzzy {
    /// A triangle. Either side may have no width, and with neither it is a crisp number.
    #[inline]
    pub fn triangle(low: f64, core: f64, high: f64) -> Result<Self> {
        if !(0.0 <= low && low <= core && core <= high && high.is_finite()) {
            check_ascending(&[("low", low), ("core", core), ("high", high)])?;
        }
        // Adding zero turns −0 into 0, so that levels can be ordered by their bits.
        Ok(Self(Form::Triangle([low + 0.0, core + 0.0, high + 0.0])))
    }

    pub fn crisp(value: f64) -> Result<Self> {
        check_ascending(&[("the capacity", value)])?;
        Self::triangle(value, value, value)
    }

    /// A crisp number, a flat range, a triangle or a trapezoid, by how many corners there are.
    pub fn with_corners(corners: &[f64]) -> Result<Self> {
        match *corners {
            [value] => Self::crisp(value),
            [low, high] => {
                check_ascending(&[("low", low), ("high", high)])?;
                Ok(Shape::trapezoid([low, low, high, high])?.into())
            }
            [low, core, high] => Self::triangle(low, core, high),
            [a, b, c, d] => Ok(Shape::trapezoid([a, b, c, d])?.into()),
            _ => bail!("there are {} corners. Expected up to four.", corners.len()),
        }
    }

    /// The same in another unit, to which `convert` brings a value.
    pub fn scaled(self, convert: impl Fn(f64) -> f64) -> Result<Self> {
        let shape = match self.0 {
            Form::Triangle(corners) => return Self::with_corners(&corners.map(convert)),
            Form::Other(shape) => *shape,
        };
        let scaled = match shape {
            Shape::Trapezoid(corners) => Shape::trapezoid(corners.map(convert)),
            Shape::Gauss { mean, sd } => Shape::gauss(convert(mean), convert(sd)),
            Shape::LeftRight { corners, p, q } => Shape::left_right(corners.map(convert), p, q),
            Shape::Points(points) => {
                Shape::points(points.into_iter().map(|[x, height]| [convert(x), height]).collect())
            }
        };
        scaled.map(Into::into)
    }

    /// The most plausible value: the paper's c².
    #[inline]
    pub fn nominal(&self) -> f64 {
        match &self.0 {
            Form::Triangle([_, core, _]) => *core,
            Form::Other(shape) => shape.nominal() + 0.0,
        }
    }

    /// The ends of the support.
    #[inline]
    pub fn support(&self) -> [f64; 2] {
        match &self.0 {
            Form::Triangle([low, _, high]) => [*low, *high],
            Form::Other(shape) => shape.support(),
        }
    }

    /// Low, core and high, if this is a triangle.
    pub fn corners(&self) -> Option<[f64; 3]> {
        match self.0 {
            Form::Triangle(corners) => Some(corners),
            Form::Other(_) => None,
        }
    }

    pub fn is_crisp(&self) -> bool {
        let [low, high] = self.support();
        low == high
    }

    /// S(u): the share of the area under the membership function that lies above `u`.
    ///
    /// This is one minus the paper's risk. It is 1 at and below the left end of the support.
    #[inline]
    pub fn survival(&self, u: f64) -> f64 {
        match &self.0 {
            Form::Triangle([low, ..]) if u <= *low => 1.0,
            Form::Triangle([.., high]) if u >= *high => 0.0,
            &Form::Triangle([a, b, c]) if u <= b => {
                (1.0 - (u - a) / (b - a) * ((u - a) / (c - a))).min(UNSURE)
            }
            &Form::Triangle([a, b, c]) => ((c - u) / (c - b) * ((c - u) / (c - a))).min(UNSURE),
            Form::Other(shape) => shape.survival(u),
        }
    }

    /// The inverse of [`Self::survival`]: the value that has this share of the area above it.
    pub fn exceeded(&self, share: f64) -> f64 {
        /// Enough to halve the support down to a millionth of a millionth of it.
        const HALVINGS: usize = 40;
        let [mut low, mut high] = self.support();
        match self.0 {
            Form::Triangle([a, b, c]) if share * (c - a) <= c - b => {
                (c - (share * (c - a)).sqrt() * (c - b).sqrt()).max(a)
            }
            Form::Triangle([a, b, c]) => a + ((1.0 - share) * (c - a)).sqrt() * (b - a).sqrt(),
            Form::Other(_) => {
                for _ in 0..HALVINGS {
                    let middle = low.midpoint(high);
                    *(if self.survival(middle) > share { &mut low } else { &mut high }) = middle;
                }
                low
            }
        }
    }

    /// The membership function as a line of (x, μ), for drawing. Curved shapes are sampled.
    pub fn outline(&self) -> Vec<[f64; 2]> {
        match &self.0 {
            &Form::Triangle([a, b, c]) => vec![[a, 0.0], [b, 1.0], [c, 0.0]],
            Form::Other(shape) => shape.outline(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survival(text: &str, u: f64) -> f64 {
        text.parse::<Fuzzy>().unwrap().survival(u)
    }

    #[test]
    fn degenerate_shapes_survive_up_to_their_left_end() {
        for text in
            ["7", "tri(7 7 9)", "trap(7 7 7 7)", "gauss(7 0)", "lr(7 7 7 2 2)", "points(7:1)"]
        {
            assert_eq!(survival(text, 7.0), 1.0, "{text}");
            assert_eq!(survival(text, 9.0), 0.0, "{text}");
        }
        assert_eq!(survival("tri(5 7 7)", 7.0), 0.0);
    }

    #[test]
    fn every_shape_that_can_be_a_triangle_agrees_with_it() {
        for text in ["trap(2 4 4 10)", "lr(2 4 10 1 1)", "points(2:0 3:0.5 4:1 10:0)"] {
            for u in [1.0, 2.5, 4.0, 6.0, 11.0] {
                let error = survival(text, u) - survival("tri(2 4 10)", u);
                assert!(error.abs() < 1e-15, "{text} at {u}");
            }
        }
        assert_eq!(survival("tri(2 4 10)", 4.0), 0.75);
    }

    #[test]
    fn a_share_is_the_survival_of_the_value_that_it_exceeds() {
        for text in ["tri(2 4 10)", "tri(2 2 9)", "tri(2 9 9)", "trap(1 2 5 9)", "gauss(1 2)"] {
            for share in [0.0, 0.1, 0.5, 0.8, 0.999] {
                let value = text.parse::<Fuzzy>().unwrap().exceeded(share);
                assert!((survival(text, value) - share).abs() < 1e-9, "{text} at {share}");
            }
        }
        assert_eq!(Fuzzy::crisp(7.0).unwrap().exceeded(0.3), 7.0);
    }

    #[test]
    fn a_gaussian_is_cut_at_zero() {
        assert_eq!("gauss(1 1)".parse::<Fuzzy>().unwrap().support(), [0.0, 5.0]);
        assert!((survival("gauss(1 1)", 1.0) - 0.594_271).abs() < 1e-6);
    }
}
