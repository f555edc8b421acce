//! Why the program stops early, and how it speaks on standard error.

use std::fmt;
use std::io::{self, Write};

use crate::store;

#[derive(Debug)]
pub enum Failure {
    /// Bad input: where, and the cause.
    Input(String),
    /// Standard output cannot be written.
    Output(io::Error),
    /// The fault is the machine's, and not the input's.
    Store(store::Error),
}

impl Failure {
    /// Whether the reader of the output has gone away, which is no fault.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<store::Error> for Failure {
    fn from(error: store::Error) -> Self {
        Self::Store(error)
    }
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
            Self::Store(error) => error.fmt(f),
        }
    }
}

/// Writes a line to standard error. If that is closed, the work is still worth finishing.
pub fn note(message: fmt::Arguments<'_>) {
    _ = writeln!(io::stderr(), "{message}");
}
