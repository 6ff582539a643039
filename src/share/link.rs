//! Share links: `#v`, the version and a point, then a checksum and a deflate stream in URL-safe base 64.

use std::io::Write;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD as BASE_64};
use flate2::{Compress, Compression, Decompress, read::ZlibDecoder, write::ZlibEncoder};

use super::{
    saved::{Attachment, Parts, Saved, check_version},
    v1::DICTIONARY,
};
use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    formats::archive::{check_unpacked, read_up_to},
};

/// The most characters in a link. Firefox takes little more.
pub const MAX_LINK: usize = 1_000_000;
/// The most bytes that a link may unpack to.
const MAX_UNPACKED: usize = 32 << 20;

/// The fragment, with its `#`.
pub fn encode(saved: &Saved) -> Result<String> {
    encode_within(saved, MAX_LINK).ok_or_else(|| {
        bad_input!(
            ["export project"],
            "The data is too large for a link, which holds {MAX_LINK} characters. Share a project \
             file instead."
        )
    })
}

/// A link for the address bar. Where the data would make it slow, it names the file by its hash.
pub fn for_address_bar(saved: Saved) -> Option<String> {
    const LONGEST: usize = 200_000;
    encode_within(&saved, LONGEST)
        .or_else(|| encode_within(&Saved { data: Attachment::None, ..saved }, MAX_LINK))
}

/// `None` if it would have more than `longest` characters.
pub fn encode_within(saved: &Saved, longest: usize) -> Option<String> {
    let Parts { version, header, body } = saved.parts();
    // Not even tables compress to less than a thirtieth, so do not spend the time.
    if body.iter().map(|part| part.len()).sum::<usize>() > longest.saturating_mul(30) {
        return None;
    }
    check_file(saved).ok()?;
    let mut deflate = Compress::new(Compression::best(), false);
    deflate.set_dictionary(DICTIONARY.as_bytes()).ok()?;
    let mut stream = ZlibEncoder::new_with_compress(Vec::new(), deflate);
    writeln!(stream, "{header}").ok()?;
    for part in body {
        // Each part gets a block, and so a code, of its own.
        stream.flush().and_then(|()| stream.write_all(&part)).ok()?;
    }
    let packed = stream.finish().ok()?;
    let checked = [&crc32fast::hash(&packed).to_be_bytes()[..], &packed].concat();
    Some(format!("#v{version}.{}", BASE_64.encode(checked))).filter(|link| link.len() <= longest)
}

/// Whether this is a web address or a fragment, and so meant as a link.
pub fn is_link(text: &[u8]) -> bool {
    let text = text.trim_ascii();
    let is_one_word = || !text.iter().take(60).any(|byte| b" ,;\t".contains(byte));
    matches!(
        text,
        [b'#', b'v', b'0'..=b'9', ..]
            | [b'h', b't', b't', b'p', b's', b':', ..]
            | [b'h', b't', b't', b'p', b':', ..]
    ) && is_one_word()
}

pub fn decode(link: &str) -> Result<Saved> {
    let Some((_, fragment)) = link.split_once('#') else {
        bail!(
            "{} has no # part, so it is not a share link. To open a file from the web, download \
             it first.",
            excerpt(link)
        );
    };
    // Mail programs wrap long lines.
    let fragment: String = fragment.replace("%20", "").split_whitespace().collect();
    ensure!(
        fragment.len() <= MAX_LINK,
        "The link has {} characters, and the limit is {MAX_LINK}. Ask for a project file instead.",
        fragment.len()
    );
    let damaged = || {
        bad_input!(
            "This link is cut short or damaged. Chat programs cut long links: ask for it again, \
             or for a project file."
        )
    };
    let (version, text) =
        fragment.strip_prefix('v').and_then(|rest| rest.split_once('.')).ok_or_else(damaged)?;
    check_version("link", version.parse().map_err(|_| damaged())?)?;
    let checked = BASE_64.decode(text).map_err(|_| damaged())?;
    match checked.split_first_chunk() {
        Some((&sum, packed))
            if u32::from_be_bytes(sum) == crc32fast::hash(packed) && !packed.is_empty() =>
        {
            unpack(packed).map_err(|error| error.at("This link cannot be used"))
        }
        _ => Err(damaged()),
    }
}

pub fn inflated(packed: &[u8]) -> Result<Vec<u8>> {
    let mut inflate = Decompress::new(false);
    inflate.set_dictionary(DICTIONARY.as_bytes()).map_err(|error| bad_input!("{error}"))?;
    read_up_to(ZlibDecoder::new_with_decompress(packed, inflate), MAX_UNPACKED)
}

fn unpack(packed: &[u8]) -> Result<Saved> {
    let mut header = inflated(packed)?;
    let body = header.split_off(
        header.iter().position(|&byte| byte == b'\n').map_or(header.len(), |end| end + 1),
    );
    let header = serde_json::from_slice(&header)
        .map_err(|error| bad_input!("Its header is not JSON: {error}."))?;
    let saved = Saved::from_parts(header, body)?;
    check_file(&saved)?;
    Ok(saved)
}

/// A packed file counts as what it unpacks to.
fn check_file(saved: &Saved) -> Result<()> {
    match &saved.data {
        Attachment::File(bytes) => check_unpacked(bytes, MAX_UNPACKED as u64),
        _ => Ok(()),
    }
}
