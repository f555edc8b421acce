//! The commands and their options.

use std::ffi::OsString;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use limbgcd::{Algorithm, Int};

use crate::answer::Operation;
use crate::batch::Batch;
use crate::survey::Survey;

const OPERANDS: &str = "\
Operands are decimal, or 0x, 0o or 0b numbers, with an optional sign and _ between digits. @FILE
stands for the operands in that file. With no operands, each line of standard input is one case.

Exit status: 0; 1 if operands given as arguments have the answer `none`; 2 for bad input.";

/// Greatest common divisors, and what is built on them, for integers of any size.
#[derive(Parser)]
#[command(name = "limbgcd", version, after_help = OPERANDS)]
pub struct Arguments {
    #[command(flatten)]
    pub options: Options,
    #[command(subcommand)]
    pub command: Command,
}

impl Arguments {
    pub fn from_command_line() -> Self {
        // No option starts with a digit. With a true minus sign, `-0x1f` cannot be taken for one.
        Self::parse_from(std::env::args_os().map(|argument| {
            match argument.to_str().and_then(|text| text.strip_prefix('-')) {
                Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit()) => {
                    format!("\u{2212}{rest}").into()
                }
                _ => argument,
            }
        }))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// The algorithm for gcd [default: auto]
    #[arg(long, global = true, value_name = "NAME")]
    pub algorithm: Option<AlgorithmName>,
    /// Print results in hexadecimal, with 0x
    #[arg(long, global = true)]
    pub hex: bool,
    /// Print the compute time, without reading and printing, to standard error
    #[arg(long, global = true)]
    pub time: bool,
    /// The most threads for huge operands and batches [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Refuse operands of more bits than this
    #[arg(long, global = true, value_name = "BITS", default_value_t = 1 << 30, value_parser = value_parser!(u64).range(1..))]
    pub max_bits: u64,
}

impl Options {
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
    #[value(aliases = ["halfgcd", "half_gcd", "hgcd"])]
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

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Operation(Operation),
    /// Find the moduli in a file that share a factor
    Batch(Batch),
    /// Compare the classical methods' step counts over operands up to N
    Survey(Survey),
    /// Show the back end and its thresholds
    Info,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}
