//! Names come from files and links, and must reach a terminal as plain text.

use std::io::{self, IsTerminal, Write};

use super::progress::CLEAR_LINE;

/// The text on one line, with escape codes and marks that reorder text spelled out.
pub fn printable(text: &str) -> String {
    spelled_out(text, |_| false)
}

/// Prints a line on standard error, in place of any line of progress.
pub fn say(text: &str) {
    let start = if io::stderr().is_terminal() { CLEAR_LINE } else { "" };
    eprintln!("{start}narrows: {}", printable(text));
}

/// Prints a result. A file or a pipe gets its very bytes.
pub fn print(output: &[u8]) -> io::Result<()> {
    let mut out = io::stdout();
    if !out.is_terminal() {
        return out.write_all(output);
    }
    let is_layout = |c| matches!(c, '\n' | '\t');
    out.write_all(spelled_out(&String::from_utf8_lossy(output), is_layout).as_bytes())
}

fn spelled_out(text: &str, is_kept: impl Fn(char) -> bool) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        let is_active =
            c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if is_active && !is_kept(c) {
            plain.extend(c.escape_default());
        } else {
            plain.push(c);
        }
    }
    plain
}
