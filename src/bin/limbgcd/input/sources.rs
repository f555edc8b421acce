//! The operands of each case, from arguments, files and standard input.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use limbgcd::Int;

use super::header::skipped;
use super::lines::printable;
use super::operands::doubt_spaces;
use super::rows::{Content, Numbers, ONE_FRACTION, Rows};
use super::syntax::{Doubt, Layout, Syntax};

pub const STANDARD_INPUT: &str = "standard input";

/// A path, for a message.
pub fn shown(path: impl AsRef<Path>) -> String {
    printable(&path.as_ref().to_string_lossy(), 200)
}

pub fn cannot_open(path: &Path, error: &io::Error) -> String {
    format!("cannot open {}: {error}", shown(path))
}

/// Takes a note on a line that was skipped.
type Note<'a> = &'a dyn Fn(&str);

/// The rows of a source that hold numbers.
pub struct Cases<'a, R> {
    rows: Rows<R>,
    name: &'a str,
    layout: Layout,
    note: Note<'a>,
}

impl<'a, R: Read> Cases<'a, R> {
    pub fn new(source: R, name: &'a str, syntax: Syntax, layout: Layout, note: Note<'a>) -> Self {
        Self { rows: Rows::new(source, syntax, layout), name, layout, note }
    }

    /// A message on a line.
    pub fn describe(&self, line: u64, cause: &str) -> String {
        match self.layout {
            Layout::Argument => format!("{}: {cause}", self.name),
            _ => format!("{}, line {line}: {cause}", self.name),
        }
    }

    fn next_numbers(&mut self) -> Result<Option<(u64, Numbers)>, String> {
        let mut headers = Vec::new();
        while let Some(row) = self.rows.next() {
            let outcome = match row.content {
                Content::Numbers(numbers) if numbers.values.is_empty() => continue,
                Content::Header(cause) => {
                    headers.push((row.line, row.text, cause));
                    continue;
                }
                Content::Numbers(numbers) => Ok(Some((row.line, numbers))),
                Content::Bad(cause) => Err(self.describe(row.line, &cause)),
            };
            for (line, text, _) in headers {
                (self.note)(&format!("note: {}", self.describe(line, &skipped(&text))));
            }
            return outcome;
        }
        // Text with no data under it is no header.
        headers.first().map_or(Ok(None), |(line, _, cause)| Err(self.describe(*line, cause)))
    }

    /// The next line that is a case, and its operands.
    pub fn next_case(&mut self) -> Result<Option<(u64, Vec<Int>)>, String> {
        let Some((line, numbers)) = self.next_numbers()? else { return Ok(None) };
        Ok(Some((line, settled(numbers).map_err(|cause| self.describe(line, &cause))?)))
    }

    /// Adds all its numbers, on however many lines, to those of one case.
    fn drain(mut self, case: &mut Numbers) -> Result<(), String> {
        let before = case.values.len();
        while let Some((line, row)) = self.next_numbers()? {
            if case.is_fraction || (row.is_fraction && !case.values.is_empty()) {
                return Err(self.describe(line, ONE_FRACTION));
            }
            let doubt = row.doubt.map(|it| Doubt { cause: self.describe(line, &it.cause), ..it });
            case.doubt = case.doubt.take().into_iter().chain(doubt).min_by_key(|it| it.merged);
            case.is_fraction = row.is_fraction;
            case.values.extend(row.values);
        }
        let is_empty = case.values.len() == before;
        if is_empty { Err(self.describe(1, "there is no number")) } else { Ok(()) }
    }
}

fn settled(Numbers { values, doubt, .. }: Numbers) -> Result<Vec<Int>, String> {
    doubt.filter(|doubt| doubt.stands(values.len())).map_or(Ok(values), |doubt| Err(doubt.cause))
}

/// All the numbers in a source, as one case.
pub fn from_source(source: Cases<'_, impl Read>) -> Result<Vec<Int>, String> {
    let mut case = Numbers::default();
    source.drain(&mut case)?;
    settled(case)
}

/// The operands that arguments stand for.
pub fn from_arguments(
    arguments: &[OsString],
    syntax: Syntax,
    note: Note<'_>,
) -> Result<Vec<Int>, String> {
    let texts = arguments.iter().zip(1u64..).map(|(argument, position)| {
        argument.to_str().ok_or_else(|| format!("operand {position} is not valid text"))
    });
    let texts = texts.collect::<Result<Vec<&str>, String>>()?;
    if texts.len() > 1 && texts[0].starts_with(['[', '{', '(']) && !texts[0].contains(')') {
        // The shell has split a list at its spaces.
        let together = texts.join(" ");
        let list = Cases::new(together.as_bytes(), "the operands", syntax, Layout::Argument, note);
        return from_source(list);
    }
    // Or it may have split a number, though only plain signs of that count.
    let doubt = doubt_spaces(&texts, false, syntax)
        .filter(|it| it.merged == 0 && syntax.separator.is_none());
    let mut case = Numbers { doubt, ..Numbers::default() };
    for (text, position) in texts.iter().zip(1u64..) {
        if let Some(path) = text.strip_prefix('@').map(Path::new) {
            let file = File::open(path).map_err(|error| cannot_open(path, &error))?;
            Cases::new(file, &shown(path), syntax, Layout::List, note).drain(&mut case)?;
            continue;
        }
        let (name, before) = (format!("operand {position}"), case.values.len());
        Cases::new(text.as_bytes(), &name, syntax, Layout::Argument, note).drain(&mut case)?;
        let found = case.values.len() - before;
        let is_list = texts.len() == 1 && text.contains([',', ';', '(', '[', '{']);
        if found > 1 && !case.is_fraction && !is_list {
            let advice = match text.contains(',') {
                true => "to group digits by commas, pass --separator space",
                false => "to group digits, write _ between them",
            };
            return Err(format!("{name}: expected one number, found {found}; {advice}"));
        }
    }
    settled(case)
}
