//! A sentence for the user, and the settings that it is about.

/// An error's or a notice's text. It names settings apart from the text, because each door words
/// them in its own way: as flags, as options, or not at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub text: String,
    /// Paths in the scenario, each perhaps with a value: `reading.crop`, `model design`.
    pub settings: &'static [&'static str],
    pub code: Option<Code>,
    /// What a reader's notice offers. An error has its own list.
    pub remedy: Option<Box<Remedy>>,
}

/// A change to the scenario that gets past an error or a notice. The page offers it as a button.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Remedy {
    pub label: String,
    #[cfg_attr(feature = "wasm", tsify(type = "Scenario"))]
    pub change: serde_json::Value,
}

impl Remedy {
    pub fn new(label: &str, change: serde_json::Value) -> Self {
        Self { label: label.into(), change }
    }
}

/// Names a message that the page does something about, so that its words are free to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Code {
    /// Some of a map's values are likely no-data.
    DoubtfulValues,
    /// A map's values are bytes, which may need a range.
    EightBits,
    /// A larger map may hold a better route.
    RouteAtEdge,
    /// Two stops in a row are one place, as they are for a moment when a user swaps them.
    SameStops,
    /// The town is known, but lies outside this map.
    TownOffMap,
    /// The map has too many pixels, so at most a crop of it can be read.
    TooLarge,
}

impl Message {
    pub fn about(settings: &'static [&'static str], text: impl Into<String>) -> Self {
        Self { text: text.into(), settings, code: None, remedy: None }
    }

    pub fn coded(self, code: Code) -> Self {
        Self { code: Some(code), ..self }
    }

    pub fn offering(self, label: &str, change: serde_json::Value) -> Self {
        Self { remedy: Some(Box::new(Remedy::new(label, change))), ..self }
    }

    /// For the command, and for the reports that it prints: `… (--smallest-cell).`
    pub fn with_flags(&self) -> String {
        self.worded(|setting| {
            let name = setting.rsplit_once('.').map_or(setting, |(_, name)| name);
            format!("--{}", name.replace('_', "-"))
        })
    }

    /// For programs: `… (grid.smallest_cell).`
    pub fn with_paths(&self) -> String {
        self.worded(|setting| setting.replace(' ', ": "))
    }

    fn worded(&self, word: impl Fn(&str) -> String) -> String {
        if self.settings.is_empty() {
            return self.text.clone();
        }
        let words: Vec<_> = self.settings.iter().map(|setting| word(setting)).collect();
        format!("{} ({}).", self.text.trim_end_matches('.'), words.join(", "))
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self::about(&[], text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_door_words_the_settings() {
        let message = Message::about(&["grid.smallest_cell", "model design"], "Try again.");
        assert_eq!(message.with_flags(), "Try again (--smallest-cell, --model design).");
        assert_eq!(message.with_paths(), "Try again (grid.smallest_cell, model: design).");
        assert_eq!(Message::from("As it is.").with_flags(), "As it is.");
    }
}
