//! Lines of numbers: separators, comments and continuation lines.

use std::io::Read;

use limbgcd::Int;

use super::number::{Number, Syntax};
use super::text::Text;

/// A line that cannot be used.
#[derive(Debug)]
pub struct BadLine {
    pub line: u64,
    pub cause: String,
    /// Whether there is no point in reading on.
    pub fatal: bool,
}

pub struct Lines<R> {
    text: Text<R>,
    name: String,
    syntax: Syntax,
    /// The number of the line that the last character was on.
    line: u64,
    /// Whether that character ended it.
    line_ended: bool,
}

fn is_blank(c: char) -> bool {
    // A byte-order mark may stand wherever files were joined.
    matches!(c, ' ' | '\t' | '\x0c' | '\u{feff}')
}

fn ends_token(c: Option<char>) -> bool {
    c.is_none_or(|c| is_blank(c) || matches!(c, '\n' | ';'))
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, name: &str, syntax: Syntax) -> Self {
        Self { text: Text::new(source), name: name.to_owned(), syntax, line: 0, line_ended: true }
    }

    pub fn describe(&self, bad: &BadLine) -> String {
        format!("{}, line {}: {}", self.name, bad.line, bad.cause)
    }

    fn bad(&self, cause: impl Into<String>, fatal: bool) -> BadLine {
        BadLine { line: self.line, cause: cause.into(), fatal }
    }

    fn next_char(&mut self) -> Result<Option<char>, BadLine> {
        self.line += u64::from(self.line_ended);
        let next = self.text.next_char().map_err(|cause| self.bad(cause, true))?;
        self.line_ended = next == Some('\n');
        if next == Some('\0') {
            return Err(self.bad(
                "a NUL byte: this is binary data, or UTF-16 without a byte-order mark",
                true,
            ));
        }
        Ok(next)
    }

    /// Reads to the end of the line, unless it has just ended.
    pub fn skip_line(&mut self) -> Result<(), BadLine> {
        while !self.line_ended && self.next_char()?.is_some() {}
        Ok(())
    }

    /// The next line that holds any numbers: where it starts, and those.
    pub fn next_line(&mut self) -> Result<Option<(u64, Vec<Int>)>, BadLine> {
        let (mut start, mut values) = (0, Vec::new());
        // The commas and semicolons since the last number.
        let mut separators = 0u64;
        let mut next = self.next_char()?;
        loop {
            match next {
                None | Some('\n') if !values.is_empty() => return Ok(Some((start, values))),
                None => return Ok(None),
                Some('\n') => separators = 0,
                Some('#') => {
                    self.skip_line()?;
                    next = self.line_ended.then_some('\n');
                    continue;
                }
                Some(';') => separators += 1,
                Some(c) if is_blank(c) => {}
                Some(first) => {
                    let line = self.line;
                    let (value, comma);
                    (value, comma, next) = self.token(first)?;
                    if let Some(value) = value {
                        if std::mem::take(&mut separators) > u64::from(!values.is_empty()) {
                            return Err(self.bad("a field is empty", false));
                        }
                        start = if values.is_empty() { line } else { start };
                        values.push(value);
                    }
                    separators += comma;
                    continue;
                }
            }
            next = self.next_char()?;
        }
    }

    /// Reads the token that starts with `first`. Returns its value, unless it is only commas; how
    /// many commas end it; and the character after it.
    fn token(&mut self, first: char) -> Result<(Option<Int>, u64, Option<char>), BadLine> {
        let (mut number, mut next, mut commas) = (Number::new(self.syntax), Some(first), 0);
        while let Some(c) = next.filter(|_| !ends_token(next)) {
            match c {
                ',' => commas += 1,
                '\\' if commas == 0 => {
                    let ends_line = self.next_char()? == Some('\n');
                    next = if ends_line { self.next_char()? } else { None };
                    if ends_token(next) {
                        return Err(self.bad("a backslash must end its line, and the number go on at the start of the next", false));
                    }
                    continue;
                }
                _ => {
                    (0..std::mem::take(&mut commas).min(2)).for_each(|_| number.push(','));
                    number.push(c);
                    self.text.offer(|bytes| number.push_digits(bytes));
                }
            }
            if number.is_hopeless() {
                break;
            }
            next = self.next_char()?;
        }
        if number.is_empty() {
            return Ok((None, commas, next));
        }
        number
            .finish()
            .map(|value| (Some(value), commas, next))
            .map_err(|(cause, fatal)| self.bad(cause, fatal))
    }
}
