//! The findings as lines of output, kept until they can be printed in the order of the input.

use std::fmt::Write as _;
use std::io::Write;

use limbgcd::Int;
use serde_json::{Value, json};

use super::places::{Place, Places};
use super::suspects::{MOST_PARTNERS, Solved};
use crate::failure::{Failure, note};
use crate::input::printable;
use crate::options::Options;
use crate::store::{Error, Sorter, word};

/// A part with under this share of the bits is no prime of a sound key, even of one with many primes.
const SMALL_SHARE: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// For one plain list: a place is a line number.
    Lines,
    Places,
    Json,
}

/// What a record starts with, after its id.
const OUTPUT: &[u8] = b"o";
const NOTE: &[u8] = b"p";

pub struct Findings<'a> {
    options: &'a Options,
    style: Style,
    lines: Sorter,
    pub split: u64,
    pub repeated: u64,
    pub dividing: u64,
}

fn escaped(text: &str) -> String {
    printable(text, usize::MAX)
}

/// As JSON. What a terminal might act on is escaped, also where JSON does not ask for that.
fn written(value: &Value) -> String {
    let mut out = String::new();
    for c in value.to_string().chars() {
        if c.is_ascii_graphic() || c.escape_debug().len() == 1 {
            out.push(c);
        } else {
            c.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(out, "\\u{unit:04x}"));
        }
    }
    out
}

impl<'a> Findings<'a> {
    /// With the most bytes in memory.
    pub fn new(options: &'a Options, style: Style, limit: usize) -> Self {
        Self { options, style, lines: Sorter::new(limit), split: 0, repeated: 0, dividing: 0 }
    }

    fn position(&self, place: &Place<'_>) -> String {
        match self.style {
            Style::Lines => place.line.to_string(),
            _ => format!("{}:{}", escaped(place.file), place.line),
        }
    }

    fn text(&mut self, places: &Places, id: u64, middle: &str) -> Result<(), Error> {
        let line = places.with(id, |place| {
            let gap = if place.label.is_empty() { "" } else { " " };
            format!("{} {middle}{gap}{}", self.position(&place), escaped(place.label))
        })?;
        self.lines.push(&[&id.to_be_bytes(), OUTPUT, line.as_bytes()])
    }

    fn json(
        &mut self,
        places: &Places,
        id: u64,
        kind: &str,
        numbers: &[(&str, &Int)],
        partners: &[u64],
    ) -> Result<(), Error> {
        let mut object = places.with(id, |Place { file, line, label }| {
            json!({"kind": kind, "file": file, "line": line, "label": label})
        })?;
        numbers.iter().for_each(|(name, value)| object[name] = self.options.show(value).into());
        let partner = |&id: &u64| {
            places.with(
                id,
                |Place { file, line, label }| json!({"file": file, "line": line, "label": label}),
            )
        };
        object["shares_with"] =
            partners.iter().take(MOST_PARTNERS).map(partner).collect::<Result<_, _>>()?;
        object["shares_with_more"] = (partners.len() > MOST_PARTNERS).into();
        self.lines.push(&[&id.to_be_bytes(), OUTPUT, written(&object).as_bytes()])
    }

    pub fn duplicate(
        &mut self,
        places: &Places,
        id: u64,
        other: u64,
        modulus: &Int,
    ) -> Result<(), Error> {
        self.repeated += 1;
        if self.style == Style::Json {
            return self.json(places, id, "duplicate", &[("modulus", modulus)], &[other]);
        }
        let other = places.with(other, |place| self.position(&place))?;
        self.text(places, id, &format!("duplicate {other}"))
    }

    pub fn solved(&mut self, places: &Places, solved: Solved<'_>) -> Result<(), Error> {
        let Solved { id, modulus, factor, partners } = solved;
        if factor == modulus {
            self.dividing += 1;
            if self.style == Style::Json {
                return self.json(places, id, "divides", &[("modulus", modulus)], &partners);
            }
            let lead = if self.style == Style::Lines { "line " } else { "" };
            let place = places.with(id, |place| self.position(&place))?;
            let line = format!("{lead}{place} divides another modulus, but no gcd splits it");
            return self.lines.push(&[&id.to_be_bytes(), NOTE, line.as_bytes()]);
        }
        self.split += 1;
        let cofactor = &(modulus / factor);
        if self.style == Style::Json {
            let is_small = SMALL_SHARE * factor.bits().min(cofactor.bits()) < modulus.bits();
            let kind = if is_small { "small_factor" } else { "shared_prime" };
            let numbers = [("modulus", modulus), ("factor", factor), ("cofactor", cofactor)];
            return self.json(places, id, kind, &numbers, &partners);
        }
        self.text(
            places,
            id,
            &format!("{} {}", self.options.show(factor), self.options.show(cofactor)),
        )
    }

    pub fn print(self, out: &mut dyn Write) -> Result<(), Failure> {
        self.lines.drain(|record| {
            let text = String::from_utf8_lossy(word(&record).1);
            match text.split_at(1) {
                (kind, line) if kind.as_bytes() == NOTE => note(format_args!("{line}")),
                (_, line) => writeln!(out, "{line}")?,
            }
            Ok::<(), Failure>(())
        })?;
        Ok(out.flush()?)
    }
}
