//! The bytes of a source, out of gzip, with a look at the first of them.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::rc::Rc;

use flate2::bufread::GzDecoder;

/// The format is told from this much.
const HEAD: u64 = 1 << 18;

/// Beyond the first `FREE_BYTES`, a source may unpack to this many times its size. Keys hardly compress.
const MOST_GROWTH: u64 = 100;
const FREE_BYTES: u64 = 1 << 24;

/// A file that was served with gzip is often packed twice.
const MOST_LAYERS: usize = 2;

type Bytes<'a> = Box<dyn Read + 'a>;

/// A function as a reader.
struct Reading<F>(F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for Reading<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.0)(buffer)
    }
}

fn reading<'a>(read: impl FnMut(&mut [u8]) -> io::Result<usize> + 'a) -> Bytes<'a> {
    Box::new(Reading(read))
}

pub struct Source<'a> {
    pub head: Vec<u8>,
    /// None if the head is all. A terminal could go on after its end.
    rest: Option<Bytes<'a>>,
}

impl<'a> Source<'a> {
    pub fn open(mut source: impl Read + 'a) -> Self {
        let taken = Rc::new(Cell::new(0));
        let counter = Rc::clone(&taken);
        let mut opened = Self::peek(reading(move |buffer| {
            source.read(buffer).inspect(|&len| counter.set(counter.get() + len as u64))
        }));
        for _ in 0..MOST_LAYERS {
            if opened.head.starts_with(b"\x1f\x8b") {
                opened = Self::peek(unpacked(opened, Rc::clone(&taken)));
            }
        }
        opened
    }

    /// An error in the head comes up again after it.
    fn peek(mut source: Bytes<'a>) -> Self {
        let mut head = Vec::new();
        let rest = match source.by_ref().take(HEAD).read_to_end(&mut head) {
            Ok(len) => (len as u64 == HEAD).then_some(source),
            Err(error) => Some(reading(move |_| Err(io::Error::other(error.to_string())))),
        };
        Self { head, rest }
    }

    pub fn into_bytes(self) -> impl BufRead + 'a {
        let rest = self.rest.unwrap_or_else(|| Box::new(io::empty()));
        Cursor::new(self.head).chain(BufReader::with_capacity(1 << 16, rest))
    }
}

/// `taken` counts the bytes that were read of the source itself.
fn unpacked(source: Source<'_>, taken: Rc<Cell<u64>>) -> Bytes<'_> {
    let (mut decoder, mut given) = (Some(GzDecoder::new(source.into_bytes())), 0);
    reading(move |buffer| {
        if given > FREE_BYTES + MOST_GROWTH * taken.get() {
            return Err(io::Error::other(format!(
                "this unpacks to over {MOST_GROWTH} times its size, the limit against decompression bombs"
            )));
        }
        let damaged = |error| io::Error::other(format!("the gzip data is damaged: {error}"));
        while let Some(member) = &mut decoder {
            let len = member.read(buffer).map_err(damaged)?;
            if len > 0 || buffer.is_empty() {
                given += len as u64;
                return Ok(len);
            }
            // Tapes and disks pad a file with zeros, and another member may follow those.
            let rest = member.get_mut();
            while rest.fill_buf()?.first() == Some(&0) {
                rest.consume(1);
            }
            let goes_on = !rest.fill_buf()?.is_empty();
            decoder =
                decoder.take().filter(|_| goes_on).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    })
}
