//! The RSA moduli in key files. **Whatever cannot be explained is an entry too**, and reading goes on after it.
//!
//! `source` unpacks the bytes, and `format` tells what they are. A `list` and a `table` take the numbers that their
//! layout makes moduli, and give all the rest to the `scanner`, as any other text goes there. It undoes `escapes`,
//! and finds each `run` of digits. Its `content` may be a key, or it may be `named`; otherwise it is `leftover`.

mod column;
mod content;
mod der;
mod entry;
mod escapes;
mod format;
mod found;
mod leftover;
mod list;
mod named;
mod pem;
mod run;
mod scanner;
mod source;
mod ssh;
mod table;

use std::io::Read;

pub use entry::{Entry, Key, Rules};

use self::entry::Sink;
use self::format::Format;
use self::scanner::Scanner;
use self::source::Source;
use crate::failure::Result;
use crate::input::Lines;

pub fn read(source: impl Read, rules: Rules<'_>, put: Sink<'_>) -> Result {
    let source = Source::open(source);
    let mut table = match Format::of(&source.head, rules) {
        Ok(Format::List) => return list::read(source.into_bytes(), rules, put),
        Ok(Format::Der) => return der::read(source.into_bytes(), put),
        Ok(Format::Text(table)) => table,
        Err(fault) => return put(Entry::new(1, fault, "")),
    };
    let mut scanner = Scanner::new(table.is_none().then_some(rules.syntax.radix));
    let (mut lines, mut last) = (Lines::new(source.into_bytes()), None);
    while let Some(piece) = lines.next() {
        match (piece, &mut table) {
            (Err(error), _) => last = Some(Entry::new(lines.line, Key::broken(&error), "")),
            (Ok(piece), Some(table)) => table.feed(piece, &mut scanner),
            (Ok(piece), None) => scanner.feed(&piece, None),
        }
        scanner.found().release(false).try_for_each(&mut *put)?;
    }
    table.iter_mut().for_each(|table| table.end_row(&mut scanner));
    let mut found = scanner.finish();
    let last = last.or((found.count() == 0).then(|| Entry::new(1, Key::Nothing, "")));
    found.release(true).chain(last).try_for_each(put)
}
