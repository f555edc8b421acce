//! The operators that give `None` where a product or a sum overflows.

use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, One, Zero};

use crate::big;
use crate::operators::{cancelled, crossed};
use crate::parts::Operator;
use crate::ratio::Ratio;

impl<T: Clone + Integer + CheckedMul> Ratio<T> {
    /// Joins the numerators over the least common denominator.
    #[inline]
    fn checked_join(&self, other: &Self, join: impl FnOnce(&T, &T) -> Option<T>) -> Option<Self> {
        let own = self.denom.clone() / self.denom.gcd(&other.denom);
        let below = own.checked_mul(&other.denom)?;
        let raised = |it: &Self| (below.clone() / it.denom.clone()).checked_mul(&it.numer);
        Some(Self::new(join(&raised(self)?, &raised(other)?)?, below))
    }

    /// The parts of the product with c/d.
    #[inline]
    fn checked_parts(&self, c: &T, d: &T) -> Option<(T, T)> {
        let [[a, c], [b, d]] = crossed([&self.numer, &self.denom, c, d].map(T::clone));
        Some((a.checked_mul(&c)?, b.checked_mul(&d)?))
    }
}

impl<T: Clone + Integer + CheckedMul + CheckedAdd> CheckedAdd for Ratio<T> {
    #[inline]
    fn checked_add(&self, other: &Self) -> Option<Self> {
        big::apply(Operator::Add, [self.parts(), other.parts()])
            .or_else(|| self.checked_join(other, T::checked_add))
    }
}

impl<T: Clone + Integer + CheckedMul + CheckedSub> CheckedSub for Ratio<T> {
    #[inline]
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        match big::apply(Operator::Sub, [self.parts(), other.parts()]) {
            // For big integers in lowest terms, `None` is final: the difference is negative.
            None if !big::is_lowest(&self.parts()) || !big::is_lowest(&other.parts()) => {
                self.checked_join(other, T::checked_sub)
            }
            found => found,
        }
    }
}

impl<T: Clone + Integer + CheckedMul> CheckedMul for Ratio<T> {
    #[inline]
    fn checked_mul(&self, other: &Self) -> Option<Self> {
        let plain = || self.checked_parts(&other.numer, &other.denom).map(Self::from);
        big::apply(Operator::Mul, [self.parts(), other.parts()]).or_else(plain)
    }
}

impl<T: Clone + Integer + CheckedMul> CheckedDiv for Ratio<T> {
    #[inline]
    fn checked_div(&self, other: &Self) -> Option<Self> {
        let (numer, denom) = match big::apply(Operator::Div, [self.parts(), other.parts()]) {
            Some(quotient) => return Some(quotient),
            None if other.is_zero() => return None,
            None if self.denom == other.denom => (self.numer.clone(), other.numer.clone()),
            None if self.numer == other.numer => (other.denom.clone(), self.denom.clone()),
            None => self.checked_parts(&other.denom, &other.numer)?,
        };
        // This is `new`, but for a sign that cannot be turned.
        if denom.is_zero() {
            return None;
        } else if numer.is_zero() || numer == denom {
            return Some(if numer.is_zero() { Self::zero() } else { Self::one() });
        }
        let (numer, denom) = cancelled(numer, denom);
        if denom >= T::zero() {
            return Some(Self::lowest(numer, denom));
        }
        let minus = T::zero() - T::one();
        Some(Self::lowest(numer.checked_mul(&minus)?, denom.checked_mul(&minus)?))
    }
}
