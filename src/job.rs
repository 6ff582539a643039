//! Long work that advances in steps, so that it can show its progress and be dropped half done.
//!
//! A browser's worker cannot be interrupted, only killed with all that it holds. So searches are
//! `async` functions that [`pause`] every few milliseconds. They wait for nothing: `async` is only
//! Rust's way to write a coroutine. Whoever holds the [`Job`] decides at each pause whether to go
//! on, and dropping it frees what the search had built. A result never depends on where it paused.

use std::{
    cell::Cell,
    future::poll_fn,
    ops::ControlFlow,
    pin::Pin,
    task::{Context, Poll, Waker},
};

/// How many small steps, such as visits to a pixel or a cell, lie between two pauses.
const STEPS_PER_PAUSE: usize = 2048;

/// How far a job has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Progress {
    /// What it is doing, for people to read: "Planning".
    pub stage: &'static str,
    /// The share of that stage which is done, or 0 where that cannot be known.
    pub share: f64,
}

thread_local! {
    /// The progress of the job that is advancing, so that no search needs an argument for it.
    static PROGRESS: Cell<Progress> = Cell::default();
}

/// Work that is not finished yet.
pub struct Job<'a, T> {
    work: Pin<Box<dyn Future<Output = T> + 'a>>,
    progress: Progress,
}

impl<'a, T> Job<'a, T> {
    pub fn new(work: impl Future<Output = T> + 'a) -> Self {
        Self { work: Box::pin(work), progress: Progress::default() }
    }

    /// Works until the job ends, or until `should_stop` says so at one of its pauses. A job that
    /// has given its result must not be advanced again.
    pub fn advance(&mut self, mut should_stop: impl FnMut(Progress) -> bool) -> Option<T> {
        let mut context = Context::from_waker(Waker::noop());
        loop {
            let outer = PROGRESS.replace(self.progress);
            let polled = self.work.as_mut().poll(&mut context);
            self.progress = PROGRESS.replace(outer);
            match polled {
                Poll::Ready(result) => return Some(result),
                Poll::Pending if should_stop(self.progress) => return None,
                Poll::Pending => {}
            }
        }
    }

    /// Does all that is left, and tells `watch` of the progress at each pause.
    pub fn finish(mut self, mut watch: impl FnMut(Progress)) -> T {
        let mut go_on = |progress| {
            watch(progress);
            false
        };
        loop {
            if let Some(result) = self.advance(&mut go_on) {
                return result;
            }
        }
    }
}

/// Does all of the work now.
pub fn finish<T>(work: impl Future<Output = T>) -> T {
    Job::new(work).finish(|_| ())
}

/// Lets the job's holder stop here. It costs about as much as a few function calls.
pub async fn pause() {
    let mut has_paused = false;
    let once = |_: &mut Context| {
        if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
    };
    poll_fn(once).await;
}

/// Names what the job does from here on, and pauses so that its holder hears of it.
pub async fn begin(stage: &'static str) {
    PROGRESS.set(Progress { stage, share: 0.0 });
    pause().await;
}

/// Records the share of the stage that is done, and pauses.
pub async fn report(share: f64) {
    PROGRESS.set(Progress { share, ..PROGRESS.get() });
    pause().await;
}

/// Takes small steps until one breaks, with a pause now and then.
pub async fn repeat<T>(mut step: impl FnMut() -> ControlFlow<T>) -> T {
    loop {
        if let ControlFlow::Break(result) = batch(&mut step) {
            return result;
        }
        pause().await;
    }
}

/// The steps between two pauses. In a plain function their variables can stay in registers.
#[inline(never)]
fn batch<T>(step: &mut impl FnMut() -> ControlFlow<T>) -> ControlFlow<T> {
    (0..STEPS_PER_PAUSE).try_for_each(|_| step())
}

/// [`Iterator::for_each`] for many small items, with a pause now and then.
pub async fn for_each<T>(mut items: impl Iterator<Item = T>, mut visit: impl FnMut(T)) {
    while items.by_ref().take(STEPS_PER_PAUSE).map(&mut visit).count() == STEPS_PER_PAUSE {
        pause().await;
    }
}

/// [`Iterator::collect`] for many small items, with a pause now and then.
pub async fn collect<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut all = Vec::with_capacity(items.size_hint().0);
    for_each(items, |item| all.push(item)).await;
    all
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    async fn count(stage: &'static str, end: usize) -> usize {
        begin(stage).await;
        let mut sum = 0;
        for_each(0..end, |number| sum += number).await;
        report(1.0).await;
        sum
    }

    #[test]
    fn jobs_that_take_turns_keep_their_own_progress_and_results() {
        let mut jobs = [("Short", 3000), ("Long", 50_000)]
            .map(|(stage, end)| (Job::new(count(stage, end)), None, Vec::new()));
        while jobs.iter().any(|(_, sum, _)| sum.is_none()) {
            for (job, sum, heard) in jobs.iter_mut().filter(|(_, sum, _)| sum.is_none()) {
                *sum = job.advance(|progress| {
                    heard.push(progress);
                    true
                });
            }
        }
        let [(_, short, _), (_, long, heard)] = jobs;
        assert_eq!((short, long), (Some((0..3000).sum()), Some((0..50_000).sum())));
        assert_eq!(heard.len(), 2 + 50_000 / STEPS_PER_PAUSE);
        assert!(heard.iter().all(|progress| progress.stage == "Long"));
        assert_eq!(heard.last().map(|progress| progress.share), Some(1.0));
    }

    #[test]
    fn a_dropped_job_frees_what_it_held() {
        let held = Rc::new(());
        let mut job = Job::new(async {
            let _copy = held.clone();
            repeat(|| ControlFlow::<()>::Continue(())).await;
        });
        assert_eq!((job.advance(|_| true), Rc::strong_count(&held)), (None, 2));
        drop(job);
        assert_eq!(Rc::strong_count(&held), 1);
    }
}
