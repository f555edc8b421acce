//! Sums and products of [`Int`].

use alloc::vec;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Int;
use crate::fold::balanced_fold;
use crate::limbs::add::{add, add_limb, distance, negate, sub_limb};
use crate::limbs::config::Config;
use crate::limbs::{halves, mul, wide_mul, with_scratch};
use crate::operators::by_value;

impl Int {
    /// Adds `other` times a word, or subtracts it.
    pub(crate) fn add_multiple(&mut self, other: &Self, word: u64, subtract: bool) {
        let (cpu, negative, len) =
            (Config::cpu(), other.negative != subtract, other.magnitude.len());
        let mut magnitude = core::mem::take(&mut self.magnitude);
        magnitude.resize(magnitude.len().max(len + 1) + 1, 0);
        let mut turned = false;
        if self.negative == negative {
            let carry = cpu.add_mul(&mut magnitude, &other.magnitude, word);
            add_limb(&mut magnitude[len..], carry);
        } else {
            let borrow = cpu.sub_mul(&mut magnitude, &other.magnitude, word);
            turned = sub_limb(&mut magnitude[len..], borrow);
            if turned {
                negate(&mut magnitude);
            }
        }
        *self = Self::from_vec(self.negative != turned, magnitude);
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

by_value! { Int:
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, Add::add)
    }
}

impl<'a> Sum<&'a Int> for Int {
    fn sum<I: Iterator<Item = &'a Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, Add::add)
    }
}

/// Multiplies factors of like size first, so that a long product is subquadratic.
impl Product for Int {
    fn product<I: Iterator<Item = Int>>(factors: I) -> Int {
        balanced_fold(factors, |factor| factor.limbs().len(), Mul::mul).unwrap_or_else(Int::one)
    }
}

impl<'a> Product<&'a Int> for Int {
    fn product<I: Iterator<Item = &'a Int>>(factors: I) -> Int {
        factors.cloned().product()
    }
}
