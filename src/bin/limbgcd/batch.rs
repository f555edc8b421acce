//! `limbgcd batch`: shared factors among the moduli in a file.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use limbgcd::Int;
use limbgcd::batch::{Finding, shared_factors};

use crate::arguments::Options;
use crate::cases::report_time;
use crate::failure::{Failure, note};
use crate::input::{self, BadLine, Lines, Syntax};
use crate::progress::Progress;

/// After this many bad lines the file is surely of the wrong kind.
const MOST_REPORTED: usize = 20;

#[derive(Args)]
pub struct Batch {
    /// One modulus a line, or openssl's `Modulus=...` lines [default: standard input]
    file: Option<PathBuf>,
    /// Read numbers without a prefix as hexadecimal
    #[arg(long)]
    hex_input: bool,
}

/// Each modulus with its line; or the messages for the bad lines.
fn read(mut lines: Lines<impl Read>) -> Result<(Vec<u64>, Vec<Int>), Vec<String>> {
    let (mut numbers, mut moduli, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    while faults.len() < MOST_REPORTED {
        let (line, cause) = match lines.next_line() {
            Ok(None) => break,
            Ok(Some((line, values))) => match <[Int; 1]>::try_from(values) {
                Err(values) => {
                    (line, format!("expected one modulus, found {} numbers", values.len()))
                }
                Ok([modulus]) if modulus.is_zero() => (line, "the modulus is zero".to_owned()),
                Ok([modulus]) if modulus.is_negative() => {
                    (line, "the modulus is negative".to_owned())
                }
                Ok([modulus]) => {
                    numbers.push(line);
                    moduli.push(modulus);
                    continue;
                }
            },
            Err(bad) => {
                faults.push(lines.describe(&bad));
                if bad.fatal || lines.skip_line().is_err() {
                    break;
                }
                continue;
            }
        };
        faults.push(lines.describe(&BadLine { line, cause, fatal: false }));
    }
    if faults.is_empty() { Ok((numbers, moduli)) } else { Err(faults) }
}

pub fn run(batch: &Batch, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let (progress, syntax) = (Progress::new(), Syntax::moduli(options.max_bits, batch.hex_input));
    let (numbers, moduli) = match batch.file.as_ref().filter(|path| path.as_os_str() != "-") {
        Some(path) => {
            let lines = input::open(path, syntax)?;
            progress.during("reading", 0, || read(lines))
        }
        None => progress.waiting(|| read(Lines::new(io::stdin(), input::STANDARD_INPUT, syntax))),
    }
    .map_err(|faults| faults.join("\nlimbgcd: "))?;
    note(format_args!("read {} moduli", moduli.len()));

    let start = Instant::now();
    let findings =
        progress.during("searching", 2 * moduli.len() as u64, || shared_factors(&moduli));
    report_time(options, start.elapsed());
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
