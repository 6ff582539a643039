//! Files on disk, and the sidecars that lie beside them.

use std::{
    collections::BTreeSet,
    fs,
    io::Read,
    path::{Path, PathBuf},
};

use crate::{
    error::{Result, bad_input, ensure},
    formats::{
        archive::check_length,
        barriers,
        pack::{Named, pack},
        sidecars,
    },
};

/// A pipe or a device tells no length, so at most `room` bytes are read.
pub fn read(path: &Path, room: u64) -> Result<Vec<u8>> {
    let shown = path.display();
    ensure!(
        !path.is_dir(),
        "{shown} is a folder. Give the files in it: {}",
        path.join("*").display()
    );
    let failed = |error| bad_input!("Cannot read {shown}: {error}");
    let mut bytes = Vec::with_capacity(length_of(path) as usize);
    fs::File::open(path).map_err(failed)?.take(room + 1).read_to_end(&mut bytes).map_err(failed)?;
    check_length(&shown.to_string(), bytes.len() as u64, room)?;
    Ok(bytes)
}

fn length_of(path: &Path) -> u64 {
    fs::metadata(path).map_or(0, |metadata| metadata.len())
}

/// These files and their sidecars, unless they have more than `limit` bytes. Names have no folders, just as on the page.
pub fn with_sidecars(paths: &[String], limit: u64) -> Result<Vec<Named>> {
    let mut all = BTreeSet::new();
    for path in paths.iter().map(PathBuf::from) {
        all.extend(sidecars_of(&path));
        all.insert(path);
    }
    let name = if let [only] = paths { only } else { "This set of files" };
    check_length(name, all.iter().map(|path| length_of(path)).sum(), limit)?;
    all.iter().map(|path| Ok((name_of(path), read(path, limit)?))).collect()
}

/// A file of shapes, packed with those that belong to it.
pub fn shapes_in(path: &String) -> Result<Vec<u8>> {
    Ok(pack(with_sidecars(std::slice::from_ref(path), barriers::MAX_BYTES)?)?.1)
}

/// Lists the folder, since a sidecar's name may be in either case. One that cannot be listed has none.
fn sidecars_of(path: &Path) -> Vec<PathBuf> {
    let wanted = sidecars::names_for(&name_of(path));
    let entries = fs::read_dir(path.with_file_name(".")).into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name());
    let found = names.filter(|name| wanted.contains(&name.to_string_lossy().to_lowercase()));
    found.map(|name| path.with_file_name(name)).filter(|path| path.is_file()).collect()
}

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}
