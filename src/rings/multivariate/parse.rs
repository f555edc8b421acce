//! Reading a polynomial from text.

use alloc::borrow::Cow;
use alloc::vec;
use core::str::FromStr;

use super::kronecker::Substitution;
use super::limits::{Cause, MOST_DEGREE, MOST_TERMS, MOST_VARIABLES, ParsePolynomialError};
use super::reader::Reader;
use super::table::Table;
use super::value::Multivariate;
use crate::api::gcd;
use crate::expression::{Flaw, MOST_DEPTH, evaluate};
use crate::int::Int;
use crate::rings::polynomial::Polynomial;
use crate::rings::rational_polynomial::RationalPolynomial;

type Outcome<T> = Result<T, ParsePolynomialError>;

/// The pieces of a text between the backslashes that continue a line, each with the bytes before it.
fn pieces(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut start = Some(0);
    core::iter::from_fn(move || {
        let (from, rest) = (start?, &text[start?..]);
        let after = |at: usize| {
            ["\r\n", "\n", "\r"].iter().find_map(|end| rest[at + 1..].strip_prefix(end))
        };
        let end = rest.match_indices('\\').find_map(|(at, _)| Some((at, after(at)?)));
        start = end.map(|end| text.len() - end.1.len());
        Some((from, &rest[..end.map_or(rest.len(), |end| end.0)]))
    })
}

/// The error for a fault that has so many bytes of the joined pieces after it.
fn error(text: &str, (flaw, left): (Flaw<Cause>, usize)) -> ParsePolynomialError {
    let mut before = pieces(text).map(|piece| piece.1.len()).sum::<usize>() - left;
    let place = pieces(text).find_map(|(start, piece)| match before.checked_sub(piece.len()) {
        Some(rest) => (before = rest, None).1,
        None => Some(start + before),
    });
    let (before, after) = text.split_at(place.unwrap_or(text.len()));
    let cause = match flaw {
        Flaw::Expected(what) => Cause::Expected(what, after.chars().next()),
        Flaw::Unclear(why) => Cause::Said(why),
        Flaw::TooDeep => Cause::Limit("the depth of brackets", MOST_DEPTH as u64),
        Flaw::Other(cause) => cause,
    };
    ParsePolynomialError { cause, position: before.chars().count() }
}

/// A polynomial over the least positive denominator.
fn read(text: &str, mut reader: Reader) -> Outcome<(Multivariate, Int)> {
    let joined = if text.contains('\\') {
        pieces(text).map(|piece| piece.1).collect()
    } else {
        Cow::Borrowed(text)
    };
    let (value, is_print) = evaluate(&joined, &mut reader).map_err(|fault| error(text, fault))?;
    if let Some(left) = reader.unclear_name.filter(|_| is_print) {
        let why = "in a text such as `2x` or `x²`, several letters could be one name or a product: write each `*` and `^`";
        return Err(error(text, (Flaw::Unclear(why), left)));
    }
    let (mut above, below) =
        reader.expand(value).map_err(|cause| ParsePolynomialError { cause, position: 0 })?;
    if below.is_one() {
        return Ok((above, below));
    }
    let common = gcd(&above.content(), &below) * if below.is_negative() { -1 } else { 1 };
    above.terms.coefficients.iter_mut().for_each(|it| *it = it.over(&common));
    Ok((above, below.over(&common)))
}

/// The same for a text whose denominator must be 1.
fn integral(text: &str, reader: Reader) -> Outcome<Multivariate> {
    let (above, below) = read(text, reader)?;
    let cause = Cause::Said("a polynomial over the integers has no fractions");
    let position = || text.chars().take_while(|&c| c != '/').count();
    if below.is_one() {
        Ok(above)
    } else {
        Err(ParsePolynomialError { cause, position: position() })
    }
}

impl Multivariate {
    /// Reads a polynomial with rational coefficients, as one over the integers and the least positive denominator.
    ///
    /// # Errors
    /// As for `parse`, which also refuses a denominator other than 1.
    ///
    /// ```
    /// let (above, below) = limbgcd::rings::Multivariate::parse_rational("2/3*u - p**2/4")?;
    /// assert_eq!(format!("({above}) / {below}"), "(-3*p^2 + 8*u) / 12");
    /// # Ok::<(), limbgcd::rings::ParsePolynomialError>(())
    /// ```
    pub fn parse_rational(text: &str) -> Outcome<(Self, Int)> {
        read(text, Reader::new(MOST_VARIABLES, MOST_DEGREE))
    }
}

impl FromStr for Multivariate {
    type Err = ParsePolynomialError;

    fn from_str(text: &str) -> Outcome<Self> {
        integral(text, Reader::new(MOST_VARIABLES, MOST_DEGREE))
    }
}

fn dense(polynomial: &Multivariate) -> Polynomial<Int> {
    let table = Table::of(&polynomial.terms).expect("the degrees of a text fit");
    Substitution(vec![MOST_TERMS; table.columns.len()]).apply(&table)
}

/// The one variable may have any name.
impl FromStr for Polynomial<Int> {
    type Err = ParsePolynomialError;

    fn from_str(text: &str) -> Outcome<Self> {
        Ok(dense(&integral(text, Reader::new(1, MOST_TERMS))?))
    }
}

/// The one variable may have any name.
impl FromStr for RationalPolynomial {
    type Err = ParsePolynomialError;

    fn from_str(text: &str) -> Outcome<Self> {
        read(text, Reader::new(1, MOST_TERMS))
            .map(|(above, below)| Self::reduced(&dense(&above), &below))
    }
}
