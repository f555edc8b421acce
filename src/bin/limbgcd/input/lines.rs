//! Lines from bytes: UTF-8, or UTF-16 after its byte-order mark, with any kind of line end.
//!
//! It never waits for more than the line asked for, so a line is answered as soon as it ends.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

/// A longer line comes in pieces of about this size.
pub const PIECE_BYTES: usize = 1 << 20;

/// At most `most` characters, with all but plain ones escaped.
pub fn printable(text: &str, most: usize) -> String {
    let escaped =
        |c: char| if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() };
    let mut chars = text.chars();
    let shown: String = chars.by_ref().take(most).map(escaped).collect();
    if chars.next().is_some() { shown + "..." } else { shown }
}

/// The same text in UTF-8. Bytes of any other encoding pass as they are.
pub fn decoded<R: Read>(source: R) -> DecodeReaderBytes<R, Vec<u8>> {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source)
}

/// A line without its end, or a part of one. What is no character has become U+FFFD.
#[derive(Clone)]
pub struct Piece {
    pub line: u64,
    pub text: String,
    pub is_last: bool,
}

pub struct Lines<R> {
    /// A terminal can go on after its end of input, so this is dropped there.
    source: Option<BufReader<DecodeReaderBytes<R, Vec<u8>>>>,
    /// What has been read of a line, and not yet given out.
    bytes: Vec<u8>,
    after_return: bool,
    /// The number of the line that comes next.
    pub line: u64,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        let source = Some(BufReader::with_capacity(1 << 16, decoded(source)));
        Self { source, bytes: Vec::new(), after_return: false, line: 1 }
    }

    /// Reads to the end of a line, or until there is a piece. Returns whether the line has ended.
    fn fill(&mut self) -> io::Result<bool> {
        while let Some(source) = self.source.as_mut().filter(|_| self.bytes.len() < PIECE_BYTES) {
            let ready = match source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                ready => ready?,
            };
            let (end, len) = (memchr::memchr2(b'\r', b'\n', ready), ready.len());
            let is_second_half = self.after_return && ready.first() == Some(&b'\n');
            self.after_return = end.is_some_and(|end| ready[end] == b'\r');
            self.bytes.extend(&ready[..end.unwrap_or(len)]);
            source.consume(end.map_or(len, |end| end + 1));
            self.source.take_if(|_| len == 0);
            if len == 0 || end.is_some() && !is_second_half {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = io::Result<Piece>;

    fn next(&mut self) -> Option<Self::Item> {
        self.source.as_ref()?;
        let is_last = match self.fill() {
            Ok(is_last) => is_last,
            Err(error) => return self.source.take().map(|_| Err(error)),
        };
        // No escape and no character goes on after so many letters and digits.
        let is_plain = |bytes: &[u8]| bytes.iter().all(u8::is_ascii_alphanumeric);
        let cut = (!is_last).then(|| self.bytes.windows(12).rposition(is_plain)).flatten();
        let rest = self.bytes.split_off(cut.map_or(self.bytes.len(), |at| at + 12));
        let text = String::from_utf8(std::mem::replace(&mut self.bytes, rest))
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
        let line = self.line;
        self.line += u64::from(is_last);
        Some(Ok(Piece { line, text, is_last }))
    }
}

/// How many bytes at the start pass a test. It looks at many at once, since numbers are long.
pub fn span(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let passes = |chunk: &&[u8; 16]| chunk.iter().fold(true, |all, &byte| all & test(byte));
    let whole = 16 * bytes.as_chunks().0.iter().take_while(passes).count();
    whole + bytes[whole..].iter().take_while(|&&byte| test(byte)).count()
}
