//! A list: one modulus a line, by the rules for all numbers. Its comments and its bad lines go to the scanner.

use std::io::Read;

use limbgcd::Int;

use super::content;
use super::entry::{Entry, Key, Rules};
use super::scanner::Scanner;
use crate::input::{Content, Layout, Piece, Rows, skipped};

fn modulus(values: Vec<Int>) -> Key {
    Key::BadLine(match <[Int; 1]>::try_from(values) {
        Err(values) => format!("expected one modulus, found {} numbers", values.len()),
        Ok([modulus]) if modulus.is_zero() => "the modulus is zero".into(),
        Ok([modulus]) if modulus.is_negative() => "the modulus is negative".into(),
        Ok([modulus]) if content::is_spelt_by(&modulus) => {
            "the bytes of this number are a whole key or a file".into()
        }
        Ok([modulus]) => return Key::Rsa(modulus),
    })
}

/// Returns whether the scanner read no key in it.
pub fn read<E>(
    source: impl Read,
    rules: Rules<'_>,
    mut put: impl FnMut(Entry) -> Result<(), E>,
) -> Result<bool, E> {
    let (mut scanner, mut is_plain) = (Scanner::new(None), true);
    let mut scanned = |entry: Entry| {
        is_plain &= !entry.key.is_read();
        Entry { key: entry.key.limited(rules.syntax.max_bits), ..entry }
    };
    for row in Rows::new(source, rules.syntax, Layout::List) {
        let (line, digits) = (row.line, row.text.trim_start_matches([' ', '\t', '"']));
        let (key, rest, fault) = match row.content {
            Content::Numbers(numbers) if numbers.values.is_empty() => (None, "", None),
            Content::Numbers(_)
                if content::at(digits, 0, false).is_some_and(|it| !it.keys.is_empty()) =>
            {
                (None, digits, None)
            }
            Content::Numbers(numbers) => (
                Some(
                    numbers
                        .doubt
                        .map_or_else(|| modulus(numbers.values), |it| Key::BadLine(it.cause)),
                ),
                "",
                None,
            ),
            Content::Header(_) => (Some(Key::Note(skipped(&row.text))), &row.text[..], None),
            Content::Bad(cause) => (None, &row.text[..], Some(Key::BadLine(cause))),
        };
        if let Some(key) = key {
            scanner.flush();
            scanner.found().release(true).try_for_each(|entry| put(scanned(entry)))?;
            put(Entry { line, key, label: String::new() })?;
        }
        let (text, is_bad) = ([rest, &row.comment].concat(), fault.is_some());
        if is_bad || !text.is_empty() {
            scanner.feed(&Piece { line, text, is_last: true }, fault);
            if is_bad {
                scanner.flush();
            }
            scanner.found().release(is_bad).try_for_each(|entry| put(scanned(entry)))?;
        }
    }
    scanner.finish().release(true).try_for_each(|entry| put(scanned(entry)))?;
    Ok(is_plain)
}
