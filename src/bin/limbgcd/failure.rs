//! Why the program stops early, and how it speaks on standard error.

use std::fmt;
use std::io::{self, Write};

#[derive(Debug)]
pub enum Failure {
    /// Bad input: where, and the cause.
    Input(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Input(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

/// Writes a line to standard error. If that is closed, the work is still worth finishing.
pub fn note(message: fmt::Arguments<'_>) {
    _ = writeln!(io::stderr(), "{message}");
}

/// Reports what was doubtful in the input.
pub fn warn(warnings: Vec<String>) {
    warnings.iter().for_each(|warning| note(format_args!("limbgcd: {warning}")));
}
