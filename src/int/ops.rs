//! Arithmetic on [`Int`]. There is no `/`, which would have to panic on zero.

use alloc::vec;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Int;
use crate::error::Error;
use crate::limbs::add::{add, distance};
use crate::limbs::config::Config;
use crate::limbs::{Scratch, as_double, div, halves, mul, wide_mul, with_scratch};

impl Int {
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

    /// [`Int::div_rem_floor`] for a divisor known not to be zero.
    pub(crate) fn div_mod(&self, divisor: &Self) -> (Self, Self) {
        let negative = self.negative != divisor.negative;
        let (quotient, rest) = if let (Some(a), Some(d)) =
            (as_double(&self.magnitude), as_double(&divisor.magnitude))
        {
            let quotient = a / d;
            (
                Self::from_limbs(negative, &halves(quotient)),
                Self::from_limbs(self.negative, &halves(a - quotient * d)),
            )
        } else {
            self.dividing(divisor, |s| {
                let mut rest = s.copy(&self.magnitude);
                let quotient = div::div_rem(&mut rest, &divisor.magnitude, s);
                (Self::from_limbs(negative, &quotient), Self::from_limbs(self.negative, &rest))
            })
        };
        if negative && !rest.is_zero() {
            (quotient - Self::one(), rest + divisor)
        } else {
            (quotient, rest)
        }
    }

    /// The quotient by a divisor that is not zero and leaves no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        if self.magnitude.len() <= 2 {
            return self.div_mod(divisor).0;
        }
        self.dividing(divisor, |s| {
            let quotient = div::div_exact(&self.magnitude, &divisor.magnitude, s);
            Self::from_limbs(self.negative != divisor.negative, &quotient)
        })
    }

    /// Scratch for a division, whose work goes by the shorter of the divisor and the quotient.
    pub(super) fn dividing<R>(&self, divisor: &Self, job: impl FnOnce(&mut Scratch<'_>) -> R) -> R {
        let (all, len) = (self.magnitude.len(), divisor.magnitude.len());
        with_scratch(all, len.min(all.saturating_sub(len)), job)
    }

    fn add_signed(&mut self, negative: bool, other: &[u64]) {
        let mut magnitude = core::mem::take(&mut self.magnitude);
        magnitude.resize(magnitude.len().max(other.len()), 0);
        let mut sign = self.negative;
        if sign != negative {
            sign ^= distance(Config::cpu(), &mut magnitude, other);
        } else if add(Config::cpu(), &mut magnitude, other) {
            magnitude.push(1);
        }
        *self = Self::from_vec(sign, magnitude);
    }
}

impl AddAssign<&Int> for Int {
    fn add_assign(&mut self, other: &Int) {
        self.add_signed(other.negative, &other.magnitude);
    }
}

impl SubAssign<&Int> for Int {
    fn sub_assign(&mut self, other: &Int) {
        self.add_signed(!other.negative, &other.magnitude);
    }
}

impl MulAssign<&Int> for Int {
    fn mul_assign(&mut self, other: &Int) {
        *self = &*self * other;
    }
}

impl Add<&Int> for &Int {
    type Output = Int;

    fn add(self, other: &Int) -> Int {
        self.clone() + other
    }
}

impl Sub<&Int> for &Int {
    type Output = Int;

    fn sub(self, other: &Int) -> Int {
        self.clone() - other
    }
}

impl Mul<&Int> for &Int {
    type Output = Int;

    fn mul(self, other: &Int) -> Int {
        let (a, b) = (self.limbs(), other.limbs());
        if let (&[a], &[b]) = (a, b) {
            return Int::from_limbs(self.negative != other.negative, &halves(wide_mul(a, b)));
        }
        let mut product = vec![0; a.len() + b.len()];
        with_scratch(a.len(), b.len(), |s| mul::mul(&mut product, a, b, s));
        Int::from_vec(self.negative != other.negative, product)
    }
}

impl Neg for Int {
    type Output = Int;

    fn neg(self) -> Int {
        Self::from_vec(!self.negative, self.magnitude)
    }
}

impl Neg for &Int {
    type Output = Int;

    fn neg(self) -> Int {
        -self.clone()
    }
}

/// The forms of an operator that take an operand by value.
macro_rules! by_value {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        impl $assign for Int {
            fn $assign_method(&mut self, other: Int) {
                self.$assign_method(&other);
            }
        }

        impl $operator<&Int> for Int {
            type Output = Int;

            fn $method(mut self, other: &Int) -> Int {
                self.$assign_method(other);
                self
            }
        }

        impl $operator for Int {
            type Output = Int;

            fn $method(self, other: Int) -> Int {
                self.$method(&other)
            }
        }

        impl $operator<Int> for &Int {
            type Output = Int;

            fn $method(self, other: Int) -> Int {
                self.$method(&other)
            }
        }
    )*};
}

by_value! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
}
