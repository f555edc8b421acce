//! `limbgcd batch`: shared factors among the moduli in a file.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use limbgcd::Int;
use limbgcd::batch::{Finding, shared_factors};

use crate::failure::{Failure, note, warn};
use crate::input::{self, Layout, Lines, Purpose};
use crate::options::Options;
use crate::progress::Progress;

/// After this many bad lines the file is surely of the wrong kind.
const MOST_REPORTED: usize = 20;

#[derive(Args)]
pub struct Batch {
    /// One modulus a line, or openssl's `Modulus=...` lines [default: standard input]
    file: Option<PathBuf>,
}

#[derive(Default)]
struct Reading {
    moduli: Vec<Int>,
    /// The line of each.
    numbers: Vec<u64>,
    faults: Vec<String>,
    warnings: Vec<String>,
}

fn modulus(values: Vec<Int>) -> Result<Int, String> {
    match <[Int; 1]>::try_from(values) {
        Err(values) => Err(format!("expected one modulus, found {} numbers", values.len())),
        Ok([modulus]) if modulus.is_zero() => Err("the modulus is zero".to_owned()),
        Ok([modulus]) if modulus.is_negative() => Err("the modulus is negative".to_owned()),
        Ok([modulus]) => Ok(modulus),
    }
}

fn read(mut lines: Lines<impl Read>) -> Reading {
    let mut reading = Reading::default();
    while reading.faults.len() < MOST_REPORTED {
        match lines.next_row() {
            Ok(None) => break,
            Ok(Some(row)) => match modulus(row.values) {
                Ok(modulus) => {
                    reading.numbers.push(row.line);
                    reading.moduli.push(modulus);
                }
                Err(cause) => reading.faults.push(lines.report.describe(row.line, &cause)),
            },
            Err(bad) => {
                reading.faults.push(lines.report.describe(bad.line, &bad.fault.cause));
                if bad.fault.fatal || !lines.skip_line() {
                    break;
                }
            }
        }
    }
    reading.warnings = lines.report.take_warnings(usize::MAX);
    if reading.moduli.is_empty() && reading.faults.is_empty() {
        let name = lines.report.name();
        reading
            .warnings
            .push(format!("warning: {name} is empty or has no moduli, so nothing was checked"));
    }
    reading
}

pub fn run(batch: &Batch, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let (progress, syntax) = (Progress::new(), options.syntax(Purpose::Moduli));
    let Reading { moduli, numbers, faults, warnings } =
        match batch.file.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => {
                let lines = input::open(path, syntax)?;
                progress.during("reading", 0, || read(lines))
            }
            None => progress.waiting(|| {
                read(Lines::new(io::stdin(), input::STANDARD_INPUT, syntax, Layout::List))
            }),
        };
    warn(warnings);
    if !faults.is_empty() {
        return Err(faults.join("\nlimbgcd: ").into());
    }
    note(format_args!("read {} moduli", moduli.len()));

    let start = Instant::now();
    let findings =
        progress.during("searching", 2 * moduli.len() as u64, || shared_factors(&moduli));
    options.report_time(start.elapsed());
    let (mut split, mut repeated) = (0, 0);
    for finding in findings.map_err(|error| error.to_string())? {
        let line = numbers[finding.index()];
        match finding {
            Finding::Split { factor, cofactor, .. } => {
                writeln!(out, "{line} {} {}", options.show(&factor), options.show(&cofactor))?;
                split += 1;
            }
            Finding::Duplicate { first, .. } => {
                writeln!(out, "{line} duplicate {}", numbers[first])?;
                repeated += 1;
            }
            _ => note(format_args!("line {line} divides another modulus, but no gcd splits it")),
        }
    }
    out.flush()?;
    note(format_args!("{} moduli: {split} split, {repeated} duplicate", moduli.len()));
    Ok(())
}
