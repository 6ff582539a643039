//! The text form of a fuzzy number: `7`, `tri(1 2 3)`, `points(1:0 2:1 4:0)` and so on.

use std::{fmt, str::FromStr};

use super::{
    number::{Form, Fuzzy},
    shapes::Shape,
};
use crate::{
    error::{Error, Result, bad_input, bail, excerpt},
    figure::{quantity, range},
};

const FORMS: &str = "a number, a range, 10 ± 2, (a, b, c), tri(a b c), \
      trap(a b c d), gauss(m sd), lr(a b c p q) or points(x:μ x:μ …)";

impl FromStr for Fuzzy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        if let Ok(value) = text.parse() {
            return Self::crisp(value);
        }
        let unknown = || bad_input!("{} is not a capacity. Expected {FORMS}.", excerpt(text));
        let (name, inside) =
            text.strip_suffix(')').and_then(|call| call.split_once('(')).ok_or_else(unknown)?;
        let name = name.trim().to_lowercase();
        let words = inside
            .split(|c: char| c.is_whitespace() || c == ',' || c == ';')
            .filter(|word| !word.is_empty());
        let number = |word: &str| {
            word.parse::<f64>()
                .map_err(|_| bad_input!("{} in {} is not a number.", excerpt(word), excerpt(text)))
        };
        if name == "points" {
            let point = |word: &str| {
                let (x, membership) = word.split_once(':').ok_or_else(unknown)?;
                Ok([number(x)?, number(membership)?])
            };
            return Ok(Shape::points(words.map(point).collect::<Result<_>>()?)?.into());
        }
        let numbers = words.map(number).collect::<Result<Vec<_>>>()?;
        match (name.as_str(), numbers.as_slice()) {
            ("tri", &[a, b, c]) => Self::triangle(a, b, c),
            ("trap", &[a, b, c, d]) => Ok(Shape::trapezoid([a, b, c, d])?.into()),
            ("gauss", &[mean, sd]) => Ok(Shape::gauss(mean, sd)?.into()),
            ("lr", &[a, b, c, p, q]) => Ok(Shape::left_right([a, b, c], p, q)?.into()),
            ("tri" | "trap" | "gauss" | "lr", _) => {
                bail!("{} has {} numbers. Expected {FORMS}.", excerpt(text), numbers.len())
            }
            _ => Err(unknown()),
        }
    }
}

impl fmt::Display for Fuzzy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Triangle([a, _, c]) if a == c => write!(f, "{a}"),
            Form::Triangle([a, b, c]) => write!(f, "tri({a} {b} {c})"),
            Form::Other(shape) => match &**shape {
                Shape::Trapezoid([a, b, c, d]) => write!(f, "trap({a} {b} {c} {d})"),
                Shape::Gauss { mean, sd } => write!(f, "gauss({mean} {sd})"),
                Shape::LeftRight { corners: [a, b, c], p, q } => {
                    write!(f, "lr({a} {b} {c} {p} {q})")
                }
                Shape::Points(points) => {
                    let points: Vec<_> = points.iter().map(|[x, m]| format!("{x}:{m}")).collect();
                    write!(f, "points({})", points.join(" "))
                }
            },
        }
    }
}

impl Fuzzy {
    /// As a person writes it: the likeliest value, and in brackets the least and the most.
    pub(crate) fn in_words(&self, unit: &str) -> String {
        let likeliest = match &self.0 {
            _ if self.is_crisp() => return quantity(self.nominal(), unit),
            Form::Triangle([_, core, _]) => quantity(*core, unit),
            Form::Other(shape) => match **shape {
                Shape::Gauss { mean, sd } => {
                    let [mean, sd] = [mean, sd].map(|value| quantity(value, unit));
                    return format!("{mean} (standard deviation {sd})");
                }
                Shape::Trapezoid([_, from, to, _]) if from < to => range(from, to, unit),
                _ => quantity(self.nominal(), unit),
            },
        };
        let [least, most] = self.support();
        let whole = range(least, most, unit);
        if whole == likeliest { whole } else { format!("{likeliest} ({whole})") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_forms_round_trip() {
        for text in [
            "7.5",
            "tri(1 2 3)",
            "trap(1 2 3 4)",
            "gauss(5 1)",
            "lr(1 2 3 0.5 2)",
            "points(1:0 2:1)",
        ] {
            assert_eq!(text.parse::<Fuzzy>().unwrap().to_string(), text);
        }
        assert_eq!(" TRI (1, 2,3) ".parse::<Fuzzy>().unwrap().to_string(), "tri(1 2 3)");
    }

    #[test]
    fn capacities_are_put_in_words() {
        for (text, unit, words) in [
            ("tri(2125e6 25e8 2875e6)", "bit/s", "2.5 Gbit/s (2.125 to 2.875 Gbit/s)"),
            ("193.18200000000002", "", "193.182"),
            ("trap(1 2 3 4)", "t", "2 to 3 t (1 to 4 t)"),
            ("trap(2 2 3 3)", "t", "2 to 3 t"),
            ("gauss(5 1)", "", "5 (standard deviation 1)"),
        ] {
            assert_eq!(text.parse::<Fuzzy>().unwrap().in_words(unit), words);
        }
    }

    #[test]
    fn malformed_numbers_name_their_fault() {
        for (text, fault) in [
            ("tri(9 7 10)", "low (9) is above core (7). Expected low ≤ core ≤ high."),
            ("-1", "negative"),
            ("NaN", "finite"),
            ("tri(1 2)", "has 2 numbers"),
            ("tri(1,5 2,5 3,5)", "has 6 numbers"),
            ("tri(1 x 3)", "“x” in"),
            ("bell(1 2)", "is not a capacity"),
            ("lr(1 2 3 0 1)", "powers"),
            ("points()", "no point has μ = 1"),
            ("points(1:1 2:0.2 3:1)", "turns again at 2"),
            ("points(2:0 1:1)", "falls from 2 to 1"),
        ] {
            let message = text.parse::<Fuzzy>().unwrap_err().to_string();
            assert!(message.contains(fault), "{text}: {message}");
        }
    }
}
