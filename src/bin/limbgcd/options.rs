//! The options that all commands share.

use std::ffi::OsString;
use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use limbgcd::{Algorithm, Int};

use crate::failure::note;
use crate::input::{Purpose, Separator, Syntax};

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// The algorithm for gcd [default: auto]
    #[arg(long, global = true, value_name = "NAME")]
    pub algorithm: Option<AlgorithmName>,
    /// Print results in hexadecimal, with 0x
    #[arg(long, global = true)]
    hex: bool,
    /// Read numbers without a prefix as hexadecimal
    #[arg(long, global = true)]
    hex_input: bool,
    /// What alone parts operands: comma, semicolon, tab, space or line. Digits may then be grouped by the others
    #[arg(long, global = true, value_name = "NAME")]
    separator: Option<Separator>,
    /// Read numbers that are wrapped over lines; a blank line ends a number
    #[arg(long, global = true)]
    pub join_lines: bool,
    /// Print the compute time, without reading and printing, to standard error
    #[arg(long, global = true)]
    time: bool,
    /// The most threads for huge operands and batches [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Refuse operands of more bits than this
    #[arg(long, global = true, value_name = "BITS", default_value_t = 1 << 30, value_parser = value_parser!(u64).range(1..))]
    max_bits: u64,
}

impl Options {
    pub fn syntax(&self, purpose: Purpose) -> Syntax {
        let Self { max_bits, separator, join_lines, .. } = *self;
        let radix = if self.hex_input { 16 } else { 10 };
        Syntax { purpose, max_bits, radix, separator, join_lines }
    }

    /// Starts the threads that were asked for, but no more than `most`. Returns their number.
    pub fn start_threads(&self, most: usize) -> Result<usize, String> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.threads.map_or_else(cores, usize::from).min(most);
        // Otherwise they start when they are first needed.
        if self.threads.is_some() || threads == most {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
            pool.map_err(|error| format!("cannot start {threads} threads: {error}"))?;
        }
        Ok(threads)
    }

    /// Whether numbers are to be read or printed in any but the plain way.
    pub fn changes_numbers(&self) -> bool {
        self.hex || self.hex_input || self.separator.is_some()
    }

    pub fn report_time(&self, spent: Duration) {
        if self.time {
            note(format!("time: {:.6} s", spent.as_secs_f64()));
        }
    }

    /// A result in the base that was asked for.
    pub fn show(&self, value: &Int) -> String {
        if self.hex { format!("{value:#x}") } else { value.to_string() }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum AlgorithmName {
    Auto,
    Stein,
    Lehmer,
    HalfGcd,
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Auto => Self::Auto,
            AlgorithmName::Stein => Self::Stein,
            AlgorithmName::Lehmer => Self::Lehmer,
            AlgorithmName::HalfGcd => Self::HalfGcd,
        }
    }
}

#[derive(Args)]
pub struct Operands {
    /// Numbers, or @FILE; with none, one case a line from standard input
    #[arg(value_name = "OPERAND")]
    pub list: Vec<OsString>,
}
