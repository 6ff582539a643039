//! Project files: a zip of the scenario and its data.

use std::io::{Cursor, Write};

use zip::{ZipWriter, result::ZipResult, write::SimpleFileOptions};

use super::saved::{Attachment, Parts, Saved, check_version};
use crate::{
    error::{Result, bad_input},
    formats::archive,
    job,
    scenario::Source,
};

const HEADER: &str = "narrows.json";
const MAX_HEADER: u64 = 64 << 20;
const DATA: &str = "data/";
/// How many bytes are compressed between two pauses.
const CHUNK: usize = 1 << 18;

pub async fn encode(saved: &Saved) -> Result<Vec<u8>> {
    let Parts { version, mut header, body } = saved.parts();
    header["version"] = version.into();
    let name = match (&saved.data, &saved.scenario.source) {
        (Attachment::File(bytes), Some(Source::File { name, .. })) => {
            // Files that were opened together are a zip that is named after the first.
            let lacks_ending = archive::is_zip(bytes) && !name.to_lowercase().ends_with(".zip");
            name.replace(['/', '\\'], "_") + if lacks_ending { ".zip" } else { "" }
        }
        (Attachment::Plan(_), _) => "plan.bin".into(),
        _ => "cells.bin".into(),
    };
    let write = async || -> ZipResult<_> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file(HEADER, SimpleFileOptions::default())?;
        writeln!(zip, "{header:#}")?;
        if !body.is_empty() {
            // Large files are mostly compressed already.
            zip.start_file(
                format!("{DATA}{name}"),
                SimpleFileOptions::default().compression_level(Some(2)),
            )?;
            let chunks: Vec<_> = body.iter().flat_map(|part| part.chunks(CHUNK)).collect();
            for (index, chunk) in chunks.iter().enumerate() {
                zip.write_all(chunk)?;
                job::report(index as f64 / chunks.len() as f64).await;
            }
        }
        Ok(zip.finish()?.into_inner())
    };
    write().await.map_err(|error| bad_input!("The project file cannot be written: {error}."))
}

pub fn is_project(bytes: &[u8]) -> bool {
    archive::is_zip(bytes)
        && archive::names(bytes).is_ok_and(|names| names.iter().any(|name| name == HEADER))
}

/// Reads a project file, if that is what the bytes are.
pub fn decode(bytes: &[u8]) -> Result<Option<Saved>> {
    let names = if archive::is_zip(bytes) { archive::names(bytes)? } else { Vec::new() };
    if !names.iter().any(|name| name == HEADER) {
        return Ok(None);
    }
    let header: serde_json::Value =
        serde_json::from_slice(&archive::entry(bytes, HEADER, MAX_HEADER)?)
            .map_err(|error| bad_input!("{HEADER} is not JSON: {error}."))?;
    check_version(
        "project file",
        header["version"].as_u64().ok_or_else(|| bad_input!("{HEADER} has no version."))?,
    )?;
    let data = names.iter().find(|name| name.starts_with(DATA) && !name.ends_with('/'));
    let body = data.map(|name| archive::entry(bytes, name, archive::MAX_BYTES)).transpose()?;
    Saved::from_parts(header, body.unwrap_or_default()).map(Some)
}
