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
use crate::failure::{Result, fail, note};
use crate::input::{Purpose, cannot_open};
use crate::options::Options;
use crate::progress::Progress;
use crate::store::List;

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

impl Batch {
    /// Reads the user's own keys, and then the collection. Returns the counts of the former, and the end of their ids.
    fn read(&self, reading: &mut Reading<'_>, pool: &mut Pool) -> Result<(Counts, u64)> {
        let own = if self.paths.is_empty() { &["-".into()] } else { &self.paths[..] };
        if own.iter().chain(&self.against).filter(|path| path.as_os_str() == "-").count() > 1 {
            return fail("standard input can be read only once; name a file for the other keys");
        }
        // A slip in the last path should not come to light after hours.
        for path in own.iter().chain(&self.against).filter(|path| path.as_os_str() != "-") {
            path.metadata().map_err(|error| cannot_open(path, &error))?;
        }
        let mut copy = List::new(pool.budget.store());
        for path in own {
            reading.path(path, &mut |modulus, place| {
                pool.push(&modulus, &place)?;
                if self.against.is_empty() { Ok(()) } else { copy.push(0, &modulus) }
            })?;
        }
        let own = (reading.counts, pool.places.0.end());
        if !self.against.is_empty() {
            let mut sieve = Sieve::new(pool, copy)?;
            for path in &self.against {
                reading.path(path, &mut |modulus, place| sieve.push(modulus, place))?;
            }
            sieve.flush()?;
        }
        Ok(own)
    }

    /// It reports on the ids below `own_end`.
    fn search(
        &self,
        pool: Pool,
        own_end: u64,
        findings: &mut Findings<'_>,
        progress: &Progress,
    ) -> Result {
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
    pub fn run(&self, options: &Options, out: &mut dyn Write) -> Result<u8> {
        let memory = budget::settle(self.memory);
        let budget = Budget::new(memory, options.start_threads(budget::most_threads(memory))?);
        let (progress, mut pool) = (&Progress::new(), Pool::new(budget));
        let mut reading = Reading {
            syntax: options.syntax(Purpose::Moduli),
            column: self.column.as_deref(),
            strict: self.strict,
            most_bits: budget.most_bits(),
            progress,
            counts: Counts::default(),
        };
        let (own, own_end) =
            progress.during("reading", 0, || self.read(&mut reading, &mut pool))?;
        let Counts { moduli, keys, listed, unreadable } = reading.counts;
        note(format!("read {moduli} moduli"));

        let is_one_file = self.paths.len() <= 1 && !self.paths.iter().any(|path| path.is_dir());
        let style = match is_one_file && self.against.is_empty() && listed == keys {
            _ if self.json => Style::Json,
            true => Style::Lines,
            false => Style::Places,
        };
        let mut findings = Findings::new(options, style, pool.budget.store());
        let start = Instant::now();
        let outcome = self.search(pool, own_end, &mut findings, progress);
        options.report_time(start.elapsed());
        let Findings { split, repeated, dividing, .. } = findings;
        // What was found before a failure is printed all the same.
        findings.print(out).or_else(|it| if it.is_closed_pipe() { Ok(()) } else { Err(it) })?;
        outcome?;

        let mut summary = format!("{} moduli", own.moduli);
        if !self.against.is_empty() {
            summary += &format!(" against {}", moduli - own.moduli);
        }
        let skipped = [(keys - moduli, "of other kinds skipped"), (unreadable, "unreadable")];
        let skipped = skipped.iter().filter(|it| it.0 > 0).map(|(n, what)| format!("; {n} {what}"));
        note(format!(
            "{summary}: {split} split, {repeated} duplicate{}",
            String::from_iter(skipped)
        ));
        Ok(match unreadable == 0 && own.keys > 0 && (self.against.is_empty() || keys > own.keys) {
            _ if self.fail_on_findings && split + repeated + dividing > 0 => FOUND,
            true => 0,
            false => INCOMPLETE,
        })
    }
}
