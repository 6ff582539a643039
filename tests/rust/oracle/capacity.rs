//! Survival functions, from the table of fuzzy numbers in docs/method.md.

use super::normal::normal_below;

/// A Gaussian is cut off this many standard deviations from its mean.
const GAUSS_REACH: f64 = 4.0;

/// A link's capacity, as a fuzzy number.
#[derive(Clone)]
pub enum Capacity {
    /// Straight lines between memberships. A crisp number has a single corner.
    Polyline { values: Vec<f64>, memberships: Vec<f64> },
    /// A bell curve.
    Gauss { mean: f64, deviation: f64 },
    /// A peak at `core`, whose two sides fall as powers of the distance from it.
    LeftRight { low: f64, core: f64, high: f64, left_power: f64, right_power: f64 },
}

impl Capacity {
    /// Reads a text such as `5`, `tri(1 2 4)` or `points(1:0 2:1 4:0)`.
    pub fn parse(text: &str) -> Self {
        let (shape, arguments) = text.split_once('(').unwrap_or(("", text));
        let words = arguments.trim_end_matches(')').split([' ', ':']);
        let numbers: Vec<f64> = words.map(|word| word.parse().expect("a number")).collect();
        let polyline = |memberships| Self::Polyline { values: numbers.clone(), memberships };
        match (shape, &numbers[..]) {
            ("", [_]) => polyline(vec![1.0]),
            ("tri", [_, _, _]) => polyline(vec![0.0, 1.0, 0.0]),
            ("trap", [_, _, _, _]) => polyline(vec![0.0, 1.0, 1.0, 0.0]),
            ("points", _) => {
                let (values, memberships) = numbers.chunks(2).map(|at| (at[0], at[1])).unzip();
                Self::Polyline { values, memberships }
            }
            ("gauss", &[mean, deviation]) => Self::Gauss { mean, deviation },
            ("lr", &[low, core, high, left_power, right_power]) => {
                Self::LeftRight { low, core, high, left_power, right_power }
            }
            _ => panic!("{text} is not a capacity"),
        }
    }

    /// The left end, which is the most that the link is certain to carry.
    pub fn least(&self) -> f64 {
        match self {
            Self::Polyline { values, .. } => values[0],
            Self::Gauss { mean, deviation } => (mean - GAUSS_REACH * deviation).max(0.0),
            Self::LeftRight { low, .. } => *low,
        }
    }

    /// The chance that the link carries `level`: the share of the area that lies above it.
    pub fn survival(&self, level: f64) -> f64 {
        if level <= self.least() {
            return 1.0;
        }
        let whole = self.area_above(self.least());
        if whole == 0.0 { 0.0 } else { self.area_above(level) / whole }
    }

    /// The area under the membership function above `level`, up to a constant factor.
    fn area_above(&self, level: f64) -> f64 {
        match *self {
            Self::Polyline { ref values, ref memberships } => {
                polyline_area_above(values, memberships, level)
            }
            Self::Gauss { mean, deviation } => {
                let z = (level - mean) / deviation;
                normal_below(GAUSS_REACH) - normal_below(z.min(GAUSS_REACH))
            }
            Self::LeftRight { low, core, high, left_power, right_power } => {
                let left = |distance| side_area(core - low, left_power, distance);
                let right = |distance| side_area(high - core, right_power, distance);
                left(core - level) + right(high - core) - right(level - core)
            }
        }
    }
}

fn polyline_area_above(values: &[f64], memberships: &[f64], level: f64) -> f64 {
    let mut area = 0.0;
    for end in 1..values.len() {
        let start = end - 1;
        let width = values[end] - level.clamp(values[start], values[end]);
        if width > 0.0 {
            let slope = (memberships[end] - memberships[start]) / (values[end] - values[start]);
            area += width * (memberships[end] - slope * width / 2.0);
        }
    }
    area
}

/// The area under one side of a left-right number, from its peak to `distance` away.
fn side_area(width: f64, power: f64, distance: f64) -> f64 {
    let covered = distance.clamp(0.0, width);
    if covered == 0.0 {
        return 0.0;
    }
    covered - width * libm::pow(covered / width, power + 1.0) / (power + 1.0)
}
