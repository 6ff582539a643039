//! The crate's one error type.

use std::fmt;

pub(crate) use crate::message::Remedy;
use crate::message::{Code, Message};

/// The result of anything in Narrows that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure. Its text says what was found, where, and what to do about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
    remedies: Vec<Remedy>,
}

/// The kinds of failure that a caller may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The data or a setting cannot be used.
    BadInput,
    /// The input is sound, and no route joins the endpoints.
    NoRoute,
}

impl Error {
    pub(crate) fn bad_input(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::BadInput, message: Message::from(message), remedies: Vec::new() }
    }

    pub(crate) fn no_route(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::NoRoute, ..Self::bad_input(message) }
    }

    /// Says where the failure happened: "Row 14: …".
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        let text = format!("{place}: {}", self.message.text);
        Self { message: Message { text, ..self.message }, ..self }
    }

    /// Adds what else the user should know.
    pub(crate) fn noting(mut self, notices: &[Message]) -> Self {
        self.message.text.extend(notices.iter().flat_map(|notice| [" ", &notice.text]));
        self
    }

    /// Names the settings that get past the failure.
    pub(crate) fn about(mut self, settings: &'static [&'static str]) -> Self {
        self.message.settings = settings;
        self
    }

    pub(crate) fn coded(self, code: Code) -> Self {
        Self { message: self.message.coded(code), ..self }
    }

    pub(crate) fn message(&self) -> &Message {
        &self.message
    }

    pub(crate) fn with_remedy(self, label: &str, change: serde_json::Value) -> Self {
        self.offering(Remedy::new(label, change))
    }

    pub(crate) fn offering(mut self, remedy: Remedy) -> Self {
        self.remedies.push(remedy);
        self
    }

    pub(crate) fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// Whether each setting can be used, and together they leave no way to go.
    pub(crate) fn is_about_the_way(&self) -> bool {
        self.kind == ErrorKind::NoRoute || self.message.code == Some(Code::SameStops)
    }

    /// What kind of failure this is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message.with_paths())
    }
}

impl std::error::Error for Error {}

/// A bad-input error with a formatted message, which a list of the settings to change may precede.
macro_rules! bad_input {
    ([$($setting:literal),+], $($message:tt)+) => {
        $crate::error::bad_input!($($message)+).about(&[$($setting),+])
    };
    ($($message:tt)+) => { $crate::error::Error::bad_input(format!($($message)+)) };
}

/// Returns a bad-input error.
macro_rules! bail {
    ($($message:tt)+) => { return Err($crate::error::bad_input!($($message)+)) };
}

/// Returns a bad-input error unless the condition holds. A comparison with NaN does not hold.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            $crate::error::bail!($($message)+);
        }
    }};
}

pub(crate) use {bad_input, bail, ensure};

/// The start of a user's text, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}
