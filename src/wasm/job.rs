//! Long calls, which JavaScript advances a few milliseconds at a time.

use js_sys::Reflect;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

use super::convert::object;
use crate::job::{self, Progress};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Progress { stage: string; share: number }
/** A `RawJob` that gives a `T`. Free it unless you finish it. */
export interface Job<T> {
  advance(milliseconds: number): { result: T } | Progress;
  finish(): T;
  free(): void;
}";

/// The clock of a window, a worker or Node alike.
pub fn performance() -> Performance {
    Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default().unchecked_into()
}

/// A call that has not ended yet. Freeing it gives it up.
#[wasm_bindgen]
pub struct RawJob {
    job: job::Job<'static, Result<JsValue, JsValue>>,
    progress: Progress,
}

impl RawJob {
    pub fn new(work: impl Future<Output = Result<JsValue, JsValue>> + 'static) -> Self {
        Self { job: job::Job::new(work), progress: Progress::default() }
    }
}

#[wasm_bindgen]
impl RawJob {
    /// Works for about this long, and gives the result or the progress. It stops early at a new
    /// stage, so that the page can name one that has no pause, such as reading a file.
    pub fn advance(&mut self, milliseconds: f64) -> Result<JsValue, JsValue> {
        let clock = performance();
        let end = clock.now() + milliseconds;
        let stage = self.progress.stage;
        let ended = self.job.advance(|progress| {
            self.progress = progress;
            progress.stage != stage || clock.now() >= end
        });
        let Progress { stage, share } = self.progress;
        match ended {
            Some(result) => object(&[("result", result?)]),
            None => object(&[("stage", stage.into()), ("share", share.into())]),
        }
    }

    /// Does all that is left now.
    pub fn finish(self) -> Result<JsValue, JsValue> {
        self.job.finish(|_| ())
    }
}
