//! The commands and their options.

use clap::{Parser, Subcommand};

use crate::batch::Batch;
use crate::operation::Operation;
use crate::options::Options;
use crate::polygcd::Polynomials;
use crate::survey::Survey;

const OPERANDS: &str = "\
Operands are decimal, or 0x, 0o or 0b numbers, with an optional sign and _ between digits; or
sums, products and powers of those, such as 2^127-1. @FILE stands for the operands in that file. With
no operands, each line of standard input is one case.

Exit status: 0; 1 if operands given as arguments have the answer `none`; 2 for bad input;
3 for findings of batch --fail-on-findings; 4 if batch could not read an entry, or found no key.";

/// Greatest common divisors, and what is built on them, for integers of any size.
#[derive(Parser)]
#[command(name = "limbgcd", version, after_help = OPERANDS)]
pub struct Arguments {
    #[command(flatten)]
    pub options: Options,
    #[command(subcommand)]
    pub command: Command,
}

fn starts_a_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_numeric() || c == '.' || c == '(')
        || (!text.is_empty() && text.chars().all(|c| c.is_ascii_hexdigit() || c == '_'))
}

impl Arguments {
    pub fn from_command_line() -> Self {
        // No option starts like a number. With a true minus sign, `-0x1f` cannot be taken for one.
        Self::parse_from(std::env::args_os().map(|argument| {
            match argument.to_str().and_then(|text| text.strip_prefix('-')) {
                Some(rest) if starts_a_number(rest) => format!("\u{2212}{rest}").into(),
                _ => argument,
            }
        }))
    }
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Operation(Operation),
    /// The gcd of two polynomials over the integers, in any variables
    Polygcd(Polynomials),
    /// Find the RSA keys or moduli that share a factor
    Batch(Batch),
    /// Compare the classical methods' step counts over operands up to N
    Survey(Survey),
    /// Show the back end and its thresholds
    Info,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}
