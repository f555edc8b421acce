//! Parsing [`Int`].

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::Int;
use crate::limbs::radix::{GROUP, GROUP_DIGITS, groups_to_limbs};
use crate::limbs::{halves, wide_mul, with_scratch};

/// So many digits of base 36 fit a word.
pub(super) const WORD_DIGITS: usize = 12;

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
        let negative = text.starts_with('-');
        // With no early end, the test runs in vectors.
        let is_plain =
            || digits.bytes().fold(!digits.is_empty(), |all, c| all & c.is_ascii_digit());
        if radix == 10 && is_plain() {
            return Ok(from_decimal(negative, digits.as_bytes()));
        }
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
            return Ok(from_decimal(negative, digits.replace('_', "").as_bytes()));
        } else if radix.is_power_of_two() {
            from_bits(values, digits.len(), radix.ilog2())
        } else {
            from_any_base(&values.collect::<Vec<_>>(), radix.into()).limbs().to_vec()
        };
        Ok(Self::from_vec(negative, magnitude))
    }
}

/// From ASCII digits, the highest first.
fn from_decimal(negative: bool, digits: &[u8]) -> Int {
    if digits.len() <= GROUP_DIGITS {
        return Int::from_word(negative, group(digits));
    } else if digits.len() <= 2 * GROUP_DIGITS {
        let (high, low) = digits.split_at(digits.len() - GROUP_DIGITS);
        let value = wide_mul(group(high), GROUP) + u128::from(group(low));
        return Int::from_limbs(negative, &halves(value));
    }
    let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    let mut limbs = Vec::from_iter(digits.rchunks(GROUP_DIGITS).map(group));
    with_scratch(limbs.len() / 2, limbs.len() / 2, |s| groups_to_limbs(&mut limbs, s));
    Int::from_vec(negative, limbs)
}

/// The value of up to a group of such digits. Eight are taken at once: three products join them in twos, fours and eights.
#[inline]
fn group(digits: &[u8]) -> u64 {
    let (single, eights) = digits.as_rchunks::<8>();
    let first = single.iter().fold(0, |sum, digit| 10 * sum + u64::from(digit & 15));
    eights.iter().fold(first, |sum, &eight| {
        let ones = u64::from_le_bytes(eight) & 0x0f0f_0f0f_0f0f_0f0f;
        let twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
        100_000_000 * sum + 10_000 * (fours & 0xffff) + (fours >> 32)
    })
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
    if digits.len() <= WORD_DIGITS {
        return digits.iter().rfold(0, |sum, digit| sum * radix + digit).into();
    }
    let (low, high) = digits.split_at(digits.len() / 2);
    from_any_base(high, radix) * Int::from(radix).power(low.len() as u64)
        + from_any_base(low, radix)
}
