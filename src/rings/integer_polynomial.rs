//! Polynomials over the integers. They are no Euclidean domain, but pseudo-division gives a gcd.

use alloc::vec::Vec;
use core::ops::{Add, AddAssign, Mul, Sub};

use super::polynomial::Polynomial;
use crate::api::{gcd, gcd_all};
use crate::error::Error;
use crate::int::Int;

impl Polynomial<Int> {
    pub(super) fn scaled(&self, factor: &Int) -> Self {
        self.map(|coefficient| coefficient * factor)
    }

    /// For a divisor that divides every coefficient.
    pub(super) fn over(&self, divisor: &Int) -> Self {
        self.map(|coefficient| coefficient.div_exact(divisor))
    }

    /// The quotient and remainder by a divisor that is not zero, where the quotient is integral.
    fn integral_division(self, divisor: &Self) -> (Self, Self) {
        let leading = &divisor.coefficients()[divisor.coefficients().len() - 1];
        self.long_division(divisor, |top| top.div_exact(leading), |rest, term, b| *rest -= term * b)
    }

    /// The power of the divisor's leading coefficient that makes the quotient integral.
    pub(super) fn pseudo_multiplier(&self, divisor: &Self) -> Option<Int> {
        Some(divisor.leading()?.pow(self.coefficients().len().saturating_sub(divisor.degree()?)))
    }

    /// The gcd of the coefficients, with the sign of the leading one.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Polynomial::<limbgcd::Int>::new([6, -4]).content(), (-2).into());
    /// ```
    #[must_use]
    pub fn content(&self) -> Int {
        let content = gcd_all(self.coefficients());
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
        let multiplier = self.pseudo_multiplier(divisor).ok_or(Error::ZeroDenominator)?;
        Ok(self.scaled(&multiplier).integral_division(divisor))
    }

    /// The subresultant remainder sequence: both polynomials, the higher degree first, and then each
    /// pseudo-remainder over a factor known in advance to divide it. Zeros are left out.
    ///
    /// Its coefficients are minors of the Sylvester matrix, so their length grows only linearly.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// let (a, b) = (Z::new([-5, 2, 8, -3, -3, 0, 1, 0, 1]), Z::new([21, -9, -4, 0, 5, 0, 3]));
    /// assert_eq!(a.subresultants(&b).last(), Some(&Z::new([260708])));
    /// ```
    #[must_use]
    pub fn subresultants(&self, other: &Self) -> Vec<Self> {
        let mut sequence = Vec::from(
            if self.degree() >= other.degree() { [self, other] } else { [other, self] }
                .map(Self::clone),
        );
        sequence.retain(|member| member.degree().is_some());
        // The leading coefficient of the dividend, and that of the subresultant of its degree.
        let (mut leading, mut principal) = (Int::one(), Int::one());
        while let [.., a, b] = &sequence[..]
            && let Ok((_, rest)) = a.pseudo_div_rem(b)
            && rest.degree().is_some()
        {
            let gap = a.coefficients().len() - b.coefficients().len();
            let next = rest.over(&-(&leading * (-&principal).pow(gap)));
            leading = b.leading().cloned().unwrap_or_default();
            principal = (leading.pow(gap) * &principal).div_exact(&principal.pow(gap));
            sequence.push(next);
        }
        sequence
    }

    /// The greatest common divisor over the integers, with a positive leading coefficient.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([-6, 0, 6]).gcd(&Z::new([4, 4])), Z::new([2, 2]));
    /// ```
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let last =
            self.primitive_part().subresultants(&other.primitive_part()).pop().unwrap_or_default();
        last.primitive_part().scaled(&gcd(&self.content(), &other.content()))
    }

    /// The primitive polynomial with the same roots, each once. Zero stays zero.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([0, 3, 6, 3]).square_free_part(), Z::new([0, 1, 1]));
    /// ```
    #[must_use]
    pub fn square_free_part(&self) -> Self {
        let primitive = self.primitive_part();
        match primitive.gcd(&primitive.derivative()) {
            repeated if repeated.degree().is_some() => primitive.integral_division(&repeated).0,
            zero => zero,
        }
    }
}

impl Add for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn add(self, other: Self) -> Self::Output {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn sub(self, other: Self) -> Self::Output {
        self.zip(other, |a, b| a - b)
    }
}

impl Mul for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn mul(self, other: Self) -> Self::Output {
        self.product(other, |sum, a, b| sum.add_assign(a * b))
    }
}
