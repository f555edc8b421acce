//! Text with keys in it, in any mix of the forms that take lines.

use std::io::BufRead;

use super::entry::{Key, Sink};
use super::lines::Lines;
use super::openssl::{self, Dump};
use super::pem::{self, Block};
use super::{der, ssh, table};
use crate::input::Syntax;

/// What may stand between the keys, besides comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Between {
    Anything,
    /// Each line is a key, so any other is a damaged one.
    Nothing,
    /// Anything; but if nothing does, the source is a plain list of `Modulus=` lines.
    NothingYet,
}

/// openssl prints one key in up to three forms, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Line,
    Dump,
    Modulus,
    Block,
}

/// The last key, of which more may be said.
struct Held {
    line: u64,
    key: Key,
    label: String,
    form: Form,
}

struct Reader<'a, 'b> {
    sink: &'a mut Sink<'b>,
    between: Between,
    syntax: Syntax,
    held: Option<Held>,
    block: Option<Block>,
    dump: Option<Dump>,
    /// For the next key.
    subject: String,
    /// Whether a subject stands after its modulus; the first one tells.
    subjects_follow: Option<bool>,
}

impl Reader<'_, '_> {
    fn release(&mut self) -> Result<(), String> {
        self.held.take().map_or(Ok(()), |held| self.sink.put(held.line, held.key, &held.label))
    }

    fn found(&mut self, line: u64, form: Form, (key, label): (Key, String)) -> Result<(), String> {
        let subject = std::mem::take(&mut self.subject);
        let label = if label.trim().is_empty() { subject } else { label };
        match &mut self.held {
            Some(held) if Form::Line < held.form && held.form < form && held.key == key => {
                held.form = form;
                if held.label.is_empty() {
                    held.label = label;
                }
            }
            _ => {
                self.release()?;
                self.held = Some(Held { line, key, label, form });
            }
        }
        Ok(())
    }

    fn end_block(&mut self, ended: bool) -> Result<(), String> {
        let found = self.block.take().and_then(|block| Some((block.line, block.finish(ended)?)));
        found.map_or(Ok(()), |(line, found)| self.found(line, Form::Block, found))
    }

    fn end_dump(&mut self, next: &str) -> Result<(), String> {
        let Some(dump) = self.dump.take() else { return Ok(()) };
        self.found(dump.line, Form::Dump, (dump.finish(next), String::new()))
    }

    /// Returns whether the line is a part of any block. It may hold several.
    fn in_blocks(&mut self, number: u64, mut rest: &str) -> Result<bool, String> {
        let mut is_part = self.block.is_some();
        loop {
            let next = pem::marker(rest);
            if let Some(block) = &mut self.block {
                block.push(next.as_ref().map_or(rest, |marker| marker.before));
            }
            let Some(marker) = next else { return Ok(is_part) };
            if self.block.is_none() && !marker.begins {
                let cause = Key::bad("this END line has no BEGIN line");
                self.found(number, Form::Line, (cause, String::new()))?;
            }
            self.end_block(!marker.begins)?;
            self.block = marker.begins.then(|| Block::new(number, marker.title));
            (is_part, rest) = (true, marker.after);
        }
    }

    fn subject(&mut self, subject: &str) {
        let waiting =
            self.held.as_mut().filter(|held| held.form == Form::Modulus && held.label.is_empty());
        match (*self.subjects_follow.get_or_insert(waiting.is_some()), waiting) {
            (true, Some(held)) => held.label = subject.to_owned(),
            _ => self.subject = subject.to_owned(),
        }
    }

    /// Returns whether the line could stand in a plain list.
    fn line(&mut self, number: u64, line: &str) -> Result<bool, String> {
        if self.dump.as_mut().is_some_and(|dump| dump.push(line)) {
            return Ok(false);
        }
        self.end_dump(line)?;
        if self.block.is_none() && line.starts_with('#') {
            return Ok(true);
        }
        // A comment on a key may hold anything.
        if let Some(key) = ssh::Line::parse(line) {
            self.end_block(false)?;
            return self.found(number, Form::Line, (key.key(), key.label())).map(|()| false);
        }
        if self.in_blocks(number, line)? {
            return Ok(false);
        }
        let bare = |key| (key, String::new());
        match openssl::Line::parse(line) {
            Some(openssl::Line::Modulus(before, key)) => {
                let is_plain = before.is_empty() && matches!(key, Key::Rsa(_));
                return self.found(number, Form::Modulus, (key, before.into())).map(|()| is_plain);
            }
            Some(openssl::Line::Subject(subject)) => self.subject(subject),
            Some(openssl::Line::DumpStart) => self.dump = Some(Dump::new(number)),
            Some(openssl::Line::Dumped(key)) => self.found(number, Form::Dump, bare(key))?,
            None => return self.other_line(number, line),
        }
        Ok(false)
    }

    fn other_line(&mut self, number: u64, line: &str) -> Result<bool, String> {
        let may_be_number = self.between == Between::NothingYet || line.len() >= LONG_DIGITS;
        let found = if let Some(text) = der::in_base64(line) {
            let (key, subject) = der::decoded(text);
            let beside = line.replacen(text, "", 1);
            (key, format!("{} {subject}", beside.trim_matches([',', ';', '\t', ' ', '"', '|'])))
        } else if may_be_number && let Some(key) = table::number(line, self.syntax.radix == 16) {
            return self.found(number, Form::Line, (key, String::new())).map(|()| true);
        } else if self.between == Between::Nothing {
            (Key::bad("this line holds no SSH key and no certificate"), String::new())
        } else {
            return Ok(false);
        };
        self.found(number, Form::Line, found).map(|()| false)
    }
}

/// A line that is a number of this many digits is a modulus, and no hash or serial number.
const LONG_DIGITS: usize = 129;

/// Returns whether it was a plain list.
pub fn read(
    source: impl BufRead,
    between: Between,
    syntax: Syntax,
    sink: &mut Sink<'_>,
) -> Result<bool, String> {
    let (held, block, dump, subject, subjects_follow) = Default::default();
    let mut reader = Reader { sink, between, syntax, held, block, dump, subject, subjects_follow };
    let mut lines = Lines::new(source);
    while let Some(line) = lines.next(reader.sink)? {
        if !reader.line(lines.number, line.trim())? && reader.between == Between::NothingYet {
            reader.between = Between::Anything;
        }
    }
    reader.end_dump("")?;
    reader.end_block(false)?;
    reader.release().map(|()| reader.between == Between::NothingYet)
}
