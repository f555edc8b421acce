//! Parsing and printing [`Int`].

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;

use super::Int;
use crate::limbs::radix::{GROUP_DIGITS, groups_for, groups_to_limbs, limbs_to_groups};
use crate::limbs::shift::word_at;
use crate::limbs::{trim, with_scratch};

/// Why a text is not an integer.
///
/// ```
/// use limbgcd::{Int, ParseIntError};
///
/// let error = "12a".parse::<Int>().unwrap_err();
/// assert!(matches!(error, ParseIntError::InvalidDigit { found: 'a', offset: 2, .. }));
/// assert_eq!(error.to_string(), "'a' is not a digit in base 10");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseIntError {
    /// There is nothing after the sign and the prefix.
    NoDigits,
    /// A character is not a digit in the base.
    #[non_exhaustive]
    InvalidDigit {
        /// The character.
        found: char,
        /// Its position in the text, in bytes.
        offset: usize,
        /// The base.
        radix: u32,
    },
    /// An underscore does not stand between two digits.
    MisplacedUnderscore,
    /// The base that was asked for is not from 2 to 36.
    InvalidRadix,
}

impl fmt::Display for ParseIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoDigits => f.write_str("there are no digits"),
            Self::InvalidDigit { found, radix, .. } => {
                write!(f, "{found:?} is not a digit in base {radix}")
            }
            Self::MisplacedUnderscore => f.write_str("'_' must stand between two digits"),
            Self::InvalidRadix => f.write_str("the base must be from 2 to 36"),
        }
    }
}

impl core::error::Error for ParseIntError {}

impl ParseIntError {
    /// The same error, in a text with `count` more bytes in front.
    pub(crate) fn after(mut self, count: usize) -> Self {
        if let Self::InvalidDigit { offset, .. } = &mut self {
            *offset += count;
        }
        self
    }
}

/// Reads an optional sign, then decimal digits or those after `0x`, `0o` or `0b`, in either case.
/// An underscore may stand between two digits. The time is O(M(n) log n).
impl FromStr for Int {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (radix, digits) = match unsigned.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
            [b'0', b'o' | b'O', ..] => (8, &unsigned[2..]),
            [b'0', b'b' | b'B', ..] => (2, &unsigned[2..]),
            _ => (10, unsigned),
        };
        Self::from_digits(text, digits, radix)
    }
}

impl Int {
    /// Reads an optional sign, then digits in a base from 2 to 36, with no prefix.
    pub(crate) fn from_text_in(text: &str, radix: u32) -> Result<Self, ParseIntError> {
        if !(2..=36).contains(&radix) {
            return Err(ParseIntError::InvalidRadix);
        }
        Self::from_digits(text, text.strip_prefix(['-', '+']).unwrap_or(text), radix)
    }

    /// The value of `text`, which ends in these digits.
    fn from_digits(text: &str, digits: &str, radix: u32) -> Result<Self, ParseIntError> {
        if let Some((at, found)) =
            digits.char_indices().find(|&(_, c)| c != '_' && !c.is_digit(radix))
        {
            return Err(ParseIntError::InvalidDigit {
                found,
                offset: text.len() - digits.len() + at,
                radix,
            });
        }
        if digits.is_empty() {
            return Err(ParseIntError::NoDigits);
        }
        if digits.split('_').any(str::is_empty) {
            return Err(ParseIntError::MisplacedUnderscore);
        }
        let digits = digits.trim_start_matches(['0', '_']);
        let values =
            digits.bytes().rev().filter_map(|byte| char::from(byte).to_digit(radix)).map(u64::from);
        let magnitude = if radix == 10 {
            from_decimal(values, digits.len())
        } else if radix.is_power_of_two() {
            from_bits(values, digits.len(), radix.ilog2())
        } else {
            from_any_base(&values.collect::<Vec<_>>(), radix.into()).limbs().to_vec()
        };
        Ok(Self::from_vec(text.starts_with('-'), magnitude))
    }
}

/// From at most `count` digits, lowest first.
fn from_decimal(mut digits: impl Iterator<Item = u64>, count: usize) -> Vec<u64> {
    let mut limbs = vec![0; count.div_ceil(GROUP_DIGITS)];
    for group in &mut limbs {
        let mut weight = 1;
        for digit in digits.by_ref().take(GROUP_DIGITS) {
            *group += digit * weight;
            weight *= 10;
        }
    }
    with_scratch(limbs.len() / 2, limbs.len() / 2, |s| groups_to_limbs(&mut limbs, s));
    limbs
}

/// From at most `count` digits of `width` bits, lowest first.
fn from_bits(digits: impl Iterator<Item = u64>, count: usize, width: u32) -> Vec<u64> {
    let mut limbs = Vec::with_capacity((count / 64 + 1) * width as usize);
    let (mut pending, mut filled) = (0u128, 0);
    for digit in digits {
        pending |= u128::from(digit) << filled;
        filled += width;
        if filled >= 64 {
            limbs.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    limbs.push(pending as u64);
    limbs
}

/// The value of digits, the lowest first, by halves.
fn from_any_base(digits: &[u64], radix: u64) -> Int {
    // So many digits of base 36 fit a word.
    if digits.len() <= 12 {
        return digits.iter().rfold(0, |sum, digit| sum * radix + digit).into();
    }
    let (low, high) = digits.split_at(digits.len() / 2);
    from_any_base(high, radix) * Int::from(radix).power(low.len() as u64)
        + from_any_base(low, radix)
}

impl Int {
    /// Prints `groups`, highest first: `write` gets each with the width to pad it to.
    fn print(
        &self,
        f: &mut fmt::Formatter<'_>,
        prefix: &str,
        (groups, width): (&[u64], usize),
        write: impl Fn(&mut String, u64, usize) -> fmt::Result,
    ) -> fmt::Result {
        let (top, rest) = trim(groups).split_last().unwrap_or((&0, &[]));
        let mut text = String::with_capacity(width * (rest.len() + 1));
        write(&mut text, *top, 1)?;
        rest.iter().rev().try_for_each(|&group| write(&mut text, group, width))?;
        f.pad_integral(!self.negative, prefix, &text)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut groups = vec![0; groups_for(self.magnitude.len())];
        groups[..self.magnitude.len()].copy_from_slice(&self.magnitude);
        with_scratch(groups.len() / 2, groups.len() / 2, |s| limbs_to_groups(&mut groups, s));
        self.print(f, "", (&groups, GROUP_DIGITS), |text, group, width| {
            write!(text, "{group:0width$}")
        })
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! power_of_two_base {
    ($($format:ident $prefix:literal $width:literal $spec:literal;)*) => {$(
        impl fmt::$format for Int {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.print(f, $prefix, (&self.magnitude, $width), |text, limb, width| write!(text, $spec, limb, width))
            }
        }
    )*};
}

power_of_two_base! {
    LowerHex "0x" 16 "{:01$x}";
    UpperHex "0x" 16 "{:01$X}";
    Binary "0b" 64 "{:01$b}";
}

impl fmt::Octal for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let group = |at: u64| word_at(&self.magnitude, 63 * at) & u64::MAX >> 1;
        let groups: Vec<u64> = (0..self.bits().div_ceil(63)).map(group).collect();
        self.print(f, "0o", (&groups, 21), |text, group, width| write!(text, "{group:0width$o}"))
    }
}
