//! The moduli in files, folders and standard input, and what becomes of the other entries.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use limbgcd::Int;

use super::error::{BadLine, Error};
use super::paths;
use super::places::Place;
use crate::input::{Layout, Lines, STANDARD_INPUT, Syntax, shown};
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
    /// Fails if all that might have been moduli was unreadable.
    pub fn check(self, against: bool) -> Result<(), Error> {
        if self.moduli == 0 && self.unreadable > 0 { Err(Error::NoKey { against }) } else { Ok(()) }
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

fn modulus(values: Vec<Int>, most_bits: u64) -> Result<Int, BadLine> {
    match <[Int; 1]>::try_from(values) {
        Err(values) => Err(BadLine::Count(values.len())),
        Ok([modulus]) if modulus.is_zero() => Err(BadLine::Zero),
        Ok([modulus]) if modulus.is_negative() => Err(BadLine::Negative),
        Ok([modulus]) if modulus.bits() > most_bits => Err(BadLine::Bits(modulus.bits())),
        Ok([modulus]) => Ok(modulus),
    }
}

impl Reading<'_> {
    /// Returns whether it was one plain list.
    pub fn path(&mut self, path: &Path, receive: Receive<'_>) -> Result<bool, Error> {
        let (before, file) = (self.counts, path.to_string_lossy());
        let is_list = if file == "-" {
            self.progress.waiting(|| self.source(io::stdin().lock(), "-", true, receive))?
        } else if path.is_dir() {
            paths::walk(path, |path, error| {
                let file = path.to_string_lossy();
                match error.map_or_else(|| File::open(path), Err) {
                    Ok(opened) => self.source(opened, &file, false, receive).map(drop),
                    Err(error) => self.unreadable(Error::Open(path.into(), error)),
                }
            })?;
            false
        } else {
            let opened = File::open(path).map_err(|error| Error::Open(path.into(), error))?;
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

    fn unreadable(&mut self, error: Error) -> Result<(), Error> {
        self.counts.unreadable += 1;
        if self.strict {
            return Err(error);
        }
        self.progress.warn(&error.to_string());
        Ok(())
    }

    /// `named` tells whether the user named it, and so expects all of it to be read.
    fn source(
        &mut self,
        source: impl Read,
        file: &str,
        named: bool,
        receive: Receive<'_>,
    ) -> Result<bool, Error> {
        let unreadable = self.counts.unreadable;
        let rules = Rules { syntax: self.syntax, column: self.column, is_named: named };
        let outcome = keys::read(source, rules, |Entry { line, key, label }| {
            let place = || format!("{}:{line}", shown(file));
            match key {
                Key::Rsa(modulus) => {
                    self.counts.moduli += 1;
                    receive(modulus, Place { file, line, label: &label })?;
                }
                Key::Other => self.counts.other += 1,
                Key::Note(text) => self.progress.warn(&format!("note: {}: {text}", place())),
                Key::Unreadable(fault) => self.unreadable(Error::Key(place(), fault))?,
            }
            Ok::<(), Error>(())
        })?;
        match outcome {
            Outcome::Keys => {}
            Outcome::Listed if named && self.counts.unreadable > unreadable => {
                return Err(Error::PartOfList(name(file)));
            }
            Outcome::Listed => return Ok(true),
            Outcome::List(list) => return self.list(list, file, named, receive).map(|()| true),
            Outcome::Nothing if named => {
                return Err(Error::Key(
                    name(file),
                    keys::Fault::Damaged("no key is found in this text"),
                ));
            }
            Outcome::Nothing => self.progress.warn(&format!("note: {} has no keys", name(file))),
            Outcome::Refused(fault) if named => return Err(Error::Key(name(file), fault)),
            Outcome::Refused(fault) => self.unreadable(Error::Key(name(file), fault))?,
        }
        Ok(false)
    }

    /// A bad line in a list that was named stops the search. In a folder it is an unreadable entry.
    fn list(
        &mut self,
        source: impl Read,
        file: &str,
        named: bool,
        receive: Receive<'_>,
    ) -> Result<(), Error> {
        let name = name(file);
        // Somewhat longer numbers are still read, to be told what they lack.
        let syntax =
            Syntax { max_bits: self.syntax.max_bits.min(8 * self.most_bits), ..self.syntax };
        let mut lines = Lines::new(source, &name, syntax, Layout::List);
        let (mut faults, before) = (Vec::new(), self.counts.moduli);
        while faults.len() < MOST_REPORTED {
            let (line, cause, goes_on) = match lines.next_row() {
                Ok(None) => break,
                Ok(Some(row)) => match modulus(row.values, self.most_bits) {
                    Ok(modulus) => {
                        self.counts.moduli += 1;
                        receive(modulus, Place { file, line: row.line, label: "" })?;
                        continue;
                    }
                    Err(cause) => (row.line, cause, true),
                },
                Err(bad) => (
                    bad.line,
                    BadLine::Syntax(bad.fault.cause),
                    !bad.fault.fatal && lines.skip_line(),
                ),
            };
            if named {
                faults.push((line, cause));
            } else if self.counts.moduli == before {
                return self.unreadable(Error::Unknown(format!("{name}:{line}"), cause));
            } else {
                self.unreadable(Error::Line(format!("{name}:{line}"), cause))?;
            }
            if !goes_on {
                break;
            }
        }
        lines
            .report
            .take_warnings(usize::MAX)
            .iter()
            .for_each(|warning| self.progress.warn(warning));
        if faults.is_empty() { Ok(()) } else { Err(Error::List(name, faults)) }
    }
}
