//! The moduli in files, folders and standard input, and what becomes of the other entries.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use limbgcd::Int;

use super::paths;
use super::places::Place;
use crate::failure::{Result, fail};
use crate::input::{STANDARD_INPUT, Syntax, cannot_open, shown};
use crate::keys::{self, Entry, Key, Rules};
use crate::progress::Progress;

/// After this many bad lines a list is surely of the wrong kind.
const MOST_REPORTED: usize = 20;

/// Takes in a modulus.
type Receive<'a> = &'a mut dyn FnMut(Int, Place) -> Result;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Counts {
    pub moduli: u64,
    /// Of any kind, moduli too.
    pub keys: u64,
    /// Those keys that were a line of a list.
    pub listed: u64,
    pub unreadable: u64,
}

pub struct Reading<'a> {
    pub syntax: Syntax,
    pub column: Option<&'a str>,
    pub strict: bool,
    /// The most that the memory allows.
    pub most_bits: u64,
    pub progress: &'a Progress,
    pub counts: Counts,
}

/// For the messages on a whole source or a list.
fn name(file: &str) -> String {
    if file == "-" { STANDARD_INPUT.to_owned() } else { shown(file) }
}

impl Reading<'_> {
    pub fn path(&mut self, path: &Path, receive: Receive<'_>) -> Result {
        let (before, file) = (self.counts, path.to_string_lossy());
        if file == "-" {
            self.progress.waiting(|| self.source(io::stdin().lock(), "-", true, receive))?;
        } else if path.is_dir() {
            paths::walk(path, |path, opened| match opened {
                Ok(opened) => self.source(opened, &path.to_string_lossy(), false, receive),
                Err(error) => self.unreadable(cannot_open(path, &error)),
            })?;
        } else {
            let opened = File::open(path).map_err(|error| cannot_open(path, &error))?;
            self.source(opened, &file, true, receive)?;
        }
        if self.counts == before {
            let cause = "is empty or has no moduli, so nothing was checked";
            self.progress.warn(&format!("warning: {} {cause}", name(&file)));
        }
        Ok(())
    }

    fn unreadable(&mut self, message: String) -> Result {
        self.counts.unreadable += 1;
        if self.strict {
            return fail(message);
        }
        self.progress.warn(&message);
        Ok(())
    }

    /// `named` tells whether the user named it, and so expects all of it to be read.
    fn source(
        &mut self,
        source: impl Read,
        file: &str,
        named: bool,
        receive: Receive<'_>,
    ) -> Result {
        // Somewhat longer numbers are still read, to be told what they lack.
        let syntax =
            Syntax { max_bits: self.syntax.max_bits.min(8 * self.most_bits), ..self.syntax };
        let (rules, name) = (Rules { syntax, column: self.column, is_named: named }, name(file));
        // A bad line in a list that was named stops the search. In a folder it is an unreadable entry.
        let mut bad_lines = Vec::new();
        let stop = |bad_lines: &[String]| fail(bad_lines.join("\nlimbgcd: "));
        keys::read(source, rules, &mut |Entry { line, key, label }| {
            let placed = |text| format!("{}:{line}: {text}", shown(file));
            let key = key.limited(syntax.max_bits, self.most_bits);
            self.counts.keys += u64::from(key.is_read());
            self.counts.listed += u64::from(matches!(key, Key::Listed(_)));
            match key {
                Key::Rsa(modulus) | Key::Listed(modulus) => {
                    self.counts.moduli += 1;
                    receive(modulus, Place { file: file.into(), line, label })?;
                }
                Key::Other => {}
                Key::Note(text) => self.progress.warn(&format!("note: {}", placed(text))),
                Key::BadLine(cause) if named => {
                    bad_lines.push(format!("{name}, line {line}: {cause}"))
                }
                Key::BadLine(cause) | Key::Unreadable(cause) => self.unreadable(placed(cause))?,
                Key::Nothing if named => {
                    self.unreadable(format!("{name}: no key is found in this text"))?
                }
                Key::Nothing => self.progress.warn(&format!("note: {name} has no keys")),
                Key::Refused(cause) if named => bad_lines.push(format!("{name}: {cause}")),
                Key::Refused(cause) => self.unreadable(format!("{name}: {cause}"))?,
            }
            if bad_lines.len() < MOST_REPORTED { Ok(()) } else { stop(&bad_lines) }
        })?;
        if bad_lines.is_empty() { Ok(()) } else { stop(&bad_lines) }
    }
}
