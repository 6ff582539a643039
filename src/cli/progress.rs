//! A line of progress on the terminal, for work that takes long.

use std::{
    io::{self, IsTerminal},
    time::{Duration, Instant},
};

use crate::job::{self, Job, Progress};

/// Work that is over sooner shows no progress.
const QUIET: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);
/// Goes to the start of the line, and clears it.
pub const CLEAR_LINE: &str = "\r\x1b[K";

/// Does the work, and keeps one line on standard error up to date if a person is watching that.
pub fn watched<T>(work: impl Future<Output = T>) -> T {
    if !io::stderr().is_terminal() {
        return job::finish(work);
    }
    let start = Instant::now();
    let mut next = QUIET;
    let result = Job::new(work).finish(|progress| {
        if start.elapsed() >= next {
            eprint!("{CLEAR_LINE}{}", line(progress, start.elapsed()));
            next = start.elapsed() + REDRAW;
        }
    });
    eprint!("{CLEAR_LINE}");
    result
}

fn line(Progress { stage, share }: Progress, elapsed: Duration) -> String {
    let share = if share > 0.0 { format!(" {:.0} %,", 100.0 * share) } else { String::new() };
    format!("narrows: {stage}…{share} {} s", elapsed.as_secs())
}
