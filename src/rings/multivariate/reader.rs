//! The meaning of a polynomial's text. A term stays a list of its powers until its whole sum is known, so an expanded
//! polynomial is read with no arithmetic on polynomials.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::layout::Layout;
use super::limits::{Cause, MOST_DEGREE, Size, check_bits, power_bits, within};
use super::names::{could_be_product, name_len};
use super::terms::Terms;
use super::value::Multivariate;
use crate::api::lcm;
use crate::expression::{Flaw, Meaning, starts_name};
use crate::int::Int;

/// The number of a variable, in the order in which the text has them, and its exponent.
type Power = (u32, u32);

/// A number times powers of different variables, and perhaps times a polynomial; over a number that is not zero.
pub(super) struct Value {
    coefficient: Int,
    powers: SmallVec<[Power; 6]>,
    /// That number, unless it is 1 as written.
    below: Option<Box<Int>>,
    polynomial: Option<Box<Multivariate>>,
}

#[derive(Default)]
pub(super) struct Sum {
    /// Of the terms that have no polynomial. Each ends at its place in `powers`.
    coefficients: Vec<Int>,
    ends: Vec<usize>,
    powers: Vec<Power>,
    /// The place of each of those terms that has a denominator, and that.
    denominators: Vec<(usize, Int)>,
    /// The other terms, with theirs.
    parts: Vec<(Multivariate, Int)>,
    /// Of all those.
    size: Size,
}

pub(super) struct Reader {
    numbers: BTreeMap<String, u32>,
    names: Vec<String>,
    most_variables: usize,
    most_degree: u64,
    /// Of all the polynomials and sums that are not yet used up.
    held: Size,
    /// The bytes from the first name that could be a product to the end of the text.
    pub(super) unclear_name: Option<usize>,
}

impl Reader {
    pub(super) fn new(most_variables: usize, most_degree: u64) -> Self {
        let (numbers, names, held) = Default::default();
        Self { numbers, names, most_variables, most_degree, held, unclear_name: None }
    }

    /// The number of a variable, whose name starts so many bytes before the end.
    fn variable(&mut self, name: &str, place: usize) -> Result<u32, Cause> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        } else if name.contains(' ') {
            return self.variable(&name.replace(' ', ""), place);
        }
        let number = self.names.len() as u32;
        within("the number of variables", u64::from(number) + 1, self.most_variables as u64)?;
        self.unclear_name = self.unclear_name.or(could_be_product(name).then_some(place));
        self.numbers.insert(name.into(), number);
        self.names.push(name.into());
        Ok(number)
    }

    fn degree(&self, degree: u64) -> Result<u32, Cause> {
        Ok(within("the degree", degree, self.most_degree)? as u32)
    }

    /// A value that is held from now on.
    fn hold(&mut self, polynomial: Multivariate, below: Option<Int>) -> Result<Value, Cause> {
        let below = below.filter(|it| !it.is_one()).map(Into::into);
        if let Some(number) = polynomial.as_constant() {
            return Ok(Value { below, ..self.number(number) });
        }
        self.held = self.held.plus(Size::of(&polynomial))?;
        Ok(Value { below, polynomial: Some(polynomial.into()), ..self.number(Int::ONE) })
    }

    /// The polynomial of a value, which is then no longer held.
    fn release(&mut self, value: &mut Value) -> Option<Multivariate> {
        let polynomial = *value.polynomial.take()?;
        self.held = self.held.minus(Size::of(&polynomial));
        Some(polynomial)
    }

    fn times(&self, a: &Multivariate, b: &Multivariate) -> Result<Multivariate, Cause> {
        self.held.plus(Size::of_product(a, 1, b, self.most_degree)?)?;
        Ok(a * b)
    }

    /// The sum of terms, each of which ends at its place in `powers`.
    fn polynomial(
        &self,
        coefficients: Vec<Int>,
        ends: &[usize],
        powers: &[Power],
    ) -> Result<Multivariate, Cause> {
        let mut degrees = vec![0; self.names.len()];
        powers
            .iter()
            .for_each(|&(number, exponent)| degrees[number as usize] |= u64::from(exponent));
        let order = self.numbers.values().map(|&number| number as usize);
        let order = Vec::from_iter(order.filter(|&number| degrees[number] > 0));
        let layout = Layout::for_degrees(&Vec::from_iter(order.iter().map(|&at| degrees[at])));
        let words = layout.words();
        self.held.plus(Size::of_terms(&coefficients, words))?;
        let mut fields = vec![None; self.names.len()];
        order.iter().zip(layout.fields()).for_each(|(&number, field)| fields[number] = Some(field));
        let (mut monomials, mut start) = (vec![0; words * ends.len()], 0);
        for (monomial, &end) in monomials.chunks_exact_mut(words).zip(ends) {
            for &(number, exponent) in &powers[core::mem::replace(&mut start, end)..end] {
                fields[number as usize].inspect(|field| field.toggle(monomial, 0, exponent.into()));
            }
        }
        let names = Vec::from_iter(order.iter().map(|&number| &self.names[number]));
        Ok(Multivariate::named(&names, Terms::sum_of(&layout, monomials, coefficients)))
    }

    /// A value as one polynomial, which is not held, and its denominator.
    pub(super) fn expand(&mut self, mut value: Value) -> Result<(Multivariate, Int), Cause> {
        let (polynomial, is_one) = (self.release(&mut value), value.coefficient.is_one());
        let Value { coefficient, powers, below, .. } = value;
        let term = || self.polynomial(vec![coefficient], &[powers.len()], &powers);
        let above = match polynomial {
            Some(polynomial) if is_one && powers.is_empty() => polynomial,
            Some(polynomial) => self.times(&polynomial, &term()?)?,
            None => term()?,
        };
        Ok((above, below.map_or(Int::ONE, |it| *it)))
    }

    /// The numerator and the denominator of a value that is a number.
    fn constant(&mut self, value: Value) -> Result<Option<[Int; 2]>, Cause> {
        if value.powers.is_empty() && value.polynomial.is_none() {
            return Ok(Some([value.coefficient, value.below.map_or(Int::ONE, |it| *it)]));
        }
        self.expand(value).map(|(above, below)| Some([above.as_constant()?, below]))
    }
}

#[inline]
fn scale(number: &mut Int, factor: &Int) -> Result<(), Cause> {
    if !factor.is_one() {
        check_bits(number.bits() + factor.bits().saturating_sub(2))?;
        *number *= factor;
    }
    Ok(())
}

/// Why digits and what follows them with no space may be no product.
fn unclear_number(digits: &str, after: &str) -> Option<&'static str> {
    match after.as_bytes() {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            Some("this could be a floating-point number or a product: write all its digits, or `*`")
        }
        [b'_', ..] => {
            Some("this could be one number or a product: leave out the `_`, or write `*`")
        }
        _ => (digits == "0" && after.starts_with(starts_name)).then_some("numbers must be decimal"),
    }
}

impl Meaning for Reader {
    const HAS_VARIABLES: bool = true;
    type Value = Value;
    type Sum = Sum;
    type Error = Cause;

    #[inline]
    fn leaf(&mut self, rest: &mut &str) -> Result<Value, Flaw<Cause>> {
        let (place, digits) = (rest.len(), rest.bytes().take_while(u8::is_ascii_digit).count());
        let token;
        (token, *rest) = rest.split_at(if digits > 0 { digits } else { name_len(rest) });
        if token.is_empty() {
            Err(Flaw::Expected("a number, a variable or '('"))
        } else if digits > 0 {
            if let Some(why) = unclear_number(token, rest) {
                return Err(Flaw::Unclear(why));
            } else if let Ok(word) = token.parse::<u64>() {
                return Ok(self.number(word.into()));
            }
            // A digit has less than 10/3 bits.
            check_bits(token.trim_start_matches('0').len() as u64 * 10 / 3).map_err(Flaw::Other)?;
            Ok(self.number(token.parse().unwrap_or_default()))
        } else if rest.starts_with('(') {
            Err(Flaw::Unclear(
                "a name before `(` could be a product or a name such as f(x): write `*`, or another name",
            ))
        } else if matches!(token, "sin" | "cos" | "tan" | "exp" | "ln" | "log" | "sqrt")
            && rest.trim_start().starts_with(|c| c == '(' || starts_name(c))
        {
            Err(Flaw::Unclear(
                "this name could be a function or a factor: write `*`, or another name",
            ))
        } else {
            let mut value = self.number(Int::ONE);
            value.powers.push((self.variable(token, place).map_err(Flaw::Other)?, 1));
            Ok(value)
        }
    }

    #[inline(always)]
    fn number(&mut self, coefficient: Int) -> Value {
        Value { coefficient, powers: SmallVec::new(), below: None, polynomial: None }
    }

    fn negate(value: &mut Value) {
        value.coefficient = -core::mem::take(&mut value.coefficient);
    }

    fn multiply(&mut self, a: &mut Value, mut b: Value, divides: bool) -> Result<(), Cause> {
        if divides {
            let number = self.constant(b)?.filter(|number| !number[0].is_zero());
            let [above, below] =
                number.ok_or(Cause::Said("a divisor must be a number other than zero"))?;
            b = Value { below: Some(above.into()), ..self.number(below) };
        }
        scale(&mut a.coefficient, &b.coefficient)?;
        if let Some(below) = &b.below {
            scale(a.below.get_or_insert_with(|| Int::ONE.into()), below)?;
        }
        for &(number, exponent) in &b.powers {
            match a.powers.iter_mut().find(|own| own.0 == number) {
                Some(own) => own.1 = self.degree(u64::from(own.1) + u64::from(exponent))?,
                None => a.powers.push((number, exponent)),
            }
        }
        if a.polynomial.is_none() {
            a.polynomial = b.polynomial;
        } else if let Some(other) = self.release(&mut b) {
            let own = self.release(a).unwrap_or_default();
            a.polynomial = self.hold(self.times(&own, &other)?, None)?.polynomial;
        }
        Ok(())
    }

    fn raise(&mut self, base: &mut Value, exponent: Value, _: &str) -> Result<(), Cause> {
        let whole = |[above, below]: [Int; 2]| {
            if below.is_one() { Some(above) } else { above.div_exact(&below).ok() }
        };
        let exponent = self.constant(exponent)?.and_then(whole).filter(|it| !it.is_negative());
        let exponent = exponent.ok_or(Cause::Said("an exponent must be a natural number"))?;
        let exponent =
            within("an exponent", u64::try_from(&exponent).unwrap_or(u64::MAX), MOST_DEGREE)?;
        for number in [Some(&mut base.coefficient), base.below.as_deref_mut()].into_iter().flatten()
        {
            if !number.is_one() {
                check_bits(power_bits(number, exponent))?;
                *number = number.power(exponent);
            }
        }
        for (_, own) in &mut base.powers {
            *own = self.degree(u64::from(*own) * exponent)?;
        }
        if let Some(own) = self.release(base) {
            self.held.plus(Size::of_product(&own, exponent, &1.into(), self.most_degree)?)?;
            base.polynomial = self.hold(own.pow(exponent as u32), None)?.polynomial;
        }
        Ok(())
    }

    fn start(&mut self, first: Value) -> Result<Sum, Cause> {
        let mut sum = Sum::default();
        self.add(&mut sum, first).map(|()| sum)
    }

    fn add(&mut self, sum: &mut Sum, value: Value) -> Result<(), Cause> {
        let mut size = Size::of_terms(core::slice::from_ref(&value.coefficient), 1);
        if let Some(below) = &value.below {
            size = size.plus(Size::of_limbs(below))?;
        }
        if value.polynomial.is_some() {
            let part = self.expand(value)?;
            size = size.plus(Size::of(&part.0))?;
            sum.parts.push(part);
        } else {
            sum.denominators.extend(value.below.map(|below| (sum.ends.len(), *below)));
            sum.powers.extend_from_slice(&value.powers);
            sum.ends.push(sum.powers.len());
            sum.coefficients.push(value.coefficient);
        }
        (self.held, sum.size) = (self.held.plus(size)?, sum.size.plus(size)?);
        Ok(())
    }

    fn total(&mut self, sum: Sum) -> Result<Value, Cause> {
        let Sum { mut coefficients, ends, powers, denominators, mut parts, size } = sum;
        let mut common = Int::ONE;
        for below in denominators.iter().map(|it| &it.1).chain(parts.iter().map(|it| &it.1)) {
            common = lcm(&common, below);
            check_bits(common.bits())?;
        }
        let outside = self.held.minus(size);
        self.held = outside;
        if !common.is_one() || !denominators.is_empty() {
            self.held.plus(size)?.plus(Size::of_limbs(&common).times(ends.len()))?;
            let mut denominators = denominators.iter().peekable();
            for (at, coefficient) in coefficients.iter_mut().enumerate() {
                match denominators.next_if(|it| it.0 == at) {
                    Some((_, below)) => scale(coefficient, &common.over(below))?,
                    None => scale(coefficient, &common)?,
                }
            }
        }
        parts.push((self.polynomial(coefficients, &ends, &powers)?, common.clone()));
        for (part, below) in &mut parts {
            if *below != common {
                *part = self.times(part, &common.over(below).into())?;
            }
            self.held = self.held.plus(Size::of(part))?;
        }
        self.held = outside;
        self.held.plus(Size::of_sum(parts.iter().map(|part| &part.0)))?;
        self.hold(parts.into_iter().map(|part| part.0).sum(), Some(common))
    }
}
