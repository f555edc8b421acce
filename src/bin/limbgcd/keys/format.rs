//! Telling the format of a source from its first bytes.

use super::der;
use super::entry::{Fault, MOST_BITS};
use super::lines::Lines;
use super::number::{KEY_BITS, listed};
use super::scanner::Scanner;
use super::table::{Line, Rules, Table};
use crate::input::OPENSSL_LABEL;

pub enum Format {
    List,
    /// With its name.
    Unread(&'static str),
    Der,
    Text {
        table: Option<Box<Table>>,
        /// So far it has only `Modulus=` lines. The first key of another kind may be far down.
        may_be_list: bool,
    },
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
    /// `whole` tells whether the source ends with `head`.
    pub fn of(head: &[u8], whole: bool, rules: Rules<'_>) -> Result<Self, Fault> {
        if let Some(name) = unread(head) {
            return Ok(Self::Unread(name));
        } else if der::starts(head) && head.iter().take(12).any(|byte| [2, 6].contains(byte)) {
            return Ok(Self::Der);
        }
        let mut texts = Vec::from_iter(
            Lines::new(head).filter_map(|(number, text)| Some((number, text.ok()?))),
        );
        texts.truncate(texts.len() - usize::from(!whole && texts.len() > 1));
        // The lines of a list, and its comments, are no signs of keys.
        let (mut scanner, has_numbers) =
            (Scanner::default(), texts.iter().any(|line| listed(&line.1).is_some()));
        let texts = texts.iter().filter(|line| !has_numbers || !line.1.starts_with('#'));
        let lines = Vec::from_iter(texts.map(|(number, text)| {
            let is_listed =
                listed(text).is_some() && (text.starts_with(OPENSSL_LABEL) || text.contains('#'));
            Line { number: *number, text, has_key: !is_listed && scanner.scan(*number, text) }
        }));
        scanner.finish();
        if let Some(table) = Table::of(&lines, rules)? {
            return Ok(Self::Text { table: Some(table.into()), may_be_list: false });
        }

        let goes_on_with = |test: fn(&str) -> bool| {
            !whole && !lines.is_empty() && lines.iter().all(|line| test(line.text))
        };
        let may_be_list = !rules.syntax.join_lines && goes_on_with(is_modulus);
        let is_text = scanner.found.count() > 0 || may_be_list || has_words_among_moduli(&lines);
        // A line of a wrapped modulus is still longer than a serial number.
        let least = if rules.syntax.join_lines { 160 } else { KEY_BITS };
        let is_key_sized = |line: &Line<'_>| {
            listed(line.text.trim_matches('"').trim()).is_some_and(|it| it.bits() > least)
        };
        // The reader of lists has the messages for binary data, and for a short text that is neither.
        let is_list = head.contains(&0)
            || lines.iter().any(is_key_sized)
            || rules.is_named && !goes_on_with(is_words);
        Ok(if is_list && !is_text { Self::List } else { Self::Text { table: None, may_be_list } })
    }
}

fn is_modulus(line: &str) -> bool {
    line.starts_with(OPENSSL_LABEL) && listed(line).is_some_and(|it| it.bits() <= MOST_BITS)
}

fn is_words(line: &str) -> bool {
    listed(line).is_none() && line.starts_with(|c: char| !c.is_numeric())
}

/// A list may have words only above its numbers. With a bare number, it is a list that has a bad line.
fn has_words_among_moduli(lines: &[Line<'_>]) -> bool {
    let mut lines = lines.iter().map(|line| line.text);
    lines.clone().skip_while(|line| !is_modulus(line)).any(is_words)
        && lines.all(|line| listed(line).is_none() || line.starts_with(OPENSSL_LABEL))
}
