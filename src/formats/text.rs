//! Bytes to text, in whatever encoding it was saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::{Result, bad_input, bail, ensure, excerpt};
use crate::message::Message;

pub struct Text<'a> {
    pub text: Cow<'a, str>,
    /// Says so if the encoding had to be guessed.
    pub notice: Option<Message>,
}

/// Decodes by the byte-order mark, else `label`, else the XML declaration, else the content. The
/// result has `\n` at the end of each line, perhaps after `\r`. Binary data gives `None`.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Option<Text<'a>>> {
    let named = |label: &str| {
        let unknown =
            || bad_input!("{} is not an encoding. Try windows-1251 or shift_jis.", excerpt(label));
        Encoding::for_label(label.as_bytes()).ok_or_else(unknown)
    };
    let head = &bytes[..bytes.len().min(4096)];
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked
        .or(label.map(named).transpose()?)
        .or_else(|| utf_16(head))
        .or_else(|| declared(head));
    let encoding =
        known.unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
    let (mut text, _, is_malformed) = encoding.decode(bytes);
    let is_binary = |c: char| c.is_control() && !c.is_whitespace() && c != '\x1a';
    if 50 * text.chars().take(4096).filter(|&c| is_binary(c)).count() > head.len() + 200 {
        return Ok(None);
    }
    // Control characters start with one of these bytes, which is far quicker to look for.
    let may_have_controls = text.bytes().any(|byte| matches!(byte, ..9 | 14..32 | 0x7F | 0xC2));
    if may_have_controls
        && let Some((at, control)) = text.char_indices().find(|&(_, c)| is_binary(c))
    {
        let line = text[..at].matches('\n').count() + 1;
        bail!("Line {line} has the control character {control:?}. Save the file as plain text.");
    }
    ensure!(!is_malformed, "The text is not valid {}. Save it as UTF-8.", encoding.name());
    // Old Macs end lines with `\r`, DOS ends files with `\x1a`, and joined files keep their marks.
    if !text.contains('\n') || text.ends_with('\x1a') || text.contains('\u{feff}') {
        text =
            text.replace("\r\n", "\n").replace('\r', "\n").replace(['\x1a', '\u{feff}'], "").into();
    }
    // Macs may store “ö” as “o” and a mark, and it must equal the “ö” that a user types.
    if !text.is_ascii() && !is_nfc(&text) {
        text = text.nfc().collect::<String>().into();
    }
    let notice = (known.is_none() && encoding != UTF_8).then(|| {
        Message::about(
            &["reading.encoding"],
            "The file is not UTF-8, and was read as Windows-1252. If names look wrong, name its \
         encoding.",
        )
    });
    Ok(Some(Text { text, notice }))
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn utf_16(head: &[u8]) -> Option<&'static Encoding> {
    let is_zero_at = |offset: usize| {
        4 * head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > head.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(offset, _)| is_zero_at(offset))
        .map(|(_, encoding)| encoding)
}

fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let declaration = head.strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A file that truly is UTF-16 could not be read this far.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// A header or an attribute's name, without its case, spaces, punctuation or unit in brackets.
pub fn key(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
