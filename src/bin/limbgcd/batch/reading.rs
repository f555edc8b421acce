//! The moduli in files, folders and standard input, and what becomes of the other entries.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use limbgcd::Int;

use super::paths;
use super::places::Place;
use crate::failure::Failure;
use crate::input::{STANDARD_INPUT, Syntax, cannot_open, shown};
use crate::keys::{self, Entry, Key, Outcome, Rules};
use crate::progress::Progress;
use crate::store;

/// After this many bad lines a list is surely of the wrong kind.
const MOST_REPORTED: usize = 20;

/// Takes in a modulus.
pub type Receive<'a> = &'a mut dyn FnMut(Int, Place<'_>) -> Result<(), store::Error>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Counts {
    pub moduli: u64,
    pub other: u64,
    pub unreadable: u64,
}

impl Counts {
    pub fn is_complete(self) -> bool {
        self.unreadable == 0 && self.moduli + self.other > 0
    }
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, more: Self) {
        self.moduli += more.moduli;
        self.other += more.other;
        self.unreadable += more.unreadable;
    }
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
    /// Returns whether it was one plain list.
    pub fn path(&mut self, path: &Path, receive: Receive<'_>) -> Result<bool, Failure> {
        let (before, file) = (self.counts, path.to_string_lossy());
        let is_list = if file == "-" {
            self.progress.waiting(|| self.source(io::stdin().lock(), "-", true, receive))?
        } else if path.is_dir() {
            paths::walk(path, |path, error| {
                let file = path.to_string_lossy();
                match error.map_or_else(|| File::open(path), Err) {
                    Ok(opened) => self.source(opened, &file, false, receive).map(drop),
                    Err(error) => self.unreadable(cannot_open(path, &error)),
                }
            })?;
            false
        } else {
            let opened = File::open(path).map_err(|error| cannot_open(path, &error))?;
            self.source(opened, &file, true, receive)?
        };
        if self.counts == before {
            let name = name(&file);
            self.progress.warn(&format!(
                "warning: {name} is empty or has no moduli, so nothing was checked"
            ));
        }
        Ok(is_list)
    }

    fn unreadable(&mut self, message: String) -> Result<(), Failure> {
        self.counts.unreadable += 1;
        if self.strict {
            return Err(message.into());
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
    ) -> Result<bool, Failure> {
        // Somewhat longer numbers are still read, to be told what they lack.
        let syntax =
            Syntax { max_bits: self.syntax.max_bits.min(8 * self.most_bits), ..self.syntax };
        let (rules, name) = (Rules { syntax, column: self.column, is_named: named }, name(file));
        // A bad line in a list that was named stops the search. In a folder it is an unreadable entry.
        let mut bad_lines = Vec::new();
        let stop = |bad_lines: &[String]| Err(Failure::from(bad_lines.join("\nlimbgcd: ")));
        let outcome = keys::read(source, rules, |Entry { line, key, label }| {
            let place = || format!("{}:{line}", shown(file));
            let key = match key {
                Key::Rsa(modulus) if modulus.bits() > self.most_bits => Key::BadLine(format!(
                    "a modulus of {} bits needs more --memory",
                    modulus.bits()
                )),
                key => key,
            };
            match key {
                Key::Rsa(modulus) => {
                    self.counts.moduli += 1;
                    receive(modulus, Place { file, line, label: &label })?;
                }
                Key::Other => self.counts.other += 1,
                Key::Note(text) => self.progress.warn(&format!("note: {}: {text}", place())),
                Key::BadLine(cause) if named => {
                    bad_lines.push(format!("{name}, line {line}: {cause}"))
                }
                Key::BadLine(cause) | Key::Unreadable(cause) => {
                    self.unreadable(format!("{}: {cause}", place()))?
                }
            }
            if bad_lines.len() < MOST_REPORTED { Ok(()) } else { stop(&bad_lines) }
        })?;
        match outcome {
            _ if !bad_lines.is_empty() => stop(&bad_lines)?,
            Outcome::List => return Ok(true),
            Outcome::Keys => {}
            Outcome::Nothing if named => {
                self.unreadable(format!("{name}: no key is found in this text"))?
            }
            Outcome::Nothing => self.progress.warn(&format!("note: {name} has no keys")),
            Outcome::Refused(cause) if named => return Err(format!("{name}: {cause}").into()),
            Outcome::Refused(cause) => self.unreadable(format!("{name}: {cause}"))?,
        }
        Ok(false)
    }
}
