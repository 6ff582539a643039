//! Files that are opened together become one zip, so that links, project files and the browser's
//! storage deal with one file and one hash.

use std::io::{Cursor, Write};

use zip::{
    CompressionMethod, DateTime, System, ZipWriter, result::ZipResult, write::SimpleFileOptions,
};

use super::{
    archive::{self, MAX_BYTES, check_length},
    file::{File, base, extension},
    maps,
    sidecars::Sidecar,
};
use crate::error::{Result, bad_input, bail, ensure};

/// A file's name and its contents.
pub type Named = (String, Vec<u8>);

/// One file that holds them all, with the same bytes in whatever order they come. A single file
/// stays as it is.
pub fn pack(mut files: Vec<Named>) -> Result<Named> {
    ensure!(!files.is_empty(), "No file is given.");
    if files.len() > 1 {
        tidy(&mut files)?;
    }
    if files.len() == 1 {
        return Ok(files.swap_remove(0));
    }
    let name = name_of(&files);
    // Each file has two headers, of under a hundred bytes together, and its name in both.
    let length =
        files.iter().map(|(name, bytes)| (bytes.len() + 2 * name.len()) as u64 + 100).sum();
    check_length(&name, length, MAX_BYTES)?;
    let zip = write(files, length as usize)
        .map_err(|error| bad_input!("The files cannot be put together: {error}."))?;
    Ok((name, zip))
}

/// The files that [`pack`] was given. A user's own zip is one of them.
pub fn unpack(name: &str, bytes: &[u8]) -> Result<Vec<Named>> {
    if !archive::is_zip(bytes) || extension(name) == "zip" {
        return Ok(vec![(name.into(), bytes.to_vec())]);
    }
    let mut room = MAX_BYTES;
    let entry = |name: String| {
        let contents = archive::entry(bytes, &name, room)?;
        room -= contents.len() as u64;
        Ok((name, contents))
    };
    archive::names(bytes)?.into_iter().map(entry).collect()
}

/// Sorts the files, and drops those that add nothing.
fn tidy(files: &mut Vec<Named>) -> Result<()> {
    files.sort();
    files.dedup();
    if let Some([(name, _), _]) = files.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        bail!("Two different files are called {name}. Rename one.");
    }
    // A GIS leaves statistics beside each map that it shows. They must not change the map's hash.
    let is_idle = |(name, bytes): &Named| {
        Sidecar::named(name) == Some(Sidecar::AuxXml)
            && maps::is_idle_aux(&File::new(name, bytes.clone()))
    };
    if !files.iter().all(is_idle) {
        files.retain(|file| !is_idle(file));
    }
    Ok(())
}

/// Sidecars go unmentioned.
fn name_of(files: &[Named]) -> String {
    let names = files.iter().map(|(name, _)| base(name));
    match names.filter(|name| Sidecar::named(name).is_none()).collect::<Vec<_>>()[..] {
        [] => "Sidecar files".into(),
        [only] => only.into(),
        [first, ref others @ ..] => format!("{first} and {} more", others.len()),
    }
}

/// Links name the hash of these bytes, so nothing in them may depend on the time, the platform or
/// a compressor's version.
fn write(files: Vec<Named>, capacity: usize) -> ZipResult<Vec<u8>> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Stored)
        .last_modified_time(DateTime::DEFAULT)
        .system(System::Unix);
    let mut zip = ZipWriter::new(Cursor::new(Vec::with_capacity(capacity)));
    for (name, bytes) in files {
        zip.start_file(name, options)?;
        zip.write_all(&bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
