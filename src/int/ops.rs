//! Sums and products of [`Int`].

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hint::black_box;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Int;
use crate::fold::balanced_fold;
use crate::limbs::add::{add, add_limb, distance, negate, sub_limb};
use crate::limbs::config::Config;
use crate::limbs::{as_double, halves, highest_difference, mul, trim, wide_mul, with_scratch};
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

    /// Adds the number with this sign and trimmed magnitude, in place.
    fn add_signed(&mut self, negative: bool, other: &[u64]) {
        let (cpu, magnitude) = (Config::cpu(), &mut self.magnitude);
        if magnitude.len() < other.len() {
            if magnitude.capacity() < other.len() {
                *self = self.plus(negative, other);
                return;
            }
            magnitude.resize(other.len(), 0);
        }
        if self.negative != negative {
            self.negative ^= distance(cpu, magnitude, other);
            magnitude.truncate(trim(magnitude).len());
            self.negative &= !magnitude.is_empty();
        } else if add(cpu, magnitude, other) {
            magnitude.push(1);
        }
    }

    /// The same as a new number.
    #[inline]
    fn plus(&self, negative: bool, other: &[u64]) -> Self {
        let (own, subtract) = (self.limbs(), self.negative != negative);
        let is_longer = match own.len().cmp(&other.len()) {
            Ordering::Equal if subtract => {
                highest_difference(own, other).is_some_and(|at| own[at] > other[at])
            }
            order => order.is_gt(),
        };
        let (negative, long, short) =
            if is_longer { (self.negative, own, other) } else { (negative, other, own) };
        if let (Some(long), Some(short)) = (as_double(long), as_double(short)) {
            let (sum, carry) =
                if subtract { (long - short, false) } else { long.overflowing_add(short) };
            let [low, high] = halves(sum);
            return match carry {
                true => Self::from_trimmed(negative, [low, high, 1].to_vec()),
                false => Self::from_limbs(negative, &[low, high]),
            };
        }
        let mut sum = Vec::with_capacity(long.len() + 1);
        let mut carry = Config::cpu().append_sum(&mut sum, long, short, subtract);
        if long.len() > short.len() {
            sum.extend_from_slice(&long[short.len()..]);
            let above = &mut sum[short.len()..];
            carry = if subtract {
                sub_limb(above, carry.into())
            } else {
                add_limb(above, carry.into())
            };
        }
        // Without a branch, since a carry is as likely as not.
        sum.push(1);
        sum.truncate(long.len() + usize::from(carry));
        if sum.last() == Some(&0) {
            Self::from_vec(negative, sum)
        } else {
            Self::from_trimmed(negative, sum)
        }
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
        self.plus(other.negative, other.limbs())
    }
}

impl Sub<&Int> for &Int {
    type Output = Int;

    fn sub(self, other: &Int) -> Int {
        self.plus(!other.negative, other.limbs())
    }
}

impl Mul<&Int> for &Int {
    type Output = Int;

    fn mul(self, other: &Int) -> Int {
        let (a, b, negative) = (self.limbs(), other.limbs(), self.negative != other.negative);
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        match (long, short) {
            (_, []) => return Int::ZERO,
            (&[a], &[b]) => return Int::from_limbs(negative, &halves(wide_mul(a, b))),
            _ => {}
        }
        // Asking the allocator for zeros would take a slower path through it.
        let mut product = black_box(Vec::with_capacity(a.len() + b.len()));
        product.resize(a.len() + b.len(), 0);
        if !mul::without_scratch(&mut product, long, short) {
            with_scratch(a.len(), b.len(), |s| mul::mul(&mut product, a, b, s));
        }
        product.truncate(product.len() - usize::from(product.last() == Some(&0)));
        Int::from_trimmed(negative, product)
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

/// The terms of each sign have a sum of their own. Otherwise short terms could borrow from a long one and
/// carry into it in turn, each time along its whole length.
fn sum(terms: impl Iterator<Item = impl Borrow<Int>>) -> Int {
    let mut sums = [Int::ZERO; 2];
    for term in terms {
        sums[usize::from(term.borrow().negative)] += term.borrow();
    }
    let [positive, negative] = sums;
    positive + negative
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        sum(terms)
    }
}

impl<'a> Sum<&'a Int> for Int {
    fn sum<I: Iterator<Item = &'a Int>>(terms: I) -> Int {
        sum(terms)
    }
}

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
