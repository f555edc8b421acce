//! Division of [`Int`].

use core::ops::{Div, DivAssign, Rem, RemAssign};

use super::Int;
use crate::error::Error;
use crate::limbs::config::Config;
use crate::limbs::div::schoolbook::in_arrays;
use crate::limbs::{Scratch, as_double, div, halves, with_scratch};
use crate::operand::SignedLimbs;
use crate::operators::{ZERO_DIVISOR, by_value};

/// Beyond so many limbs, an allocation is nothing beside a division.
const COPIED: usize = 32;

impl Int {
    /// `self / divisor`, or `None` if the divisor is zero.
    ///
    /// ```
    /// use limbgcd::Int;
    ///
    /// assert_eq!(Int::from(-7).checked_div(&2.into()), Some((-3).into()));
    /// assert_eq!(Int::from(-7).checked_div(&Int::ZERO), None);
    /// ```
    #[must_use]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self / divisor)
    }

    /// `self % divisor`, or `None` if the divisor is zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-7).checked_rem(&2.into()), Some((-1).into()));
    /// ```
    #[must_use]
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self % divisor)
    }

    /// The quotient rounded down, and the remainder, which has the sign of the divisor.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`] if the divisor is zero.
    ///
    /// ```
    /// use limbgcd::Int;
    ///
    /// assert_eq!(Int::from(-7).div_rem_floor(&Int::from(2)), Ok((Int::from(-4), Int::from(1))));
    /// ```
    pub fn div_rem_floor(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        if divisor.is_zero() { Err(Error::ZeroDenominator) } else { Ok(self.div_mod(divisor)) }
    }

    /// The remainder in `[0, |modulus|)`, whatever the signs.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if the modulus is zero.
    ///
    /// ```
    /// use limbgcd::Int;
    ///
    /// assert_eq!(Int::from(-7).rem_euclid(&Int::from(-5)), Ok(Int::from(3)));
    /// ```
    pub fn rem_euclid(&self, modulus: &Self) -> Result<Self, Error> {
        if modulus.is_zero() { Err(Error::ZeroModulus) } else { Ok(self.modulo(modulus)) }
    }

    /// [`Int::rem_euclid`] for a modulus known not to be zero.
    pub(crate) fn modulo(&self, modulus: &Self) -> Self {
        let mut rest = self % modulus;
        if rest.is_negative() {
            rest.add_signed(false, modulus.limbs());
        }
        rest
    }

    /// [`Int::div_rem_floor`] for a divisor known not to be zero.
    pub(crate) fn div_mod(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, rest) = self.div_truncating(divisor);
        if self.is_negative() != divisor.is_negative() && !rest.is_zero() {
            (quotient - 1, rest + divisor)
        } else {
            (quotient, rest)
        }
    }

    /// The quotient towards zero and its remainder, for a divisor that is not zero.
    pub(crate) fn div_truncating(&self, divisor: &Self) -> (Self, Self) {
        self.divided(divisor, |quotient, rest| (quotient.convert(), rest.convert()))
    }

    /// Calls `finish` with those two, which need not be trimmed.
    #[inline(always)]
    fn divided<R>(
        &self,
        divisor: &Self,
        finish: impl for<'a> FnOnce(SignedLimbs<'a>, SignedLimbs<'a>) -> R,
    ) -> R {
        let finish = |quotient: &[u64], rest: &[u64]| {
            let negative = self.is_negative() != divisor.is_negative();
            finish(SignedLimbs::new(negative, quotient), SignedLimbs::new(self.is_negative(), rest))
        };
        let (a, d) = (self.limbs(), divisor.limbs());
        if let (&[a], &[d]) = (a, d) {
            finish(&[a / d], &[a % d])
        } else if let (Some(a), Some(d)) = (as_double(a), as_double(d)) {
            let quotient = a / d;
            finish(&halves(quotient), &halves(a - quotient * d))
        } else if a.len() < d.len() {
            finish(&[], a)
        } else if a.len() <= 16 {
            in_arrays::<16, R>(Config::cpu(), a, d, finish)
        } else if a.len() <= 32 && d[0] != 0 {
            in_arrays::<32, R>(Config::cpu(), a, d, finish)
        } else {
            // This also passes over the low zero limbs of a divisor.
            self.dividing(divisor, |s| {
                let mut rest = s.copy(a);
                finish(&div::div_rem(&mut rest, d, s), &rest[..d.len()])
            })
        }
    }

    fn long_quotient(&self, divisor: &Self) -> Self {
        self.divided(divisor, |quotient, _| quotient.convert())
    }

    fn long_remainder(&self, divisor: &Self) -> Self {
        match *divisor.limbs() {
            [limb] => Self::from_word(
                self.is_negative(),
                div::limb::remainder(Config::cpu(), self.limbs(), limb),
            ),
            _ => self.divided(divisor, |_, rest| rest.convert()),
        }
    }

    /// Whether a result is better written to the memory that this number has.
    #[inline(always)]
    fn is_worth_keeping(&self, divisor: &Self) -> bool {
        (3..=COPIED).contains(&self.magnitude.len()) && !divisor.is_zero()
    }

    /// Becomes the quotient or the remainder, in that memory.
    fn keep(
        &mut self,
        divisor: &Self,
        pick: impl for<'a> FnOnce(SignedLimbs<'a>, SignedLimbs<'a>) -> SignedLimbs<'a>,
    ) {
        let mut limbs = [0; COPIED];
        let (negative, len) = self.divided(divisor, |quotient, rest| {
            let SignedLimbs { negative, magnitude } = pick(quotient, rest);
            limbs[..magnitude.len()].copy_from_slice(magnitude);
            (negative, magnitude.len())
        });
        self.set(negative, &limbs[..len]);
    }

    /// The quotient, if the division leaves no remainder.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`] if the divisor is zero, and [`Error::Inexact`] if there is a remainder.
    ///
    /// ```
    /// use limbgcd::{Error, Int};
    ///
    /// assert_eq!(Int::from(-1071).div_exact(&Int::from(21)), Ok(Int::from(-51)));
    /// assert_eq!(Int::from(-1071).div_exact(&Int::from(20)), Err(Error::Inexact));
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self, Error> {
        if divisor.is_zero() {
            return Err(Error::ZeroDenominator);
        }
        let (quotient, rest) = self.div_truncating(divisor);
        if rest.is_zero() { Ok(quotient) } else { Err(Error::Inexact) }
    }

    /// The quotient by a number that is known to divide `self`. On long numbers it takes about half the time of
    /// [`div_exact`](Self::div_exact).
    ///
    /// **Nothing is checked.** If the divisor is zero or leaves a remainder, the result is a number with no meaning.
    ///
    /// ```
    /// use limbgcd::Int;
    ///
    /// assert_eq!(Int::from(-1071).div_exact_unchecked(&Int::from(21)), Int::from(-51));
    /// ```
    #[inline]
    #[must_use]
    pub fn div_exact_unchecked(&self, divisor: &Self) -> Self {
        if divisor.is_zero() { Self::ZERO } else { self.over(divisor) }
    }

    /// [`Int::div_exact_unchecked`] for a divisor known not to be zero.
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        let (a, d, negative) =
            (self.limbs(), divisor.limbs(), self.is_negative() != divisor.is_negative());
        if a.len() <= 2 || a.len() < d.len() {
            return self / divisor;
        }
        match div::short_exact(a, d) {
            Some(quotient) => Self::from_vec(negative, quotient),
            None => {
                self.dividing(divisor, |s| Self::from_limbs(negative, &div::div_exact(a, d, s)))
            }
        }
    }

    /// Scratch for a division, whose work goes by the shorter of the divisor and the quotient.
    pub(super) fn dividing<R>(&self, divisor: &Self, job: impl FnOnce(&mut Scratch<'_>) -> R) -> R {
        let (all, len) = (self.magnitude.len(), divisor.magnitude.len());
        with_scratch(all, len.min(all.saturating_sub(len)), job)
    }
}

/// Rounds towards zero.
///
/// # Panics
/// If the divisor is zero; see [`Int::checked_div`].
impl Div<&Int> for &Int {
    type Output = Int;

    #[inline]
    #[track_caller]
    fn div(self, divisor: &Int) -> Int {
        match (self.limbs(), divisor.limbs()) {
            (_, []) => panic!("{ZERO_DIVISOR}"),
            (&[a], &[d]) => Int::from_word(self.is_negative() != divisor.is_negative(), a / d),
            _ => self.long_quotient(divisor),
        }
    }
}

/// Has the sign of the dividend.
///
/// # Panics
/// If the divisor is zero; see [`Int::checked_rem`].
impl Rem<&Int> for &Int {
    type Output = Int;

    #[inline]
    #[track_caller]
    fn rem(self, divisor: &Int) -> Int {
        match (self.limbs(), divisor.limbs()) {
            (_, []) => panic!("{ZERO_DIVISOR}"),
            (&[a], &[d]) => Int::from_word(self.is_negative(), a % d),
            _ => self.long_remainder(divisor),
        }
    }
}

impl DivAssign<&Int> for Int {
    #[inline]
    #[track_caller]
    fn div_assign(&mut self, divisor: &Int) {
        match self.is_worth_keeping(divisor) {
            true => self.keep(divisor, |quotient, _| quotient),
            false => *self = &*self / divisor,
        }
    }
}

impl RemAssign<&Int> for Int {
    #[inline]
    #[track_caller]
    fn rem_assign(&mut self, divisor: &Int) {
        match self.is_worth_keeping(divisor) {
            true => self.keep(divisor, |_, rest| rest),
            false => *self = &*self % divisor,
        }
    }
}

by_value! { Int:
    Div div DivAssign div_assign;
    Rem rem RemAssign rem_assign;
}
