//! Lines of bounded length, with any kind of line end.

use std::io::{self, BufRead};

use super::entry::{Key, MOST_BYTES, Sink, TOO_LONG};

/// Without blanks, and the byte-order mark that stands wherever files were joined.
pub fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| (c.is_whitespace() && c != '\t') || c == '\u{feff}')
}

pub struct Lines<R> {
    source: R,
    bytes: Vec<u8>,
    after_return: bool,
    /// That of the last line.
    pub number: u64,
}

impl<R: BufRead> Lines<R> {
    pub fn new(source: R) -> Self {
        Self { source, bytes: Vec::new(), after_return: false, number: 0 }
    }

    /// Reads a line, of which it keeps up to one byte too many. Returns whether there was one.
    fn fill(&mut self) -> io::Result<bool> {
        self.bytes.clear();
        self.number += 1;
        loop {
            let ready = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                ready => ready?,
            };
            let Some(&first) = ready.first() else { return Ok(!self.bytes.is_empty()) };
            if std::mem::take(&mut self.after_return) && first == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = ready.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let len = end.unwrap_or(ready.len());
            self.bytes.extend(&ready[..len.min(MOST_BYTES + 1 - self.bytes.len())]);
            self.after_return = ready.get(len) == Some(&b'\r');
            self.source.consume(len + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    /// The next line that is not blank. Those that cannot be had go to `sink`.
    pub fn next(&mut self, sink: &mut Sink<'_>) -> Result<Option<String>, String> {
        loop {
            match self.fill() {
                Ok(false) => return Ok(None),
                Err(error) => return sink.broken(self.number, &error).map(|()| None),
                Ok(true) if self.bytes.len() > MOST_BYTES => {
                    sink.put(self.number, Key::bad(TOO_LONG), "")?;
                }
                Ok(true) => {
                    let text = String::from_utf8_lossy(&self.bytes);
                    if !trimmed(&text).trim().is_empty() {
                        return Ok(Some(trimmed(&text).to_owned()));
                    }
                }
            }
        }
    }
}
