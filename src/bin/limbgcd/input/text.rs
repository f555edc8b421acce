//! Characters from bytes: UTF-8, or UTF-16 after its byte-order mark, with every line end as `\n`,
//! and the look-alikes of digits, signs and spaces as the plain ones.
//!
//! It never reads further than the character asked for, so a line is answered as soon as it ends.

use std::io::{BufRead, BufReader, Read};

pub const NO_BREAK_SPACE: char = '\u{a0}';

/// At most `most` characters, with all but plain ones escaped.
pub fn printable(mut chars: impl Iterator<Item = char>, most: usize) -> String {
    let escaped =
        |c: char| if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() };
    let shown: String = chars.by_ref().take(most).map(escaped).collect();
    if chars.next().is_some() { shown + "..." } else { shown }
}

fn plain(c: char) -> char {
    match c {
        '\r' => '\n',
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        // The spaces that typesetters put between thousands.
        '\u{2007}' | '\u{2009}' | '\u{202f}' => NO_BREAK_SPACE,
        // A byte-order mark may stand wherever files were joined.
        '\x0c' | '\u{2000}'..='\u{200a}' | '\u{3000}' | '\u{feff}' => ' ',
        '\u{2212}' => '-',
        '×' => '*',
        '、' => ',',
        '“' | '”' => '"',
        _ => c,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Undecided,
    Utf8,
    Utf16 { big_endian: bool },
}

pub struct Text<R> {
    source: BufReader<R>,
    encoding: Encoding,
    after_return: bool,
    /// A terminal can go on after its end of input, so that is remembered.
    ended: bool,
}

impl<R: Read> Text<R> {
    pub fn new(source: R) -> Self {
        Self {
            source: BufReader::with_capacity(1 << 16, source),
            encoding: Encoding::Undecided,
            after_return: false,
            ended: false,
        }
    }

    fn peek(&mut self) -> Result<Option<u8>, String> {
        while !self.ended {
            match self.source.fill_buf() {
                Ok([first, ..]) => return Ok(Some(*first)),
                Ok([]) => self.ended = true,
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(format!("cannot read: {error}")),
            }
        }
        Ok(None)
    }

    fn byte_if(&mut self, wanted: impl Fn(u8) -> bool) -> Result<Option<u8>, String> {
        Ok(self.peek()?.filter(|&byte| wanted(byte)).inspect(|_| self.source.consume(1)))
    }

    /// What is not a character comes out as U+FFFD, which does no harm in a comment or a header;
    /// but the no-break space of Windows-1252 and Latin-1 as itself.
    fn decode(&mut self) -> Result<Option<char>, String> {
        let Some(first) = self.byte_if(|_| true)? else { return Ok(None) };
        let encoding = self.encoding;
        let decoded = match encoding {
            Encoding::Undecided
                if first >= 0xfe && self.byte_if(|second| second == first ^ 1)?.is_some() =>
            {
                self.encoding = Encoding::Utf16 { big_endian: first == 0xfe };
                Some('\u{feff}')
            }
            Encoding::Utf16 { big_endian } => self.byte_if(|_| true)?.and_then(|second| {
                char::from_u32(
                    u16::from_be_bytes(if big_endian { [first, second] } else { [second, first] })
                        .into(),
                )
            }),
            Encoding::Undecided | Encoding::Utf8 => {
                self.encoding = Encoding::Utf8;
                let (mut bytes, mut len) = ([first; 4], 1);
                while len < first.leading_ones().min(4) as usize
                    && let Some(next) = self.byte_if(|next| next >> 6 == 2)?
                {
                    (bytes[len], len) = (next, len + 1);
                }
                let decoded =
                    str::from_utf8(&bytes[..len]).ok().and_then(|text| text.chars().next());
                decoded.or((first == 0xa0).then_some(NO_BREAK_SPACE))
            }
        };
        Ok(Some(decoded.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }

    pub fn next_char(&mut self) -> Result<Option<char>, String> {
        loop {
            let next = self.decode()?;
            if !std::mem::replace(&mut self.after_return, next == Some('\r')) || next != Some('\n')
            {
                return Ok(next.map(plain));
            }
        }
    }

    /// Offers the bytes that are at hand, if they are characters too; `take` says how many it used.
    pub fn offer(&mut self, take: impl FnOnce(&[u8]) -> usize) {
        if self.encoding == Encoding::Utf8 && !self.after_return {
            let used = take(self.source.buffer());
            self.source.consume(used);
        }
    }
}
