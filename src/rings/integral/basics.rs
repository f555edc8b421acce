//! Contents, derivatives, and pseudo-division.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::sum::{Factor, Sum, shortfall};
use crate::api::gcd_all;
use crate::error::Error;
use crate::int::Int;
use crate::limbs::{double, halves};
use crate::progress;
use crate::rings::polynomial::Polynomial;

pub(super) type Z = Polynomial<Int>;

/// The bits of the largest of some coefficients.
pub(in crate::rings) fn height_of(coefficients: &[Int]) -> u64 {
    let [top, len] =
        halves(coefficients.iter().map(Int::limbs).fold(0, |most, limbs| {
            double(*limbs.last().unwrap_or(&0), limbs.len() as u64).max(most)
        }));
    (64 * len).saturating_sub(top.leading_zeros().into())
}

/// The gcd of some coefficients.
pub(in crate::rings) fn content_of(coefficients: &[Int]) -> Int {
    // A short coefficient makes all the gcds short.
    let terms = coefficients.iter().filter(|term| !term.is_zero());
    let shortest = terms.clone().find(|term| term.limbs().len() == 1);
    let word = |term: &Int| <[u64; 1]>::try_from(term.limbs()).ok();
    if let Some([mut common]) = shortest.and_then(word)
        && terms.clone().map_while(word).any(|[word]| {
            common = crate::api::gcd(&common, &word);
            common == 1
        })
    {
        return Int::ONE;
    }
    gcd_all(
        shortest
            .or_else(|| terms.clone().min_by_key(|term| term.limbs().len()))
            .into_iter()
            .chain(terms),
    )
}

impl Polynomial<Int> {
    /// The product with a number.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([1, -2]).scaled(&3.into()), Z::new([3, -6]));
    /// ```
    #[must_use]
    pub fn scaled(&self, factor: &Int) -> Self {
        self.map(|coefficient| coefficient * factor)
    }

    /// For a divisor that divides every coefficient.
    pub(in crate::rings) fn over(&self, divisor: &Int) -> Self {
        self.map(|coefficient| coefficient.over(divisor))
    }

    /// The value at a point.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([1, 0, 2]).evaluate(&3.into()), 19.into());
    /// ```
    #[must_use]
    pub fn evaluate(&self, point: &Int) -> Int {
        self.evaluate_over(point, &Int::ONE)
    }

    /// The value at a fraction, times its denominator to the degree.
    pub(in crate::rings) fn evaluate_over(&self, above: &Int, below: &Int) -> Int {
        /// In halves, so that the long products are few.
        fn part(terms: &[Int], above: &Int, below: &Int) -> Int {
            if terms.len() <= 16 {
                let step = |(value, scale): (Int, Int), term: &Int| {
                    (value * above + term * &scale, scale * below)
                };
                return terms.iter().rfold((Int::ZERO, Int::ONE), step).0;
            }
            let (low, high) = terms.split_at(terms.len() / 2);
            part(low, above, below) * below.power(high.len() as u64)
                + part(high, above, below) * above.power(low.len() as u64)
        }
        part(self.coefficients(), above, below)
    }

    /// The power of x that divides it, and the polynomial over that.
    pub(super) fn without_x(&self) -> (usize, Cow<'_, Self>) {
        match self.coefficients().iter().position(|term| !term.is_zero()) {
            None | Some(0) => (0, Cow::Borrowed(self)),
            Some(power) => {
                (power, Cow::Owned(Self::from_vec(self.coefficients()[power..].to_vec())))
            }
        }
    }

    pub(super) fn times_x(self, power: usize) -> Self {
        if power == 0 {
            return self;
        }
        let mut coefficients = Vec::with_capacity(power + self.len());
        coefficients.resize_with(power, || Int::ZERO);
        coefficients.extend(self.into_vec());
        Self::from_vec(coefficients)
    }

    /// The bits of the largest coefficient.
    pub(super) fn height(&self) -> u64 {
        height_of(self.coefficients())
    }

    /// The number of coefficients.
    pub(super) fn len(&self) -> usize {
        self.coefficients().len()
    }

    /// The quotient and remainder of long division, given how to divide by the divisor's leading
    /// coefficient. `None` if that fails, or the divisor is zero.
    pub(in crate::rings) fn long_division(
        &self,
        divisor: &Self,
        divide: impl Fn(&Int, &Int) -> Option<Int>,
    ) -> Option<(Self, Self)> {
        let ((leading, below), terms) = (divisor.coefficients().split_last()?, self.coefficients());
        let others = Self::factors(below);
        let len = terms.len().saturating_sub(below.len());
        let (mut quotient, mut factors) = (vec![Int::ZERO; len], vec![Factor::of(&Int::ZERO); len]);
        let left = |power: usize, quotient: &[Int], factors: &[Factor]| {
            progress::pause(others.len());
            let mut sum = Int::ZERO;
            Sum::into(&mut sum).of_products(power, (quotient, factors), (below, &others));
            shortfall(&sum, terms.get(power))
        };
        for power in (0..len).rev() {
            if let Some(top) = left(power + below.len(), &quotient, &factors) {
                quotient[power] = divide(&top, leading)?;
                factors[power] = Factor::of(&quotient[power]);
            }
        }
        let rest = Self::new(
            (0..terms.len() - len)
                .map(|power| left(power, &quotient, &factors).unwrap_or_default()),
        );
        Some((Self::from_vec(quotient), rest))
    }

    /// The coefficients that are not zero, each with its power.
    pub(super) fn factors(coefficients: &[Int]) -> Vec<(usize, Factor)> {
        let terms = coefficients.iter().enumerate().filter(|term| !term.1.is_zero());
        terms.map(|(power, term)| (power, Factor::of(term))).collect()
    }

    /// The power of the divisor's leading coefficient that makes the quotient integral.
    pub(in crate::rings) fn pseudo_multiplier(&self, divisor: &Self) -> Option<Int> {
        let steps = self.coefficients().len().saturating_sub(divisor.degree()?);
        Some(divisor.leading()?.power(steps as u64))
    }

    /// The gcd of the coefficients, with the sign of the leading one.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Polynomial::<limbgcd::Int>::new([6, -4]).content(), (-2).into());
    /// ```
    #[must_use]
    pub fn content(&self) -> Int {
        let content = content_of(self.coefficients());
        if self.leading().is_some_and(Int::is_negative) { -content } else { content }
    }

    /// The polynomial over its content, so with a positive leading coefficient. Zero stays zero.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([6, -4]).primitive_part(), Z::new([-3, 2]));
    /// ```
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        self.over(&self.content())
    }

    /// The derivative.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([5, 0, 3]).derivative(), Z::new([0, 6]));
    /// ```
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self::new(
            self.coefficients()
                .iter()
                .enumerate()
                .skip(1)
                .map(|(power, coefficient)| coefficient * Int::from(power)),
        )
    }

    /// `(q, r)` with `cᵏ·self = q·divisor + r` and `r` of lower degree than the divisor. Here `c` is
    /// the divisor's leading coefficient, and `k` one more than the difference of the degrees, or 0
    /// if that is negative.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`] if the divisor is zero.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// // 4·(x² + 1) = (2x − 1)(2x + 1) + 5
    /// assert_eq!(Z::new([1, 0, 1]).pseudo_div_rem(&Z::new([1, 2])), Ok((Z::new([-1, 2]), Z::new([5]))));
    /// ```
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let scaled = self.pseudo_multiplier(divisor).map(|multiplier| self.scaled(&multiplier));
        scaled
            .and_then(|scaled| {
                scaled.long_division(divisor, |top, leading| Some(top.over(leading)))
            })
            .ok_or(Error::ZeroDenominator)
    }

    /// The subresultant remainder sequence: both polynomials, the higher degree first, and then each
    /// pseudo-remainder over a factor known in advance to divide it. Zeros are left out.
    ///
    /// Its coefficients are minors of the Sylvester matrix, so their length grows only linearly. The last member
    /// need not be the [`resultant`](Self::resultant).
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// let (a, b) = (Z::new([-5, 2, 8, -3, -3, 0, 1, 0, 1]), Z::new([21, -9, -4, 0, 5, 0, 3]));
    /// assert_eq!(a.subresultants(&b).last(), Some(&Z::new([260708])));
    /// ```
    #[must_use]
    pub fn subresultants(&self, other: &Self) -> Vec<Self> {
        if self.degree() >= other.degree() {
            self.subresultant_chain(other).0
        } else {
            other.subresultant_chain(self).0
        }
    }

    /// The same for an `other` of no higher degree; and the resultant, if neither is zero.
    pub(super) fn subresultant_chain(&self, other: &Self) -> (Vec<Self>, Int) {
        let mut sequence = vec![self.clone(), other.clone()];
        sequence.retain(|member| member.degree().is_some());
        // The leading coefficient of the dividend, and that of the subresultant of its degree.
        let (mut leading, mut principal) = (Int::ONE, Int::ONE);
        while let [.., a, b] = &sequence[..]
            && let Some(rest) = a.pseudo_remainder(b).filter(|rest| rest.len() > 0)
        {
            let gap = (a.coefficients().len() - b.coefficients().len()) as u64;
            let next = rest.over(&-(&leading * (-&principal).power(gap)));
            leading = b.leading().cloned().unwrap_or_default();
            principal = (leading.power(gap) * &principal).over(&principal.power(gap));
            sequence.push(next);
        }
        let resultant = match &sequence[..] {
            [.., a, b] if b.len() == 1 => {
                let gap = a.len() as u64 - 1;
                (b.coefficients()[0].power(gap) * &principal).over(&principal.power(gap))
            }
            _ => Int::ZERO,
        };
        (sequence, resultant)
    }

    /// That of [`pseudo_div_rem`](Self::pseudo_div_rem), with no room taken for the quotient.
    fn pseudo_remainder(&self, divisor: &Self) -> Option<Self> {
        let (leading, below) = divisor.coefficients().split_last()?;
        let (waiting, top) = self.coefficients().split_at(self.len().saturating_sub(below.len()));
        let (mut rest, mut scale) = (top.to_vec(), Int::ONE);
        // By Horner's rule: each term that comes down is scaled as all above it have been.
        for term in waiting.iter().rev() {
            rest.insert(0, term * &scale);
            let top = rest.pop()?;
            rest.iter_mut()
                .zip(below)
                .for_each(|(rest, term)| *rest = &*rest * leading - &top * term);
            scale *= leading;
        }
        Some(Self::from_vec(rest))
    }
}
