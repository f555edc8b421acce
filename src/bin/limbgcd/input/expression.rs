//! The value of an operand: a number, or sums, products and powers of numbers, in the library's grammar.

use limbgcd::__expression::{self as grammar, Meaning, is_superscript};
use limbgcd::Int;

use super::diagnosis::diagnose;
use super::lines::{printable, span};
use super::syntax::{GAPS, MARKS, Purpose, SHOWN, Syntax, is_padded, words};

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
    let cause = match Numbers(syntax).whole(text) {
        Ok(value) => return Ok(value),
        Err(Flaw::TooLarge) => return Err(too_large(text, syntax)),
        Err(Flaw::Malformed) => diagnose(text, syntax),
        Err(Flaw::Other(cause)) => cause.to_owned(),
    };
    let wanted = if syntax.purpose == Purpose::Ratio { "a number" } else { "an integer" };
    Err(format!("`{}` is not {wanted}: {cause}", printable(text, SHOWN)))
}

struct Numbers(Syntax);

/// Takes what stands before the next gap, mark or superscript.
fn word<'a>(rest: &mut &'a str) -> &'a str {
    let plain = span(rest.as_bytes(), |byte| byte.is_ascii_alphanumeric());
    let end = rest[plain..].find(|c| GAPS.contains(&c) || MARKS.contains(c) || is_superscript(c));
    let word;
    (word, *rest) = rest.split_at(end.map_or(rest.len(), |end| plain + end));
    word
}

impl Meaning for Numbers {
    const HAS_VARIABLES: bool = false;
    type Value = Value;
    type Sum = Value;
    type Error = Flaw;

    fn leaf(&mut self, rest: &mut &str) -> Result<Value, grammar::Flaw<Flaw>> {
        self.decimal(rest).map_err(grammar::Flaw::Other)
    }

    fn number(&mut self, value: Int) -> Value {
        value.into()
    }

    fn negate(value: &mut Value) {
        value.numerator = -std::mem::take(&mut value.numerator);
    }

    fn multiply(&mut self, a: &mut Value, b: Value, divides: bool) -> Result<(), Flaw> {
        let mut parts = [Some(&b.numerator), b.denominator.as_ref()];
        if divides {
            if self.0.purpose != Purpose::Ratio {
                return Err(Flaw::Malformed);
            } else if b.numerator.is_zero() {
                return Err(Flaw::Other("the denominator is zero"));
            }
            parts.reverse();
        }
        a.numerator = self.times(Some(&a.numerator), parts[0])?.unwrap_or_default();
        a.denominator = self.times(a.denominator.as_ref(), parts[1])?;
        Ok(())
    }

    fn raise(&mut self, base: &mut Value, exponent: Value, text: &str) -> Result<(), Flaw> {
        let first = words(text).next().unwrap_or_default();
        if self.0.radix == 16 && !self.0.is_prefixed(first) && first.chars().count() > 1 {
            return Err(Flaw::Other("under --hex-input, an exponent needs 0x to show its base"));
        } else if exponent.denominator.is_some() || exponent.numerator.is_negative() {
            return Err(Flaw::Other("an exponent must be a whole number, and not negative"));
        }
        for part in [&mut base.numerator].into_iter().chain(&mut base.denominator) {
            *part = self.power(part, &exponent.numerator)?;
        }
        Ok(())
    }

    fn start(&mut self, first: Value) -> Result<Value, Flaw> {
        Ok(first)
    }

    fn add(&mut self, sum: &mut Value, term: Value) -> Result<(), Flaw> {
        let left = self.times(Some(&sum.numerator), term.denominator.as_ref())?;
        let right = self.times(Some(&term.numerator), sum.denominator.as_ref())?;
        sum.numerator = left.unwrap_or_default() + right.unwrap_or_default();
        sum.denominator = self.times(sum.denominator.as_ref(), term.denominator.as_ref())?;
        Ok(())
    }

    fn total(&mut self, sum: Value) -> Result<Value, Flaw> {
        Ok(sum)
    }
}

impl Numbers {
    fn whole(&mut self, text: &str) -> Result<Value, Flaw> {
        let inside = text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        if inside.is_some_and(|it| !it.is_empty() && self.0.stray(it).is_none()) {
            return Err(Flaw::Other("in accounts, parentheses mean a negative number"));
        } else if is_date(text, self.0) {
            return Err(Flaw::Other("it looks like a date"));
        }
        let (value, _) = grammar::evaluate(text, self).map_err(|(flaw, _)| match flaw {
            grammar::Flaw::Other(flaw) => flaw,
            grammar::Flaw::TooDeep => Flaw::Other("it is nested too deeply"),
            grammar::Flaw::Expected(_) | grammar::Flaw::Unclear(_) => Flaw::Malformed,
        })?;
        let most = value.numerator.bits().max(value.denominator.as_ref().map_or(0, Int::bits));
        if most > self.0.max_bits { Err(Flaw::TooLarge) } else { Ok(value) }
    }

    /// Takes a number, which for a ratio may have a decimal point.
    fn decimal(&self, rest: &mut &str) -> Result<Value, Flaw> {
        let whole = word(rest);
        let is_decimal = self.0.purpose == Purpose::Ratio && self.0.digits(whole).0 == 10;
        let Some(after) = rest.strip_prefix('.').filter(|_| is_decimal) else {
            return self.integer(whole).map(Value::from);
        };
        *rest = after;
        let places = word(rest);
        if !places.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Flaw::Malformed);
        }
        let unit = self.power(&10.into(), &places.replace('_', "").len().into())?;
        Ok(Value {
            numerator: self.integer(&format!("00{whole}{places}"))?,
            denominator: Some(unit),
        })
    }

    fn integer(&self, word: &str) -> Result<Int, Flaw> {
        let (radix, digits) = self.0.digits(word);
        // One that is too long is refused before it is converted.
        if 4 * digits.len() as u64 > self.0.max_bits && self.0.stray(word).is_none() {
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
        if log > self.0.max_bits as f64 + 1.0 { Err(Flaw::TooLarge) } else { Ok(()) }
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
