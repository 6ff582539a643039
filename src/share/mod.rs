//! Saved work: share links and project files.
//!
//! `link.rs` and `project.rs` are the two containers, and `saved.rs` is what both hold. Each folder
//! `vN` has the types and defaults that version N of the format added, which never change once
//! released. `fingerprint.rs` tells whether a saved result came out again.

mod fingerprint;
mod frozen_enum;
pub mod link;
pub mod project;
mod saved;
mod stored_settings;
mod v1;
mod v2;
mod v3;

pub use fingerprint::{Fingerprint, Reproduction};
pub use saved::{Attachment, Saved};
pub use v2::Outline;
