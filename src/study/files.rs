//! The files that a study has opened, known by their hash.

use crate::{formats::Bytes, scenario::Source};

/// Older files are forgotten once the newer ones hold this many bytes.
const KEPT_BYTES: usize = 256 << 20;

/// Oldest first.
#[derive(Default)]
pub struct Files(Vec<(Source, Bytes)>);

impl Files {
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) -> Source {
        let source = Source::of_file(name, &bytes);
        self.0.retain(|(other, _)| other.hash() != source.hash());
        self.0.push((source.clone(), Bytes::new(bytes)));
        while self.0[1..].iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > KEPT_BYTES {
            self.0.remove(0);
        }
        source
    }

    pub fn get(&self, hash: &str) -> Option<&Bytes> {
        self.0.iter().find(|(source, _)| source.hash() == Some(hash)).map(|(_, bytes)| bytes)
    }
}
