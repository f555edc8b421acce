//! The `limbgcd` command line. docs/command-line.md is its manual.
#![deny(unsafe_code, clippy::undocumented_unsafe_blocks)]

mod answer;
mod arguments;
mod batch;
mod cases;
mod failure;
mod input;
mod keys;
mod operation;
mod options;
mod plot;
mod polygcd;
mod progress;
mod steps;
mod store;
mod survey;
mod waiting;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use limbgcd::{Backend, Thresholds};

use crate::arguments::{Arguments, Command};
use crate::failure::{Failure, Result, fail, note};
use crate::operation::Operation;

fn main() -> ExitCode {
    let arguments = Arguments::from_command_line();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = run(&arguments, &mut out);
    // What was answered before a failure is written all the same.
    let flushed = out.flush().map_err(Failure::Output);
    let outcome = match flushed {
        Err(failure) if outcome.is_err() || !failure.is_closed_pipe() => Err(failure),
        _ => outcome,
    };
    match outcome {
        Ok(status) => return status.into(),
        Err(failure) if failure.is_closed_pipe() => return ExitCode::SUCCESS,
        Err(Failure::Cause(cause)) => note(format!("limbgcd: {cause}")),
        Err(Failure::Output(error)) => note(format!("limbgcd: cannot write the output: {error}")),
    }
    ExitCode::from(2)
}

/// Returns the exit status.
fn run(Arguments { options, command }: &Arguments, out: &mut dyn Write) -> Result<u8> {
    if !matches!(command, Command::Batch(_)) {
        options.start_threads(usize::MAX)?;
    }
    if options.algorithm.is_some() && !matches!(command, Command::Operation(Operation::Gcd(_))) {
        return fail("--algorithm applies to gcd alone");
    }
    match command {
        Command::Operation(operation) => return cases::run(operation, options, out),
        Command::Batch(batch) => return batch.run(options, out),
        Command::Polygcd(pair) => pair.run(options, out)?,
        Command::Survey(survey) => survey::run(survey, options, out)?,
        Command::Info => {
            writeln!(out, "limbgcd {}", env!("CARGO_PKG_VERSION"))?;
            write!(out, "backend = {}\n{}", Backend::current(), Thresholds::current())?;
        }
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "limbgcd", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(0)
}
