//! The RSA moduli in key files. `content` unpacks a source, `format` tells what it is, and each other
//! file reads one form. What cannot be read is an entry too, and reading goes on after it.

mod content;
mod der;
mod entry;
mod format;
mod jwk;
mod lines;
mod openssl;
mod pem;
mod ssh;
mod table;
mod text;

use std::io::Read;

pub use entry::{Entry, Key};

use self::content::Content;
use self::entry::Sink;
use self::format::Format;
use crate::input::Syntax;

/// What reading a source came to.
pub enum Outcome<'a> {
    /// All its entries were passed on.
    Keys,
    /// So were these, though they were a plain list after all.
    Listed,
    /// It is in no key format, and should be a list of numbers. Here it is, from its start.
    List(Box<dyn Read + 'a>),
}

/// Passes each entry of a source to `sink`. The only errors are the sink's.
pub fn read<'a>(
    source: impl Read + 'a,
    syntax: Syntax,
    sink: &mut dyn FnMut(Entry) -> Result<(), String>,
) -> Result<Outcome<'a>, String> {
    let (content, sink) = (Content::open(source), &mut Sink::new(sink, syntax.max_bits));
    match Format::of(content.head(), content.is_whole(), syntax) {
        Format::List => return Ok(Outcome::List(content.into_list())),
        Format::Unread(name) => sink.put(1, Key::unread(name), "")?,
        Format::Der => der::read(content.into_bytes(), sink)?,
        Format::Jwk => jwk::read(content.into_bytes(), sink)?,
        Format::Table(layout) => table::read(content.into_bytes(), layout, syntax, sink)?,
        Format::Text(between) => {
            if text::read(content.into_bytes(), between, syntax, sink)? {
                return Ok(Outcome::Listed);
            }
        }
    }
    Ok(Outcome::Keys)
}
