//! The one grammar of expressions, for polynomials and for the command line's numbers.
//!
//! ```text
//! whole   = sum [";"]
//! sum     = product {sign product}
//! product = signed {("*" | "/" | "//") signed | power}
//! signed  = {sign} power
//! power   = ("(" sum ")" | leaf) [("^" | "**") signed | superscripts]
//! ```
//!
//! A [`Meaning`] reads the leaves, and does the arithmetic. A product with no `*` is *bare*.
#![allow(missing_docs, reason = "only this crate's command line sees it")]

use alloc::string::String;

use crate::int::Int;

/// Brackets and exponents nest no deeper, which bounds the stack.
pub const MOST_DEPTH: usize = 100;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub fn is_superscript(c: char) -> bool {
    !c.is_ascii() && SUPERSCRIPTS.contains(&c)
}

pub fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// Why a text has no value.
pub enum Flaw<E> {
    Expected(&'static str),
    /// It has two readings, of which this tells.
    Unclear(&'static str),
    TooDeep,
    Other(E),
}

/// A flaw, and the bytes from there to the end of the text.
pub type Fault<E> = (Flaw<E>, usize);

pub trait Meaning {
    /// Whether a text may have variables, and so bare products.
    const HAS_VARIABLES: bool;
    type Value;
    /// Values on their way into a sum.
    type Sum;
    type Error;

    /// Takes a number or a variable off the start of a text.
    fn leaf(&mut self, rest: &mut &str) -> Result<Self::Value, Flaw<Self::Error>>;
    fn number(&mut self, value: Int) -> Self::Value;
    fn negate(value: &mut Self::Value);
    fn multiply(
        &mut self,
        a: &mut Self::Value,
        b: Self::Value,
        divides: bool,
    ) -> Result<(), Self::Error>;
    /// `text` starts where the exponent does.
    fn raise(
        &mut self,
        base: &mut Self::Value,
        exponent: Self::Value,
        text: &str,
    ) -> Result<(), Self::Error>;
    fn start(&mut self, first: Self::Value) -> Result<Self::Sum, Self::Error>;
    fn add(&mut self, sum: &mut Self::Sum, value: Self::Value) -> Result<(), Self::Error>;
    fn total(&mut self, sum: Self::Sum) -> Result<Self::Value, Self::Error>;
}

/// The value of a text; and whether it is written as in print, with a superscript or a bare product that has no space.
pub fn evaluate<M: Meaning>(
    text: &str,
    meaning: &mut M,
) -> Result<(M::Value, bool), Fault<M::Error>> {
    let mut parser = Parser { rest: text, gap: "", depth: 0, is_print: false, meaning };
    parser.skip(0);
    let value = parser.sum()?;
    parser.eat(";");
    match parser.rest {
        "" => Ok((value, parser.is_print)),
        rest => Err((Flaw::Expected("an operator"), rest.len())),
    }
}

struct Parser<'a, M> {
    /// What is still to be read. It starts with no space.
    rest: &'a str,
    /// The space before that.
    gap: &'a str,
    depth: usize,
    is_print: bool,
    meaning: &'a mut M,
}

type Outcome<M> = Result<<M as Meaning>::Value, Fault<<M as Meaning>::Error>>;

/// Gives an error the place from which `rest` was left.
fn at<E>(rest: &str) -> impl Fn(E) -> Fault<E> {
    move |error| (Flaw::Other(error), rest.len())
}

impl<M: Meaning> Parser<'_, M> {
    /// Passes so many bytes, and the space after them.
    #[inline(always)]
    fn skip(&mut self, len: usize) {
        let after = &self.rest[len..];
        let is_tight = after.as_bytes().first().is_none_or(u8::is_ascii_graphic);
        self.rest = if is_tight { after } else { after.trim_start() };
        self.gap = &after[..after.len() - self.rest.len()];
    }

    #[inline(always)]
    fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token) && (self.skip(token.len()), true).1
    }

    /// Whether the next sign is a minus, if a sign is next.
    #[inline(always)]
    fn sign(&mut self) -> Option<bool> {
        if self.eat("-") || self.eat("\u{2212}") {
            Some(true)
        } else {
            self.eat("+").then_some(false)
        }
    }

    fn has_sign(&self) -> bool {
        self.rest.starts_with(['+', '-', '\u{2212}'])
    }

    /// Reads what an opening bracket or a `^`, which stood at `place`, has begun.
    fn deeper(&mut self, place: &str, read: fn(&mut Self) -> Outcome<M>) -> Outcome<M> {
        if self.depth == MOST_DEPTH {
            return Err((Flaw::TooDeep, place.len()));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Outcome<M> {
        let (start, first) = (self.rest, self.product()?);
        if !self.has_sign() {
            return Ok(first);
        }
        let mut sum = self.meaning.start(first).map_err(at(start))?;
        while self.has_sign() {
            let (place, value) = (self.rest, self.product()?);
            self.meaning.add(&mut sum, value).map_err(at(place))?;
        }
        self.meaning.total(sum).map_err(at(start))
    }

    fn product(&mut self) -> Outcome<M> {
        let (start, mut product, mut divides) = (self.rest, self.signed()?, false);
        loop {
            let (place, follows_divisor) = (self.rest, divides);
            divides = self.eat("//") || self.eat("/");
            if !divides && !self.eat("*") {
                if !M::HAS_VARIABLES || !place.starts_with(|c| c == '(' || starts_name(c)) {
                    return Ok(product);
                }
                self.check_bare(&start[..start.len() - place.len()], follows_divisor)?;
            }
            let factor = self.signed()?;
            self.meaning.multiply(&mut product, factor, divides).map_err(at(place))?;
        }
    }

    /// Refuses a bare product of the text `before` and what follows, if something else may be meant.
    fn check_bare(&mut self, before: &str, follows_divisor: bool) -> Result<(), Fault<M::Error>> {
        self.is_print |= self.gap.is_empty();
        let why = if self.gap.contains(['\n', '\r']) {
            "this line could be a factor or another polynomial: put `*` or `\\` before the line break"
        } else if follows_divisor
            && self.gap.is_empty()
            && (self.rest.starts_with('(') || before.contains(starts_name))
        {
            "this factor could be a part of the divisor: write `*` or brackets"
        } else {
            return Ok(());
        };
        Err((Flaw::Unclear(why), self.rest.len()))
    }

    /// A power, with the signs before it. They bind less tightly: −2^2 is −4.
    fn signed(&mut self) -> Outcome<M> {
        let is_negative = core::iter::from_fn(|| self.sign()).fold(false, |all, it| all != it);
        let (start, mut rest) = (self.rest, self.rest);
        let mut value = if self.eat("(") {
            let value = self.deeper(start, Self::sum)?;
            if !self.eat(")") {
                return Err((Flaw::Expected("an operator or ')'"), self.rest.len()));
            }
            value
        } else {
            let value = self.meaning.leaf(&mut rest).map_err(|flaw| (flaw, start.len()))?;
            self.skip(start.len() - rest.len());
            value
        };
        let place = self.rest;
        if self.eat("^") || self.eat("**") {
            let (text, exponent) = (self.rest, self.deeper(place, Self::signed)?);
            self.meaning.raise(&mut value, exponent, text).map_err(at(place))?;
        } else if self.gap.is_empty() && place.starts_with(is_superscript) {
            let digit =
                |c| char::from_digit(SUPERSCRIPTS.iter().position(|&it| it == c)? as u32, 10);
            let digits = String::from_iter(place.chars().map_while(digit));
            self.skip(place.len() - place.trim_start_matches(SUPERSCRIPTS).len());
            self.is_print = true;
            let exponent = self.meaning.number(digits.parse().unwrap_or_default());
            self.meaning.raise(&mut value, exponent, place).map_err(at(place))?;
        }
        if is_negative {
            M::negate(&mut value);
        }
        Ok(value)
    }
}
