//! The first stage of every result: from a scenario's source to a map or a network.

use std::{cell::RefCell, rc::Rc};

use super::{
    embedded::Embedded,
    files::{Files, MissingFile},
};
use crate::{
    error::{Error, Result, bad_input, bail},
    formats::{self, Bytes, Data, Reading},
    geo::GeoBox,
    job,
    network::generate,
    raster::{Map, field},
    scenario::{Scenario, Source, examples},
    study::memo::Memo,
};

/// For [`Inputs::needs_original`].
pub const ONLY_A_PLAN: &str = "a plan, so its stops and settings cannot be changed";

/// All that decides the data: its source, how that is read, and the seed if it is generated.
type Key = (Source, Reading, u32);

#[derive(Default)]
pub struct Inputs {
    files: RefCell<Files>,
    /// With the scenario that it was saved with.
    embedded: RefCell<Option<Rc<(Scenario, Embedded)>>>,
    data: Memo<Key, Data>,
}

impl Inputs {
    pub fn add_file(&self, name: &str, bytes: Bytes) -> Source {
        self.files.borrow_mut().add(name, bytes)
    }

    /// Replaces what the last link brought.
    pub fn embed(&self, embedded: Option<(Scenario, Embedded)>) {
        self.embedded.replace(embedded.map(Rc::new));
    }

    /// Frees the files, and what a link brought, unless the scenario needs them.
    pub fn forget_all_but(&self, scenario: &Scenario) {
        self.files.borrow_mut().keep_only(scenario.file_hash());
        self.embedded.replace(self.embedded_for(scenario));
    }

    pub fn file_of(&self, scenario: &Scenario) -> Option<Bytes> {
        self.files.borrow().get(scenario.file_hash()?).cloned()
    }

    /// The file that the scenario names, unless it is at hand.
    pub fn missing_file(&self, scenario: &Scenario) -> Option<MissingFile> {
        let Some(Source::File { name, hash }) = scenario.source.clone() else { return None };
        self.file_of(scenario).is_none().then(|| MissingFile {
            example: examples::file_name(&hash),
            has_embedded: self.embedded_for(scenario).is_some(),
            name,
            hash,
        })
    }

    /// What a link brought for the scenario's file, unless the file itself is at hand.
    pub fn embedded_for(&self, scenario: &Scenario) -> Option<Rc<(Scenario, Embedded)>> {
        let is_needed = scenario.file_hash().is_some() && self.file_of(scenario).is_none();
        self.embedded
            .borrow()
            .clone()
            .filter(|saved| is_needed && saved.0.source == scenario.source)
    }

    /// The error for what a link cannot do, since it holds only `contents`.
    pub fn needs_original(&self, scenario: &Scenario, contents: &str) -> Error {
        let name = self.missing_file(scenario).map(|file| file.name).unwrap_or_default();
        bad_input!("The link holds only {contents}. For that, open the original file, {name}.")
    }

    /// The readers are other people's libraries, so this is one step that cannot pause.
    pub async fn read(&self, scenario: &Scenario) -> Result<Rc<Data>> {
        let key = key_of(scenario)?;
        let decode = async {
            job::begin("Reading").await;
            self.decode(&key)
        };
        self.data.get(key.clone(), decode).await
    }

    pub async fn map(&self, scenario: &Scenario) -> Result<Rc<Map>> {
        match &*self.read(scenario).await? {
            Data::Map(map) => Ok(map.clone()),
            Data::Network(_) => bail!("This is a network, not a map."),
        }
    }

    /// Where the map lies, also if a link brought only cells or a plan. `None` for a network.
    pub async fn geobox(&self, scenario: &Scenario) -> Result<Option<GeoBox>> {
        if let Some(saved) = self.embedded_for(scenario) {
            return Ok(Some(saved.1.geobox().clone()));
        }
        Ok(match &*self.read(scenario).await? {
            Data::Map(map) => Some(map.metadata.geobox.clone()),
            Data::Network(_) => None,
        })
    }

    fn decode(&self, (source, reading, seed): &Key) -> Result<Data> {
        Ok(match *source {
            Source::File { ref name, ref hash } => {
                let mut files = self.files.borrow_mut();
                files.add_built_in(hash);
                let Some(bytes) = files.get(hash) else {
                    bail!("{name} is not at hand. Open it, and these settings will apply.");
                };
                formats::read(name, bytes, reading).map_err(|error| {
                    // Files that came together are named after one, which may be at fault.
                    let is_named = error.message().text.starts_with(&format!("{name}: "));
                    if is_named { error } else { error.at(name) }
                })?
            }
            Source::Field { ref capacity, bounds, ref region } => {
                Data::Map(field::sample(capacity, bounds, region.as_deref())?.into())
            }
            Source::Grid { columns, rows } => {
                Data::Network(generate::grid(columns, rows, *seed)?.into())
            }
            Source::Binomial { nodes, probability } => {
                Data::Network(generate::binomial(nodes, probability, *seed)?.into())
            }
        })
    }
}

fn key_of(scenario: &Scenario) -> Result<Key> {
    let source =
        scenario.source.clone().ok_or_else(|| bad_input!("The scenario names no data."))?;
    let is_generated = matches!(source, Source::Grid { .. } | Source::Binomial { .. });
    Ok((source, scenario.reading.clone(), if is_generated { scenario.seed } else { 0 }))
}
