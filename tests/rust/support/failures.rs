//! Runs a check on many cases, and names every one that fails.

use std::{
    any::Any,
    panic::{AssertUnwindSafe, catch_unwind},
};

/// Checks each of the named cases, and goes on after one fails.
pub fn for_cases<T>(cases: impl IntoIterator<Item = (String, T)>, mut check: impl FnMut(T)) {
    let mut count = 0;
    let mut failures = Vec::new();
    for (name, case) in cases {
        count += 1;
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| check(case))) {
            failures.push(format!("{name}: {}", message_of(&*panic)));
        }
    }
    assert!(count > 0, "there are no cases");
    assert!(failures.is_empty(), "{} of {count} fail\n{}", failures.len(), failures.join("\n"));
}

/// Checks each seed below `count`.
pub fn for_seeds(count: u32, check: impl FnMut(u32)) {
    for_cases((0..count).map(|seed| (format!("seed {seed}"), seed)), check);
}

fn message_of(panic: &(dyn Any + Send)) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let literal = panic.downcast_ref::<&str>().copied();
    formatted.or(literal).unwrap_or("a panic with no message")
}
