//! Parsing and printing [`Rational`].

use alloc::string::{String, ToString};
use core::fmt;
use core::str::FromStr;

use super::value::Rational;
use crate::api::Fraction;
use crate::int::{Int, ParseIntError};

/// A few characters must not ask for more than this many digits.
const MOST_EXPONENT: u32 = 1_000_000;

/// Why a text is not a rational number. An offset within a cause counts from the start of the text.
///
/// ```
/// use limbgcd::{ParseRationalError, Rational};
///
/// assert_eq!("1/0".parse::<Rational>(), Err(ParseRationalError::ZeroDenominator));
/// let error = "1/x".parse::<Rational>().unwrap_err();
/// assert_eq!(error.to_string(), "in the denominator, 'x' is not a digit in base 10");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseRationalError {
    /// The numerator, or the digits of an integer or a decimal, are malformed.
    Numerator(ParseIntError),
    /// What follows the `/` is no integer.
    Denominator(ParseIntError),
    /// What follows the `e` is no integer.
    Exponent(ParseIntError),
    /// The denominator is zero.
    ZeroDenominator,
    /// The exponent is above a million in size.
    ExponentTooLarge,
}

impl fmt::Display for ParseRationalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numerator(cause) => cause.fmt(f),
            Self::Denominator(cause) => write!(f, "in the denominator, {cause}"),
            Self::Exponent(cause) => write!(f, "in the exponent, {cause}"),
            Self::ZeroDenominator => f.write_str("the denominator is zero"),
            Self::ExponentTooLarge => write!(f, "the exponent is above {MOST_EXPONENT} in size"),
        }
    }
}

impl core::error::Error for ParseRationalError {}

impl ParseRationalError {
    /// The same fault, in a text that has `count` more bytes in front.
    fn after(self, count: usize) -> Self {
        match self {
            Self::Numerator(cause) => Self::Numerator(cause.after(count)),
            Self::Denominator(cause) => Self::Denominator(cause.after(count)),
            Self::Exponent(cause) => Self::Exponent(cause.after(count)),
            Self::ZeroDenominator | Self::ExponentTooLarge => self,
        }
    }
}

/// The text without the white space at its ends, and the count of the bytes that it lost in front.
fn trimmed(text: &str) -> (&str, usize) {
    (text.trim(), text.len() - text.trim_start().len())
}

/// Reads `n` or `n/d`, each an [`Int`]; or a decimal such as `-1.25`, `.5`, `2.` or `6e-7`, exactly.
/// White space may stand at the ends, and around the `/`. The exponent is at most a million in size.
impl FromStr for Rational {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, ParseRationalError> {
        let (bare, skipped) = trimmed(text);
        let unsigned = bare.strip_prefix(['-', '+']).unwrap_or(bare).as_bytes();
        let prefixed = matches!(unsigned, [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', ..]);
        if prefixed || text.contains('/') {
            Self::from_ratio(text, str::parse)
        } else {
            decimal(bare).map_err(|fault| fault.after(skipped))
        }
    }
}

impl Rational {
    /// Reads `n` or `n/d`, given how to read an integer.
    pub(crate) fn from_ratio(
        text: &str,
        integer: impl Fn(&str) -> Result<Int, ParseIntError>,
    ) -> Result<Self, ParseRationalError> {
        let read = |part, start: usize| {
            let (bare, skipped) = trimmed(part);
            integer(bare).map_err(|cause| cause.after(start + skipped))
        };
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let numerator = read(above, 0).map_err(ParseRationalError::Numerator)?;
        let denominator = read(below, above.len() + 1).map_err(ParseRationalError::Denominator)?;
        Self::new(numerator, denominator).map_err(|_| ParseRationalError::ZeroDenominator)
    }

    /// The nearest decimal with so many places after the point. A tie goes away from zero, as in
    /// [`round`](Self::round), and a result of zero has no sign.
    ///
    /// ```
    /// let value: limbgcd::Rational = "17/42".parse()?;
    /// assert_eq!(value.to_decimal(2), "0.40");
    /// assert_eq!(format!("{:>7}", (-value).to_decimal(3)), " -0.405");
    /// # Ok::<(), limbgcd::ParseRationalError>(())
    /// ```
    #[must_use]
    pub fn to_decimal(&self, places: u32) -> String {
        let units = (self * Self::from(Int::from(10).pow(places))).round();
        let (digits, places) = (units.abs().to_string(), places as usize);
        let zeros = "0".repeat(places.saturating_add(1).saturating_sub(digits.len()));
        let mut text = [if units.is_negative() { "-" } else { "" }, &zeros, &digits].concat();
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text
    }
}

fn decimal(text: &str) -> Result<Rational, ParseRationalError> {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (digits, places) = without_point(number).map_err(ParseRationalError::Numerator)?;
    let exponent = Int::from_text_in(exponent, 10)
        .map_err(|cause| ParseRationalError::Exponent(cause.after(number.len() + 1)))?;
    let exponent = i64::try_from(exponent)
        .ok()
        .filter(|exponent| exponent.unsigned_abs() <= u64::from(MOST_EXPONENT))
        .ok_or(ParseRationalError::ExponentTooLarge)?
        - places as i64;
    let scale = Rational::from(Int::from(10).power(exponent.unsigned_abs()));
    Ok(if exponent < 0 { Rational::from(digits) / scale } else { Rational::from(digits) * scale })
}

/// The digits of a decimal as an integer, and how many follow its point.
fn without_point(number: &str) -> Result<(Int, usize), ParseIntError> {
    let (whole, places) = number.split_once('.').unwrap_or((number, ""));
    if let Some(found @ ('-' | '+')) = places.chars().next() {
        return Err(ParseIntError::InvalidDigit { found, offset: whole.len() + 1, radix: 10 });
    }
    let digits = Int::from_text_in(&String::from_iter([whole, places]), 10).map_err(|cause| {
        let past_point =
            matches!(cause, ParseIntError::InvalidDigit { offset, .. } if offset >= whole.len());
        cause.after(past_point.into())
    })?;
    if whole.ends_with('_') || places.starts_with('_') {
        return Err(ParseIntError::MisplacedUnderscore);
    }
    Ok((digits, places.bytes().filter(u8::is_ascii_digit).count()))
}

/// Prints `n/d`, or `n` for an integer, and takes a width, a fill and a sign as an integer does.
/// **A precision is ignored**: `{:.2}` prints the whole fraction. [`Rational::to_decimal`] rounds.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            self.numerator.fmt(f)
        } else {
            Fraction { numerator: &self.numerator, denominator: &self.denominator }.fmt(f)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
