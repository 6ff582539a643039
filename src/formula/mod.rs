//! Expressions that users type: objectives, fields and regions.
//!
//! They are evaluated with `libm`. Links hold them as text, so what one means may never change.

mod syntax;
#[cfg(test)]
mod tests;
mod tokens;

use syntax::Term;

use crate::error::{Result, bad_input, bail, ensure, excerpt};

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

const NEGATION: (&str, Unary) = ("neg", |a| -a);

const OPERATORS: [(&str, Binary); 15] = [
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
    ("&&", |a, b| f64::from(is_true(a) && is_true(b))),
    ("||", |a, b| f64::from(is_true(a) || is_true(b))),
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
        let plain = text
            .replace('−', "-")
            .replace(['×', '·'], "*")
            .replace('≤', "<=")
            .replace('≥', ">=")
            .to_lowercase();
        let parse = || {
            ensure!(plain.len() <= MAX_LENGTH, "it is longer than {MAX_LENGTH} characters.");
            Self::from_terms(&syntax::parse(&plain)?, variables)
        };
        parse().map_err(|error| error.at(format!("The formula {}", excerpt(text))))
    }

    /// Looks up the names, and joins the terms into a tree.
    fn from_terms(terms: &[Term], variables: [&str; 2]) -> Result<Self> {
        let mut operands = Vec::new();
        for &term in terms {
            let operand = match term {
                Term::Number(value) => Self::Constant(value),
                Term::Name(name) => Self::named(name, variables)?,
                Term::Member(_) => bail!("a point is out of place."),
                Term::Call(name, count) => {
                    Self::call(name, operands.split_off(operands.len() - count))?
                }
            };
            operands.push(operand);
        }
        Ok(operands.pop().expect("a parsed formula has a term"))
    }

    fn named(name: &str, [first, second]: [&str; 2]) -> Result<Self> {
        match name {
            "pi" => Ok(Self::Constant(std::f64::consts::PI)),
            "e" => Ok(Self::Constant(std::f64::consts::E)),
            _ if name == first => Ok(Self::Variable(0)),
            _ if name == second => Ok(Self::Variable(1)),
            _ => bail!("“{name}” is unknown. Use {first} and {second}."),
        }
    }

    fn call(name: &str, mut arguments: Vec<Self>) -> Result<Self> {
        let count = arguments.len();
        match (name, count) {
            ("pow", 1) => arguments.push(Self::Constant(2.0)),
            ("atan2", 1) => arguments.push(Self::Constant(1.0)),
            _ => {}
        }
        let unary = UNARY.iter().chain([&NEGATION]).find(|known| known.0 == name);
        let binary = BINARY.iter().chain(&OPERATORS).find(|known| known.0 == name);
        let call = match (unary, binary) {
            (Some(&(_, apply)), _) => {
                arguments.try_into().map(|[a]: [Self; 1]| Self::Unary(apply, Box::new(a)))
            }
            (_, Some(&(_, apply))) => arguments.try_into().map(|pair| Self::Binary(apply, pair)),
            _ if name == "?" => arguments.try_into().map(Self::Conditional),
            _ => Err(arguments),
        };
        call.map_err(|_| {
            bad_input!(
                "“{name}” with {count} argument(s) is unknown. These take one: {}. These take \
                 two: {}.",
                UNARY.map(|known| known.0).join(", "),
                BINARY.map(|known| known.0).join(", ")
            )
        })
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
