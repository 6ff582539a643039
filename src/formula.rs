//! Expressions that users type: objectives, fields and regions.
//!
//! `exp-rs` parses them, and reads −x^2 as mathematics does. They are evaluated here, with `libm`.

use exp_rs::types::{AstExpr, LogicalOperator};

use crate::{
    edition::require_full,
    error::{Result, bad_input, bail, ensure, excerpt},
};

/// The longest formula. It bounds the depth of recursion too.
const MAX_LENGTH: usize = 1000;

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

const UNARY: [(&str, Unary); 17] = [
    ("abs", f64::abs),
    ("sqrt", f64::sqrt),
    ("exp", libm::exp),
    ("ln", libm::log),
    ("log", libm::log),
    ("log10", libm::log10),
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tan", libm::tan),
    ("asin", libm::asin),
    ("acos", libm::acos),
    ("atan", libm::atan),
    ("sinh", libm::sinh),
    ("cosh", libm::cosh),
    ("tanh", libm::tanh),
    ("floor", f64::floor),
    ("ceil", f64::ceil),
];

const BINARY: [(&str, Binary); 5] = [
    ("min", |a, b| if a < b || a.is_nan() { a } else { b }),
    ("max", |a, b| if a > b || a.is_nan() { a } else { b }),
    ("pow", power),
    ("hypot", libm::hypot),
    ("atan2", libm::atan2),
];

const OPERATORS: [(&str, Binary); 13] = [
    ("+", |a, b| a + b),
    ("-", |a, b| a - b),
    ("*", |a, b| a * b),
    ("/", |a, b| a / b),
    ("%", libm::fmod),
    ("^", power),
    ("**", power),
    ("<", |a, b| f64::from(a < b)),
    ("<=", |a, b| f64::from(a <= b)),
    (">", |a, b| f64::from(a > b)),
    (">=", |a, b| f64::from(a >= b)),
    ("==", |a, b| f64::from(a == b)),
    ("!=", |a, b| f64::from(a != b)),
];

fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { libm::pow(base, exponent) }
}

/// Zero and NaN are false.
pub fn is_true(value: f64) -> bool {
    value.abs() > 0.0
}

/// A function of two named variables.
#[derive(Clone, Debug)]
pub enum Formula {
    Constant(f64),
    Variable(usize),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<[Self; 2]>),
    Conditional(Box<[Self; 3]>),
}

impl Formula {
    pub fn parse(text: &str, variables: [&str; 2]) -> Result<Self> {
        require_full();
        let plain = text
            .replace('−', "-")
            .replace(['×', '·'], "*")
            .replace('≤', "<=")
            .replace('≥', ">=")
            .to_lowercase();
        let parse = || {
            ensure!(plain.len() <= MAX_LENGTH, "it is longer than {MAX_LENGTH} characters.");
            let is_known =
                |c: char| c.is_ascii_alphanumeric() || " \t.,+-*/%^()<>=!&|?:".contains(c);
            if let Some(odd) = plain.chars().find(|&c| !is_known(c)) {
                bail!("“{odd}” has no meaning here.");
            }
            let arena = bumpalo::Bump::new();
            let tree =
                exp_rs::parse_expression(&plain, &arena).map_err(|error| bad_input!("{error}."))?;
            Self::lower(&tree, variables)
        };
        parse().map_err(|error| error.at(format!("The formula {}", excerpt(text))))
    }

    fn lower(tree: &AstExpr, variables: [&str; 2]) -> Result<Self> {
        let lower = |tree| Self::lower(tree, variables);
        let binary =
            |apply: Binary, a, b| Ok(Self::Binary(apply, Box::new([lower(a)?, lower(b)?])));
        match tree {
            AstExpr::Constant(value) => Ok(Self::Constant(*value)),
            AstExpr::Variable("pi") => Ok(Self::Constant(std::f64::consts::PI)),
            AstExpr::Variable("e") => Ok(Self::Constant(std::f64::consts::E)),
            AstExpr::Variable(name) => {
                let unknown = || {
                    bad_input!("“{name}” is unknown. Use {} and {}.", variables[0], variables[1])
                };
                variables
                    .iter()
                    .position(|known| known == name)
                    .map(Self::Variable)
                    .ok_or_else(unknown)
            }
            AstExpr::Function { name: "neg", args: [a] } => {
                Ok(Self::Unary(|a| -a, Box::new(lower(a)?)))
            }
            AstExpr::Function { name: ",", .. } => {
                bail!("a comma is out of place. Write decimals with a point.")
            }
            AstExpr::Function { name, args } => {
                let unary = UNARY.iter().find(|known| known.0 == *name);
                match (args, unary, BINARY.iter().chain(&OPERATORS).find(|known| known.0 == *name))
                {
                    ([a], Some(&(_, apply)), _) => Ok(Self::Unary(apply, Box::new(lower(a)?))),
                    ([a, b], _, Some(&(_, apply))) => binary(apply, a, b),
                    _ => bail!(
                        "“{name}” with {} argument(s) is unknown. These take one: {}. These take \
                         two: {}.",
                        args.len(),
                        UNARY.map(|known| known.0).join(", "),
                        BINARY.map(|known| known.0).join(", ")
                    ),
                }
            }
            AstExpr::LogicalOp { op: LogicalOperator::And, left, right } => {
                binary(|a, b| f64::from(is_true(a) && is_true(b)), left, right)
            }
            AstExpr::LogicalOp { left, right, .. } => {
                binary(|a, b| f64::from(is_true(a) || is_true(b)), left, right)
            }
            AstExpr::Conditional { condition, true_branch, false_branch } => {
                Ok(Self::Conditional(Box::new([
                    lower(condition)?,
                    lower(true_branch)?,
                    lower(false_branch)?,
                ])))
            }
            AstExpr::Array { .. } | AstExpr::Attribute { .. } => bail!("a point is out of place."),
        }
    }

    /// The value, which is NaN where the formula is undefined.
    pub fn at(&self, arguments: [f64; 2]) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Variable(index) => arguments[*index],
            Self::Unary(apply, a) => apply(a.at(arguments)),
            Self::Binary(apply, pair) => apply(pair[0].at(arguments), pair[1].at(arguments)),
            Self::Conditional(parts) => {
                parts[if is_true(parts[0].at(arguments)) { 1 } else { 2 }].at(arguments)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_read_as_mathematics_does() {
        for (text, expected) in [
            ("-x^2", -4.0),
            ("2^y^2", 512.0),
            ("1/x/4", 0.125),
            ("x - y - 1", -2.0),
            ("x^-1 + 1", 1.5),
            ("-x + y", 1.0),
            ("-x^2 * y + 1", -11.0),
            ("y * -x + 1", -5.0),
            ("abs(-x)^2 + 1", 5.0),
            ("X × 1e3 − max(x, y)", 1997.0),
            ("x < y && y ≤ 3 ? 7 : 8", 7.0),
            ("x > y || x + 1 == y", 1.0),
            ("ln(e) + cos(pi)", 0.0),
        ] {
            assert_eq!(
                Formula::parse(text, ["x", "y"]).unwrap().at([2.0, 3.0]),
                expected,
                "{text}"
            );
        }
    }

    #[test]
    fn bad_formulas_name_their_fault() {
        let deep = "(".repeat(499) + "x" + &")".repeat(498);
        for (text, fault) in [
            ("x + z", "“z” is unknown. Use x and y"),
            ("1,5 * x", "decimals with a point"),
            ("foo(x)", "“foo” with 1"),
            ("min(x)", "“min” with 1"),
            ("x²", "“²” has no meaning"),
            ("(x", "parenthesis"),
            ("2x", "The formula “2x”"),
            ("x y", "The formula"),
            ("", "The formula"),
            (&deep, "The formula"),
        ] {
            let message = Formula::parse(text, ["x", "y"]).unwrap_err().to_string();
            assert!(message.contains(fault), "{text}: {message}");
        }
    }
}
