//! A list: one modulus a line, by the rules for all numbers. Its comments and its bad lines go to the scanner.

use std::io::Read;

use limbgcd::Int;

use super::content;
use super::entry::{Entry, Key, Rules, Sink};
use super::scanner::Scanner;
use crate::failure::Result;
use crate::input::{Content, Layout, Numbers, Piece, Rows, skipped};

fn modulus(Numbers { values, doubt, .. }: Numbers) -> Key {
    Key::BadLine(match (doubt, <[Int; 1]>::try_from(values)) {
        (Some(doubt), _) => doubt.cause,
        (_, Err(values)) => format!("expected one modulus, found {} numbers", values.len()),
        (_, Ok([n])) if n.is_zero() => "the modulus is zero".into(),
        (_, Ok([n])) if n.is_negative() => "the modulus is negative".into(),
        (_, Ok([n])) if !content::is_spelt_by(&n) => return Key::Listed(n),
        _ => "the bytes of this number are a whole key or a file".into(),
    })
}

pub fn read(source: impl Read, rules: Rules<'_>, put: Sink<'_>) -> Result {
    let mut scanner = Scanner::new(None);
    for row in Rows::new(source, rules.syntax, Layout::List) {
        let (line, digits) = (row.line, row.text.trim_start_matches([' ', '\t', '"']));
        let holds_keys = || content::at(digits, 0, false).is_some_and(|it| !it.keys.is_empty());
        let (key, rest, fault) = match row.content {
            Content::Numbers(numbers) if numbers.values.is_empty() => (None, "", None),
            Content::Numbers(_) if holds_keys() => (None, digits, None),
            Content::Numbers(numbers) => (Some(modulus(numbers)), "", None),
            Content::Header(_) => (Some(Key::Note(skipped(&row.text))), &row.text[..], None),
            Content::Bad(cause) => (None, &row.text[..], Some(Key::BadLine(cause))),
        };
        if let Some(key) = key {
            scanner.flush();
            let entry = Entry::new(line, key, "");
            scanner.found().release(true).chain([entry]).try_for_each(&mut *put)?;
        }
        let (text, is_bad) = ([rest, &row.comment].concat(), fault.is_some());
        if is_bad || !text.is_empty() {
            scanner.feed(&Piece { line, text, is_last: true }, fault);
            if is_bad {
                scanner.flush();
            }
            scanner.found().release(is_bad).try_for_each(&mut *put)?;
        }
    }
    scanner.finish().release(true).try_for_each(put)
}
