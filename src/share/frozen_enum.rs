//! Copies of today's enums for the stored formats, which renaming a variant must not change.

/// Declares a copy of one of today's enums, with conversions both ways. A variant that is added to
/// today's enum fails to compile here, until a new version of the format stores it.
macro_rules! frozen_enum {
    ($name:ident: $($variant:ident),+) => {
        #[derive(Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        enum $name { $($variant),+ }

        impl From<$name> for $crate::$name {
            fn from(frozen: $name) -> Self {
                match frozen { $($name::$variant => Self::$variant),+ }
            }
        }

        impl From<$crate::$name> for $name {
            fn from(live: $crate::$name) -> Self {
                match live { $($crate::$name::$variant => Self::$variant),+ }
            }
        }
    };
}

pub(super) use frozen_enum;
