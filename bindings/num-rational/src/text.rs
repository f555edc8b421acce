//! Parsing and printing.

use core::fmt;
use core::str::FromStr;

use num_integer::Integer;
use num_traits::Num;

use crate::ratio::Ratio;

/// Why a text is no fraction.
///
/// ```
/// let error = "1/0".parse::<num_rational::Rational32>().unwrap_err();
/// assert_eq!(error.to_string(), "zero value denominator");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParseRatioError {
    kind: Kind,
}

/// Programs can see these names, through `Debug`.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    ParseError,
    ZeroDenominator,
}

impl ParseRatioError {
    const MALFORMED: Self = Self { kind: Kind::ParseError };

    fn message(self) -> &'static str {
        match self.kind {
            Kind::ParseError => "failed to parse integer",
            Kind::ZeroDenominator => "zero value denominator",
        }
    }
}

impl fmt::Display for ParseRatioError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message())
    }
}

#[cfg(feature = "std")]
impl std::error::Error for ParseRatioError {
    fn description(&self) -> &str {
        self.message()
    }
}

fn parsed<T: Clone + Integer, E>(
    (above, below): (&str, &str),
    read: impl Fn(&str) -> Result<T, E>,
) -> Result<Ratio<T>, ParseRatioError> {
    let part = |text| read(text).or(Err(ParseRatioError::MALFORMED));
    match (part(above)?, part(below)?) {
        (_, denom) if denom.is_zero() => Err(ParseRatioError { kind: Kind::ZeroDenominator }),
        pair => Ok(pair.into()),
    }
}

/// Reads `n/d`, or `n`.
impl<T: Clone + Integer + FromStr> FromStr for Ratio<T> {
    type Err = ParseRatioError;

    fn from_str(text: &str) -> Result<Self, ParseRatioError> {
        parsed(text.split_once('/').unwrap_or((text, "1")), T::from_str)
    }
}

impl<T: Clone + Integer> Num for Ratio<T> {
    type FromStrRadixErr = ParseRatioError;

    /// Reads only `n/d`.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRatioError> {
        let parts = text.split_once('/').ok_or(ParseRatioError::MALFORMED)?;
        parsed(parts, |part| T::from_str_radix(part, radix))
    }
}

/// Writes a part: with its prefix, if the flag is set.
type Digits<T> = fn(&mut dyn fmt::Write, &T, bool) -> fmt::Result;

impl<T: Clone + Integer> Ratio<T> {
    fn write(
        &self,
        out: &mut dyn fmt::Write,
        digits: Digits<T>,
        prefixed: [bool; 2],
    ) -> fmt::Result {
        digits(out, &self.numer, prefixed[0])?;
        if self.is_integer() {
            return Ok(());
        }
        out.write_char('/')?;
        digits(out, &self.denom, prefixed[1])
    }

    /// The whole is padded as one integer.
    #[cfg(feature = "std")]
    fn print(&self, f: &mut fmt::Formatter<'_>, prefix: &str, digits: Digits<T>) -> fmt::Result {
        let mut text = std::string::String::with_capacity(16);
        self.write(&mut text, digits, [false, f.alternate()])?;
        let size = text.strip_prefix('-');
        f.pad_integral(size.is_none(), prefix, size.unwrap_or(&text))
    }

    /// With no heap, nothing is padded.
    #[cfg(not(feature = "std"))]
    fn print(&self, f: &mut fmt::Formatter<'_>, _: &str, digits: Digits<T>) -> fmt::Result {
        if f.sign_plus() && self.numer >= T::zero() {
            f.write_str("+")?;
        }
        let prefixed = f.alternate();
        self.write(f, digits, [prefixed; 2])
    }
}

macro_rules! formats {
    ($($format:ident $prefix:literal $plain:literal $prefixed:literal;)*) => {$(
        impl<T: Clone + Integer + fmt::$format> fmt::$format for Ratio<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.print(f, $prefix, |out, part, prefixed| {
                    if prefixed { write!(out, $prefixed, part) } else { write!(out, $plain, part) }
                })
            }
        }
    )*};
}

formats! {
    Display "" "{}" "{:#}";
    Binary "0b" "{:b}" "{:#b}";
    Octal "0o" "{:o}" "{:#o}";
    LowerHex "0x" "{:x}" "{:#x}";
    UpperHex "0x" "{:X}" "{:#X}";
    LowerExp "" "{:e}" "{:#e}";
    UpperExp "" "{:E}" "{:#E}";
}
