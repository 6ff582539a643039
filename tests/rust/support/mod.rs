//! How tests call the crate, find their files and report their failures.

pub mod failures;
pub mod request;

use std::path::{Path, PathBuf};

/// The full path of a file in the repository.
pub fn in_repo(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The least, the mean and the greatest of some measurements, for a test to print.
pub fn summary(numbers: &[f64]) -> String {
    let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
    let greatest = numbers.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let mean = numbers.iter().sum::<f64>() / numbers.len() as f64;
    format!("least {least:.4}, mean {mean:.4} and greatest {greatest:.4} of {}", numbers.len())
}
