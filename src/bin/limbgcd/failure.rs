//! Why the program stops early, and how it speaks on standard error.

use std::fmt;
use std::io::{self, Write};

pub enum Failure {
    /// Bad input, or a fault of the machine: where, and the cause.
    Cause(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

impl Failure {
    /// Whether the reader of the output has gone away, which is no fault.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Cause(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub fn fail<T>(cause: impl Into<String>) -> Result<T> {
    Err(Failure::Cause(cause.into()))
}

/// Writes a line to standard error. If that is closed, the work is still worth finishing.
pub fn note(message: impl fmt::Display) {
    _ = writeln!(io::stderr(), "{message}");
}
