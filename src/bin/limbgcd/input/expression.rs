//! The value of an operand: a number, or sums, products and powers of numbers.

use limbgcd::Int;

use super::diagnosis::diagnose;
use super::lines::{printable, span};
use super::syntax::{GAPS, MARKS, NO_BREAK_SPACE, Purpose, SHOWN, Syntax, is_padded, words};

/// Brackets and powers nest no deeper, which bounds the stack.
const MOST_DEPTH: usize = 100;

pub struct Value {
    pub numerator: Int,
    /// Only if it was written with `/` or a decimal point.
    pub denominator: Option<Int>,
}

impl From<Int> for Value {
    fn from(numerator: Int) -> Self {
        Self { numerator, denominator: None }
    }
}

enum Flaw {
    /// The text tells what is wrong.
    Malformed,
    TooLarge,
    Other(&'static str),
}

pub fn too_large(text: &str, syntax: Syntax) -> String {
    let (shown, most) = (printable(text, SHOWN), syntax.max_bits);
    format!("`{shown}` has more than {most} bits, the limit that --max-bits sets")
}

pub fn evaluate(text: &str, syntax: Syntax) -> Result<Value, String> {
    let cause = match (Parser { rest: text, depth: 0, syntax }).whole() {
        Ok(value) => return Ok(value),
        Err(Flaw::TooLarge) => return Err(too_large(text, syntax)),
        Err(Flaw::Malformed) => diagnose(text, syntax),
        Err(Flaw::Other(cause)) => cause.to_owned(),
    };
    let wanted = if syntax.purpose == Purpose::Ratio { "a number" } else { "an integer" };
    Err(format!("`{}` is not {wanted}: {cause}", printable(text, SHOWN)))
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    syntax: Syntax,
}

impl<'a> Parser<'a> {
    fn whole(&mut self) -> Result<Value, Flaw> {
        let inside = self.rest.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        if inside.is_some_and(|it| !it.is_empty() && self.syntax.stray(it).is_none()) {
            return Err(Flaw::Other("in accounts, parentheses mean a negative number"));
        } else if is_date(self.rest, self.syntax) {
            return Err(Flaw::Other("it looks like a date"));
        }
        let value = self.sum()?;
        let most = value.numerator.bits().max(value.denominator.as_ref().map_or(0, Int::bits));
        match self.rest.is_empty() {
            false => Err(Flaw::Malformed),
            true if most > self.syntax.max_bits => Err(Flaw::TooLarge),
            true => Ok(value),
        }
    }

    /// Takes one of these marks, if it comes next.
    fn mark(&mut self, marks: &str) -> Option<char> {
        let mark = self.rest.chars().next().filter(|&next| marks.contains(next))?;
        self.rest = &self.rest[1..];
        Some(mark)
    }

    fn operator(&mut self, marks: &str) -> Option<char> {
        self.rest = self.rest.trim_start_matches([' ', NO_BREAK_SPACE]);
        if let Some(rest) = self.rest.strip_prefix("**") {
            return marks.contains('^').then(|| self.rest = rest).map(|()| '^');
        }
        self.mark(marks)
    }

    /// Takes what stands before the next gap or mark.
    fn word(&mut self) -> &'a str {
        let plain = span(self.rest.as_bytes(), |byte| byte.is_ascii_alphanumeric());
        let end = self.rest[plain..].find(|c| GAPS.contains(&c) || MARKS.contains(c));
        let word;
        (word, self.rest) = self.rest.split_at(end.map_or(self.rest.len(), |end| plain + end));
        word
    }

    fn sum(&mut self) -> Result<Value, Flaw> {
        let mut sum = self.product()?;
        while let Some(operator) = self.operator("+-") {
            let term = self.product()?;
            let left = self.times(Some(&sum.numerator), term.denominator.as_ref())?;
            let right = self.times(Some(&term.numerator), sum.denominator.as_ref())?;
            let (left, right) = (left.unwrap_or_default(), right.unwrap_or_default());
            sum = Value {
                numerator: if operator == '+' { left + right } else { left - right },
                denominator: self.times(sum.denominator.as_ref(), term.denominator.as_ref())?,
            };
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Value, Flaw> {
        let operators = if self.syntax.purpose == Purpose::Ratio { "*/" } else { "*" };
        let mut product = self.signed()?;
        while let Some(operator) = self.operator(operators) {
            let factor = self.signed()?;
            let mut parts = [Some(&factor.numerator), factor.denominator.as_ref()];
            if operator == '/' {
                if factor.numerator.is_zero() {
                    return Err(Flaw::Other("the denominator is zero"));
                }
                parts.reverse();
            }
            product = Value {
                numerator: self.times(Some(&product.numerator), parts[0])?.unwrap_or_default(),
                denominator: self.times(product.denominator.as_ref(), parts[1])?,
            };
        }
        Ok(product)
    }

    /// A sign binds less tightly than a power: −2^2 is −4.
    fn signed(&mut self) -> Result<Value, Flaw> {
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            return Err(Flaw::Other("it is nested too deeply"));
        }
        let negative = self.operator("+-") == Some('-');
        let mut value = self.atom()?;
        if self.operator("^").is_some() {
            let next = words(self.rest).next().unwrap_or_default();
            if self.syntax.radix == 16 && !self.syntax.is_prefixed(next) && next.len() > 1 {
                return Err(Flaw::Other(
                    "under --hex-input, an exponent needs 0x to show its base",
                ));
            }
            let exponent = self.signed()?;
            if exponent.denominator.is_some() || exponent.numerator.is_negative() {
                return Err(Flaw::Other("an exponent must be a whole number, and not negative"));
            }
            let raise = |base: &Int| self.power(base, &exponent.numerator);
            value = Value {
                numerator: raise(&value.numerator)?,
                denominator: value.denominator.as_ref().map(raise).transpose()?,
            };
        }
        self.depth -= 1;
        Ok(if negative { Value { numerator: -value.numerator, ..value } } else { value })
    }

    fn atom(&mut self) -> Result<Value, Flaw> {
        if self.mark("(").is_some() {
            let value = self.sum()?;
            return self.operator(")").map(|_| value).ok_or(Flaw::Malformed);
        }
        let word = self.word();
        let is_decimal = self.syntax.purpose == Purpose::Ratio && self.syntax.digits(word).0 == 10;
        if !is_decimal || self.mark(".").is_none() {
            return self.number(word).map(Value::from);
        }
        let places = self.word();
        if !places.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Flaw::Malformed);
        }
        let unit = self.power(&10.into(), &places.replace('_', "").len().into())?;
        Ok(Value { numerator: self.number(&format!("00{word}{places}"))?, denominator: Some(unit) })
    }

    fn number(&self, word: &str) -> Result<Int, Flaw> {
        let (radix, digits) = self.syntax.digits(word);
        // One that is too long is refused before it is converted.
        if 4 * digits.len() as u64 > self.syntax.max_bits && self.syntax.stray(word).is_none() {
            let count =
                digits.trim_start_matches(['0', '_']).bytes().filter(|&c| c != b'_').count();
            self.allow((count as f64 - 1.0) * f64::from(radix).log2())?;
        }
        let parsed = match radix {
            16 if !word.starts_with("0x") => format!("0x{digits}").parse(),
            _ => word.parse(),
        };
        parsed.or(Err(Flaw::Malformed))
    }

    /// Refuses a part whose logarithm is known to be this large. It may have one bit more than the
    /// whole, as in 2^127 − 1.
    fn allow(&self, log: f64) -> Result<(), Flaw> {
        if log > self.syntax.max_bits as f64 + 1.0 { Err(Flaw::TooLarge) } else { Ok(()) }
    }

    /// The product of the factors that there are.
    fn times(&self, a: Option<&Int>, b: Option<&Int>) -> Result<Option<Int>, Flaw> {
        let (Some(a), Some(b)) = (a, b) else { return Ok(a.or(b).cloned()) };
        self.allow(log2(a) + log2(b))?;
        Ok(Some(a * b))
    }

    fn power(&self, base: &Int, exponent: &Int) -> Result<Int, Flaw> {
        let exponent = match exponent.limbs() {
            [] => 0,
            // Powers of 0, 1 and −1 go by the exponent's parity.
            [low, ..] if base.bits() <= 1 => 2 - low % 2,
            &[exponent] => exponent,
            _ => return Err(Flaw::TooLarge),
        };
        let log = if exponent == 0 { 0.0 } else { log2(base) * exponent as f64 };
        self.allow(log)?;
        // Whatever the limit is, a short text must not end the program for want of memory.
        if Vec::<u64>::new().try_reserve((log / 64.0) as usize).is_err() {
            return Err(Flaw::Other("there is not enough memory for it"));
        }
        // `pow` takes 32 bits of exponent at a time.
        let (high, low) = ((exponent >> 32) as u32, exponent as u32);
        Ok(base.pow(high).pow(1 << 16).pow(1 << 16) * base.pow(low))
    }
}

/// Of the size; −∞ for zero.
pub fn log2(value: &Int) -> f64 {
    let (below, top) = value.limbs().split_at(value.limbs().len().saturating_sub(2));
    top.iter().rfold(0.0, |sum, &limb| sum * 2f64.powi(64) + limb as f64).log2()
        + 64.0 * below.len() as f64
}

/// Such as 2026-12-20, 20/12/2026 or 2026-03.
fn is_date(text: &str, syntax: Syntax) -> bool {
    let Some(mark) = ['-', '/'].into_iter().find(|&mark| text.len() <= 10 && text.contains(mark))
    else {
        return false;
    };
    let width = |part: &str| if part.bytes().all(|c| c.is_ascii_digit()) { part.len() } else { 0 };
    match Vec::from_iter(text.split(mark))[..] {
        [a, b, c] => matches!([a, b, c].map(width), [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 2 | 4]),
        [a, b] => mark == '-' && width(a) > 0 && width(b) > 0 && is_padded(b) && syntax.radix == 10,
        _ => false,
    }
}
