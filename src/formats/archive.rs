//! Zip, tar and gzip files.

use std::io::{Cursor, Read};

use zip::{CompressionMethod, ZipArchive};

use super::{
    bytes::Bytes,
    file::{File, base, extension, stem},
};
use crate::error::{Result, bad_input, bail, ensure};

/// The most bytes in a file, as it is or unpacked.
pub const MAX_BYTES: u64 = 1 << 30;
const MAX_FILES: usize = 20_000;
/// Enough for zipped tiles in a `.tar.gz` that was dropped with another, and one layer more.
const MAX_LAYERS: usize = 5;

/// These are zips too, but what they hold is no data.
pub const DOCUMENTS: [&str; 7] = ["docx", "xlsx", "pptx", "odt", "ods", "odp", "qgz"];

pub fn check_length(name: &str, bytes: u64, limit: u64) -> Result<()> {
    ensure!(
        bytes <= limit,
        "{name} has {} MB, and the limit is {} MB. Cut out the part that you need.",
        bytes.div_ceil(1 << 20),
        limit >> 20
    );
    Ok(())
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn is_tar(bytes: &[u8]) -> bool {
    matches!(bytes.get(257..264), Some(b"ustar\x000" | b"ustar  "))
}

fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B, 8])
}

fn is_packed(bytes: &[u8]) -> bool {
    is_zip(bytes) || is_tar(bytes) || is_gzip(bytes)
}

/// The files in an archive by order of name, or else the file itself. An archive within it counts
/// as a folder. Together they may have `limit` bytes.
pub fn members(file: File, limit: u64) -> Result<Vec<File>> {
    if !is_packed(&file.bytes) {
        return Ok(vec![file]);
    }
    let holds_more = |file: &File| is_packed(&file.bytes) && !file.has_extension(&DOCUMENTS);
    let mut layer = Layer::within(limit);
    layer.unpack(&file, "")?;
    // A gzip file has only the one, so what that holds is at the top too.
    let mut is_top = is_gzip(&file.bytes);
    for _ in 1..MAX_LAYERS {
        for file in std::mem::replace(&mut layer, Layer::within(limit)).files {
            if !holds_more(&file) {
                layer.add(file)?;
            } else if is_top {
                layer.unpack(&file, "")?;
            } else {
                let folder = format!("{}/", file.name);
                layer.unpack(&file, &folder).map_err(|error| error.at(&file.name))?;
            }
        }
        is_top = false;
    }
    if let Some(file) = layer.files.iter().find(|file| holds_more(file)) {
        bail!("{} is packed more than {MAX_LAYERS} times over. Unpack it.", base(&file.name));
    }
    layer.files.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(layer.files)
}

/// Refuses an archive that unpacks to more than `limit` bytes.
pub fn check_unpacked(bytes: &Bytes, limit: u64) -> Result<()> {
    members(File::new("", bytes.clone()), limit).map(drop)
}

/// What the file in a gzip file is called.
pub fn gunzipped(name: &str) -> &str {
    if extension(name) == "gz" { stem(name) } else { name }
}

/// The files after one round of unpacking. The limits hold for all of them together.
struct Layer {
    files: Vec<File>,
    length: usize,
    limit: usize,
}

impl Layer {
    fn within(limit: u64) -> Self {
        Self { files: Vec::new(), length: 0, limit: limit as usize }
    }

    fn add(&mut self, file: File) -> Result<()> {
        self.length += file.bytes.len();
        ensure!(
            self.length <= self.limit,
            "It unpacks to more than the limit of {} MB.",
            self.limit >> 20
        );
        ensure!(self.files.len() < MAX_FILES, "It holds more than the limit of {MAX_FILES} files.");
        self.files.push(file);
        Ok(())
    }

    /// Reads one byte more than there is room for, so that [`Self::add`] refuses the rest.
    fn inflate(&self, packed: impl Read) -> Result<Bytes> {
        let mut contents = read_start(packed, self.limit - self.length + 1)?;
        contents.shrink_to_fit();
        Ok(contents.into())
    }

    fn unpack(&mut self, archive: &File, folder: &str) -> Result<()> {
        if is_gzip(&archive.bytes) {
            let contents = self.inflate(flate2::read::MultiGzDecoder::new(&*archive.bytes))?;
            self.add(File::new(gunzipped(&archive.name), contents))
        } else if is_zip(&archive.bytes) {
            self.unzip(&archive.bytes, folder)
        } else {
            self.untar(&archive.bytes, folder)
        }
    }

    fn unzip(&mut self, bytes: &Bytes, folder: &str) -> Result<()> {
        let mut zip = open(bytes)?;
        for index in 0..zip.len() {
            let is_locked = zip.by_index_raw(index).map_err(damaged)?.encrypted();
            ensure!(!is_locked, "The zip has a password. Unpack it first.");
            let mut entry = zip.by_index(index).map_err(damaged)?;
            if !entry.is_file() {
                continue;
            }
            let name = format!("{folder}{}", entry.name().map_err(damaged)?);
            let stored = (entry.data_start())
                .filter(|_| entry.compression() == CompressionMethod::Stored)
                .and_then(|start| bytes.part(start, entry.size()))
                .filter(|stored| crc32fast::hash(stored) == entry.crc32());
            let contents = stored.map_or_else(|| self.inflate(&mut entry), Ok)?;
            self.add(File::new(name, contents))?;
        }
        Ok(())
    }

    fn untar(&mut self, bytes: &Bytes, folder: &str) -> Result<()> {
        for entry in tar::Archive::new(&**bytes).entries().map_err(damaged)? {
            let entry = entry.map_err(damaged)?;
            if !entry.header().entry_type().is_file() {
                continue;
            }
            let path = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
            let contents = (bytes.part(entry.raw_file_position(), entry.size()))
                .ok_or_else(|| damaged(format!("{path} ends too soon")))?;
            self.add(File::new(format!("{folder}{}", path.trim_start_matches("./")), contents))?;
        }
        Ok(())
    }
}

fn open(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>> {
    // A zip lists its files at its very end, so that is what a broken download lacks.
    ZipArchive::new(Cursor::new(bytes))
        .map_err(|_| damaged("the zip has no sound list of its files. Download it again"))
}

pub fn names(bytes: &[u8]) -> Result<Vec<String>> {
    open(bytes)?.file_names().map(|name| name.map(Into::into).map_err(damaged)).collect()
}

/// The contents of one file in a zip.
pub fn entry(bytes: &[u8], name: &str, limit: u64) -> Result<Vec<u8>> {
    read_up_to(open(bytes)?.by_name(name).map_err(damaged)?, limit as usize)
}

/// All that a decompressor gives, unless that is more than `limit` bytes.
pub fn read_up_to(packed: impl Read, limit: usize) -> Result<Vec<u8>> {
    let contents = read_start(packed, limit + 1)?;
    ensure!(contents.len() <= limit, "It unpacks to more than the limit of {} MB.", limit >> 20);
    Ok(contents)
}

fn read_start(packed: impl Read, length: usize) -> Result<Vec<u8>> {
    let mut contents = Vec::new();
    packed.take(length as u64).read_to_end(&mut contents).map_err(damaged)?;
    Ok(contents)
}

fn damaged(error: impl std::fmt::Display) -> crate::Error {
    bad_input!("The packed data is damaged or cut short: {error}.")
}
