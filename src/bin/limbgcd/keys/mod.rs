//! The RSA moduli in key files. `content` unpacks a source, and `format` tells what it is. In a text, `scanner`
//! finds keys by their own encoding, and `table` reads a column of numbers. What cannot be read is an entry too,
//! and reading goes on after it.

mod blob;
mod column;
mod content;
mod der;
mod entry;
mod format;
mod found;
mod lines;
mod named;
mod number;
mod pem;
mod scanner;
mod ssh;
mod table;
mod text;

use std::io::Read;

pub use entry::{Entry, Fault, Key};
pub use table::Rules;

use self::content::Content;
use self::format::Format;

/// What reading a source came to.
pub enum Outcome<'a> {
    /// All its entries were passed on.
    Keys,
    /// So were these, though they were a plain list after all.
    Listed,
    /// It is in no key format, and should be a list of numbers. Here it is, from its start.
    List(Box<dyn Read + 'a>),
    /// It is a text with nothing like a key in it.
    Nothing,
    Refused(Fault),
}

/// Passes each entry of a source to `sink`. The only errors are the sink's.
pub fn read<'a, E>(
    source: impl Read + 'a,
    rules: Rules<'_>,
    mut sink: impl FnMut(Entry) -> Result<(), E>,
) -> Result<Outcome<'a>, E> {
    let content = Content::open(source);
    let mut put = |entry: Entry| sink(entry.limited(rules.syntax.max_bits));
    Ok(match Format::of(content.head(), content.is_whole(), rules) {
        Ok(Format::List) => Outcome::List(content.into_list()),
        Ok(Format::Unread(name)) => {
            put(Entry::new(1, Key::unread(name), "")).map(|()| Outcome::Keys)?
        }
        Ok(Format::Der) => der::read(content.into_bytes(), put).map(|()| Outcome::Keys)?,
        Ok(Format::Text { table, may_be_list }) => {
            match text::read(content.into_bytes(), table, may_be_list, rules, put)? {
                (0, _) => Outcome::Nothing,
                (_, true) => Outcome::Listed,
                (_, false) => Outcome::Keys,
            }
        }
        Err(fault) => Outcome::Refused(fault),
    })
}
