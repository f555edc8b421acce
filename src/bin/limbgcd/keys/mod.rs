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

use self::format::Format;
use self::scanner::Scanner;
use self::source::Source;
use crate::input::Lines;

/// What reading a source came to.
pub enum Outcome {
    /// All its entries were passed on.
    Keys,
    /// So were these, and they were a plain list.
    List,
    /// It is a text with nothing like a key in it.
    Nothing,
    /// With the cause.
    Refused(String),
}

/// Passes each entry of a source to `sink`. The only errors are the sink's.
pub fn read<E>(
    source: impl Read,
    rules: Rules<'_>,
    mut sink: impl FnMut(Entry) -> Result<(), E>,
) -> Result<Outcome, E> {
    let source = Source::open(source);
    let format = Format::of(source.head(), rules);
    let mut put =
        |entry: Entry| sink(Entry { key: entry.key.limited(rules.syntax.max_bits), ..entry });
    let mut table = match format {
        Ok(Format::List) => {
            return list::read(source.into_bytes(), rules, sink)
                .map(|is_plain| if is_plain { Outcome::List } else { Outcome::Keys });
        }
        Ok(Format::Unread(name)) => {
            return put(Entry::new(1, Key::unread(name), "")).map(|()| Outcome::Keys);
        }
        Ok(Format::Der) => return der::read(source.into_bytes(), put).map(|()| Outcome::Keys),
        Ok(Format::Text(table)) => table,
        Err(cause) => return Ok(Outcome::Refused(cause)),
    };
    let mut scanner = Scanner::new(table.is_none().then_some(rules.syntax.radix));
    let mut lines = Lines::new(source.into_bytes());
    let mut broken = None;
    while let Some(piece) = lines.next() {
        match (piece, &mut table) {
            (Err(error), _) => broken = Some(Entry::new(lines.line, Key::broken(&error), "")),
            (Ok(piece), Some(table)) => table.feed(piece, &mut scanner),
            (Ok(piece), None) => scanner.feed(&piece, None),
        }
        scanner.found().release(false).try_for_each(&mut put)?;
    }
    table.iter_mut().for_each(|table| table.end_row(&mut scanner));
    let mut found = scanner.finish();
    let is_empty = found.count() == 0 && broken.is_none();
    found.release(true).chain(broken).try_for_each(put)?;
    Ok(if is_empty { Outcome::Nothing } else { Outcome::Keys })
}
