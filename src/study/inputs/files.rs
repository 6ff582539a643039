//! The files that a study has opened, known by their hash.

use serde::Serialize;

use crate::{
    formats::Bytes,
    scenario::{Source, examples},
};

/// Older files are forgotten once the newer ones hold this many bytes.
const KEPT_BYTES: usize = 256 << 20;

/// A file that a scenario names and a study lacks.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MissingFile {
    pub name: String,
    pub hash: String,
    /// What it is called in `examples/`, if it is there.
    pub example: Option<String>,
    /// Whether a link embeds cells or a plan, so that the scenario has a result without the file.
    pub has_embedded: bool,
}

/// Oldest first.
#[derive(Default)]
pub struct Files(Vec<(Source, Bytes)>);

impl Files {
    pub fn add(&mut self, name: &str, bytes: Bytes) -> Source {
        let source = Source::of_file(name, &bytes);
        self.0.retain(|(other, _)| other.hash() != source.hash());
        self.0.push((source.clone(), bytes));
        while self.0[1..].iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > KEPT_BYTES {
            self.0.remove(0);
        }
        source
    }

    /// Takes in the example's file with this hash, if there is one and this build holds it.
    pub fn add_built_in(&mut self, hash: &str) {
        if self.get(hash).is_none() && examples::file_name(hash).is_some() {
            let file = examples::FILES
                .iter()
                .find(|bytes| Source::of_file("", bytes).hash() == Some(hash));
            self.0.extend(file.map(|bytes| (Source::of_file("", bytes), bytes.to_vec().into())));
        }
    }

    pub fn keep_only(&mut self, hash: Option<&str>) {
        self.0.retain(|(source, _)| source.hash() == hash);
    }

    pub fn get(&self, hash: &str) -> Option<&Bytes> {
        self.0.iter().find(|(source, _)| source.hash() == Some(hash)).map(|(_, bytes)| bytes)
    }
}
