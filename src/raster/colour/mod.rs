//! From the colours of a picture to values.

mod detect;
mod fill;
mod legend;
mod matched;
mod ramp;
mod scales;
#[cfg(test)]
mod tests;

pub use legend::read_legend;
pub use scales::{Colours, terrarium_height};
