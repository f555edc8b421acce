//! Polynomials over a prime field.

use super::domain::EuclideanDomain;
use super::polynomial::Polynomial;
use crate::api::mod_inverse;
use crate::error::Error;
use crate::limbs::wide_mul;

/// The polynomials over the integers modulo a prime below 2^64. The canonical associate is monic.
///
/// Coefficients may come in unreduced; they go out reduced.
///
/// ```
/// use limbgcd::rings::{Polynomial, PolynomialsModPrime, gcd};
///
/// // Modulo 5, x² + 1 = (x + 2)(x + 3).
/// let common = gcd(&PolynomialsModPrime::new(5)?, &Polynomial::new([1u64, 0, 1]), &Polynomial::new([4u64, 2]));
/// assert_eq!(common.coefficients(), [2, 1]);
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PolynomialsModPrime {
    prime: u64,
}

impl PolynomialsModPrime {
    /// The ring for this prime.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::PolynomialsModPrime::new(561), Err(limbgcd::Error::NotPrime));
    /// ```
    pub fn new(prime: u64) -> Result<Self, Error> {
        /// No composite below 2^64 is a strong probable prime to all of the first twelve primes.
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let ring = Self { prime };
        let passes = |base: u64| base == prime || ring.is_strong_probable_prime(base);
        if prime >= 2 && (prime == 2 || BASES.into_iter().all(passes)) {
            Ok(ring)
        } else {
            Err(Error::NotPrime)
        }
    }

    fn is_strong_probable_prime(self, base: u64) -> bool {
        let (minus_one, twos) = (self.prime - 1, (self.prime - 1).trailing_zeros());
        let square = |x: u64| self.mul_add(x, x, 0);
        let start = (twos..64).rfold(1, |power, bit| {
            self.mul_add(square(power), if minus_one >> bit & 1 == 1 { base } else { 1 }, 0)
        });
        start == 1
            || core::iter::successors(Some(start), |&x| Some(square(x)))
                .take(twos as usize)
                .any(|x| x == minus_one)
    }

    fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        ((wide_mul(a, b) + u128::from(c)) % u128::from(self.prime)) as u64
    }

    fn reduce(self, a: &Polynomial<u64>) -> Polynomial<u64> {
        a.map(|coefficient| coefficient % self.prime)
    }

    /// The inverse of the leading coefficient of a reduced polynomial, unless it is zero.
    fn over_leading(self, a: &Polynomial<u64>) -> Option<u64> {
        mod_inverse(a.leading()?, &self.prime)
    }
}

impl EuclideanDomain for PolynomialsModPrime {
    type Element = Polynomial<u64>;

    fn zero(&self) -> Self::Element {
        Polynomial::default()
    }
    fn one(&self) -> Self::Element {
        Polynomial::new([1u64])
    }
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.zip(b, |&a, &b| self.mul_add(self.prime - 1, b, a))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.product(b, |sum, &a, &b| *sum = self.mul_add(a, b, *sum))
    }
    fn div_rem(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> Option<(Self::Element, Self::Element)> {
        let b = self.reduce(b);
        let inverse = self.over_leading(&b)?;
        let sub_product = |rest: &mut u64, &term: &u64, &b: &u64| {
            *rest = self.mul_add(self.prime - term, b, *rest)
        };
        Some(self.reduce(a).long_division(&b, |&top| self.mul_add(top, inverse, 0), sub_product))
    }
    fn normalising_unit(&self, a: &Self::Element) -> Self::Element {
        Polynomial::new([self.over_leading(&self.reduce(a)).unwrap_or(1)])
    }
}
