//! The findings as lines of output, kept until they can be printed in the order of the input.

use std::fmt::Write as _;
use std::io::Write;

use limbgcd::Int;
use serde_json::{Value, json};

use super::places::{Place, Places};
use super::suspects::{MOST_PARTNERS, Solved};
use crate::failure::{Result, note};
use crate::input::printable;
use crate::options::Options;
use crate::store::{Sorter, word};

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

    fn position(&self, place: &Place) -> String {
        match self.style {
            Style::Lines => place.line.to_string(),
            _ => format!("{}:{}", escaped(&place.file), place.line),
        }
    }

    /// `kind` is as in JSON. The numbers are the modulus, and its two parts if it is split.
    fn add(
        &mut self,
        places: &Places,
        id: u64,
        kind: &str,
        numbers: &[&Int],
        partners: &[u64],
    ) -> Result {
        let place = places.get(id)?;
        let (position, show) = (self.position(&place), |value| self.options.show(value));
        let gap = if place.label.is_empty() { "" } else { " " };
        let text = |middle| (OUTPUT, format!("{position} {middle}{gap}{}", escaped(&place.label)));
        let (stream, line) = match (numbers, partners) {
            _ if self.style == Style::Json => {
                let Place { file, line, label } = &place;
                let mut object = json!({"kind": kind, "file": file, "line": line, "label": label});
                for (name, value) in ["modulus", "factor", "cofactor"].iter().zip(numbers) {
                    object[name] = show(value).into();
                }
                let named =
                    |it: Place| json!({"file": it.file, "line": it.line, "label": it.label});
                let first =
                    partners.iter().take(MOST_PARTNERS).map(|&id| places.get(id).map(named));
                object["shares_with"] = first.collect::<Result<_>>()?;
                object["shares_with_more"] = (partners.len() > MOST_PARTNERS).into();
                (OUTPUT, written(&object))
            }
            ([_, factor, cofactor], _) => text(format!("{} {}", show(factor), show(cofactor))),
            (_, &[other]) if kind == "duplicate" => {
                text(format!("duplicate {}", self.position(&places.get(other)?)))
            }
            _ => {
                let lead = if self.style == Style::Lines { "line " } else { "" };
                (NOTE, format!("{lead}{position} divides another modulus, but no gcd splits it"))
            }
        };
        self.lines.push(&[&id.to_be_bytes(), stream, line.as_bytes()])
    }

    pub fn duplicate(&mut self, places: &Places, id: u64, other: u64, modulus: &Int) -> Result {
        self.repeated += 1;
        self.add(places, id, "duplicate", &[modulus], &[other])
    }

    pub fn solved(&mut self, places: &Places, solved: Solved<'_>) -> Result {
        let Solved { id, modulus, factor, partners } = solved;
        if factor == modulus {
            self.dividing += 1;
            return self.add(places, id, "divides", &[modulus], &partners);
        }
        self.split += 1;
        let cofactor = &(modulus / factor);
        let is_small = SMALL_SHARE * factor.bits().min(cofactor.bits()) < modulus.bits();
        let kind = if is_small { "small_factor" } else { "shared_prime" };
        self.add(places, id, kind, &[modulus, factor, cofactor], &partners)
    }

    pub fn print(self, out: &mut dyn Write) -> Result {
        self.lines.drain(|record| {
            match String::from_utf8_lossy(word(&record).1).split_at(1) {
                (stream, line) if stream.as_bytes() == NOTE => note(line),
                (_, line) => writeln!(out, "{line}")?,
            }
            Ok(())
        })?;
        Ok(out.flush()?)
    }
}
