//! What a reader finds, and the limits on it.

use limbgcd::Int;

use crate::failure::Result;
use crate::input::{PIECE_BYTES, Syntax};

/// The most bytes of a run or a block.
pub const MOST_BYTES: usize = PIECE_BYTES;

/// Four times what OpenSSL accepts.
pub const MOST_BITS: u64 = 1 << 16;

/// A number has a key's size if it is longer than a serial number or the usual hashes.
pub const KEY_BITS: u64 = 300;

/// A number of more bits is no hash, and no coordinate on a curve.
pub const HASH_BITS: u64 = 528;

const MOST_LABEL_CHARS: usize = 300;

/// What the user has said of a source.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub syntax: Syntax,
    /// A name in the header, or a number from 1.
    pub column: Option<&'a str>,
    /// Whether it was named, and not merely met in a folder. Only then may it hold small numbers.
    pub is_named: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    Rsa(Int),
    /// A modulus that is a line of a list, where any size will do.
    Listed(Int),
    /// A public key of another kind.
    Other,
    /// No key, but something that the user should know of how a source is read.
    Note(String),
    /// With the cause.
    Unreadable(String),
    /// The same for a line of a list.
    BadLine(String),
    /// The same for a whole source, which an option could make readable.
    Refused(String),
    /// The source is a text with nothing like a key in it.
    Nothing,
}

impl Key {
    /// From big-endian bytes. Encoders that forget the zero before a high bit mean no negative number.
    pub fn rsa(bytes: &[u8]) -> Self {
        Self::Rsa(Int::from_bytes_be(false, bytes))
    }

    pub fn bad(cause: &str) -> Self {
        Self::Unreadable(cause.into())
    }

    pub fn unread(name: &str) -> Self {
        Self::Unreadable(format!("this is {name}, which is not read"))
    }

    pub fn broken(error: &std::io::Error) -> Self {
        Self::Unreadable(format!("cannot read on from here: {error}"))
    }

    pub fn too_long() -> Self {
        Self::bad("the entry is longer than the limit of 1 MiB")
    }

    pub fn is_read(&self) -> bool {
        matches!(self, Self::Rsa(_) | Self::Listed(_) | Self::Other)
    }

    /// By `--max-bits`, and by the bits for which `--memory` has room.
    pub fn limited(self, max_bits: u64, room: u64) -> Self {
        let (Self::Rsa(modulus) | Self::Listed(modulus)) = &self else { return self };
        let (bits, most) = (modulus.bits(), max_bits.min(MOST_BITS));
        match self {
            _ if bits == 0 => Self::bad("the modulus is zero"),
            Self::Rsa(_) if bits > most => {
                Self::bad(&format!("the modulus has {bits} bits, more than the limit of {most}"))
            }
            _ if bits > room => {
                Self::BadLine(format!("a modulus of {bits} bits needs more --memory"))
            }
            key => key,
        }
    }
}

/// Takes in the entries of a source. The only errors in reading are its own.
pub type Sink<'a> = &'a mut dyn FnMut(Entry) -> Result;

#[derive(Debug)]
pub struct Entry {
    /// Where it starts; in a binary file, its number.
    pub line: u64,
    pub key: Key,
    /// As it was written, so it may hold control characters.
    pub label: String,
}

/// A label, cut to its limit.
pub fn label(text: &str) -> String {
    text.trim().chars().take(MOST_LABEL_CHARS).collect()
}

impl Entry {
    pub fn new(line: u64, key: Key, text: &str) -> Self {
        Self { line, key, label: label(text) }
    }
}
