//! `limbgcd batch`: shared factors among the moduli in key files and lists, in bounded memory.
//!
//! `reading` fills the `pool`, which sorts it. `shards` finds the moduli that share anything, `suspects`
//! splits those, and `findings` prints them. All that grows with the input is in a `store`.

mod budget;
mod findings;
mod free;
mod paths;
mod places;
mod pool;
mod reading;
mod shards;
mod suspects;

use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;

use self::budget::Budget;
use self::findings::{Findings, Style};
use self::pool::{Pool, Sieve};
use self::reading::{Counts, Reading};
use self::suspects::Suspects;
use crate::failure::{Failure, note};
use crate::input::{Purpose, cannot_open};
use crate::options::Options;
use crate::progress::Progress;
use crate::store::{self, List};

/// The exit status for `--fail-on-findings`.
const FOUND: u8 = 3;

/// The exit status if an entry was unreadable, or there was no key to check.
const INCOMPLETE: u8 = 4;

#[derive(Args)]
pub struct Batch {
    /// Files and folders of keys, certificates or moduli; - is standard input [default: -]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also compare with this collection, but report only on the keys given before
    #[arg(long, value_name = "PATH", num_args = 1..)]
    against: Vec<PathBuf>,
    /// The column of a table that holds the modulus: its name in the header, or its number from 1
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// Print a JSON object for each finding, one a line
    #[arg(long)]
    json: bool,
    /// Stop at an entry of a key file that cannot be read
    #[arg(long)]
    strict: bool,
    /// Exit with 3 if anything is found
    #[arg(long)]
    fail_on_findings: bool,
    /// The most memory to use, such as 96M or 8G [default: most of what is free]
    #[arg(long, value_name = "SIZE", value_parser = budget::parse)]
    memory: Option<u64>,
}

/// All that was read.
struct Input {
    pool: Pool,
    /// The ids below this are reported on.
    own_end: u64,
    own_moduli: u64,
    counts: Counts,
    is_one_list: bool,
    is_complete: bool,
}

impl Batch {
    fn read(
        &self,
        options: &Options,
        budget: Budget,
        progress: &Progress,
    ) -> Result<Input, Failure> {
        let own = if self.paths.is_empty() { &["-".into()] } else { &self.paths[..] };
        if own.iter().chain(&self.against).filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err("standard input can be read only once; name a file for the other keys"
                .to_owned()
                .into());
        }
        // A slip in the last path should not come to light after hours.
        for path in own.iter().chain(&self.against).filter(|path| path.as_os_str() != "-") {
            path.metadata().map_err(|error| cannot_open(path, &error))?;
        }
        let mut reading = Reading {
            syntax: options.syntax(Purpose::Moduli),
            column: self.column.as_deref(),
            strict: self.strict,
            most_bits: budget.most_bits(),
            progress,
            counts: Counts::default(),
        };
        let (mut pool, mut copy) = (Pool::new(budget), List::new(budget.store()));
        let mut is_one_list = own.len() == 1 && self.against.is_empty();
        for path in own {
            is_one_list &= reading.path(path, &mut |modulus, place| {
                pool.push(&modulus, &place)?;
                if self.against.is_empty() { Ok(()) } else { copy.push(0, &modulus) }
            })?;
        }
        let (own_end, own_counts) = (pool.places.0.end(), reading.counts);
        let mut is_complete = own_counts.is_complete();
        if !self.against.is_empty() {
            let mut sieve = Sieve::new(&mut pool, copy)?;
            reading.counts = Counts::default();
            for path in &self.against {
                reading.path(path, &mut |modulus, place| sieve.push(modulus, place))?;
            }
            sieve.flush()?;
            is_complete &= reading.counts.is_complete();
            reading.counts += own_counts;
        }
        Ok(Input {
            pool,
            own_end,
            own_moduli: own_counts.moduli,
            counts: reading.counts,
            is_one_list,
            is_complete,
        })
    }

    fn search(
        &self,
        Input { pool, own_end, .. }: Input,
        findings: &mut Findings<'_>,
        progress: &Progress,
    ) -> Result<(), store::Error> {
        let (budget, mut reported) = (pool.budget, None);
        let (places, moduli) = progress.during("sorting", 0, || {
            pool.distinct(|places, first, later, modulus| {
                if later < own_end {
                    findings.duplicate(places, later, first, modulus)
                } else if first < own_end && reported.replace(first) != Some(first) {
                    findings.duplicate(places, first, later, modulus)
                } else {
                    Ok(())
                }
            })
        })?;
        let mut suspects = Suspects::new(budget);
        progress.estimating("searching", |report| {
            shards::search(&moduli, budget, report, |id, modulus, part| {
                suspects.push(id, modulus, part)
            })
        })?;
        drop(moduli);
        progress.during("splitting", 0, || {
            suspects.solve(own_end, self.json, |solved| findings.solved(&places, solved))
        })
    }

    /// Returns the exit status.
    pub fn run(&self, options: &Options, out: &mut dyn Write) -> Result<u8, Failure> {
        let memory = budget::settle(self.memory);
        let budget = Budget::new(memory, options.start_threads(budget::most_threads(memory))?);
        let progress = Progress::new();
        let input = progress.during("reading", 0, || self.read(options, budget, &progress))?;
        let (own, Counts { moduli, other, unreadable }) = (input.own_moduli, input.counts);
        note(format_args!("read {moduli} moduli"));

        let is_complete = input.is_complete;
        let style = match input.is_one_list {
            _ if self.json => Style::Json,
            true => Style::Lines,
            false => Style::Places,
        };
        let mut findings = Findings::new(options, style, input.pool.budget.store());
        let start = Instant::now();
        let outcome = self.search(input, &mut findings, &progress);
        options.report_time(start.elapsed());
        let Findings { split, repeated, dividing, .. } = findings;
        // What was found before a failure is printed all the same.
        findings
            .print(out)
            .or_else(|failure| if failure.is_closed_pipe() { Ok(()) } else { Err(failure) })?;
        outcome?;

        let clause = |count: u64, what: &str| {
            if count > 0 { format!("; {count} {what}") } else { String::new() }
        };
        let against = if self.against.is_empty() {
            String::new()
        } else {
            format!(" against {}", moduli - own)
        };
        let skipped = clause(other, "of other kinds skipped") + &clause(unreadable, "unreadable");
        note(format_args!("{own} moduli{against}: {split} split, {repeated} duplicate{skipped}"));
        Ok(match is_complete {
            _ if self.fail_on_findings && split + repeated + dividing > 0 => FOUND,
            true => 0,
            false => INCOMPLETE,
        })
    }
}
