//! Why reading stops.

use std::path::PathBuf;
use std::{fmt, io};

use crate::failure::Failure;
use crate::input::cannot_open;
use crate::keys::Fault;
use crate::store;

/// Why a line of a list is no modulus.
pub enum BadLine {
    /// It is no number, in the words of the reader that all commands share.
    Syntax(String),
    Count(usize),
    Zero,
    Negative,
    /// So many bits do not fit the memory.
    Bits(u64),
}

impl fmt::Display for BadLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(cause) => f.write_str(cause),
            Self::Count(count) => write!(f, "expected one modulus, found {count} numbers"),
            Self::Zero => f.write_str("the modulus is zero"),
            Self::Negative => f.write_str("the modulus is negative"),
            Self::Bits(bits) => write!(f, "a modulus of {bits} bits needs more --memory"),
        }
    }
}

pub enum Error {
    /// A file or a place in it, as it is shown.
    Key(String, Fault),
    Open(PathBuf, io::Error),
    /// The name of a list that the user gave, and its bad lines by number.
    List(String, Vec<(u64, BadLine)>),
    /// The place of one in a list that was met in a folder.
    Line(String, BadLine),
    /// Likewise, if no good line came before it.
    Unknown(String, BadLine),
    PartOfList(String),
    NoKey {
        against: bool,
    },
    InputTwice,
    Store(store::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(place, fault) => write!(f, "{place}: {fault}"),
            Self::Open(path, error) => f.write_str(&cannot_open(path, error)),
            Self::List(name, lines) => {
                let each =
                    lines.iter().map(|(line, cause)| format!("{name}, line {line}: {cause}"));
                f.write_str(&Vec::from_iter(each).join("\nlimbgcd: "))
            }
            Self::Line(place, cause) => write!(f, "{place}: {cause}"),
            Self::Unknown(place, cause) => {
                write!(f, "{place}: this file is in no known format: {cause}")
            }
            Self::PartOfList(name) => write!(f, "{name}: not all of this list could be read"),
            Self::NoKey { against: false } => f.write_str("no RSA key could be read"),
            Self::NoKey { against: true } => f.write_str("no RSA key could be read for --against"),
            Self::InputTwice => {
                f.write_str("standard input can be read only once; name a file for the other keys")
            }
            Self::Store(error) => error.fmt(f),
        }
    }
}

impl From<store::Error> for Error {
    fn from(error: store::Error) -> Self {
        Self::Store(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Store(error) => Self::Store(error),
            other => Self::Input(other.to_string()),
        }
    }
}
