//! Telling the format of a source from its first bytes.

use super::der;
use super::entry::{KEY_BITS, Key, Rules};
use super::run::Run;
use super::scanner::Scanner;
use super::table::{Head, Table};
use crate::input::{Lines, MOST_HEADER_LINES, OPENSSL_LABEL, Piece, Syntax, is_header};

pub enum Format {
    List,
    Der,
    Text(Option<Box<Table>>),
}

fn unread(head: &[u8]) -> Option<&'static str> {
    Some(match head {
        [0x95 | 0x99, _, _, 3..=6, ..] | [0x94 | 0x98 | 0xc5 | 0xc6, _, 3..=6, ..] => "a PGP key",
        [0xc5 | 0xc6, 0xc0..0xe0, _, 3..=6, ..] => "a PGP key",
        _ if head.get(8..12) == Some(b"KBXf") => "a PGP keybox",
        [0xfe, 0xed, 0xfe, 0xed, ..] | [0xce, 0xce, 0xce, 0xce, ..] => "a Java key store",
        _ if head.starts_with(b"PuTTY-User-Key-File") => "a private key of PuTTY",
        _ if head.starts_with(b"PK\x03\x04") => "a zip archive",
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => "a tar archive",
        _ if head.get(4..10) == Some(b"1AY&SY") => "bzip2 data",
        _ if head.starts_with(b"\xfd7zXZ") => "xz data",
        _ if head.starts_with(b"\x28\xb5\x2f\xfd") => "zstd data",
        _ if head.starts_with(b"\x1f\x8b") => "gzip data within gzip data, twice over",
        _ => return None,
    })
}

impl Format {
    /// The error is all that there is to say of the source.
    pub fn of(head: &[u8], rules: Rules<'_>) -> Result<Self, Key> {
        if let Some(name) = unread(head) {
            return Err(Key::unread(name));
        } else if der::starts(head) && head.iter().take(12).any(|byte| [2, 6].contains(byte)) {
            return Ok(Self::Der);
        }
        let (lines, mut scanner) = (Vec::from_iter(Lines::new(head).flatten()), Scanner::new(None));
        // openssl's label is no sign of other keys, since a list may have it.
        for line in lines.iter().filter(|line| !is_labelled(&line.text)) {
            scanner.feed(line, None);
        }
        let mut found = scanner.finish();
        let keys = found.release(true).filter(|it| it.key.is_read()).map(|it| it.line).collect();
        let head = Head { lines, keys };
        Ok(match Table::of(&head, rules).map_err(Key::Refused)? {
            None if head.keys.is_empty() && is_list(&head.lines, rules) => Self::List,
            table => Self::Text(table.map(Box::new)),
        })
    }
}

fn is_labelled(line: &str) -> bool {
    line.strip_prefix(OPENSSL_LABEL)
        .is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_hexdigit()))
}

/// Whether a line starts as a row of numbers does, good or bad.
fn is_numeric(line: &str, syntax: Syntax) -> bool {
    let line = line.trim_start_matches([' ', '\t', '"', '(', '+', '-', '\u{2212}']);
    let word = line.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    // In a text, long hexadecimal needs no prefix.
    let is_number = if word.len() > 64 {
        syntax.stray(word).is_none()
    } else {
        word.starts_with(|c: char| c.is_numeric() || c.is_digit(syntax.radix))
    };
    is_labelled(line) || is_number && !line[word.len()..].starts_with(':')
}

/// A list has numbers from its first line after any header. An empty text is one too.
fn is_list(lines: &[Piece], Rules { syntax, is_named, .. }: Rules<'_>) -> bool {
    let texts = lines.iter().map(|line| line.text.trim());
    let texts = Vec::from_iter(texts.filter(|text| !text.is_empty() && !text.starts_with('#')));
    let header = texts.iter().take(MOST_HEADER_LINES).take_while(|text| is_header(text, syntax));
    let rows = &texts[header.count()..];
    // openssl may print other lines among its moduli. The last line here may be cut.
    let has_words =
        rows.iter().rev().skip(usize::from(rows.len() > 100)).any(|row| !is_numeric(row, syntax));
    let is_openssls =
        has_words && rows.iter().all(|row| is_labelled(row) || !is_numeric(row, syntax));
    // A line of a wrapped modulus is still longer than a serial number.
    let least = if syntax.join_lines { 160 } else { KEY_BITS };
    let is_key_sized = |row: &&str| {
        let digits = row.trim_start_matches(OPENSSL_LABEL).trim_start_matches('"');
        Run::new(digits, 0).is_some_and(|run| !run.is_base64 && run.bits() > least)
    };
    let starts_well = rows.first().map_or(texts.is_empty(), |row| is_numeric(row, syntax));
    starts_well && !is_openssls && (is_named || rows.iter().any(is_key_sized))
}
